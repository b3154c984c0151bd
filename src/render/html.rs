//! Writes trees as one self-contained HTML gallery, with a card for each tree.
//!
//! `figure::gallery` makes the [`Card`]s, and `templates/gallery.html` and `card.html` lay them out. Ten thousand
//! drawings are too many for a browser to hold. So each card's drawing and TikZ code are also packed in compressed
//! blocks, which the page's script unpacks when it needs them.

use std::collections::BTreeSet;
use std::io::{self, Write};

use askama::Template;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::Compression;
use flate2::write::GzEncoder;

use super::latex::tikz;
use super::picture::svg::{self, Destination, Glyphs};
use crate::choices::{TextMode, Theme};
use crate::error::Result;
use crate::options::{Column, StyleSheet};
use crate::scene::Scene;
use crate::threads;

/// The number of cards in one compressed block.
const BLOCK_CARDS: usize = 32;
/// A gallery of up to this many cards has every drawing in the page itself, and so needs no script.
const MAX_UNPACKED: usize = 1200;
/// A larger one has only this many drawings in the page, to fill the first screen.
const FIRST_UNPACKED: usize = 24;
/// A low level of gzip, which favours speed over size.
const COMPRESSION_LEVEL: u32 = 3;

/// What the page says about a tree.
#[derive(Default)]
pub struct Facts {
    /// The identifier by which other cards refer to it: its number, or else a hash.
    pub key: String,
    pub name: String,
    /// The name of its downloaded SVG, without the extension.
    pub file_stem: String,
    /// The values that the page can filter and sort by.
    pub fields: Vec<(Column, String)>,
    /// Whether its nodes have names in place of numbers.
    pub has_names: bool,
    /// For each child, its key and then the words of the hyperlink to its card.
    pub children: Vec<(String, String)>,
}

/// One tree on the page.
pub struct Card {
    pub facts: Facts,
    svg: String,
    tikz: String,
    glyphs: Glyphs,
}

impl Card {
    /// Draws the card. `has_own_colors` says whether the user gave a background or styles, which the page must keep.
    pub fn new(facts: Facts, scene: &Scene, text: TextMode, has_own_colors: bool) -> Result<Self> {
        let (drawing, glyphs) = svg::draw(scene, text, Destination::Gallery);
        // An inline SVG has no `alt`, and this stands for it.
        let mut drawing = drawing.set("aria-label", scene.description.as_str());
        // A drawing follows the page's light or dark scheme, unless the user gave it a background or styles.
        if scene.frame.style_sheet.is_none() && !has_own_colors {
            drawing = drawing.set("class", "themed");
        }

        let mut code = Vec::new();
        // The code is copied alone, so it must open its own group to shut out a document's settings.
        let is_guarded = false;
        tikz::write(scene, is_guarded, &mut code)?;
        Ok(Self {
            facts,
            svg: drawing.to_string(),
            tikz: String::from_utf8_lossy(&code).into(),
            glyphs,
        })
    }

    /// Returns the value of a field, or an empty string if the tree has none.
    fn field(&self, wanted: Column) -> &str {
        let field = self.facts.fields.iter().find(|(column, _)| *column == wanted);
        field.map_or("", |(_, value)| value)
    }
}

/// The `<figure>` element of one card.
#[derive(Template)]
#[template(path = "card.html")]
struct Figure<'a> {
    card: &'a Card,
    index: usize,
    /// Empty if the drawing is only in a block.
    svg: &'a str,
    /// The keys that have a card.
    keys: &'a BTreeSet<&'a str>,
}

#[derive(Template)]
#[template(path = "gallery.html")]
struct Gallery<'a> {
    title: String,
    theme: Theme,
    /// Whether no tree has a number to filter by, since all have names.
    are_named: bool,
    /// The types to filter by. A number's type is 1 for a prime, and otherwise one more than its count of distinct
    /// prime factors.
    types: BTreeSet<u32>,
    /// The SVG definitions that all drawings share.
    definitions: String,
    figures: Vec<Figure<'a>>,
    /// The keys of the cards that are only reached by links, with spaces between them.
    other_keys: String,
    /// Each is JSON, compressed with gzip and encoded as Base64.
    blocks: Vec<String>,
}

/// Writes the page. The first `shown` cards are the gallery. The rest are their subtrees, which links lead to.
pub fn write(
    cards: &[Card],
    shown: usize,
    theme: Theme,
    style_sheet: Option<&StyleSheet>,
    out: &mut dyn Write,
) -> Result<()> {
    let deck = Deck {
        cards,
        shown,
        unpacked: if shown <= MAX_UNPACKED { shown } else { FIRST_UNPACKED },
        keys: cards.iter().map(|card| card.facts.key.as_str()).collect(),
    };
    let (shown_cards, other_cards) = cards.split_at(shown);
    let glyphs = cards.iter().flat_map(|card| &card.glyphs).copied().collect();
    let other_keys: Vec<&str> = other_cards.iter().map(|card| card.facts.key.as_str()).collect();
    let block_starts = (0..cards.len()).step_by(BLOCK_CARDS).collect();

    let gallery = Gallery {
        title: if shown == 1 { "1 tree".into() } else { format!("{shown} trees") },
        theme,
        are_named: cards.iter().all(|card| card.facts.has_names),
        types: shown_cards
            .iter()
            .filter_map(|card| card.field(Column::Type).parse().ok())
            .collect(),
        definitions: svg::definitions(&glyphs, style_sheet).to_string(),
        figures: (0..shown).map(|index| deck.figure_in_page(index)).collect(),
        other_keys: other_keys.join(" "),
        blocks: threads::try_map(block_starts, |start| deck.block(start))?,
    };
    Ok(gallery.write_into(out)?)
}

/// All the cards, and how much of each goes in the page itself.
struct Deck<'a> {
    cards: &'a [Card],
    /// The number of cards, from the first, whose captions are in the page.
    shown: usize,
    /// The number of cards, from the first, whose drawings are there too.
    unpacked: usize,
    keys: BTreeSet<&'a str>,
}

impl Deck<'_> {
    fn whole_figure(&self, index: usize) -> Figure<'_> {
        let card = &self.cards[index];
        Figure { card, index, svg: &card.svg, keys: &self.keys }
    }

    fn figure_in_page(&self, index: usize) -> Figure<'_> {
        let figure = self.whole_figure(index);
        if index < self.unpacked { figure } else { Figure { svg: "", ..figure } }
    }

    /// Returns the part of a card's markup that the page itself lacks: nothing, its drawing, or all of it.
    fn missing_markup(&self, index: usize) -> String {
        if index < self.unpacked {
            String::new()
        } else if index < self.shown {
            self.cards[index].svg.clone()
        } else {
            self.whole_figure(index).to_string()
        }
    }

    /// Packs the cards from `start` on. Each entry is a card's TikZ code and its missing markup.
    fn block(&self, start: usize) -> io::Result<String> {
        let end = self.cards.len().min(start + BLOCK_CARDS);
        let entries: Vec<_> = (start..end)
            .map(|index| (&self.cards[index].tikz, self.missing_markup(index)))
            .collect();

        let mut encoder = GzEncoder::new(Vec::new(), Compression::new(COMPRESSION_LEVEL));
        encoder.write_all(&serde_json::to_vec(&entries)?)?;
        Ok(STANDARD.encode(encoder.finish()?))
    }
}
