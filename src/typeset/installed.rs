//! The fonts on this machine. They are listed only when one is named, or the built-in ones lack a character.

use std::sync::{LazyLock, OnceLock};

use fontdb::{Database, FaceInfo, Stretch, Style};
use skrifa::string::StringId;
use skrifa::{FontRef, MetadataProvider};

use super::Font;
use super::face::Face;
use super::family::Family;
use super::user_file::{self, BOLD_WEIGHT, Instance, REGULAR_WEIGHT};
use crate::error::{Error, Result, quote};

static DATABASE: LazyLock<Database> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    database
});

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
    /// Its face for each style. They differ only in a variable font.
    faces: [OnceLock<Result<&'static Face>>; 4],
}

/// The weight of a style. `style` counts as [`Font::style`] does.
fn weight_of(style: usize) -> u16 {
    if style % 2 == 1 { BOLD_WEIGHT } else { REGULAR_WEIGHT }
}

fn is_italic(style: usize) -> bool {
    style >= 2
}

/// Fontconfig ignores case, spaces and hyphens in a name, and so do we.
fn normalized(name: &str) -> String {
    name.to_lowercase().replace([' ', '-'], "")
}

impl Installed {
    fn name(&self) -> &str {
        &self.info.families[0].0
    }

    fn read<T>(&self, read: impl FnOnce(FontRef<'_>) -> T) -> Option<T> {
        DATABASE.with_face_data(self.info.id, |file, index| {
            FontRef::from_index(file, index).ok().map(read)
        })?
    }

    fn has(&self, character: char) -> bool {
        let code_points = self.characters.get_or_init(|| {
            let mut code_points: Vec<u32> = self
                .read(|font| font.charmap().mappings().map(|(code, _)| code).collect())
                .unwrap_or_default();
            code_points.sort_unstable();
            code_points
        });
        code_points.binary_search(&character.into()).is_ok()
    }

    /// Its name of this kind, in any language, that equals `wanted` once it is normalized.
    fn matching_name(&self, kind: StringId, wanted: &str) -> Option<String> {
        self.read(|font| {
            font.localized_strings(kind)
                .map(|name| name.to_string())
                .find(|name| normalized(name) == wanted)
        })?
    }

    fn load(&self, style: usize, name: Option<&str>) -> Result<&'static Face> {
        let instance =
            Instance { weight: Some(weight_of(style).into()), is_italic: is_italic(style), name };
        let face = DATABASE
            .with_face_data(self.info.id, |file, index| user_file::face(file, index, &instance));
        face.unwrap_or_else(|| Err(Error::input("cannot read its file")))
    }

    fn face(&self, style: usize) -> Result<&'static Face> {
        self.faces[style].get_or_init(|| self.load(style, None)).clone()
    }

    /// How far it is from a style: in width, then in slant, then in weight.
    fn distance(&self, style: usize) -> (bool, bool, u16) {
        (
            self.info.stretch != Stretch::Normal,
            (self.info.style != Style::Normal) != is_italic(style),
            self.info.weight.0.abs_diff(weight_of(style)),
        )
    }
}

/// The faces nearest to regular, bold, italic and bold italic among the installed fonts with this name.
pub fn family(name: &str) -> Result<&'static [&'static Face; 4]> {
    let (members, other_name) = find_family(&normalized(name));
    let nearest = |style: usize| {
        let font =
            members.iter().min_by_key(|font| (font.distance(style), &font.info.post_script_name));
        let face = font.ok_or_else(|| not_installed(name))?.load(style, other_name.as_deref());
        face.map_err(|error| error.at(format_args!("the font {}", quote(name))))
    };
    Ok(user_file::kept([nearest(0)?, nearest(1)?, nearest(2)?, nearest(3)?]))
}

/// The fonts with this normalized name. Also returns the name's spelling, unless it is their preferred family name.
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
    let mut message = format!(
        "no font named {} is installed: give serif, sans, mono, an installed family or a font file",
        quote(name)
    );
    let similar = ALL
        .iter()
        .map(Installed::name)
        .filter(|other| !wanted.is_empty() && normalized(other).contains(&wanted));
    if let Some(shortest) = similar.min_by_key(|other| (other.len(), *other)) {
        message += &format!(". Did you mean {}?", quote(shortest));
    }
    Error::input(message)
}

/// The installed face most like `font` that has all of `characters`, and may be embedded.
pub fn fallback(
    characters: impl Iterator<Item = char> + Clone,
    font: Font,
) -> Option<&'static Face> {
    static ORDERS: [OnceLock<Vec<&Installed>>; 8] = [const { OnceLock::new() }; 8];
    let wants_serifs = font.family == Family::Serif;
    let order = ORDERS[2 * font.style() + usize::from(wants_serifs)].get_or_init(|| {
        let mut order = Vec::from_iter(ALL.iter());
        order.sort_by_cached_key(|it| {
            let has_any = |words: &[&str]| words.iter().any(|word| it.name().contains(word));
            // These have the letters of a script, and are not meant for its running text.
            let is_special = has_any(&[
                "Math", "Symbol", "Emoji", "Last", " UI", "Kufi", "Nastaliq", "Rashi", "Mono",
            ]);
            let has_serifs = has_any(&["Serif", "Naskh", "Song", "Sun", "Ming", "Times"]);
            let looks =
                (!has_any(&["Noto"]), it.distance(font.style()), has_serifs != wants_serifs);
            // Of the forms of Han, Chinese has the most readers.
            (is_special, looks, !has_any(&[" SC"]), it.info.post_script_name.clone())
        });
        order
    });
    order
        .iter()
        .filter(|it| characters.clone().all(|character| it.has(character)))
        .filter_map(|installed| installed.face(font.style()).ok())
        // A colour font lists characters that we cannot draw.
        .find(|face| characters.clone().all(|character| face.glyph(character).is_some()))
}
