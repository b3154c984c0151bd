//! Asks Linux how much more memory this process may use.
//!
//! Linux overcommits: an allocation can succeed and the process still be killed when it uses the
//! memory. So before a large count, [`super::memory`] also asks here. The answer is the minimum of
//! what the machine has free and what each of the process's control groups (cgroups) has left.

use std::fs;
use std::path::Path;

/// The files in which one version of control groups reports a group's memory.
struct GroupFiles {
    mount: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` for cached files, which count as used but are freed on demand.
    caches: [&'static str; 2],
}

const VERSION_1: GroupFiles = GroupFiles {
    mount: "sys/fs/cgroup/memory",
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    caches: ["total_active_file ", "total_inactive_file "],
};

const VERSION_2: GroupFiles = GroupFiles {
    mount: "sys/fs/cgroup",
    limit: "memory.max",
    usage: "memory.current",
    caches: ["active_file ", "inactive_file "],
};

/// The bytes that this process may still use, or `None` if that is unknown, as on other systems.
pub fn free_bytes() -> Option<u64> {
    if !cfg!(target_os = "linux") {
        return None;
    }
    free_bytes_under(Path::new("/"))
}

/// `root` is the directory that holds `proc` and `sys`.
fn free_bytes_under(root: &Path) -> Option<u64> {
    let mut free = free_on_machine(root)?;

    // Without control groups this file is missing, and only the machine's limit applies.
    let memberships = fs::read_to_string(root.join("proc/self/cgroup")).unwrap_or_default();
    for (files, group) in memberships.lines().filter_map(parse_membership) {
        // The limit of every enclosing group applies too.
        for ancestor in group.ancestors() {
            if let Some(free_in_group) = files.free_in(&root.join(files.mount).join(ancestor)) {
                free = free.min(free_in_group);
            }
        }
    }
    Some(free)
}

/// The machine's available memory and free swap space, in bytes.
fn free_on_machine(root: &Path) -> Option<u64> {
    let meminfo = fs::read_to_string(root.join("proc/meminfo")).ok()?;
    let kilobytes = |name: &str| -> Option<u64> {
        field(&meminfo, name)?.split_whitespace().next()?.parse().ok()
    };
    Some(1024 * (kilobytes("MemAvailable:")? + kilobytes("SwapFree:").unwrap_or(0)))
}

/// The version and path of the group on a line of `/proc/self/cgroup`, if it controls memory.
fn parse_membership(line: &str) -> Option<(&'static GroupFiles, &Path)> {
    if let Some(group) = line.strip_prefix("0::/") {
        return Some((&VERSION_2, Path::new(group)));
    }
    let (_hierarchy, group) = line.split_once(":memory:/")?;
    Some((&VERSION_1, Path::new(group)))
}

impl GroupFiles {
    /// The bytes that the group in `directory` may still use, if it has a limit.
    fn free_in(&self, directory: &Path) -> Option<u64> {
        // A file that cannot be read counts as empty, which means no limit, no usage or no caches.
        let read = |file: &str| fs::read_to_string(directory.join(file)).unwrap_or_default();
        let limit = parse_bytes(&read(self.limit))?;
        let usage = parse_bytes(&read(self.usage)).unwrap_or(0);

        let statistics = read("memory.stat");
        let cached: u64 =
            self.caches.iter().filter_map(|name| parse_bytes(field(&statistics, name)?)).sum();

        Some(limit.saturating_sub(usage.saturating_sub(cached)))
    }
}

/// The rest of the first line that starts with `name`.
fn field<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    text.lines().find_map(|line| line.strip_prefix(name))
}

fn parse_bytes(text: &str) -> Option<u64> {
    text.trim().parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn free_memory_is_the_minimum_over_the_machine_and_its_groups() {
        let root = tempfile::tempdir().unwrap();
        let after_writing = |name: &str, text: &str| {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
            free_bytes_under(root.path())
        };

        // The machine alone.
        assert_eq!(after_writing("proc/self/cgroup", "4:memory:/old\n0::/job/step\n"), None);
        let meminfo = "MemAvailable: 8 kB\nSwapFree: 2 kB";
        assert_eq!(after_writing("proc/meminfo", meminfo), Some(10240));

        // A version 2 group, whose parent has the limit.
        assert_eq!(after_writing("sys/fs/cgroup/job/step/memory.max", "max\n"), Some(10240));
        assert_eq!(after_writing("sys/fs/cgroup/job/memory.max", "900\n"), Some(900));
        assert_eq!(after_writing("sys/fs/cgroup/job/memory.current", "800\n"), Some(100));
        let statistics = "anon 700\ninactive_file 60\nactive_file 40\n";
        assert_eq!(after_writing("sys/fs/cgroup/job/memory.stat", statistics), Some(200));

        // A version 1 group, which then exceeds its limit.
        assert_eq!(after_writing("sys/fs/cgroup/memory/old/memory.limit_in_bytes", "7"), Some(7));
        assert_eq!(after_writing("sys/fs/cgroup/memory/old/memory.usage_in_bytes", "9"), Some(0));
    }
}
