//! Font files that are not ours, which may be damaged or may forbid embedding.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use skrifa::raw::TableProvider;
use skrifa::string::StringId;
use skrifa::{FontRef, MetadataProvider};

use super::face::{Face, Origin};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::fingerprint;

/// The file's first face, for every weight and slant.
pub fn family(path: &Path) -> Result<&'static [&'static Face; 4]> {
    let cannot_read = |error| Error::input(format!("cannot read it: {error}"));
    let read = || {
        let mut file = Vec::new();
        let opened = File::open(path).map_err(cannot_read)?;
        opened.take(limits::FONT_BYTES + 1).read_to_end(&mut file).map_err(cannot_read)?;
        if file.len() as u64 > limits::FONT_BYTES {
            return Err(Error::too_large(format!(
                "it is too large: the limit is {} MiB",
                limits::FONT_BYTES >> 20
            )));
        }
        face(&file, 0)
    };
    let place = format!("the font {}", quote(&path.to_string_lossy()));
    Ok(kept([read().map_err(|error| error.at(place))?; 4]))
}

pub fn kept(family: [&'static Face; 4]) -> &'static [&'static Face; 4] {
    static FAMILIES: Mutex<Vec<&[&Face; 4]>> = Mutex::new(Vec::new());
    let mut families = FAMILIES.lock().unwrap_or_else(PoisonError::into_inner);
    if !families.contains(&&family) {
        families.push(Box::leak(Box::new(family)));
    }
    families.iter().find(|it| ***it == family).expect("it was just added")
}

/// The face at `index` in `file`. However often it is asked for, one copy is kept.
pub fn face(file: &[u8], index: u32) -> Result<&'static Face> {
    static FACES: Mutex<BTreeMap<u64, &Face>> = Mutex::new(BTreeMap::new());
    let font = checked(file, index)?;
    // Each table's checksum stands for its contents.
    let records = font.table_directory.table_records().iter();
    let key =
        fingerprint(records.flat_map(|it| [it.checksum(), it.length()]).flat_map(u32::to_be_bytes));
    let mut faces = FACES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(face) = faces.get(&key) {
        return Ok(face);
    }
    let name = [StringId::TYPOGRAPHIC_FAMILY_NAME, StringId::FAMILY_NAME]
        .into_iter()
        .find_map(|id| font.localized_strings(id).english_or_first());
    let name = name
        .map(|it| it.chars().filter(|it| it.is_alphanumeric() || " -_.".contains(*it)).collect());
    let face =
        Face::new((file.to_vec().leak(), index), key, name.unwrap_or_default(), Origin::User);
    Ok(*faces.entry(key).or_insert(Box::leak(Box::new(face.ok_or_else(damaged)?))))
}

fn damaged() -> Error {
    Error::input("the file is damaged")
}

fn checked(file: &[u8], index: u32) -> Result<FontRef<'_>> {
    let font = FontRef::from_index(file, index)
        .map_err(|_| Error::input("it is damaged, or is no TrueType or OpenType font"))?;
    let records = font.table_directory.table_records();
    let is_whole = !records.is_empty()
        && records
            .iter()
            .all(|it| u64::from(it.offset()) + u64::from(it.length()) <= file.len() as u64);
    if !is_whole || !font.charmap().has_map() || font.hmtx().is_err() {
        return Err(damaged());
    }
    if font.outline_glyphs().format().is_none() {
        return Err(Error::input("it has no outlines that can be read"));
    }
    // OpenType's `fsType`: restricted, unless it also allows printing or editing; no subsets; bitmaps only.
    let rights = font.os2().map_or(0, |table| table.fs_type());
    if rights & 0xe == 0x2 || rights & 0x300 != 0 {
        return Err(Error::input("its licence forbids embedding it in a figure"));
    }
    Ok(font)
}
