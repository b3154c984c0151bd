//! The fonts on this machine. They are listed only when one is named, or the built-in ones lack a character.

use std::sync::{LazyLock, OnceLock};

use fontdb::{Database, FaceInfo, Stretch, Style};
use skrifa::{FontRef, MetadataProvider};

use super::face::Face;
use super::family::Family;
use super::{Font, user_file};
use crate::error::{Error, Result, quote};

static DATABASE: LazyLock<Database> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    database
});

static ALL: LazyLock<Vec<Installed>> = LazyLock::new(|| {
    let faces = DATABASE.faces().filter(|info| !info.families.is_empty());
    faces
        .map(|info| Installed { info, characters: OnceLock::new(), face: OnceLock::new() })
        .collect()
});

struct Installed {
    info: &'static FaceInfo,
    /// In rising order.
    characters: OnceLock<Vec<u32>>,
    face: OnceLock<Result<&'static Face>>,
}

impl Installed {
    fn name(&self) -> &str {
        &self.info.families[0].0
    }

    fn has(&self, character: char) -> bool {
        let read = |file: &[u8], index| {
            let mut all = Vec::from_iter(
                FontRef::from_index(file, index).ok()?.charmap().mappings().map(|it| it.0),
            );
            all.sort_unstable();
            Some(all)
        };
        let all = self.characters.get_or_init(|| {
            DATABASE.with_face_data(self.info.id, read).flatten().unwrap_or_default()
        });
        all.binary_search(&character.into()).is_ok()
    }

    fn face(&self) -> Result<&'static Face> {
        let load = || {
            let face = DATABASE.with_face_data(self.info.id, user_file::face);
            face.unwrap_or_else(|| Err(Error::input("cannot read its file")))
        };
        self.face.get_or_init(load).clone()
    }

    /// How far it is from a weight and a slant. `style` counts as [`Font::style`] does.
    fn distance(&self, style: usize) -> (bool, bool, u16) {
        let weight = if style % 2 == 1 { 700 } else { 400 };
        let FaceInfo { style: slant, stretch, .. } = *self.info;
        (
            stretch != Stretch::Normal,
            (slant != Style::Normal) != (style >= 2),
            self.info.weight.0.abs_diff(weight),
        )
    }
}

pub fn family(name: &str) -> Result<&'static [&'static Face; 4]> {
    let squeezed = |name: &str| name.to_lowercase().replace([' ', '-'], "");
    let wanted = squeezed(name);
    let is_named =
        |it: &&Installed| it.info.families.iter().any(|family| squeezed(&family.0) == wanted);
    let nearest = |style: usize| {
        let face = ALL
            .iter()
            .filter(is_named)
            .min_by_key(|it| (it.distance(style), &it.info.post_script_name));
        let face = face.ok_or_else(|| {
            let like = ALL.iter().map(Installed::name).filter(|it| !wanted.is_empty() && squeezed(it).contains(&wanted));
            let like = like.min_by_key(|it| (it.len(), *it)).map(|it| format!(". Did you mean {}?", quote(it)));
            Error::input(format!(
                "no font named {} is installed: give serif, sans, mono, an installed family or a font file{}",
                quote(name),
                like.unwrap_or_default()
            ))
        })?;
        face.face().map_err(|error| error.at(format_args!("the font {}", quote(name))))
    };
    Ok(user_file::kept([nearest(0)?, nearest(1)?, nearest(2)?, nearest(3)?]))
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
        .find_map(|it| it.face().ok())
}
