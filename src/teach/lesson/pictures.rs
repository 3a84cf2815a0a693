//! Taking a lesson's pictures in, so that its page needs no other file.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use percent_encoding::percent_decode_str;

use super::Lesson;
use crate::present::{Inset, Text};
use crate::source::{FileKind, Files, plainly};

/// Of all the pictures together, each as often as it is shown.
const MOST_BYTES: u64 = 32 << 20;

/// By the address that a lesson gives, the `data:` address.
pub type Pictures = BTreeMap<String, String>;

impl Lesson {
    /// `folder` is the lesson's own. A picture that cannot be taken in gets a warning.
    pub fn read_pictures(&mut self, files: &dyn Files, folder: &Path) -> Pictures {
        let mut room = MOST_BYTES;
        let (mut pictures, mut warnings) = (Pictures::new(), Vec::new());
        for piece in self.texts().flat_map(|text| &text.0) {
            let Some(Inset::Picture { address, .. }) = piece.inset.as_deref() else { continue };
            match embedded(address, files, folder, &mut room) {
                Ok(data) => drop(pictures.insert(address.clone(), data)),
                Err(reason) => {
                    let address = Text::code(address);
                    warnings.push(format!("the picture {address} is only named: {reason}"));
                }
            }
        }
        self.warnings.extend(warnings);
        pictures
    }

    /// It stops where [`Lesson::read_pictures`] has run out of room.
    pub fn embed(&mut self, pictures: &Pictures) {
        let mut room = (MOST_BYTES / 3 * 4 + (1 << 20)) as usize;
        for piece in self.texts().flat_map(|text| &mut text.0) {
            if let Some(Inset::Picture { address, description }) = piece.inset.as_deref()
                && let Some(data) = pictures.get(address).filter(|data| data.len() <= room)
            {
                room -= data.len();
                let (address, description) = (data.clone(), description.clone());
                piece.inset = Some(Arc::new(Inset::Picture { address, description }));
            }
        }
    }
}

/// The picture as a `data:` address.
fn embedded(
    address: &str,
    files: &dyn Files,
    folder: &Path,
    room: &mut u64,
) -> Result<String, String> {
    if address.starts_with("data:image/") {
        return Ok(address.into());
    }
    if address.contains(':') || address.starts_with(['/', '\\']) {
        return Err("a page loads nothing, so put the file beside the lesson".into());
    }
    let name = address.split(['?', '#']).next().unwrap_or_default();
    let file = folder.join(&*percent_decode_str(name).decode_utf8_lossy());
    let ending = file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let kind = match &*ending {
        "png" | "gif" | "webp" | "avif" | "jpeg" => &ending,
        "jpg" => "jpeg",
        "svg" => "svg+xml",
        _ => return Err("it is no PNG, JPEG, GIF, WebP, AVIF or SVG".into()),
    };
    if files.kind(&file).is_some_and(|kind| kind != FileKind::File) {
        return Err("it is not a file".into());
    }
    let mut bytes = Vec::new();
    let read = files.open(&file).and_then(|reader| reader.take(*room + 1).read_to_end(&mut bytes));
    let length = read.map_err(|error| plainly(&error))?;
    let too_large = || format!("a lesson's pictures may have {} MiB together", MOST_BYTES >> 20);
    *room = room.checked_sub(length as u64).ok_or_else(too_large)?;
    Ok(format!("data:image/{kind};base64,{}", STANDARD.encode(bytes)))
}
