//! Trees as one self-contained gallery page.
//!
//! Ten thousand drawings are too many for a browser to hold. So each card's drawing and TikZ are
//! also packed in blocks, which the page unpacks when it needs them.

use std::collections::BTreeSet;
use std::io::Write;

use askama::Template;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::Compression;
use flate2::write::GzEncoder;

use super::latex::tikz;
use super::picture::svg::{self, Glyphs};
use crate::choices::{TextMode, Theme};
use crate::error::Result;
use crate::options::{Column, StyleSheet};
use crate::scene::Scene;
use crate::threads;

const BLOCK_CARDS: usize = 32;
/// A gallery of up to this many has every drawing in the page itself, and so needs no script.
const MAX_UNPACKED: usize = 1200;
/// A larger one has only this many, to fill the first screen.
const FIRST_UNPACKED: usize = 24;

/// What the page says of a tree.
#[derive(Default)]
pub struct Facts {
    /// What other cards call it: its number, or else a hash.
    pub key: String,
    pub name: String,
    pub file_stem: String,
    pub fields: Vec<(Column, String)>,
    pub has_names: bool,
    /// Each child's key, and the words of the link to it.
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
    pub fn new(facts: Facts, scene: &Scene, text: TextMode, has_own_colors: bool) -> Result<Self> {
        let (drawing, glyphs) = svg::draw(scene, text, true)?;
        // An inline SVG has no `alt`, and this stands for it.
        let mut drawing = drawing.set("aria-label", scene.description.as_str());
        // With a background or styles of the user's, it keeps its colours, in light and in dark.
        if scene.frame.style_sheet.is_none() && !has_own_colors {
            drawing = drawing.set("class", "themed");
        }
        let mut code = Vec::new();
        tikz::write(scene, false, &mut code)?;
        Ok(Self {
            facts,
            svg: drawing.to_string(),
            tikz: String::from_utf8_lossy(&code).into(),
            glyphs,
        })
    }

    fn field(&self, wanted: Column) -> &str {
        self.facts.fields.iter().find(|field| field.0 == wanted).map_or("", |field| &field.1)
    }
}

#[derive(Template)]
#[template(path = "card.html")]
struct Figure<'a> {
    card: &'a Card,
    index: usize,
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
    types: BTreeSet<u32>,
    glyphs: String,
    figures: Vec<Figure<'a>>,
    /// The keys of the cards that are only stepped to, with spaces between them.
    other_keys: String,
    blocks: Vec<String>,
}

/// The first `shown` cards are the gallery. The rest are their types and orders, to step to.
pub fn write(
    cards: &[Card],
    shown: usize,
    theme: Theme,
    style_sheet: Option<&StyleSheet>,
    out: &mut dyn Write,
) -> Result<()> {
    let keys = &cards.iter().map(|card| card.facts.key.as_str()).collect();
    let figure = |index: usize, svg| Figure { card: &cards[index], index, svg, keys };
    let unpacked = if shown <= MAX_UNPACKED { shown } else { FIRST_UNPACKED };
    // Each entry is the TikZ, and what the page lacks of the card.
    let entry = |index: usize| match index {
        _ if index < unpacked => [cards[index].tikz.clone(), String::new()],
        _ if index < shown => [cards[index].tikz.clone(), cards[index].svg.clone()],
        _ => [cards[index].tikz.clone(), figure(index, &cards[index].svg).to_string()],
    };
    let block = |first: usize| {
        let entries: Vec<_> = (first..cards.len().min(first + BLOCK_CARDS)).map(entry).collect();
        let mut packer = GzEncoder::new(Vec::new(), Compression::new(3));
        packer.write_all(&serde_json::to_vec(&entries)?)?;
        packer.finish().map(|bytes| STANDARD.encode(bytes))
    };
    let glyphs = cards.iter().flat_map(|card| &card.glyphs).copied().collect();
    let style = style_sheet.into_iter().map(svg::style_element);
    let gallery = Gallery {
        title: if shown == 1 { "1 tree".into() } else { format!("{shown} trees") },
        theme,
        are_named: cards.iter().all(|card| card.facts.has_names),
        types: cards[..shown]
            .iter()
            .filter_map(|card| card.field(Column::Type).parse().ok())
            .collect(),
        glyphs: style.fold(svg::definitions(&glyphs), |all, style| all.add(style)).to_string(),
        figures: (0..shown)
            .map(|index| figure(index, if index < unpacked { &cards[index].svg } else { "" }))
            .collect(),
        other_keys: cards[shown..]
            .iter()
            .map(|card| card.facts.key.as_str())
            .collect::<Vec<_>>()
            .join(" "),
        blocks: threads::try_map((0..cards.len()).step_by(BLOCK_CARDS).collect(), block)?,
    };
    Ok(gallery.write_into(out)?)
}
