//! Turns a tree into what its figure says: the nodes shown, their labels and their styles. No later step
//! reads the options that choose nodes.

mod fields;
mod folds;
mod highlights;
mod labels;
mod pick;
mod rules;
mod source;
mod types;

use std::collections::BTreeSet;

pub use labels::Label;
pub use rules::Rules;

use crate::arithmetic::Arithmetic;
use crate::error::{Error, ErrorKind, Result};
use crate::number::Number;
use crate::style::{NodeStyles, Variety};
use crate::text::{self, template};
use crate::tree::{PartialTree, Shape, Side, Tree};
use folds::Shown;
use labels::Labels;
use pick::Picker;
use source::{Hidden, Source};

/// Colours, each with what it means.
pub type Legend = Vec<(Variety, String)>;

#[derive(Debug, Clone)]
pub struct StyledTree {
    /// The nodes that are shown. A folded node is a leaf here.
    pub shape: Shape,
    pub source: Source,
    pub labels: Labels,
    pub styles: NodeStyles,
    /// The highlights that show.
    pub legend: Legend,
    pub caption: Option<String>,
    /// Warnings for the user, such as of a fold that matched no parent.
    pub warnings: Vec<String>,
}

impl StyledTree {
    /// Does as much arithmetic on `partial` as the rules call for, and no more.
    pub fn new(
        mut partial: PartialTree,
        rules: &Rules<'_>,
        arithmetic: &mut Arithmetic,
    ) -> Result<Self> {
        partial.check(arithmetic)?;
        let (names, mut estimate) = (partial.take_names(rules.math), None);
        let names: Option<Vec<String>> =
            names.map(|names| names.into_iter().map(text::composed).collect());
        let folded_before = std::mem::take(&mut partial.folded);
        if names.is_none() && rules.shows_names {
            partial.number(arithmetic)?;
        } else if names.is_none() && rules.has_fields() {
            // The shape can be drawn whether or not its number can be found.
            match (!rules.estimates_slow_numbers).then(|| partial.number(arithmetic)) {
                Some(Err(error)) if error.kind() != ErrorKind::OutOfReach => return Err(error),
                Some(Ok(_)) => {}
                _ => estimate = partial.number_quickly(arithmetic),
            }
        }
        // Without numbers, only whole shapes tell which nodes a choice means. A path may lead to a
        // node that is too deep to show.
        let needs_all =
            partial.root().is_none() && !rules.fold.is_empty() || !rules.highlight.is_empty();
        let whole = partial.expand(rules.depth.filter(|_| !needs_all), arithmetic)?;

        let (picker, mut warnings) =
            (Picker { tree: &whole, labels: names.as_deref(), estimate }, Vec::new());
        let shown = Shown::new(&picker, &folded_before, rules, arithmetic, &mut warnings)?;
        if rules.needs_binary && !shown.shape.as_ref().unwrap_or(&whole.shape).is_binary() {
            return Err(Error::input(
                "the compact layout is for binary trees, and a node of this one has three children or more: \
                 use --layout tidy, and to make it narrower --direction right",
            ));
        }
        let mut styles = theme_styles(&picker, &shown, rules);
        let legend =
            highlights::apply(&mut styles, &picker, &shown, rules, arithmetic, &mut warnings)?;
        let (texts, caption) = filled_templates(&picker, &shown, rules, arithmetic, &mut warnings)?;
        let (shape, source) = shown_part(whole, names, shown);
        let Rules { shows_names, has_tags, math, .. } = *rules;
        let labels = Labels { texts, shows_names, has_tags, math };
        let tree = Self { shape, source, labels, styles, legend, caption, warnings };
        if tree.source.names.is_some() {
            (0..tree.shape.len())
                .try_for_each(|node| text::check(&tree.label(node).text, "a label", math))?;
        }
        Ok(tree)
    }
}

/// The theme's styles, with the folds, the colours of the types and the text on the edges.
fn theme_styles(picker: &Picker<'_>, shown: &Shown, rules: &Rules<'_>) -> NodeStyles {
    let (theme, mut styles) = (&rules.theme, NodeStyles::new(rules.theme.node()));
    if shown.folded.contains(&true) {
        styles.restyle((0..shown.folded.len()).filter(|&it| shown.folded[it]), |style| {
            theme.fold(style)
        });
    }
    if theme.colors_types {
        let types = picker.types();
        let variety_of = |node: usize| theme.variety_of_type(types[node]);
        for variety in shown.nodes().filter_map(variety_of).collect::<BTreeSet<_>>() {
            let nodes = shown.those(|node| variety_of(node) == Some(variety));
            styles.restyle(nodes, |style| style.body = theme.varied(style.body, variety));
        }
    }
    let on_edges =
        [Side::Type, Side::Order].into_iter().zip(rules.edge_labels.into_iter().flatten());
    for (side, label) in on_edges.filter(|(_, label)| !label.is_empty()) {
        let nodes = shown.those(|node| picker.tree.shape.side(node) == side);
        styles.restyle(nodes, |style| {
            style.edge.label = Some(text::composed(text::in_lines(label, rules.math).into()))
        });
    }
    styles
}

/// The text that `--label` gives each shown node, and the caption.
fn filled_templates(
    picker: &Picker<'_>,
    shown: &Shown,
    rules: &Rules<'_>,
    arithmetic: &mut Arithmetic,
    warnings: &mut Vec<String>,
) -> Result<(Option<Vec<String>>, Option<String>)> {
    let mut fill = |template: &str, node: usize| {
        template::fill(template, rules.math, |field| picker.field(field, node, arithmetic))
    };
    let texts: Option<Vec<String>> =
        rules.label.map(|label| shown.nodes().map(|node| fill(label, node)).collect());
    let is_literal = picker.labels.is_some() && !rules.names_fill_caption;
    let caption =
        rules.caption.map(|it| if is_literal { text::composed(it.into()) } else { fill(it, 0) });
    let mut filled = caption.iter().chain(texts.iter().flatten());
    filled.try_for_each(|text| text::check_formulas(text, rules.math))?;
    // A caption may hold braces for their own sake, so this is no error.
    let misspelt = rules.caption.and_then(|it| template::unknown_field(it, rules.math));
    warnings.extend(misspelt.map(|error| format!("in the caption, {error}")));
    let own = rules.edge_labels.into_iter().flatten().chain(picker.labels.unwrap_or_default());
    let typed = rules.caption.into_iter().chain(rules.label).chain(own.map(String::as_str));
    warnings.extend(text::math_warning(typed, rules.math));
    Ok((texts, caption))
}

/// The shape of the shown nodes, and what they stand for.
fn shown_part(whole: Tree, names: Option<Vec<String>>, shown: Shown) -> (Shape, Source) {
    let Shown { shape, sources, folded } = shown;
    let Some(shape) = shape else {
        return (whole.shape, Source { numbers: whole.numbers, names, folded, hidden: None });
    };
    let numbers: Vec<_> = sources.iter().map(|&source| whole.numbers[source].clone()).collect();
    let is_unnumbered_fold = |node: usize| folded[node] && numbers[node].is_none();
    let hides_numbers = names.is_none() && (0..shape.len()).any(is_unnumbered_fold);
    let names =
        names.map(|mut all| sources.iter().map(|&it| std::mem::take(&mut all[it])).collect());
    (
        shape,
        Source {
            numbers,
            names,
            folded,
            hidden: hides_numbers.then_some(Hidden { whole, sources }),
        },
    )
}

/// A caption for a figure that is about `number`, and is no tree.
pub fn caption_about(number: &Number, caption: &str, math: bool) -> String {
    let value = |field| fields::value(field, Some(number), None, &mut Arithmetic::default());
    template::fill(caption, math, value)
}
