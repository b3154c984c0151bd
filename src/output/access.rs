//! Who may read and write a file, carried over to the file that replaces it.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// Gives `new` the owner, permissions and access list of the file at `path`.
pub fn copy(path: &Path, old: &Metadata, new: &File) -> io::Result<()> {
    let has_owner = take_owner(new, old);
    // Set even so, since the new file must not be open to more people while it is written.
    new.set_permissions(old.permissions())?;
    has_owner?;
    take_attributes(new, path)
}

#[cfg(unix)]
fn take_owner(new: &File, old: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let own = new.metadata()?;
    if (own.uid(), own.gid()) == (old.uid(), old.gid()) {
        return Ok(());
    }
    fchown(new, Some(old.uid()), Some(old.gid()))
}

#[cfg(not(unix))]
fn take_owner(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}

/// Linux keeps access lists and security labels among a file's extended attributes.
#[cfg(target_os = "linux")]
fn take_attributes(new: &File, path: &Path) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fremovexattr, fsetxattr, getxattr, listxattr};
    use rustix::io::Errno;

    const ACCESS_LIST: &str = "system.posix_acl_access";
    /// The most that Linux allows, for the list of names and for a value.
    const MOST_BYTES: usize = 1 << 16;

    // A new file inherits its directory's default list, which the old one may not have.
    match fremovexattr(new, ACCESS_LIST) {
        Ok(()) | Err(Errno::NODATA | Errno::NOTSUP) => {}
        Err(error) => return Err(error.into()),
    }
    let (mut names, mut value) = (vec![0_u8; MOST_BYTES], vec![0_u8; MOST_BYTES]);
    let length = match listxattr(path, &mut names[..]) {
        Err(Errno::NOTSUP) => 0,
        length => length?,
    };
    for name in names[..length].split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
        let length = getxattr(path, name, &mut value[..])?;
        fsetxattr(new, name, &value[..length], XattrFlags::empty())?;
    }
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn take_attributes(_: &File, _: &Path) -> io::Result<()> {
    Ok(())
}
