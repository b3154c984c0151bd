//! Trees as one self-contained gallery page.

use std::collections::BTreeSet;
use std::io::Write;

use askama::Template;

use super::svg::{self, Glyphs};
use crate::error::Result;
use crate::figure::Drawing;
use crate::options::{Options, Theme};
use crate::select::MarkedTree;

/// One tree on the page.
pub struct Card {
    svg: String,
    glyphs: Glyphs,
    number: String,
    name: String,
    file_stem: String,
    kind: Option<u32>,
    pair: String,
}

impl Card {
    pub fn new(tree: &MarkedTree, options: &Options) -> Result<Self> {
        let (mut drawing, glyphs) =
            svg::draw(&Drawing::fitted(tree, options).scene()?, options.text, true)?;
        // With a background or a style sheet of the user's, it keeps its colours, in light and in dark.
        if options.background.is_none_or(|color| color.alpha == 0) && options.css.is_none() {
            drawing = drawing.set("class", "themed");
        }
        let number = tree.numbers[0].as_ref();
        Ok(Self {
            svg: drawing.to_string(),
            glyphs,
            number: number.map(ToString::to_string).unwrap_or_default(),
            name: number.map_or_else(|| tree.title(), |number| number.elided()),
            file_stem: number.map_or_else(|| "tree".into(), |number| number.file_stem()),
            kind: Some(tree.types()[0]).filter(|kind| (1..u32::MAX).contains(kind)),
            pair: tree
                .pair(0)
                .map(|(kind, order)| format!("({kind}, {order})"))
                .unwrap_or_default(),
        })
    }
}

#[derive(Template)]
#[template(path = "gallery.html")]
struct Gallery<'a> {
    title: String,
    theme: Theme,
    types: BTreeSet<u32>,
    glyphs: String,
    cards: &'a [Card],
}

pub fn write(cards: &[Card], options: &Options, out: &mut dyn Write) -> Result<()> {
    let glyphs = cards.iter().flat_map(|card| &card.glyphs).copied().collect();
    let style = options.css.iter().map(|sheet| svg::style_element(sheet, true));
    let gallery = Gallery {
        title: if cards.len() == 1 { "1 tree".into() } else { format!("{} trees", cards.len()) },
        theme: options.theme,
        types: cards.iter().filter_map(|card| card.kind).collect(),
        glyphs: style.fold(svg::definitions(&glyphs), |all, style| all.add(style)).to_string(),
        cards,
    };
    Ok(gallery.write_into(out)?)
}
