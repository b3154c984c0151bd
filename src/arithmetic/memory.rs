//! Refuses a count that would run out of memory, before it starts.

use std::fs;
use std::path::Path;

use super::narrow::floor;
use super::primes::small_primorial;
use crate::error::{Error, Result};
use crate::number::magnitude;

/// Any machine has room for a count below this.
pub const CHECKED_FROM: u64 = 1 << 47;

/// Checks that there is room to count the numbers of type `kind` up to `x`.
pub fn check(x: f64, kind: u32) -> Result<()> {
    let (x, kind) = if kind == 2 { (x.sqrt(), 1) } else { (x, kind) };
    if x < CHECKED_FROM as f64 {
        return Ok(());
    }
    // Fitted to measurements: the tables of π, and then the recurrence and the search.
    let largest_prime = x / small_primorial((kind as usize).saturating_sub(2)) as f64;
    let needed = floor(3.2 * x.sqrt().min(largest_prime) + 900.0 * x.cbrt().min(largest_prime));
    // Untouched memory costs nothing, and a limit on the process shows as a refusal to give it.
    let is_given = |bytes| std::hint::black_box(&mut Vec::<u8>::new()).try_reserve(bytes).is_ok();
    let shortage = match free() {
        Some(free) if free < needed => format!("only {} is free", size(free)),
        _ if usize::try_from(needed).is_ok_and(is_given) => return Ok(()),
        _ => "the system will not give that much".into(),
    };
    Err(Error::out_of_reach(format!(
        "a count up to {} needs about {} of memory, and {shortage}",
        magnitude(x.log10()),
        size(needed)
    )))
}

fn size(bytes: u64) -> String {
    match bytes {
        ..1_000_000_000 => format!("{} MB", bytes / 1_000_000),
        _ => format!("{:.1} GB", bytes as f64 / 1e9),
    }
}

/// Linux promises more than it has, so there the machine and the control group are asked too.
fn free() -> Option<u64> {
    free_under(Path::new("/")).filter(|_| cfg!(target_os = "linux"))
}

fn free_under(root: &Path) -> Option<u64> {
    let machine = fs::read_to_string(root.join("proc/meminfo")).ok()?;
    let kilobytes = |name: &str| -> Option<u64> {
        let line = machine.lines().find_map(|line| line.strip_prefix(name))?;
        line.split_whitespace().next()?.parse().ok()
    };
    let mut free = 1024 * (kilobytes("MemAvailable:")? + kilobytes("SwapFree:").unwrap_or(0));
    for line in fs::read_to_string(root.join("proc/self/cgroup")).unwrap_or_default().lines() {
        let (files, group) = match (line.strip_prefix("0::/"), line.split_once(":memory:/")) {
            (Some(group), _) => (&VERSION_2, group),
            (_, Some((_, group))) => (&VERSION_1, group),
            _ => continue,
        };
        let left = |group: &Path| files.left_in(&root.join(files.mount).join(group));
        free = Path::new(group).ancestors().filter_map(left).fold(free, u64::min);
    }
    Some(free)
}

/// Where a control group states its memory.
struct GroupFiles {
    mount: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` for cached files, which count as used and are given up on demand.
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

impl GroupFiles {
    /// The bytes that the group in `directory` may still take, if it has a limit.
    fn left_in(&self, directory: &Path) -> Option<u64> {
        let text = |file: &str| fs::read_to_string(directory.join(file)).unwrap_or_default();
        let bytes = |text: &str| text.trim().parse::<u64>().ok();
        let (limit, statistics) = (bytes(&text(self.limit))?, text("memory.stat"));
        let cache =
            |name: &&str| bytes(statistics.lines().find_map(|line| line.strip_prefix(name))?);
        let used = bytes(&text(self.usage))
            .unwrap_or(0)
            .saturating_sub(self.caches.iter().filter_map(cache).sum());
        Some(limit.saturating_sub(used))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_of_the_machine_and_its_groups_counts() {
        let root = tempfile::tempdir().unwrap();
        let after_writing = |name: &str, text: &str| {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
            free_under(root.path())
        };
        assert_eq!(after_writing("proc/self/cgroup", "4:memory:/old\n0::/job/step\n"), None);
        assert_eq!(
            after_writing("proc/meminfo", "MemAvailable: 8 kB\nSwapFree: 2 kB"),
            Some(10240)
        );
        assert_eq!(after_writing("sys/fs/cgroup/job/step/memory.max", "max\n"), Some(10240));
        assert_eq!(after_writing("sys/fs/cgroup/job/memory.max", "900\n"), Some(900));
        assert_eq!(after_writing("sys/fs/cgroup/job/memory.current", "800\n"), Some(100));
        let statistics = "anon 700\ninactive_file 60\nactive_file 40\n";
        assert_eq!(after_writing("sys/fs/cgroup/job/memory.stat", statistics), Some(200));
        assert_eq!(after_writing("sys/fs/cgroup/memory/old/memory.limit_in_bytes", "7"), Some(7));
        assert_eq!(after_writing("sys/fs/cgroup/memory/old/memory.usage_in_bytes", "9"), Some(0));
    }
}
