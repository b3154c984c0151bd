//! The lines that join things in a scene, which is the flat list of shapes and text that the renderers draw.
//!
//! An [`Edge`] says only which of its ends have arrowheads. This file works out their shape, so that every format draws
//! the same ones.

use crate::geometry::{Point, Route};
use crate::style::{LINE_WIDTH, Style, Tips};

/// A tree's edge, an extra link between two nodes, or the arrow between two trees of a figure.
#[derive(Debug, Clone)]
pub struct Edge {
    pub route: Route,
    pub style: Style,
    /// Which ends have an arrowhead.
    pub tips: Tips,
    /// The indices among the scene's items of the nodes at its start and its end, or `None` if it
    /// does not join two nodes.
    pub nodes: Option<[u32; 2]>,
}

impl Edge {
    /// Returns the route shortened to stop inside its arrowheads, and the arrowheads at its start and its end.
    /// An end that has no arrowhead gets `None`.
    pub fn shaft_and_arrows(&self) -> (Route, [Option<Arrow>; 2]) {
        let [after_start, before_end] = self.route.aims();
        let unit = Arrow::unit(self.style.line_width);
        let start = self.tips.at_start.then(|| Arrow::new(after_start, self.route.from, unit));
        let end = self.tips.at_end.then(|| Arrow::new(before_end, self.route.to, unit));

        let mut shaft = self.route.clone();
        shaft.from = start.map_or(shaft.from, |arrow| arrow.shaft_end);
        shaft.to = end.map_or(shaft.to, |arrow| arrow.shaft_end);
        (shaft, [start, end])
    }
}

/// An arrowhead, and the point inside it where its line stops.
#[derive(Clone, Copy)]
pub struct Arrow {
    pub shaft_end: Point,
    /// The tip, a barb, the notch and the other barb.
    pub head: [Point; 4],
}

impl Arrow {
    /// From the tip to the barbs, along the shaft. All these measures are in [units](Self::unit).
    pub const LENGTH: f64 = 10.0;
    /// From the tip to the notch.
    pub const NOTCH: f64 = 7.8;
    /// From the shaft to a barb.
    pub const HALF_WIDTH: f64 = 3.4;
    /// How far before the tip the shaft stops.
    pub const SHAFT_STOP: f64 = 6.0;

    /// Returns the unit of a head's measures, which is the line's width up to the default width.
    /// A heavier line's head grows only a fifth as fast as its shaft, to fit the same space.
    pub fn unit(line_width: f64) -> f64 {
        line_width.min(LINE_WIDTH) + (line_width - LINE_WIDTH).max(0.0) / 5.0
    }

    /// Returns the arrowhead that points from `from`, and has its tip at `to`.
    pub fn new(from: Point, to: Point, unit: f64) -> Self {
        let back = (from - to).normalize() * unit;
        let across = back.turn_90() * Self::HALF_WIDTH;
        let base = to + back * Self::LENGTH;
        let head = [to, base + across, to + back * Self::NOTCH, base - across];
        Self { shaft_end: to + back * Self::SHAFT_STOP, head }
    }
}
