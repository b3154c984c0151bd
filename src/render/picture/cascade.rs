//! Adapts a user's CSS style sheet to a figure, for the SVG writer.
//!
//! [`scoped`] confines the rules to the figures that use them. [`Cascade`] works out which colours the rules would give
//! an element, and overrides them where they would hide a highlight, falsify the legend or make a label unreadable.
//! *Ink* is the colour of text. A *lineage* is an element with its ancestors, from the root down.

use simplecss::{AttributeOperator, PseudoClass, Selector};

use crate::number::fingerprint;
use crate::options::{Declaration, StyleSheet};
use crate::style::{Color, Part, Style};

/// The contrast under which our own ink is changed: WCAG's minimum for small text.
const MIN_CONTRAST: f64 = 4.5;
/// The contrast under which an ink that the style sheet chose is changed. It may be meant to be faint.
const MIN_CHOSEN_CONTRAST: f64 = 2.0;
/// A background with a lower alpha mostly shows the page, whose colour is unknown.
const MIN_BACKGROUND_ALPHA: u8 = 128;
/// The only properties that can make an override necessary.
const COLOR_PROPERTIES: [&str; 3] = ["fill", "fill-opacity", "stroke"];

/// A style sheet whose rules apply only inside an `<svg>` of one class.
pub struct Scoped {
    pub css: String,
    pub class: String,
}

/// Confines a style sheet to a class that is named after its contents.
///
/// In an HTML page, the rules of an inline SVG would otherwise reach the whole page.
pub fn scoped(sheet: &StyleSheet) -> Scoped {
    let class = format!("treeplot-{:x}", fingerprint(scoped_css(sheet, "").bytes()));
    Scoped { css: scoped_css(sheet, &class), class }
}

fn scoped_css(sheet: &StyleSheet, class: &str) -> String {
    let mut css = String::new();
    for rule in sheet.rules() {
        let selectors: Vec<String> =
            rule.selectors.iter().map(|selector| scoped_selector(selector, class)).collect();
        css += &selectors.join(", ");
        css += " { ";
        for declaration in &rule.declarations {
            let importance = importance(declaration.is_important);
            css += &format!("{}: {}{importance}; ", declaration.name, declaration.value);
        }
        css += "}\n";
    }
    css
}

fn scoped_selector(selector: &str, class: &str) -> String {
    let continues_name = |character: char| character.is_alphanumeric() || character == '-';
    match selector.strip_prefix("svg") {
        Some(rest) if !rest.starts_with(continues_name) => format!("svg.{class}{rest}"),
        _ => format!("svg.{class} {selector}"),
    }
}

fn importance(is_important: bool) -> &'static str {
    if is_important { " !important" } else { "" }
}

/// An element of our SVG, as far as a selector can see it.
#[derive(Clone, Copy)]
struct Element<'a> {
    tag: &'a str,
    classes: &'a str,
}

const ROOT: Element<'_> = Element { tag: "svg", classes: "" };
const BACKGROUND: Element<'_> = Element { tag: "rect", classes: "background" };
/// The group that holds one node's shape and label.
const NODE: Element<'_> = Element { tag: "g", classes: "" };
const LABEL: Element<'_> = Element { tag: "g", classes: "label ink" };

/// An element and its ancestors, from the root down.
#[derive(Clone, Copy)]
struct Lineage<'a>(&'a [Element<'a>]);

impl simplecss::Element for Lineage<'_> {
    fn parent_element(&self) -> Option<Self> {
        let (_, ancestors) = self.0.split_last()?;
        (!ancestors.is_empty()).then_some(Self(ancestors))
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        None
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.last().is_some_and(|element| element.tag == name)
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        name == "class" && self.0.last().is_some_and(|element| operator.matches(element.classes))
    }

    fn pseudo_class_matches(&self, _: PseudoClass<'_>) -> bool {
        false
    }
}

/// Declarations for `style` attributes, which override the style sheet. Each is empty where there is no need.
#[derive(Default, Clone)]
pub struct Overrides {
    pub shape: String,
    pub text: String,
}

/// One declaration with one of its rule's selectors.
struct Entry<'a> {
    selector: Selector<'a>,
    names_a_highlight: bool,
    declaration: &'a Declaration,
}

/// A style sheet's declarations about colour, in the order of CSS's cascade.
pub struct Cascade<'a> {
    /// From the weakest to the strongest.
    entries: Vec<Entry<'a>>,
    /// What is behind everything, unless that is the unknown page.
    background: Option<Color>,
}

/// Which rules a search considers.
#[derive(Clone, Copy, PartialEq)]
enum Rules {
    All,
    /// Those whose selector names a highlight.
    ForHighlights,
}

/// The fill or the stroke of a shape.
struct ResolvedPaint {
    /// The colour that it should have.
    color: Option<Color>,
    /// The declaration that gives it that colour. It is empty if the style sheet does so already.
    correction: String,
}

impl<'a> Cascade<'a> {
    /// `background` is the figure's own, which the style sheet may recolour.
    pub fn new(sheet: &'a StyleSheet, background: Option<Color>) -> Self {
        let mut cascade = Self { entries: color_entries(sheet), background: None };
        if background.is_some() {
            let chosen = cascade.winner(&[ROOT, BACKGROUND], "fill", Rules::All);
            cascade.background = chosen
                .map_or(background, color_of)
                .filter(|color| color.alpha >= MIN_BACKGROUND_ALPHA)
                .map(|color| color.over(Color::WHITE));
        }
        cascade
    }

    /// Returns the overrides for an item that is drawn as a `tag` element, in a group with these `classes`.
    /// For a legend's swatch, pass the classes of the nodes that it stands for.
    pub fn overrides(&self, style: &Style, classes: &str, tag: &str) -> Overrides {
        let is_highlight = style.class.highlight().is_some();
        let group = Element { tag: "g", classes };
        let shape = [ROOT, group, NODE, Element { tag, classes: "" }];
        let fill = self.resolve(&shape, "fill", style.fill(), is_highlight);
        let stroke_correction = |lineage: &[Element<'_>]| {
            self.resolve(lineage, "stroke", style.stroke(), is_highlight).correction
        };

        let mut overrides = Overrides::default();
        match style.part() {
            Part::Edge => overrides.shape = stroke_correction(&[ROOT, group]),
            // A highlighted dot is enlarged by an outline in its own colour, so the two are corrected together.
            Part::Dot => overrides.shape = fill.correction + &stroke_correction(&shape),
            Part::Swatch => {
                // A swatch must match its nodes, whatever the style sheet says about swatches.
                let is_important = true;
                overrides.shape = declared("fill", fill.color, is_important);
            }
            Part::Node | Part::Folded | Part::Plain => {
                let behind_label = self.visible_fill(&shape, fill.color);
                overrides.shape = fill.correction;
                // A highlight from the palette has its strong colour on the outline.
                if style.stroke() == style.class.highlight() {
                    overrides.shape += &stroke_correction(&shape);
                }
                overrides.text =
                    self.readable_ink(&[ROOT, group, NODE, LABEL], style, behind_label);
            }
            // These are no text, or are text on a fill of their own and not on the background.
            Part::Region | Part::RegionLabel | Part::Brace | Part::Cell | Part::CellDivider => {}
            // Text that stands on the background: notes, captions, the legend and the other labels.
            // Links, rings and ruled lines also come here, although they have no text.
            _ => overrides.text = self.readable_ink(&[ROOT, group], style, self.background),
        }
        overrides
    }

    /// Returns the strongest declaration that selects the element itself.
    fn own_declaration(
        &self,
        lineage: &[Element<'_>],
        property: &str,
        rules: Rules,
    ) -> Option<&'a Declaration> {
        let strongest = self.entries.iter().rev().find(|entry| {
            entry.declaration.name == property
                && (rules == Rules::All || entry.names_a_highlight)
                && entry.selector.matches(&Lineage(lineage))
        })?;
        Some(strongest.declaration)
    }

    /// Returns the declaration that an element gets or inherits. The root is not tried, so the shortest lineage has
    /// two elements: the SVG writer sets colours as attributes on the root's children, and in CSS an element's own
    /// attribute beats an inherited value.
    fn winner(
        &self,
        lineage: &[Element<'_>],
        property: &str,
        rules: Rules,
    ) -> Option<&'a Declaration> {
        (2..=lineage.len())
            .rev()
            .find_map(|depth| self.own_declaration(&lineage[..depth], property, rules))
    }

    /// Decides a shape's fill or stroke. A highlight keeps `our_color` against all rules but those that name a highlight.
    fn resolve(
        &self,
        lineage: &[Element<'_>],
        property: &str,
        our_color: Option<Color>,
        is_highlight: bool,
    ) -> ResolvedPaint {
        let winner = self.winner(lineage, property, Rules::All);
        let for_highlights = self.winner(lineage, property, Rules::ForHighlights);
        match winner {
            Some(winner) if is_highlight && Some(winner) != for_highlights => {
                let color = for_highlights.map_or(our_color, color_of);
                ResolvedPaint { color, correction: declared(property, color, winner.is_important) }
            }
            _ => ResolvedPaint {
                color: winner.map_or(our_color, color_of),
                correction: String::new(),
            },
        }
    }

    /// Returns the colour that shows inside a shape, or `None` if that depends on the unknown page.
    fn visible_fill(&self, shape: &[Element<'_>], fill: Option<Color>) -> Option<Color> {
        let Some(mut fill) = fill else { return self.background };
        let opacity = self.winner(shape, "fill-opacity", Rules::All).map_or(1.0, opacity_of);
        fill.alpha = (f64::from(fill.alpha) * opacity) as u8;
        if fill.alpha == u8::MAX {
            return Some(fill);
        }
        self.background.map(|background| fill.over(background))
    }

    /// Returns the declaration that keeps text readable on the colour `behind` it, or nothing if it needs none.
    fn readable_ink(
        &self,
        lineage: &[Element<'_>],
        style: &Style,
        behind: Option<Color>,
    ) -> String {
        // Text inherits no ink, since the SVG writer gives its group a `fill` attribute of its own.
        let chosen = self.own_declaration(lineage, "fill", Rules::All);
        let ink = chosen.map_or(Some(style.ink()), color_of).filter(|ink| ink.alpha > 0);
        let Some((ink, behind)) = ink.zip(behind) else { return String::new() };

        let min_contrast = if chosen.is_some() { MIN_CHOSEN_CONTRAST } else { MIN_CONTRAST };
        if ink.contrast(behind) >= min_contrast || ink == behind.best_ink() {
            return String::new();
        }
        let is_important = chosen.is_some_and(|declaration| declaration.is_important);
        declared("fill", Some(behind.best_ink()), is_important)
    }
}

/// Returns the declarations about colour, from the weakest to the strongest.
fn color_entries(sheet: &StyleSheet) -> Vec<Entry<'_>> {
    let mut entries = Vec::new();
    for rule in sheet.rules() {
        for selector_text in &rule.selectors {
            let names_a_highlight = selector_text.contains("highlight");
            for declaration in &rule.declarations {
                if COLOR_PROPERTIES.contains(&&*declaration.name)
                    && let Some(selector) = Selector::parse(selector_text)
                {
                    entries.push(Entry { selector, names_a_highlight, declaration });
                }
            }
        }
    }
    entries.sort_by_key(|entry| (entry.declaration.is_important, entry.selector.specificity()));
    entries
}

/// Returns `None` if the colour is unknown, as with `inherit` or `currentColor`. The keyword `none` is known: it gives
/// a transparent colour.
fn color_of(declaration: &Declaration) -> Option<Color> {
    declaration.value.parse().ok()
}

/// Reads a number or a percentage as an opacity from 0 to 1.
fn opacity_of(declaration: &Declaration) -> f64 {
    let (number, opaque) = match declaration.value.strip_suffix('%') {
        Some(percentage) => (percentage, 100.0),
        None => (&*declaration.value, 1.0),
    };
    number.parse().map_or(1.0, |number: f64| (number / opaque).clamp(0.0, 1.0))
}

/// Returns a declaration for a `style` attribute, or nothing if there is no colour.
fn declared(property: &str, color: Option<Color>, is_important: bool) -> String {
    match color {
        Some(color) => format!("{property}:{color}{};", importance(is_important)),
        None => String::new(),
    }
}
