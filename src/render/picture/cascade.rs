//! A user's style sheet as it meets a figure: kept to that figure, and overruled where it would hide a
//! highlight, falsify the legend or make a label unreadable.

use simplecss::{AttributeOperator, PseudoClass, Selector};

use crate::number::fingerprint;
use crate::options::{Declaration, StyleSheet};
use crate::style::{Color, Part, Style};

/// The contrast under which our own ink is changed: WCAG's least for small text.
const MIN_CONTRAST: f64 = 4.5;
/// The contrast under which an ink that the sheet chose is changed. It may be meant to be faint.
const MIN_CHOSEN_CONTRAST: f64 = 2.0;

/// The sheet's rules, each confined to the figures that have the returned class.
///
/// In an HTML page, the rules of an inline SVG would otherwise reach the whole page.
pub fn scoped(sheet: &StyleSheet) -> (String, String) {
    let css = |class: &str| -> String {
        let selector = |selector: &String| match selector.strip_prefix("svg") {
            Some(rest) if !rest.starts_with(|it: char| it.is_alphanumeric() || it == '-') => {
                format!("svg.{class}{rest}")
            }
            _ => format!("svg.{class} {selector}"),
        };
        let declaration = |it: &Declaration| {
            format!("{}: {}{}; ", it.name, it.value, importance(it.is_important))
        };
        let rules = sheet.rules().iter().map(|rule| {
            let selectors: Vec<String> = rule.selectors.iter().map(selector).collect();
            format!(
                "{} {{ {}}}\n",
                selectors.join(", "),
                rule.declarations.iter().map(declaration).collect::<String>()
            )
        });
        rules.collect()
    };
    let class = format!("treeplot-{:x}", fingerprint(css("").bytes()));
    (css(&class), class)
}

fn importance(is_important: bool) -> &'static str {
    if is_important { " !important" } else { "" }
}

/// An element and its ancestors from the root down, each as a tag and its classes.
#[derive(Clone, Copy)]
struct Lineage<'a>(&'a [(&'a str, &'a str)]);

impl simplecss::Element for Lineage<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.split_last().map(|(_, above)| Self(above)).filter(|it| !it.0.is_empty())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        None
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.last().is_some_and(|(tag, _)| *tag == name)
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        name == "class" && self.0.last().is_some_and(|(_, classes)| operator.matches(classes))
    }

    fn pseudo_class_matches(&self, _: PseudoClass<'_>) -> bool {
        false
    }
}

/// Declarations for `style` attributes, which overrule the sheet. Each is empty where there is no need.
#[derive(Default, Clone)]
pub struct Overrides {
    pub shape: String,
    pub text: String,
}

struct Entry<'a> {
    selector: Selector<'a>,
    names_a_highlight: bool,
    declaration: &'a Declaration,
}

pub struct Cascade<'a> {
    /// From the weakest to the strongest.
    entries: Vec<Entry<'a>>,
    /// What is behind everything, unless that is the unknown page.
    background: Option<Color>,
}

impl<'a> Cascade<'a> {
    pub fn new(sheet: &'a StyleSheet, background: Option<Color>) -> Self {
        let mut entries = Vec::new();
        for rule in sheet.rules() {
            for (text, declaration) in
                rule.selectors.iter().flat_map(|it| rule.declarations.iter().map(move |d| (it, d)))
            {
                let selector = Selector::parse(text)
                    .filter(|_| ["fill", "fill-opacity", "stroke"].contains(&&*declaration.name));
                let names_a_highlight = text.contains("highlight");
                entries.extend(selector.map(|selector| Entry {
                    selector,
                    names_a_highlight,
                    declaration,
                }));
            }
        }
        entries.sort_by_key(|it| (it.declaration.is_important, it.selector.specificity()));
        let mut cascade = Self { entries, background: None };
        let chosen = cascade.winner(&[("svg", ""), ("rect", "background")], "fill", false);
        cascade.background = background
            .and(chosen.map_or(background, color_of))
            .filter(|it| it.alpha > 127)
            .map(|it| it.over(Color::WHITE));
        cascade
    }

    /// The declaration that an element gets or inherits. Our own attributes end that at the root's children.
    fn winner(
        &self,
        lineage: &[(&str, &str)],
        property: &str,
        highlights_only: bool,
    ) -> Option<&'a Declaration> {
        let applies = |it: &&Entry<'_>| {
            it.declaration.name == property && (it.names_a_highlight || !highlights_only)
        };
        (2..=lineage.len()).rev().find_map(|depth| {
            let entries = self.entries.iter().rev().filter(applies);
            entries
                .filter(|it| it.selector.matches(&Lineage(&lineage[..depth])))
                .map(|it| it.declaration)
                .next()
        })
    }

    /// The colour that a shape should have, and the declaration that gives it that if the sheet does not.
    fn paint(
        &self,
        lineage: &[(&str, &str)],
        property: &str,
        ours: Option<Color>,
        is_highlight: bool,
    ) -> (Option<Color>, String) {
        let (shown, named) =
            (self.winner(lineage, property, false), self.winner(lineage, property, true));
        match shown {
            Some(shown) if is_highlight && Some(shown) != named => {
                let color = named.map_or(ours, color_of);
                (color, declared(property, color, shown.is_important))
            }
            _ => (shown.map_or(ours, color_of), String::new()),
        }
    }

    /// For an item drawn as a `tag` element, in a group of these `classes`. A legend's swatch is
    /// given the classes of the nodes that it stands for.
    pub fn overrides(&self, style: &Style, classes: &str, tag: &str) -> Overrides {
        let is_highlight = style.class.highlight().is_some();
        let group = [("svg", ""), ("g", classes)];
        let lineage = [group[0], group[1], ("g", ""), (tag, "")];
        let (fill, for_fill) = self.paint(&lineage, "fill", style.fill(), is_highlight);
        let stroke = |lineage: &[(&str, &str)]| {
            self.paint(lineage, "stroke", style.stroke(), is_highlight).1
        };
        let (shape, text) = match style.part() {
            Part::Edge => (stroke(&group), String::new()),
            Part::Dot => (for_fill + &stroke(&lineage), String::new()),
            Part::Swatch => (declared("fill", fill, true), String::new()),
            Part::Node | Part::Folded => {
                let opacity = self.winner(&lineage, "fill-opacity", false).map_or(1.0, share_of);
                let fill =
                    fill.map(|it| Color { alpha: (f64::from(it.alpha) * opacity) as u8, ..it });
                let ground = match fill {
                    Some(fill) if fill.alpha == u8::MAX => Some(fill),
                    _ => self.background.map(|under| fill.map_or(under, |fill| fill.over(under))),
                };
                (
                    for_fill,
                    self.ink(&[group[0], group[1], ("g", ""), ("g", "label ink")], style, ground),
                )
            }
            _ => (String::new(), self.ink(&group, style, self.background)),
        };
        Overrides { shape, text }
    }

    /// The declaration that keeps text readable on `ground`, if it needs one.
    fn ink(&self, lineage: &[(&str, &str)], style: &Style, ground: Option<Color>) -> String {
        let mut own = self.entries.iter().rev().filter(|it| it.declaration.name == "fill");
        let chosen = own.find(|it| it.selector.matches(&Lineage(lineage))).map(|it| it.declaration);
        let least = if chosen.is_some() { MIN_CHOSEN_CONTRAST } else { MIN_CONTRAST };
        match (chosen.map_or(Some(style.ink()), color_of).filter(|ink| ink.alpha > 0), ground) {
            (Some(ink), Some(ground))
                if ink.contrast(ground) < least && ink != ground.best_ink() =>
            {
                declared("fill", Some(ground.best_ink()), chosen.is_some_and(|it| it.is_important))
            }
            _ => String::new(),
        }
    }
}

/// `None` for a keyword that is no colour.
fn color_of(declaration: &Declaration) -> Option<Color> {
    declaration.value.parse().ok()
}

/// An opacity, from 0 to 1.
fn share_of(declaration: &Declaration) -> f64 {
    let value = &declaration.value;
    let (number, whole) = value.strip_suffix('%').map_or((&**value, 1.0), |it| (it, 100.0));
    number.parse().map_or(1.0, |it: f64| (it / whole).clamp(0.0, 1.0))
}

fn declared(property: &str, color: Option<Color>, is_important: bool) -> String {
    color
        .map(|color| format!("{property}:{color}{};", importance(is_important)))
        .unwrap_or_default()
}
