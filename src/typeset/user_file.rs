//! Font files that are not ours, which may be damaged or may forbid embedding.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use skrifa::attribute::Style;
use skrifa::raw::TableProvider;
use skrifa::string::StringId;
use skrifa::{FontRef, MetadataProvider};

use super::face::{Face, ITALIC_AXIS, Origin, SLANT_AXIS, Variations, WEIGHT_AXIS};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::fingerprint;

pub const REGULAR_WEIGHT: u16 = 400;
pub const BOLD_WEIGHT: u16 = 700;

/// Which of the faces that one font can give is wanted.
#[derive(Default)]
pub struct Instance<'a> {
    /// The weight to give a variable font, if not its default.
    pub weight: Option<f32>,
    /// Whether to slant a variable font that is upright by default.
    pub is_italic: bool,
    /// The family's name, if not the one that the font prefers.
    pub name: Option<&'a str>,
}

/// The file's first face, for every weight and slant. A variable font's axes give it bold and italic.
pub fn family(path: &Path) -> Result<&'static [&'static Face; 4]> {
    let load = || {
        let file = read(path)?;
        let styled =
            |weight, is_italic| face(&file, 0, &Instance { weight, is_italic, name: None });
        let bold = Some(BOLD_WEIGHT.into());
        Ok(kept([
            styled(None, false)?,
            styled(bold, false)?,
            styled(None, true)?,
            styled(bold, true)?,
        ]))
    };
    load().map_err(|error: Error| {
        error.at(format_args!("the font {}", quote(&path.to_string_lossy())))
    })
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let cannot_read = |error| Error::input(format!("cannot read it: {error}"));
    let mut file = Vec::new();
    let opened = File::open(path).map_err(cannot_read)?;
    opened.take(limits::FONT_BYTES + 1).read_to_end(&mut file).map_err(cannot_read)?;
    if file.len() as u64 > limits::FONT_BYTES {
        return Err(Error::too_large(format!(
            "it is too large: the limit is {} MiB",
            limits::FONT_BYTES >> 20
        )));
    }
    Ok(file)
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
pub fn face(file: &[u8], index: u32, instance: &Instance<'_>) -> Result<&'static Face> {
    static FILES: Mutex<BTreeMap<u64, (&[u8], u32)>> = Mutex::new(BTreeMap::new());
    static FACES: Mutex<BTreeMap<u64, &Face>> = Mutex::new(BTreeMap::new());
    let font = checked(file, index)?;
    let variations = variations(&font, instance);

    // Each table's checksum stands for its contents.
    let records = font.table_directory.table_records().iter();
    let mut identity: Vec<u8> = records
        .flat_map(|record| [record.checksum(), record.length()])
        .flat_map(u32::to_be_bytes)
        .collect();
    let file_key = fingerprint(identity.iter().copied());
    for (axis, value) in &variations {
        identity.extend(axis.to_be_bytes());
        identity.extend(value.to_be_bytes());
    }
    identity.extend(instance.name.unwrap_or_default().bytes());
    let key = fingerprint(identity.into_iter());

    let mut faces = FACES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(face) = faces.get(&key) {
        return Ok(face);
    }
    let mut files = FILES.lock().unwrap_or_else(PoisonError::into_inner);
    let kept_file = *files.entry(file_key).or_insert_with(|| (file.to_vec().leak(), index));
    let name = family_name(&font, instance);
    let face = Face::new(kept_file, key, name, Origin::User, variations).ok_or_else(damaged)?;
    Ok(*faces.entry(key).or_insert(Box::leak(Box::new(face))))
}

/// The axis values that make `font` the wanted instance. A font that is not variable has none.
fn variations(font: &FontRef<'_>, instance: &Instance<'_>) -> Variations {
    /// A negative angle leans to the right. This is CSS's default for oblique text.
    const SLANT_DEGREES: f32 = -14.0;
    let mut wanted = Vec::from_iter(instance.weight.map(|weight| (WEIGHT_AXIS, weight)));
    if instance.is_italic && font.attributes().style == Style::Normal {
        let has_italic_axis = font.axes().get_by_tag(ITALIC_AXIS).is_some();
        wanted.push(if has_italic_axis { (ITALIC_AXIS, 1.0) } else { (SLANT_AXIS, SLANT_DEGREES) });
    }

    let mut variations = Variations::new();
    for (tag, value) in wanted {
        let Some(axis) = font.axes().get_by_tag(tag) else { continue };
        // `clamp` would panic on a damaged font whose minimum is above its maximum.
        let value = value.max(axis.min_value()).min(axis.max_value());
        if value != axis.default_value() {
            variations.push((tag, value));
        }
    }
    variations
}

/// The name goes into SVG and DOT, so it keeps only characters that need no escaping there.
fn family_name(font: &FontRef<'_>, instance: &Instance<'_>) -> String {
    let ids = [StringId::TYPOGRAPHIC_FAMILY_NAME, StringId::FAMILY_NAME];
    let preferred = || ids.into_iter().find_map(|id| font.localized_strings(id).english_or_first());
    let mut name = instance
        .name
        .map(String::from)
        .or_else(|| Some(preferred()?.to_string()))
        .unwrap_or_default();
    name.retain(|character| character.is_alphanumeric() || " -_.".contains(character));
    name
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
