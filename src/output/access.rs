//! Copies a file's owner, permissions and access control list to the file that will replace it.
//!
//! [`super::replace`] calls this before it writes the new file, so that replacing a file does not
//! change who may read or write it. Each system copies as much of this as it supports.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// Gives `new` the owner, permissions and access control list of the file at `path`, whose metadata
/// is `old`.
pub fn copy(path: &Path, old: &Metadata, new: &File) -> io::Result<()> {
    let owner_result = copy_owner(old, new);
    // The permissions are set even if that failed, because the new file must not be open to more people
    // while it is written.
    new.set_permissions(old.permissions())?;
    owner_result?;
    copy_extended_attributes(path, new)
}

#[cfg(unix)]
fn copy_owner(old: &Metadata, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let current = new.metadata()?;
    if current.uid() == old.uid() && current.gid() == old.gid() {
        return Ok(());
    }
    fchown(new, Some(old.uid()), Some(old.gid()))
}

#[cfg(not(unix))]
fn copy_owner(_old: &Metadata, _new: &File) -> io::Result<()> {
    Ok(())
}

/// Linux keeps access control lists and security labels among a file's extended attributes.
#[cfg(target_os = "linux")]
fn copy_extended_attributes(path: &Path, new: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fremovexattr, fsetxattr, getxattr, listxattr};
    use rustix::io::Errno;

    const ACCESS_LIST: &str = "system.posix_acl_access";
    /// The maximum size that Linux allows, both for the list of names and for a value.
    const MAX_BYTES: usize = 1 << 16;

    // A new file inherits its directory's default list, which the old one may not have.
    match fremovexattr(new, ACCESS_LIST) {
        Ok(()) | Err(Errno::NODATA | Errno::NOTSUP) => {}
        Err(error) => return Err(error.into()),
    }

    let mut names = vec![0_u8; MAX_BYTES];
    let names_length = match listxattr(path, &mut names[..]) {
        Ok(length) => length,
        Err(Errno::NOTSUP) => 0,
        Err(error) => return Err(error.into()),
    };

    // Each name ends with a zero byte.
    let mut value = vec![0_u8; MAX_BYTES];
    for name in names[..names_length].split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
        let value_length = getxattr(path, name, &mut value[..])?;
        fsetxattr(new, name, &value[..value_length], XattrFlags::empty())?;
    }
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn copy_extended_attributes(_path: &Path, _new: &File) -> io::Result<()> {
    Ok(())
}
