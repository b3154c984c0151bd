//! The lines of a scene, and their arrowheads.

use crate::geometry::{Point, Route};
use crate::style::{LINE_WIDTH, Style, Tips};

/// An edge, a link or the arrow between two panels.
#[derive(Debug, Clone)]
pub struct Edge {
    pub route: Route,
    pub style: Style,
    pub tips: Tips,
    /// The indices among the scene's items of the nodes at its start and its end.
    pub nodes: Option<[u32; 2]>,
}

impl Edge {
    /// The line less what its arrowheads cover, and those.
    pub fn shaft_and_arrows(&self) -> (Route, [Option<Arrow>; 2]) {
        let ([second, last_but_one], unit) =
            (self.route.aims(), Arrow::unit(self.style.line_width));
        let start = self.tips.at_start.then(|| Arrow::new(second, self.route.from, unit));
        let end = self.tips.at_end.then(|| Arrow::new(last_but_one, self.route.to, unit));
        let mut shaft = self.route.clone();
        shaft.from = start.map_or(shaft.from, |arrow| arrow.shaft_end);
        shaft.to = end.map_or(shaft.to, |arrow| arrow.shaft_end);
        (shaft, [start, end])
    }
}

/// An arrow as a line that stops inside its head.
#[derive(Clone, Copy)]
pub struct Arrow {
    pub shaft_end: Point,
    /// The tip, a barb, the notch and the other barb.
    pub head: [Point; 4],
}

impl Arrow {
    /// The head's measures in [units](Self::unit): its length, to its notch, and half across.
    pub const LENGTH: f64 = 10.0;
    pub const NOTCH: f64 = 7.8;
    pub const HALF_WIDTH: f64 = 3.4;
    /// How far before the tip the shaft stops.
    pub const SHAFT_STOP: f64 = 6.0;

    /// A plain edge's width. A heavy edge's head grows less than its shaft, to fit the same room.
    pub fn unit(line_width: f64) -> f64 {
        line_width.min(LINE_WIDTH) + (line_width - LINE_WIDTH).max(0.0) / 5.0
    }

    pub fn new(from: Point, to: Point, unit: f64) -> Self {
        let back = (from - to).normalize() * unit;
        let across = back.turn_90() * Self::HALF_WIDTH;
        let base = to + back * Self::LENGTH;
        let head = [to, base + across, to + back * Self::NOTCH, base - across];
        Self { shaft_end: to + back * Self::SHAFT_STOP, head }
    }
}
