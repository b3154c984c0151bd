//! Decides whether a figure is plain enough for another program to lay out.
//!
//! forest and Graphviz have layouts of their own, which adapt when an author edits the file. Those layouts know nothing of
//! most of our features, so both writers give them our coordinates unless [`is_plain`] holds. Each writer then has a few
//! further conditions of its own.
//!
//! The test lists what is allowed, so that a new feature gets our coordinates without anyone remembering to ask for them.

use crate::choices::Layout;
use crate::compose::Drawing;
use crate::style::{EdgeStyle, NodeStyle, Style};

/// Whether it is a tidy, full binary tree of numbers or blank nodes, in the theme's default style and with nothing added.
///
/// *Tidy* is the layout with a row for each depth, and *full* means that every parent has two children. A fold, which is a
/// node that stands for a hidden subtree, is not allowed. Highlights and the theme's colours for numbers are, since they
/// move nothing.
pub fn is_plain(drawing: &Drawing<'_>) -> bool {
    let tree = drawing.tree;
    let default = tree.styles.default_value();
    let shows_names = tree.has_names() && tree.labels.shows_names;
    // Neither program leaves space for text beside a node or on an edge.
    let has_no_outside_text =
        |node: usize| drawing.parts(node).label.is_none() && tree.edge_label(node).is_none();

    // Neither program has a compact layout, or can put an only child on one side.
    drawing.layout == Layout::Tidy
        && drawing.setup.has_default_spacing()
        && drawing.setup.tightness == 0.0
        && tree.topology.is_full()
        && !shows_names
        && !tree.has_folds()
        && !tree.has_custom_styles()
        && !tree.styles.any(|style| !is_default_style(style, default))
        && (0..tree.topology.len()).all(has_no_outside_text)
}

/// Whether `style` equals `default`, apart from emphasis and the text on its edge.
///
/// A new style key (a setting such as `fill=red`) needs nothing here, since setting any key sets `is_custom`. The pattern
/// has no `..`, so a new field does not compile until it is either compared or ignored by name.
fn is_default_style(style: &NodeStyle, default: &NodeStyle) -> bool {
    let NodeStyle {
        shape,
        has_explicit_shape,
        has_explicit_outline,
        is_double,
        outline_width,
        min_size,
        padding,
        has_cells,
        spacing,
        paragraph,
        external_label,
        body,
        // The label counts only on an edge that is drawn, so `is_plain` tests it node by node.
        edge: EdgeStyle { line, tips, label: _ },
        edge_shape,
        is_phantom,
        is_in_a_tier,
        is_custom,
        // These two are only for stages, which show a tree being numbered step by step. Neither format draws those.
        unnumbered_body: _,
        newly_numbered_body: _,
    } = style;

    !is_custom
        && *shape == default.shape
        && *has_explicit_shape == default.has_explicit_shape
        && *has_explicit_outline == default.has_explicit_outline
        && *is_double == default.is_double
        && *outline_width == default.outline_width
        && *min_size == default.min_size
        && *padding == default.padding
        && *has_cells == default.has_cells
        && *spacing == default.spacing
        && *paragraph == default.paragraph
        && *external_label == default.external_label
        && *tips == default.edge.tips
        && *edge_shape == default.edge_shape
        && *is_phantom == default.is_phantom
        && *is_in_a_tier == default.is_in_a_tier
        && is_default_or_emphasized(body, &default.body)
        && is_default_or_emphasized(line, &default.edge.line)
}

/// A style is emphasised if it has a *variety*, which a highlight or the theme's colours for numbers give it.
fn is_default_or_emphasized(style: &Style, default: &Style) -> bool {
    style == default || style.class.variety.is_some()
}
