//! Loads font files that are not built in, and so may be damaged or may forbid embedding.
//!
//! `family` calls this for a path that the user gave, and `installed` for a font on the machine. The result is a face,
//! which is one style of a font, or a family of four faces.
//!
//! What is loaded here is leaked on purpose. The public `FontFamily` is `Copy`, so it can hold only `'static`
//! references, and nothing can know when the last copy is gone. Each file, face and family is leaked only once, however
//! often it is asked for.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use skrifa::attribute::Style;
use skrifa::raw::TableProvider;
use skrifa::string::StringId;
use skrifa::{FontRef, MetadataProvider};

use super::face::{Face, FaceFile, ITALIC_AXIS, Origin, SLANT_AXIS, Variations, WEIGHT_AXIS};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::fingerprint;

pub const REGULAR_WEIGHT: u16 = 400;
pub const BOLD_WEIGHT: u16 = 700;

/// The bits of OpenType's `fsType` field that limit embedding.
const RESTRICTED: u16 = 0x2;
const ALLOWS_PRINTING: u16 = 0x4;
const ALLOWS_EDITING: u16 = 0x8;
const NO_SUBSETS: u16 = 0x100;
const BITMAPS_ONLY: u16 = 0x200;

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

/// Returns regular, bold, italic and bold italic from the file's first font. The four are the same face, unless it
/// is a variable font, whose axes can change its weight and slant.
pub fn family(path: &Path) -> Result<&'static [&'static Face; 4]> {
    load_family(path)
        .map_err(|error| error.at(format_args!("the font {}", quote(&path.to_string_lossy()))))
}

fn load_family(path: &Path) -> Result<&'static [&'static Face; 4]> {
    let file = read(path)?;
    let first_font = 0;
    let load = |instance: Instance<'_>| face(&file, first_font, &instance);
    let bold_weight = Some(BOLD_WEIGHT.into());
    let regular = load(Instance::default())?;
    let bold = load(Instance { weight: bold_weight, ..Instance::default() })?;
    let italic = load(Instance { is_italic: true, ..Instance::default() })?;
    let bold_italic = load(Instance { weight: bold_weight, is_italic: true, name: None })?;
    Ok(interned_family([regular, bold, italic, bold_italic]))
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let cannot_read = |error| Error::input(format!("cannot read it: {error}"));
    let mut file = Vec::new();
    let opened = File::open(path).map_err(cannot_read)?;
    // One byte more than the limit is enough to show that the file is too large.
    opened.take(limits::FONT_BYTES + 1).read_to_end(&mut file).map_err(cannot_read)?;
    if file.len() as u64 > limits::FONT_BYTES {
        return Err(Error::too_large(format!(
            "it is too large: the limit is {} MiB",
            limits::FONT_BYTES >> 20
        )));
    }
    Ok(file)
}

/// Returns the one lasting copy of this list of faces.
pub fn interned_family(family: [&'static Face; 4]) -> &'static [&'static Face; 4] {
    static FAMILIES: Mutex<Vec<&[&Face; 4]>> = Mutex::new(Vec::new());
    let mut families = FAMILIES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = families.iter().copied().find(|&known| *known == family) {
        return known;
    }

    // It must be `'static`, since the public `FontFamily` that refers to it is `Copy`.
    let leaked = &*Box::leak(Box::new(family));
    families.push(leaked);
    leaked
}

/// Returns the face at `index` in `file`. However often it is asked for, one copy is kept.
pub fn face(file: &[u8], index: u32, instance: &Instance<'_>) -> Result<&'static Face> {
    static FILES: Mutex<BTreeMap<u64, FaceFile>> = Mutex::new(BTreeMap::new());
    static FACES: Mutex<BTreeMap<u64, &Face>> = Mutex::new(BTreeMap::new());
    let font = parse_and_check(file, index)?;
    let variations = variations(&font, instance);
    let keys = Keys::of(&font, &variations, instance);

    let mut faces = FACES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(face) = faces.get(&keys.face) {
        return Ok(face);
    }

    // The bytes and the face must be `'static`, since the public `FontFamily` that refers to them is `Copy`.
    let mut files = FILES.lock().unwrap_or_else(PoisonError::into_inner);
    let leaked_file =
        *files.entry(keys.file).or_insert_with(|| FaceFile { bytes: file.to_vec().leak(), index });
    let name = family_name(&font, instance);
    let face =
        Face::new(leaked_file, keys.face, name, Origin::User, variations).ok_or_else(damaged)?;
    let leaked_face = &*Box::leak(Box::new(face));
    faces.insert(keys.face, leaked_face);
    Ok(leaked_face)
}

/// Hashes that identify a font's data, and one instance of that font.
struct Keys {
    file: u64,
    face: u64,
}

impl Keys {
    fn of(font: &FontRef<'_>, variations: &Variations, instance: &Instance<'_>) -> Self {
        // Each table's checksum stands for its contents.
        let mut identity = Vec::new();
        for record in font.table_directory.table_records() {
            identity.extend(record.checksum().to_be_bytes());
            identity.extend(record.length().to_be_bytes());
        }
        let file = fingerprint(identity.iter().copied());

        for (axis, value) in variations {
            identity.extend(axis.to_be_bytes());
            identity.extend(value.to_be_bytes());
        }
        identity.extend(instance.name.unwrap_or_default().bytes());
        Self { file, face: fingerprint(identity.into_iter()) }
    }
}

/// Returns the axis values that make `font` the wanted instance. A font that is not variable has none.
fn variations(font: &FontRef<'_>, instance: &Instance<'_>) -> Variations {
    /// A negative angle leans to the right. This is CSS's default for oblique text.
    const SLANT_DEGREES: f32 = -14.0;
    let mut wanted = Vec::new();
    if let Some(weight) = instance.weight {
        wanted.push((WEIGHT_AXIS, weight));
    }
    if instance.is_italic && font.attributes().style == Style::Normal {
        let has_italic_axis = font.axes().get_by_tag(ITALIC_AXIS).is_some();
        // The italic axis runs from 0 for upright to 1 for italic.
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

/// Returns the family's name. It goes into SVG and DOT, so it keeps only characters that need no escaping there.
fn family_name(font: &FontRef<'_>, instance: &Instance<'_>) -> String {
    let mut name = match instance.name {
        Some(name) => name.to_owned(),
        None => preferred_name(font).unwrap_or_default(),
    };
    name.retain(|character| character.is_alphanumeric() || " -_.".contains(character));
    name
}

fn preferred_name(font: &FontRef<'_>) -> Option<String> {
    let kinds = [StringId::TYPOGRAPHIC_FAMILY_NAME, StringId::FAMILY_NAME];
    let name =
        kinds.into_iter().find_map(|kind| font.localized_strings(kind).english_or_first())?;
    Some(name.to_string())
}

fn damaged() -> Error {
    Error::input("the file is damaged")
}

/// Parses the font at `index` in `file`, if it is whole, has outlines and may be embedded.
fn parse_and_check(file: &[u8], index: u32) -> Result<FontRef<'_>> {
    let font = FontRef::from_index(file, index)
        .map_err(|_| Error::input("it is damaged, or is no TrueType or OpenType font"))?;

    let records = font.table_directory.table_records();
    let is_whole = !records.is_empty()
        && records.iter().all(|table| {
            u64::from(table.offset()) + u64::from(table.length()) <= file.len() as u64
        });
    if !is_whole || !font.charmap().has_map() || font.hmtx().is_err() {
        return Err(damaged());
    }
    if font.outline_glyphs().format().is_none() {
        return Err(Error::input("it has no outlines that can be read"));
    }
    if forbids_embedding(&font) {
        return Err(Error::input("its licence forbids embedding it in a figure"));
    }
    Ok(font)
}

fn forbids_embedding(font: &FontRef<'_>) -> bool {
    let flags = font.os2().map_or(0, |table| table.fs_type());
    let has_any = |wanted: u16| flags & wanted != 0;
    let is_restricted = has_any(RESTRICTED) && !has_any(ALLOWS_PRINTING | ALLOWS_EDITING);
    is_restricted || has_any(NO_SUBSETS | BITMAPS_ONLY)
}
