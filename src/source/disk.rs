//! The files of the machine that hmstep runs on.

use std::fs::{File, FileType};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::document::{Document, ReadError, plainly};
use super::files::{FileKind, Files};
use super::saving::write_safely;

#[derive(Debug)]
pub struct Disk;

impl Files for Disk {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        Some(kind_of(path.metadata().ok()?.file_type()))
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(File::open(path)?))
    }

    fn entries(&self, folder: &Path) -> Vec<(PathBuf, FileKind)> {
        let entries = folder.read_dir().into_iter().flatten().flatten();
        entries.filter_map(|entry| Some((entry.path(), kind_of(entry.file_type().ok()?)))).collect()
    }

    fn real(&self, path: &Path) -> PathBuf {
        Path::new(".").join(path).canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}

fn kind_of(kind: FileType) -> FileKind {
    match kind {
        _ if kind.is_file() => FileKind::File,
        _ if kind.is_dir() => FileKind::Folder,
        _ => FileKind::Other,
    }
}

impl Document {
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        Self::open_in(&Disk, path)
    }

    pub fn save(&self, path: &Path) -> Result<(), String> {
        let bytes = self.bytes()?;
        write_safely(path, |file| file.write_all(&bytes)).map_err(|error| plainly(&error))
    }
}
