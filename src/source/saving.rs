//! Writing a file without losing what it held, or what else depends on it.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;
/// How the name of a new text starts, until it takes the file's place.
const DRAFT: &str = ".hmstep";

/// Replaces what the file at `path` holds, and touches it only once all of the new text is written
/// out. The file keeps its links, its owner, its permissions and its attributes. A stream is written to.
pub fn write_safely(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    match descriptor(path) {
        // Opening these anew would not move the position that the shell shares with them.
        Some(1) => return fill(io::stdout().lock(), write),
        Some(2) => return fill(io::stderr().lock(), write),
        Some(_) => return fill(OpenOptions::new().append(true).open(path)?, write),
        None => {}
    }
    let target = links(path).last().unwrap_or_else(|| path.to_owned());
    let metadata = match fs::metadata(&target) {
        Ok(metadata) => metadata,
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            let draft = beside(&target)?;
            fill(draft.as_file(), write)?;
            return put_in_place(draft, &target);
        }
        Err(error) => return Err(error),
    };
    if metadata.is_file() && metadata.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::ReadOnlyFilesystem, "the file is read-only"));
    }
    // This also refuses somebody else's file, which a rename would replace without asking.
    let file = OpenOptions::new().write(true).open(&target)?;
    if !metadata.is_file() {
        return fill(file, write);
    }
    // Nobody else may read the draft until it has the file's own permissions.
    let private = tempfile::Builder::new().prefix(DRAFT).tempfile_in(folder_of(&target));
    let is_twin = private.as_ref().is_ok_and(|draft| take_identity(draft.as_file(), &file));
    let draft = private.or_else(|_| NamedTempFile::new())?;
    fill(draft.as_file(), write)?;
    if is_twin { put_in_place(draft, &target) } else { copy_into(draft, file) }
}

/// Whether writing to `path` adds to a stream, and replaces nothing.
pub fn is_stream(path: &Path) -> bool {
    descriptor(path).is_some() || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

fn fill(file: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut file = BufWriter::new(file);
    write(&mut file)?;
    file.flush()
}

/// `path`, and each place that its symbolic links lead to, even if the last does not exist.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS)
}

/// The number of the open file that `path` names, as `/dev/stdout` names 1.
fn descriptor(path: &Path) -> Option<u32> {
    let descriptors = fs::canonicalize("/dev/fd").ok()?;
    let link = links(path)
        .find(|link| fs::canonicalize(folder_of(link)).is_ok_and(|folder| folder == descriptors))?;
    link.file_name()?.to_str()?.parse().ok()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// It is made like any new file, so that it gets the usual permissions and not a temporary file's.
fn beside(target: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().prefix(DRAFT).make_in(folder_of(target), |path| File::create_new(path))
}

/// Gives `draft` the owner and the permissions of the file that it is to replace. Returns whether it
/// can then stand for it. An ACL is an extended attribute, and a draft may inherit one from its folder.
#[cfg(target_os = "linux")]
fn take_identity(draft: &File, original: &File) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let has_attributes = |file| rustix::fs::flistxattr_query(file).is_ok_and(|size| size > 0);
    let Ok(metadata) = original.metadata() else { return false };
    metadata.nlink() == 1
        && !has_attributes(original)
        && !has_attributes(draft)
        && fchown(draft, Some(metadata.uid()), Some(metadata.gid())).is_ok()
        && draft.set_permissions(metadata.permissions()).is_ok()
}

/// Elsewhere not all that belongs to a file can be read, so it is always written in place.
#[cfg(not(target_os = "linux"))]
fn take_identity(_: &File, _: &File) -> bool {
    false
}

fn put_in_place(draft: NamedTempFile, target: &Path) -> io::Result<()> {
    draft.as_file().sync_all()?;
    draft.persist(target).map(drop).map_err(|error| error.error)
}

/// If the copy breaks off, the draft stays, as the only whole text.
fn copy_into(mut draft: NamedTempFile, mut file: File) -> io::Result<()> {
    draft.as_file().sync_all()?;
    draft.rewind()?;
    let copied = io::copy(draft.as_file_mut(), &mut file).and_then(|length| file.set_len(length));
    copied.and_then(|()| file.sync_all()).map_err(|error| match draft.keep() {
        Ok((_, kept)) => {
            io::Error::other(format!("{error}; the whole text is in {}", kept.display()))
        }
        Err(_) => error,
    })
}
