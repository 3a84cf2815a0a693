//! The one way in which the core reads files. A browser's page has none, and a terminal has the disk.

use std::fmt::Debug;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File,
    Folder,
    /// A pipe or a device, or in a folder's list a link.
    Other,
}

pub trait Files: Debug + Sync {
    /// What `path` leads to, if anything.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>>;

    /// What is in `folder`, in any order.
    fn entries(&self, folder: &Path) -> Vec<(PathBuf, FileKind)>;

    /// The one path of `path`, with all links followed.
    fn real(&self, path: &Path) -> PathBuf;

    fn is_file(&self, path: &Path) -> bool {
        self.kind(path) == Some(FileKind::File)
    }
}

/// The files that this build can reach.
pub const FILES: &dyn Files = cfg_select! {
    feature = "system" => &super::disk::Disk,
    _ => &NoFiles,
};

#[cfg(not(feature = "system"))]
#[derive(Debug)]
struct NoFiles;

#[cfg(not(feature = "system"))]
impl Files for NoFiles {
    fn kind(&self, _: &Path) -> Option<FileKind> {
        None
    }

    fn open(&self, _: &Path) -> io::Result<Box<dyn Read>> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn entries(&self, _: &Path) -> Vec<(PathBuf, FileKind)> {
        Vec::new()
    }

    fn real(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}
