//! A scene is a flat list of placed shapes and text. Every figure becomes one, and the SVG, PNG,
//! PDF, EPS and TikZ renderers draw any.

mod edge;
mod path;
mod text;

use std::collections::BTreeSet;

pub use edge::{Arrow, Edge};
pub use path::PathItem;
pub use text::Text;

use crate::diagnostic::Diagnostic;
use crate::error::{Error, Result, quote};
use crate::geometry::{Affine, Outline, Point, Rect, Size, Vec2, polyline};
use crate::options::StyleSheet;
use crate::style::{Color, Style};
pub use crate::typeset::Align;
use crate::typeset::Origin;

#[derive(Debug, Clone)]
pub enum Item {
    Body(Box<Body>),
    Edge(Edge),
    Path(PathItem),
    Text(Text),
}

/// A filled outline: a node, a dot or a swatch.
#[derive(Debug, Clone)]
pub struct Body {
    pub center: Point,
    pub outline: Outline,
    pub style: Style,
    /// Set in the middle of the body.
    pub text: Option<Text>,
    pub node: Option<NodeInfo>,
    /// The index among the scene's items of the node that it shares its centre with.
    pub around: Option<u32>,
}

/// What a body that is a tree's node says about itself.
#[derive(Debug, Clone)]
pub struct NodeInfo {
    /// Which tree, in a figure of several.
    pub panel: Option<usize>,
    pub index: usize,
    pub is_leaf: bool,
    /// How far past its outline the edges end.
    pub rim: f64,
    /// The whole label.
    pub title: String,
    /// The node's type and order, where they are known.
    pub pair: Option<(u64, u64)>,
}

impl Item {
    /// A circle or a pill with no text, that is no node.
    pub fn round(center: Point, half_size: Vec2, style: Style) -> Self {
        Self::Body(Box::new(Body {
            center,
            outline: Outline::round(half_size),
            style,
            text: None,
            node: None,
            around: None,
        }))
    }

    /// A straight line that joins no nodes.
    pub fn line(from: Point, to: Point, style: Style) -> Self {
        Self::Path(PathItem { path: polyline([from, to]), style })
    }

    /// An item of a tree whose root is at 0, 0, moved to `root`. `item_of` gives a node's index among the scene's items.
    pub fn placed(mut self, root: Point, item_of: impl Fn(usize) -> u32) -> Self {
        let item_of = |node: u32| item_of(node as usize);
        match &mut self {
            Self::Body(body) => {
                (body.center, body.around) =
                    (body.center + root.to_vec2(), body.around.map(item_of))
            }
            Self::Text(text) => {
                (text.at, text.beside) = (text.at + root.to_vec2(), text.beside.map(item_of))
            }
            Self::Path(item) => item.path.apply_affine(Affine::translate(root.to_vec2())),
            Self::Edge(edge) => {
                edge.route = std::mem::take(&mut edge.route).mapped(|it| it + root.to_vec2());
                edge.nodes = edge.nodes.map(|nodes| nodes.map(item_of));
            }
        }
        self
    }

    pub fn style(&self) -> &Style {
        match self {
            Self::Body(body) => &body.style,
            Self::Path(item) => &item.style,
            Self::Edge(Edge { style, .. }) | Self::Text(Text { style, .. }) => style,
        }
    }

    pub fn text(&self) -> Option<&Text> {
        match self {
            Self::Body(body) => body.text.as_ref(),
            Self::Text(text) => Some(text),
            _ => None,
        }
    }
}

/// The part of a picture that does not depend on what is in it.
#[derive(Debug, Clone)]
pub struct Frame {
    /// All that is painted, with the margin.
    pub bounds: Rect,
    /// Points on the page to one unit of the scene.
    pub scale: f64,
    /// The colour of lines and text that have none of their own.
    pub ink: Color,
    /// `None` if transparent.
    pub background: Option<Color>,
    /// Whether that is just the white that a figure has unless told otherwise.
    pub is_on_plain_paper: bool,
    /// The height that sits on the line of text round it, if that was asked for.
    pub baseline: Option<f64>,
    /// Whether it grows with a document's font.
    pub follows_the_font: bool,
    pub style_sheet: Option<StyleSheet>,
    /// Where the options work against each other.
    pub warnings: Vec<Diagnostic>,
}

impl Frame {
    /// The size on the page, in points.
    pub fn page_size(&self) -> Size {
        self.bounds.size() * self.scale
    }

    /// A place in points from the page's top left corner.
    pub fn on_page(&self, place: Point) -> Point {
        ((place - self.bounds.origin()) * self.scale).to_point()
    }

    /// The same frame inside a LaTeX document, whose page and text colours show where no others
    /// were asked for.
    pub fn in_a_document(&self) -> Self {
        let background = self.background.filter(|_| !self.is_on_plain_paper);
        let shows_the_page = background.is_none_or(|color| color.alpha < 128);
        let inherits = shows_the_page && self.ink == Color::BLACK;
        Self { background, ink: if inherits { Color::INHERITED } else { self.ink }, ..self.clone() }
    }

    /// `style` as it shows in this frame.
    pub fn show(&self, style: &Style) -> Style {
        if self.ink == Color::INHERITED { style.in_a_document() } else { *style }
    }
}

#[derive(Debug, Clone)]
pub struct Scene {
    pub frame: Frame,
    /// Names the figure, as in a PDF's bookmarks.
    pub title: String,
    /// What a screen reader says.
    pub description: String,
    pub items: Vec<Item>,
}

impl Scene {
    /// Refuses text that would come out as empty boxes. Returns a note for each installed font that stands in.
    pub fn check_glyphs(&self) -> Result<BTreeSet<String>> {
        let is_sure = |text: &&Text| {
            text.content.is_ascii() && text.style.font.face().origin == Origin::BuiltIn
        };
        let (mut notes, mut noted) = (BTreeSet::new(), BTreeSet::new());
        for text in self.items.iter().filter_map(Item::text).filter(|text| !is_sure(text)) {
            let (font, line) = (text.style.font, text.set());
            notes.extend(
                font.missing_style()
                    .map(|style| format!("the font {} has no {style}", quote(&font.face().name))),
            );
            for set in &line.glyphs {
                let (face, letter) = (set.glyph.face, &line.text[set.cluster.clone()]);
                if set.glyph.id == 0 {
                    return Err(Error::input(format!(
                        "no font here has {} (U+{:04X}), in {}: give one that does with --font. SVG with \
                         --text live, TikZ and DOT leave the font to the viewer",
                        quote(letter),
                        letter.chars().next().map_or(0, u32::from),
                        quote(&text.content),
                    )));
                }
                if set.glyph.outline().is_none() {
                    return Err(Error::input(format!(
                        "the font {} is damaged, and cannot draw {}",
                        quote(&face.name),
                        quote(letter)
                    )));
                }
                if face.origin != Origin::BuiltIn && face != font.face() && noted.insert(&face.name)
                {
                    notes.insert(format!(
                        "some text is set in the installed font {}, which another machine may lack",
                        quote(&face.name)
                    ));
                }
            }
        }
        Ok(notes)
    }
}
