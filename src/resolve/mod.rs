//! Turns a tree into what its figure says: the nodes shown, their labels and their styles. No later step
//! reads the options that choose nodes.

mod description;
mod fields;
mod folds;
mod highlights;
mod labels;
mod links;
mod marks;
mod per_node;
mod pick;
mod rules;
mod source;
mod texts;
mod tiers;
mod types;

use std::collections::HashMap;

pub use description::{counted, listed};
pub use labels::Label;
pub use rules::Rules;

use crate::arithmetic::Arithmetic;
use crate::diagnostic::Diagnostic;
use crate::error::{Error, ErrorKind, Result};
use crate::number::Number;
use crate::options::{Link, Scope};
use crate::style::{EdgeShape, Marks, NodeStyle, Theme, Variety};
use crate::text::{self, template};
use crate::tree::{PartialTree, Topology, Tree};
use folds::Shown;
use labels::Labels;
use links::StyledLink;
use marks::Marker;
use per_node::PerNode;
use pick::Picker;
use source::{Hidden, Source};

/// Colours, each with what it means.
pub type Legend = Vec<(Variety, String)>;

#[derive(Debug, Clone)]
pub struct StyledTree {
    /// The nodes that are shown. A folded node is a leaf here.
    pub topology: Topology,
    pub source: Source,
    pub labels: Labels,
    pub theme: Theme,
    pub styles: PerNode<NodeStyle>,
    /// Each node's row, if tiers make that other than its depth.
    pub rows: Option<Vec<usize>>,
    pub links: Vec<StyledLink>,
    /// The highlights that show.
    pub legend: Legend,
    pub caption: Option<String>,
    /// The author's own description.
    alt: Option<String>,
    /// Warnings for the user, such as of a fold that matched no parent.
    pub warnings: Vec<Diagnostic>,
}

impl StyledTree {
    /// Does as much arithmetic on `partial` as the rules call for, and no more.
    pub fn new(
        mut partial: PartialTree,
        rules: &Rules<'_>,
        arithmetic: &mut Arithmetic,
    ) -> Result<Self> {
        let look = partial.look.take();
        let links: Vec<Link> =
            look.iter().flat_map(|look| look.links.iter().chain(rules.link)).cloned().collect();
        let rules = &look.as_ref().map_or(*rules, |look| rules.under(look, &links));
        partial.check(arithmetic)?;
        let (names, mut estimate) = (partial.take_names(rules.math), None);
        let names: Option<Vec<String>> =
            names.map(|names| names.into_iter().map(text::composed).collect());
        let (folded_before, own_keys) =
            (std::mem::take(&mut partial.folded), std::mem::take(&mut partial.keys));
        own_keys.iter().try_for_each(|(_, keys)| keys.check_texts(rules.math))?;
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
        let has_paths =
            !rules.highlight.is_empty() || rules.style.iter().any(|it| it.scope == Scope::Path);
        let needs_all = has_paths
            || partial.root().is_none()
                && rules.fold.len() + rules.style.len() + rules.link.len() + own_keys.len() > 0;
        let whole = partial.expand(rules.depth.filter(|_| !needs_all), arithmetic)?;

        let mut picker = Picker {
            tree: &whole,
            labels: names.as_deref(),
            estimate,
            given_names: HashMap::new(),
        };
        picker.give_names(&own_keys, rules.style, arithmetic)?;
        let mut warnings = Vec::new();
        let shown = Shown::new(&picker, &folded_before, rules, arithmetic, &mut warnings)?;
        if rules.needs_binary && !shown.topology.as_ref().unwrap_or(&whole.topology).is_binary() {
            return Err(Error::input(
                "the compact layout is for binary trees, and a node of this one has three children or more: \
                 use --layout tidy, and to make it narrower --direction right",
            ));
        }
        let own_keys: Vec<_> = own_keys
            .into_iter()
            .filter_map(|(node, keys)| Some((shown.index_of(node)?, keys)))
            .collect();
        let mut marker = Marker {
            picker: &picker,
            shown: &shown,
            rules,
            arithmetic,
            marks: PerNode::default(),
            warnings,
        };
        marker.own_keys(&own_keys);
        marker.options();
        marker.styles()?;
        let (legend, labels, links) = (marker.highlights()?, marker.labels()?, marker.links()?);
        let (caption, alt) = (marker.caption()?, rules.alt.map(|it| marker.fill(it, 0, false)));
        let Marker { mut marks, warnings, .. } = marker;
        let (shape, mut source) = shown_part(whole, names, shown);
        (source.look, source.keys) = (look, own_keys);
        marks::hide_edges_of_phantoms(&mut marks, &shape);
        let rows = tiers::rows(&shape, &marks)?;
        let (styles, math) = (marks.map(|marks| rules.theme.node(marks)), rules.math);
        let tree = Self {
            topology: shape,
            source,
            labels,
            theme: rules.theme,
            styles,
            rows,
            links,
            legend,
            caption,
            alt,
            warnings,
        };
        if tree.source.names.is_some() {
            (0..tree.topology.len())
                .try_for_each(|node| text::check(&tree.label(node).text, "a label", math))?;
        }
        Ok(tree)
    }

    /// Whether a style relies on each child being under its parent, as it is in the tidy layout's rows.
    pub fn needs_rows(&self) -> bool {
        self.styles.any(|NodeStyle { marks: Marks { keys, .. }, .. }| {
            matches!(keys.edge_shape, EdgeShape::Forked | EdgeShape::Roof)
                || keys.tier.is_some()
                || keys.note.as_ref().is_some_and(|note| note.side.is_some())
        })
    }

    pub fn is_phantom(&self, node: usize) -> bool {
        self.styles.of(node).marks.keys.is_phantom
    }

    /// Whether it is a phantom that only keeps a place empty.
    pub fn is_empty_place(&self, node: usize) -> bool {
        node > 0 && self.is_phantom(node) && self.topology.is_leaf(node)
    }

    /// How the edge to `child` runs.
    pub fn edge_shape(&self, child: usize) -> EdgeShape {
        let style = self.styles.of(child);
        let is_hidden =
            child == 0 || style.marks.keys.is_phantom || style.edge.line.stroke().is_none();
        if is_hidden { EdgeShape::Hidden } else { style.marks.keys.edge_shape }
    }

    /// The parent and the child of each edge that is drawn.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.topology.edges().filter(|&(_, child)| self.edge_shape(child) != EdgeShape::Hidden)
    }
}

/// The shape of the shown nodes, and what they stand for.
fn shown_part(whole: Tree, names: Option<Vec<String>>, shown: Shown) -> (Topology, Source) {
    let Shown { topology: shape, sources, folded } = shown;
    let Some(shape) = shape else {
        return (
            whole.topology,
            Source { numbers: whole.numbers, names, folded, ..Source::default() },
        );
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
            ..Source::default()
        },
    )
}

/// A caption for a figure that is about `number`, and is no tree.
pub fn caption_about(number: &Number, caption: &str, math: bool) -> String {
    let value = |field| fields::value(field, Some(number), None, &mut Arithmetic::default());
    template::fill(caption, math, value)
}
