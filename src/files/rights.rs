//! Gives a new file the rights of the one that it replaces, and never wider ones.

use std::fs::File;
use std::io;
use std::path::Path;

/// Creates `path` for its owner alone, where the system allows, until [`copy`] says who else may open it.
pub fn create_private(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create_new(true).open(path)
}

pub use system::{copy, is_wider};

#[cfg(unix)]
mod system {
    use std::fs::{File, Permissions};
    use std::io;
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    use std::path::Path;

    use xattr::FileExt;

    /// Linux keeps an ACL in this attribute: a version in four bytes, then entries of eight.
    const ACL: &str = "system.posix_acl_access";
    const OWNING_GROUP: u8 = 0x04;

    /// Gives `file`, which is still empty, the owner, mode, ACL and other attributes of `model`.
    /// A drive that has none of these, such as a USB key, is no error.
    pub fn copy(model: &Path, file: &File, _path: &Path) -> io::Result<()> {
        let from = model.metadata()?;
        let _ = fchown(file, Some(from.uid()), Some(from.gid()))
            .or_else(|_| fchown(file, None, Some(from.gid())));
        // Another group must not come into the rights of the one that could not be kept.
        let keeps_group = file.metadata()?.gid() == from.gid();
        for name in xattr::list_deref(model)
            .into_iter()
            .flatten()
            .filter(|name| name != ACL)
        {
            if let Ok(Some(value)) = xattr::get_deref(model, &name) {
                let _ = file.set_xattr(&name, &value);
            }
        }
        if let Ok(Some(mut acl)) = xattr::get_deref(model, ACL) {
            if !keeps_group {
                limit_owning_group(&mut acl, from.mode());
            }
            // This sets the mode too.
            return file.set_xattr(ACL, &acl);
        }
        // The folder may have handed down an ACL that the model does not have.
        if let Ok(Some(_)) = file.get_xattr(ACL) {
            file.remove_xattr(ACL)?;
        }
        let mode = if keeps_group {
            from.mode()
        } else {
            with_common_rights(from.mode())
        };
        let _ = file.set_permissions(Permissions::from_mode(mode));
        Ok(())
    }

    /// The group and the others each keep only what both had.
    fn with_common_rights(mode: u32) -> u32 {
        let common = (mode >> 3) & mode & 0o7;
        (mode & 0o700) | (common << 3) | common
    }

    /// The file's group keeps only what `mode` gives to everyone.
    fn limit_owning_group(acl: &mut [u8], mode: u32) {
        for entry in acl.get_mut(4..).unwrap_or_default().as_chunks_mut::<8>().0 {
            if entry[0] == OWNING_GROUP {
                entry[2] &= (mode & 0o7) as u8;
            }
        }
    }

    /// Whether the mode of `one` allows something that the mode of `other` does not.
    pub fn is_wider(one: &Path, other: &Path) -> bool {
        let mode = |path: &Path| {
            path.metadata()
                .map_or(0, |metadata| metadata.mode() & 0o777)
        };
        mode(one) & !mode(other) != 0
    }

    #[test]
    fn a_group_that_cannot_be_kept_passes_no_right_to_another() {
        assert_eq!(
            [0o660, 0o664, 0o604].map(with_common_rights),
            [0o600, 0o644, 0o600]
        );
        let mut acl = [
            2,
            0,
            0,
            0,
            2,
            0,
            6,
            0,
            9,
            0,
            0,
            0,
            OWNING_GROUP,
            0,
            6,
            0,
            255,
            255,
            255,
            255,
        ];
        limit_owning_group(&mut acl, 0o664);
        assert_eq!((acl[6], acl[14]), (6, 4));
    }
}

#[cfg(windows)]
mod system {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    use windows_permissions::constants::SeObjectType::SE_FILE_OBJECT;
    use windows_permissions::constants::SecurityInformation;
    use windows_permissions::wrappers::{
        ConvertSecurityDescriptorToStringSecurityDescriptor, GetNamedSecurityInfo,
        SetNamedSecurityInfo,
    };

    /// The file's access list in Windows' notation, such as `D:PAI(A;;FA;;;SY)`. A USB key has none.
    fn access_list(path: &Path) -> Option<String> {
        let descriptor =
            GetNamedSecurityInfo(path, SE_FILE_OBJECT, SecurityInformation::Dacl).ok()?;
        let text = ConvertSecurityDescriptorToStringSecurityDescriptor(
            &descriptor,
            SecurityInformation::Dacl,
        )
        .ok()?;
        Some(text.to_string_lossy().into_owned())
    }

    /// Gives the file at `path`, which is still empty, the access list of `model`.
    pub fn copy(model: &Path, _file: &File, path: &Path) -> io::Result<()> {
        let Some(wanted) = access_list(model).filter(|list| list.contains('(')) else {
            return Ok(());
        };
        // Most files have only what their folder hands down, and a share may forbid setting even that.
        if access_list(path).as_ref() == Some(&wanted) {
            return Ok(());
        }
        let inheritance = if wanted.starts_with("D:P") {
            SecurityInformation::ProtectedDacl
        } else {
            SecurityInformation::UnprotectedDacl
        };
        let descriptor = GetNamedSecurityInfo(model, SE_FILE_OBJECT, SecurityInformation::Dacl)?;
        let parts = SecurityInformation::Dacl | inheritance;
        SetNamedSecurityInfo(
            path,
            SE_FILE_OBJECT,
            parts,
            None,
            None,
            descriptor.dacl(),
            None,
        )
    }

    /// Whether `one` takes its folder's rights while `other` has rights of its own.
    pub fn is_wider(one: &Path, other: &Path) -> bool {
        let is_protected = |path| access_list(path).is_some_and(|list| list.starts_with("D:P"));
        !is_protected(one) && is_protected(other)
    }
}
