//! Finds fonts that are installed on this machine.
//!
//! [`family`] finds one that the user has named, and [`fallback`] one for characters that the built-in fonts lack. The
//! machine's fonts are listed only when one of those is first called. `user_file` checks and loads the chosen faces.
//!
//! A *face* is one style of a font, such as its bold, once it is loaded. A *variable* font gives several from one file.

use std::sync::{LazyLock, OnceLock};

use fontdb::{Database, FaceInfo, Stretch, Style};
use skrifa::string::StringId;
use skrifa::{FontRef, MetadataProvider};

use super::face::{Face, FaceStyle};
use super::user_file::{self, BOLD_WEIGHT, Instance, REGULAR_WEIGHT};
use crate::error::{Error, Result, quote};

static DATABASE: LazyLock<Database> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    database
});

/// Every font on this machine that has a family name.
static ALL: LazyLock<Vec<Installed>> = LazyLock::new(|| {
    let faces = DATABASE.faces().filter(|info| !info.families.is_empty());
    faces
        .map(|info| Installed { info, characters: OnceLock::new(), faces: Default::default() })
        .collect()
});

/// The names that a font has besides its preferred family name, in the order in which they are tried.
/// "DejaVu Sans Condensed" is of the first kind, and "DejaVu Sans Condensed Bold" of the third.
const OTHER_NAMES: [StringId; 4] = [
    StringId::FAMILY_NAME,
    StringId::WWS_FAMILY_NAME,
    StringId::FULL_NAME,
    StringId::POSTSCRIPT_NAME,
];

/// One font on this machine. Its file is read only when it is needed.
struct Installed {
    info: &'static FaceInfo,
    /// The code points that it has, in increasing order.
    characters: OnceLock<Vec<u32>>,
    /// Its face for each style, by [`FaceStyle::index`]. They differ only in a variable font.
    faces: [OnceLock<Result<&'static Face>>; 4],
}

/// A font with one of these in its name has the letters of a script, but is not meant for its running text.
const SPECIAL_PURPOSE_WORDS: &[&str] =
    &["Math", "Symbol", "Emoji", "Last", " UI", "Kufi", "Nastaliq", "Rashi", "Mono"];
/// A font with one of these in its name has serifs, or its script's equivalent.
const SERIF_WORDS: &[&str] = &["Serif", "Naskh", "Song", "Sun", "Ming", "Times"];

fn weight_of(style: FaceStyle) -> u16 {
    if style.is_bold { BOLD_WEIGHT } else { REGULAR_WEIGHT }
}

/// Fontconfig ignores case, spaces and hyphens in a name, and so do we.
fn normalized(name: &str) -> String {
    name.to_lowercase().replace([' ', '-'], "")
}

impl Installed {
    fn name(&self) -> &str {
        let (name, _language) = &self.info.families[0];
        name
    }

    /// Opens its file for `read`. Returns `None` if that cannot be done.
    fn read<T>(&self, read: impl FnOnce(FontRef<'_>) -> T) -> Option<T> {
        DATABASE.with_face_data(self.info.id, |file, index| {
            FontRef::from_index(file, index).ok().map(read)
        })?
    }

    fn has(&self, character: char) -> bool {
        let code_points = self.characters.get_or_init(|| {
            // A font that cannot be read has no characters, so it is never chosen.
            let mut code_points: Vec<u32> = self
                .read(|font| font.charmap().mappings().map(|(code, _)| code).collect())
                .unwrap_or_default();
            code_points.sort_unstable();
            code_points
        });
        code_points.binary_search(&character.into()).is_ok()
    }

    /// Returns its name of this kind, in any language, that equals `wanted` once it is normalized.
    fn matching_name(&self, kind: StringId, wanted: &str) -> Option<String> {
        self.read(|font| {
            font.localized_strings(kind)
                .map(|name| name.to_string())
                .find(|name| normalized(name) == wanted)
        })?
    }

    /// Loads its face for `style`. A `name` replaces the family name that the font itself prefers.
    fn load(&self, style: FaceStyle, name: Option<&str>) -> Result<&'static Face> {
        let instance =
            Instance { weight: Some(weight_of(style).into()), is_italic: style.is_italic, name };
        let face = DATABASE
            .with_face_data(self.info.id, |file, index| user_file::face(file, index, &instance));
        face.unwrap_or_else(|| Err(Error::input("cannot read its file")))
    }

    fn face(&self, style: FaceStyle) -> Result<&'static Face> {
        let other_name = None;
        self.faces[style.index()].get_or_init(|| self.load(style, other_name)).clone()
    }

    fn distance(&self, style: FaceStyle) -> StyleDistance {
        StyleDistance {
            has_wrong_width: self.info.stretch != Stretch::Normal,
            has_wrong_slant: (self.info.style != Style::Normal) != style.is_italic,
            weight_difference: self.info.weight.0.abs_diff(weight_of(style)),
        }
    }
}

/// How far a font is from a style. The fields compare in this order, and the smallest distance is the nearest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct StyleDistance {
    has_wrong_width: bool,
    has_wrong_slant: bool,
    weight_difference: u16,
}

/// Returns the faces nearest to regular, bold, italic and bold italic among the installed fonts with this name.
pub fn family(name: &str) -> Result<&'static [&'static Face; 4]> {
    let (members, other_name) = find_family(&normalized(name));
    let nearest = |style: FaceStyle| {
        let font =
            members.iter().min_by_key(|font| (font.distance(style), &font.info.post_script_name));
        let face = font.ok_or_else(|| not_installed(name))?.load(style, other_name.as_deref());
        face.map_err(|error| error.at(format_args!("the font {}", quote(name))))
    };
    let regular = nearest(FaceStyle { is_bold: false, is_italic: false })?;
    let bold = nearest(FaceStyle { is_bold: true, is_italic: false })?;
    let italic = nearest(FaceStyle { is_bold: false, is_italic: true })?;
    let bold_italic = nearest(FaceStyle { is_bold: true, is_italic: true })?;
    Ok(user_file::interned_family([regular, bold, italic, bold_italic]))
}

/// Returns the fonts with this normalized name, and that name as the fonts spell it. The spelling is `None` if the
/// name is their preferred family name, or if no font has it.
fn find_family(wanted: &str) -> (Vec<&'static Installed>, Option<String>) {
    let has_name =
        |font: &&Installed| font.info.families.iter().any(|(name, _)| normalized(name) == wanted);
    let mut members: Vec<&Installed> = ALL.iter().filter(has_name).collect();
    let mut other_name = None;
    // The database has only the preferred names, so finding another means reading every font's file.
    for kind in OTHER_NAMES {
        if !members.is_empty() {
            break;
        }
        for font in ALL.iter() {
            if let Some(name) = font.matching_name(kind, wanted) {
                members.push(font);
                other_name = Some(name);
            }
        }
    }
    (members, other_name)
}

fn not_installed(name: &str) -> Error {
    let wanted = normalized(name);
    let error = Error::input(format!("no font named {} is installed", quote(name)))
        .with_hint("give serif, sans, mono, an installed family or a font file");

    let similar = ALL
        .iter()
        .map(Installed::name)
        .filter(|other| !wanted.is_empty() && normalized(other).contains(&wanted));
    match similar.min_by_key(|other| (other.len(), *other)) {
        Some(shortest) => error.with_hint_sentence(format!("Did you mean {}?", quote(shortest))),
        None => error,
    }
}

/// Returns the most suitable installed face that has all of `characters`, and may be embedded.
pub fn fallback(
    characters: impl Iterator<Item = char> + Clone,
    style: FaceStyle,
    wants_serifs: bool,
) -> Option<&'static Face> {
    fallback_order(style, wants_serifs)
        .iter()
        .filter(|font| characters.clone().all(|character| font.has(character)))
        // The user did not ask for these fonts, so one that cannot be used is skipped without an error.
        .filter_map(|font| font.face(style).ok())
        // A colour font lists characters that we cannot draw.
        .find(|face| characters.clone().all(|character| face.glyph(character).is_some()))
}

/// Returns all installed fonts, from the most suitable to the least.
fn fallback_order(style: FaceStyle, wants_serifs: bool) -> &'static [&'static Installed] {
    /// One order for each of the four styles, with and without serifs.
    static ORDERS: [OnceLock<Vec<&Installed>>; 8] = [const { OnceLock::new() }; 8];
    ORDERS[2 * style.index() + usize::from(wants_serifs)].get_or_init(|| {
        let mut order: Vec<&Installed> = ALL.iter().collect();
        order.sort_by_cached_key(|font| FallbackRank::of(font, style, wants_serifs));
        order
    })
}

/// What counts against a font as a fallback, from the most important. The smallest rank is tried first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FallbackRank {
    is_special_purpose: bool,
    /// The Noto fonts cover most scripts in matching designs.
    is_not_noto: bool,
    style_distance: StyleDistance,
    has_wrong_serifs: bool,
    /// Of the forms of Han, simplified Chinese has the most readers.
    is_not_simplified_chinese: bool,
    /// Breaks ties, so that the order in which the fonts were found does not matter.
    post_script_name: &'static str,
}

impl FallbackRank {
    fn of(font: &Installed, style: FaceStyle, wants_serifs: bool) -> Self {
        let name = font.name();
        let has_any = |words: &[&str]| words.iter().any(|word| name.contains(word));
        Self {
            is_special_purpose: has_any(SPECIAL_PURPOSE_WORDS),
            is_not_noto: !name.contains("Noto"),
            style_distance: font.distance(style),
            has_wrong_serifs: has_any(SERIF_WORDS) != wants_serifs,
            is_not_simplified_chinese: !name.contains(" SC"),
            post_script_name: &font.info.post_script_name,
        }
    }
}
