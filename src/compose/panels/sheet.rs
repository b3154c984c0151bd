//! A sheet: different trees in a grid, at one scale, each over its caption.
//!
//! `figure` passes the panels and the page's settings to [`sheet`]. This file chooses the default number of columns and
//! describes the result for screen readers. `fitting` and `grid` do the rest.

use super::fitting::{balanced_columns, fit_grid};
use super::grid::GridContent;
use super::{Panel, SheetSetup};
use crate::compose::Drawing;
use crate::geometry::Size;
use crate::resolve::{counted, listed};
use crate::scene::Scene;

/// By default, this many trees stay in one row, even if more rows would make the sheet squarer.
const SINGLE_ROW_TREES: usize = 3;
/// The same for trees with separators between them. They are a sequence, which reads best in one row.
const SINGLE_ROW_SEQUENCE_TREES: usize = 6;

/// The scene of a sheet. There must be at least one panel.
pub fn sheet<'a>(panels: &'a [Panel<'a>], setup: SheetSetup<'a>) -> Scene {
    let content = GridContent::new(panels, setup);
    let mut grid =
        fit_grid(&content, |drawings| default_columns(drawings, setup.between.is_some()));
    for (drawing, panel) in grid.drawings.iter_mut().zip(panels) {
        if let Some(levels) = panel.shown_levels {
            drawing.show_only_levels(levels);
        }
    }

    let title = format!("Sheet of {} trees", panels.len());
    let mut scene = grid.scene(title, |panel, node| grid.drawing(panel).state(node));
    scene.description = setup.alt.map_or_else(|| describe(panels), String::from);
    scene
}

/// The number of columns that makes the sheet about square.
fn default_columns(drawings: &[Drawing<'_>], is_sequence: bool) -> usize {
    let mut total = Size::ZERO;
    for drawing in drawings {
        total += drawing.bounds.size();
    }
    // With c columns of average trees, the width is c × w and the height is (n / c) × h. This c makes them equal.
    let squarest = (drawings.len() as f64 * total.height / total.width).sqrt().ceil() as usize;

    let single_row = if is_sequence { SINGLE_ROW_SEQUENCE_TREES } else { SINGLE_ROW_TREES };
    balanced_columns(drawings.len(), squarest.max(single_row))
}

/// The default description for screen readers.
fn describe(panels: &[Panel<'_>]) -> String {
    let trees = counted(panels.len(), "tree");
    match listed(panels.iter().map(|panel| panel.tree.name())) {
        Some(roots) => format!("A sheet of {trees}, with {roots} at the root."),
        None => format!("A sheet of {trees}."),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Arithmetic;
    use crate::choices::{Direction, Theme};
    use crate::options::Options;
    use crate::resolve::StyledTree;
    use crate::scene::{Body, Item};
    use crate::style::{Part, Style};
    use crate::tree::Tree;

    /// The tree of 2, which is a root with two leaves.
    fn styled_tree(options: &Options) -> StyledTree {
        let input = Tree::from_number(2).unwrap().input().clone();
        StyledTree::new(input, &options.rules().unwrap(), &mut Arithmetic::default()).unwrap()
    }

    /// The nodes of one panel, in preorder.
    fn nodes_of(scene: &Scene, panel: usize) -> Vec<&Body> {
        let mut nodes = Vec::new();
        for item in &scene.items {
            if let Item::Body(body) = item
                && body.node.as_ref().is_some_and(|node| node.panel == Some(panel))
            {
                nodes.push(&**body);
            }
        }
        nodes
    }

    fn style_of_text(scene: &Scene, content: &str) -> Option<Style> {
        scene.items.iter().find_map(|item| match item {
            Item::Text(text) if text.content == content => Some(text.style),
            _ => None,
        })
    }

    #[test]
    fn each_panel_has_its_own_theme_and_direction() {
        let light = Options::default();
        let dark =
            Options { theme: Theme::Dark, direction: Direction::Right, ..Options::default() };
        let light_tree = styled_tree(&light);
        let dark_tree = styled_tree(&dark);
        let panels = [
            Panel::new(&light_tree, Some("light".into()), light.page_setup()),
            Panel::new(&dark_tree, Some("dark".into()), dark.page_setup()),
        ];

        let scene = sheet(&panels, light.sheet_setup());

        let [light_root, first, second] = nodes_of(&scene, 0)[..] else { panic!("not 3 nodes") };
        assert_eq!(first.center.y, second.center.y);
        assert!(first.center.y > light_root.center.y, "the first tree grows down");

        let [dark_root, first, second] = nodes_of(&scene, 1)[..] else { panic!("not 3 nodes") };
        assert_eq!(first.center.x, second.center.x);
        assert!(first.center.x > dark_root.center.x, "the second tree grows to the right");

        assert_ne!(light_root.style.fill(), dark_root.style.fill());
        assert_ne!(style_of_text(&scene, "light"), style_of_text(&scene, "dark"));
        assert_eq!(style_of_text(&scene, "light"), Some(light_tree.theme.style(Part::Caption)));
        assert_eq!(style_of_text(&scene, "dark"), Some(dark_tree.theme.style(Part::Caption)));
        assert_eq!(scene.frame.ink, light_tree.theme.ink, "the page follows the first panel");
    }
}
