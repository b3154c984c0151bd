//! Turns an input tree into a [`StyledTree`]: the nodes that are shown, each with its final text and style.
//!
//! `figure` and `batch` call [`StyledTree::new`] with the [`Rules`] that the options give. Layout, composition and the
//! writers of text formats read the result. None of them reads the input tree, or the options that choose nodes.
//!
//! The *source* is the text that the tree was read from. A *fold* hides a subtree behind its root, and a *link* is an extra
//! line between any two nodes. Node 0 is the root.

mod alignment;
mod classes;
mod description;
mod enclosures;
mod fields;
mod folds;
mod highlights;
mod labels;
mod level_labels;
mod links;
mod marks;
mod measures;
mod numbering;
mod per_node;
mod pick;
mod rules;
mod source;
mod texts;
mod tiers;
mod types;

pub use description::{counted, listed};
pub use enclosures::{StyledBrace, StyledRegion};
pub use fields::caption_about;
pub use labels::{Label, StyledNote};
pub use level_labels::StyledLevelLabel;
pub use rules::Rules;
pub use texts::letter_warning;

use crate::arithmetic::Arithmetic;
use crate::choices::Direction;
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::style::{EdgeShape, NodeStyle, Style, Theme, Variety};
use crate::tree::{InputTree, Topology};
use folds::Shown;
use labels::Labels;
use links::StyledLink;
use marks::Marker;
use per_node::PerNode;
use pick::Picker;
use source::Source;

/// Colours, each with what it means.
pub type Legend = Vec<(Variety, String)>;

/// A tree that is ready to lay out. A node is an index in preorder among the nodes that are shown.
#[derive(Debug, Clone)]
pub struct StyledTree {
    /// The nodes that are shown. A folded node, which stands for a hidden subtree, is a leaf here.
    pub topology: Topology,
    source: Source,
    pub labels: Labels,
    pub theme: Theme,
    pub styles: PerNode<NodeStyle>,
    /// How the tree grows unless the options give a direction. `None` leaves that to the options' default.
    pub default_growth: Option<Growth>,
    /// Each node's row, or `None` if that is always its depth. A tier, a named group drawn in one row, can push it down.
    pub rows: Option<Vec<usize>>,
    pub links: Vec<StyledLink>,
    /// The shaded areas behind subtrees, in preorder.
    pub regions: Vec<StyledRegion>,
    /// The curly braces across subtrees' leaves, in preorder.
    pub braces: Vec<StyledBrace>,
    /// The texts in the margins beside the levels, from the top down.
    pub level_labels: Vec<StyledLevelLabel>,
    /// The highlights that show.
    pub legend: Legend,
    pub caption: Option<String>,
    /// The author's own description.
    alt: Option<String>,
    /// Warnings for the user, such as of a fold that matched no parent.
    pub warnings: Vec<Diagnostic>,
}

/// The direction from a parent to its children, and the order of those.
#[derive(Debug, Clone, Copy)]
pub struct Growth {
    pub direction: Direction,
    /// Whether the first child comes last in reading order.
    pub is_mirrored: bool,
    /// Whether the children are listed under their parent, as an outline.
    pub is_outline: bool,
}

impl StyledTree {
    /// Applies `rules` to `input`. It does as much arithmetic as they call for, and no more.
    pub fn new(
        mut input: InputTree,
        rules: &Rules<'_>,
        arithmetic: &mut Arithmetic,
    ) -> Result<Self> {
        // Merge what the source says of the whole figure into the rules.
        let defaults = input.defaults().cloned();
        let mut all_links = Vec::new();
        let rules = &rules.with_defaults(defaults.as_deref(), &mut all_links);

        // Give the nodes their final names, or the numbers that the figure needs.
        texts::prepare_source_texts(&mut input, rules.math)?;
        let (whole, root_estimate) = numbering::complete(input, rules, arithmetic)?;

        // Decide which nodes are shown.
        let mut picker = Picker::new(&whole, root_estimate, rules.style, arithmetic)?;
        let mut warnings = Vec::new();
        let shown = Shown::new(&picker, rules, arithmetic, &mut warnings)?;
        picker.set_folded(shown.folded_originals(), rules.style, arithmetic)?;
        let topology = shown.topology.as_ref().unwrap_or(&whole.topology);
        rules.check_layout_suits(topology)?;

        // Mark them. Each step overrides those before it.
        let mut marker = Marker::new(&picker, &shown, rules, arithmetic, warnings);
        marker.apply_source_styles();
        marker.mark_folds();
        marker.color_types();
        marker.label_edges();
        marker.apply_style_rules()?;
        let legend = marker.apply_highlights()?;
        marker.hide_edges_under_phantoms(topology);
        marker.align_parents(topology);

        // Resolve all that depends on the marks.
        let labels = marker.labels()?;
        let links = marker.links()?;
        let regions = marker.regions(topology)?;
        let braces = marker.braces(topology)?;
        let rows = tiers::rows(topology, &marker.marks, regions.len() + braces.len())?;
        let level_labels = marker.level_labels(topology, rows.as_deref())?;
        let caption = marker.caption()?;
        let alt = marker.alt();
        let Marker { marks, warnings, .. } = marker;
        let styles = marks.map(|marks| rules.theme.node(&marks));

        // Keep only what later steps need of the input.
        let (topology, source) = Source::of_shown_nodes(whole, shown);
        let default_growth = defaults.map(|defaults| Growth {
            direction: defaults.direction,
            is_mirrored: defaults.is_mirrored,
            is_outline: defaults.is_outline,
        });
        let theme = rules.theme;
        let tree = Self {
            topology,
            source,
            labels,
            theme,
            styles,
            default_growth,
            rows,
            links,
            regions,
            braces,
            level_labels,
            legend,
            caption,
            alt,
            warnings,
        };
        tree.check_labels()?;
        Ok(tree)
    }

    /// Whether a style relies on each child being under its parent, as it is in the tidy layout's rows.
    ///
    /// Those styles are edges that fork from one stem, roofs (edges drawn as triangles), tiers, a note on a given side,
    /// a parent over a given child, a distance between levels, cells, regions, braces and level labels.
    pub fn needs_rows(&self) -> bool {
        let is_in_rows = |style: &NodeStyle| {
            matches!(style.edge_shape, EdgeShape::Forked | EdgeShape::Roof)
                || style.is_in_a_tier
                || style.has_cells
                || style.spacing.is_under_parent
                || style.spacing.level_distance.is_some()
        };
        self.styles.any(is_in_rows)
            || !self.regions.is_empty()
            || !self.braces.is_empty()
            || !self.level_labels.is_empty()
            || self.labels.notes.values().flatten().any(|note| note.side.is_some())
    }

    /// Whether it has links, or a style has chosen more than the text on edges.
    pub fn has_custom_styles(&self) -> bool {
        !self.links.is_empty() || self.styles.any(|style| style.is_custom)
    }

    /// The style of a node's shape at one stage of numbering the tree from its leaves. A node is numbered at the stage that
    /// equals its `height`, which is its distance from its furthest leaf.
    pub fn body_at_stage(&self, node: usize, height: usize, stage: usize) -> Style {
        let style = self.styles.of(node);
        match stage.cmp(&height) {
            std::cmp::Ordering::Less => style.unnumbered_body,
            std::cmp::Ordering::Equal => style.newly_numbered_body,
            std::cmp::Ordering::Greater => style.body,
        }
    }

    /// Whether a node takes up space but is not drawn.
    pub fn is_phantom(&self, node: usize) -> bool {
        self.styles.of(node).is_phantom
    }

    /// Whether a node is a phantom that only keeps a child's position empty.
    pub fn is_empty_place(&self, node: usize) -> bool {
        node > 0 && self.is_phantom(node) && self.topology.is_leaf(node)
    }

    /// The shape of the edge to `child`. It is `Hidden` for the root, for a phantom, and for a line with no colour.
    pub fn edge_shape(&self, child: usize) -> EdgeShape {
        let style = self.styles.of(child);
        let is_hidden = child == 0 || style.is_phantom || style.edge.line.stroke().is_none();
        if is_hidden { EdgeShape::Hidden } else { style.edge_shape }
    }

    /// The parent and the child of each edge that is drawn.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.topology.edges().filter(|&(_, child)| self.edge_shape(child) != EdgeShape::Hidden)
    }
}
