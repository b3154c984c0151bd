//! The scene items for what is drawn around subtrees: regions, which are shaded areas, and braces across the leaves.
//!
//! The styled tree says how each looks, and the layout where it is. `paint.rs` puts the regions behind the nodes, and
//! `additions.rs` adds the rest in front of them.

use super::Drawing;
use super::paint::NodeState;
use crate::geometry::{Point, Rect, curly_brace, polygon};
use crate::layout::{BraceLayout, RegionLayout};
use crate::resolve::{StyledBrace, StyledRegion};
use crate::scene::{Item, PathItem};
use crate::style::Part;

/// A region's corners are rounded from this far before each. With much more, the curve would touch a square node.
const CORNER_INSET: f64 = 8.0;

impl<'a> Drawing<'a> {
    /// Returns each region that shows, with its shape. An outer one comes before those inside it.
    pub(super) fn regions(&self) -> impl Iterator<Item = (&'a StyledRegion, &RegionLayout)> {
        let regions = self.tree.regions.iter().zip(&self.positions.annotations.regions);
        regions.filter(|(region, _)| self.shows_subtree(region.node))
    }

    /// Returns each brace that shows, with its position.
    pub(super) fn braces(&self) -> impl Iterator<Item = (&'a StyledBrace, &BraceLayout)> {
        let braces = self.tree.braces.iter().zip(&self.positions.annotations.braces);
        braces.filter(|(brace, _)| self.shows_subtree(brace.node))
    }

    /// Returns the regions from back to front, without their labels.
    pub fn region_items(&self) -> Vec<Item> {
        let mut items = Vec::new();
        for (region, layout) in self.regions() {
            let path = polygon(layout.corners.iter().copied());
            let corner_inset =
                (CORNER_INSET * self.clearance_scale()).min(shortest_side(&layout.corners) / 2.0);
            items.push(Item::Path(PathItem { corner_inset, ..PathItem::new(path, region.style) }));
        }
        items
    }

    /// Adds the braces, and the texts of the regions and the braces. A text shows only once its node has its number.
    pub(super) fn add_braces_and_labels(
        &self,
        items: &mut Vec<Item>,
        state_of: impl Fn(usize) -> NodeState,
    ) {
        let theme = &self.setup.theme;
        for (brace, layout) in self.braces() {
            let path =
                PathItem::new(curly_brace(layout.ends, layout.to_tip), theme.style(Part::Brace));
            items.push(Item::Path(PathItem { beside: self.anchor(brace.node), ..path }));
        }

        let of_regions = self.regions().map(|(region, layout)| {
            (
                region.node,
                region.label.as_ref().zip(layout.label),
                theme.region_label(&region.style),
            )
        });
        let of_braces = self.braces().map(|(brace, layout)| {
            (brace.node, brace.text.as_ref().zip(layout.text), theme.style(Part::BraceLabel))
        });
        for (node, label, style) in of_regions.chain(of_braces) {
            if let Some((text, bounds)) = label.filter(|_| state_of(node).numbered) {
                items.push(Item::Text(self.text_in(bounds, text, style, node)));
            }
        }
    }
}

fn shortest_side(corners: &[Point]) -> f64 {
    let next_corners = corners.iter().cycle().skip(1);
    corners
        .iter()
        .zip(next_corners)
        .map(|(from, &to)| from.distance(to))
        .fold(f64::INFINITY, f64::min)
}

/// Returns the box of each brace, and of each text of a region or a brace. A link must go around these.
pub(super) fn solid_boxes(regions: &[RegionLayout], braces: &[BraceLayout]) -> Vec<Rect> {
    let mut boxes: Vec<Rect> = regions.iter().filter_map(|region| region.label).collect();
    for brace in braces {
        boxes.push(brace.bounds());
        boxes.extend(brace.text);
    }
    boxes
}
