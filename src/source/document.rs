//! A program's text and, if it has one, its file.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::encoding::{EncodingError, Storage, decode};
use super::files::{FileKind, Files};
use super::text::Source;

#[derive(Clone, Debug)]
pub struct Document {
    pub source: Source,
    pub path: Option<PathBuf>,
    storage: Storage,
}

/// The largest text that is read.
pub const MAX_BYTES: usize = 16 << 20;

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("this is a folder, not a file")]
    Folder,
    #[error("this folder has no programs")]
    NoPrograms,
    #[error("this is not a file")]
    NoFile,
    #[error("this lies outside the submission")]
    Outside,
    #[error("{}", plainly(.0))]
    Io(io::Error),
    #[error(transparent)]
    Encoding(#[from] EncodingError),
    #[error("the file is too large")]
    TooLarge,
    #[error("there is no such sample; `hmstep | cat` lists them")]
    NoSuchSample,
}

impl Document {
    pub fn of_text(name: &str, text: &str) -> Self {
        Self { source: Source::new(name, text), path: None, storage: Storage::default() }
    }

    /// Stands for a file that cannot be read.
    pub fn absent(path: &Path) -> Self {
        Self { path: Some(path.to_owned()), ..Self::of_text(&path.to_string_lossy(), "") }
    }

    pub fn open_in(files: &dyn Files, path: &Path) -> Result<Self, ReadError> {
        let kind = files.kind(path);
        if kind == Some(FileKind::Folder) {
            return Err(ReadError::Folder);
        }
        let document =
            Self::read(&path.to_string_lossy(), files.open(path).map_err(ReadError::Io)?)?;
        // A pipe cannot be read again or saved to.
        Ok(Self { path: (kind == Some(FileKind::File)).then(|| path.to_owned()), ..document })
    }

    pub fn read(name: &str, reader: impl Read) -> Result<Self, ReadError> {
        let mut bytes = Vec::with_capacity(1 << 16);
        reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(ReadError::Io)?;
        if bytes.len() > MAX_BYTES {
            return Err(ReadError::TooLarge);
        }
        let (text, storage) = decode(&bytes)?;
        Ok(Self { storage, ..Self::of_text(name, &text) })
    }

    pub fn name(&self) -> &str {
        self.source.name()
    }

    pub fn text(&self) -> &str {
        self.source.text()
    }

    pub fn is_utf8(&self) -> bool {
        self.storage.is_utf8()
    }

    pub fn with_text(&self, text: &str) -> Self {
        Self {
            source: Source::new(self.name(), text),
            path: self.path.clone(),
            storage: self.storage.clone(),
        }
    }

    /// For a new file, which is in UTF-8 if the old encoding cannot hold the text.
    pub fn moved_to(&self, path: &Path) -> Self {
        Self {
            source: Source::new(path.to_string_lossy(), self.text()),
            path: Some(path.to_owned()),
            storage: if self.storage.encode(self.text()).is_ok() {
                self.storage.clone()
            } else {
                Storage::default()
            },
        }
    }

    /// The text, in the encoding and with the line ends that it came in.
    pub fn bytes(&self) -> Result<Vec<u8>, String> {
        self.storage.encode(self.text()).map_err(|error| error.to_string())
    }
}

pub fn plainly(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        io::ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        _ => error.to_string(),
    }
}
