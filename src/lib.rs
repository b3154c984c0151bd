//! Draws natural numbers as binary trees, ready for print.
//!
//! Skliar, Gapper and Monge ([arXiv:2002.04477](https://arxiv.org/abs/2002.04477)) give every number
//! above 1 a pair (type, order). The type is 1 for a prime, and otherwise one more than the count of
//! distinct prime factors. The order is the number's rank among those of its type. Make the pair its two
//! children, repeat down to 1, and numbers and full binary trees match one to one.
//!
//! ```
//! use treeplot::{Figure, Options, Tree};
//!
//! let svg = Figure::tree(&Tree::from_number(27)?, &Options::default())?.to_svg()?;
//! assert!(svg.contains("<title>27</title>"));
//! # Ok::<(), treeplot::Error>(())
//! ```
//!
//! A [`Tree`] converts to and from a [`Number`]. A [`Figure`] draws a tree, a [`LabeledTree`] of your
//! own, the paper's [`Sieve`] or its table, by the given [`Options`] and in any [`Format`].
//!
//! To paint a tree yourself, walk it from its root [`Node`], read a figure's [`PlacedTree`], or give a
//! [`TidyLayout`] your own nodes and their sizes.
//!
//! [`Batch`] takes ranges and lists, and draws them on all cores. [`Setting`] describes each option
//! for a front end. The command uses nothing that is not public here.
//!
//! # Features
//!
//! All are on by default. `png` and `pdf` add those formats, `css` lets a style sheet reach them,
//! `files` adds [`OutputFile`], `fonts` reads and shapes fonts that are not built in, and `cli` builds the command.

#![forbid(unsafe_code)]

mod arithmetic;
mod batch;
mod choices;
mod compose;
mod diagnostic;
mod error;
mod explore;
mod figure;
mod geometry;
mod layout;
mod limits;
mod number;
mod options;
#[cfg(feature = "files")]
mod output;
mod parse;
mod render;
mod resolve;
mod run;
mod scene;
mod style;
mod text;
mod threads;
mod tree;
mod typeset;

pub use batch::{Batch, Progress, Trees};
pub use choices::{Baseline, Direction, Format, Layout, Notation, TextMode, Theme, Variant};
pub use compose::{
    ChildRole, PlacedBrace, PlacedEdge, PlacedLevelLabel, PlacedLink, PlacedNode, PlacedNote,
    PlacedRegion, PlacedTree, Sieve,
};
pub use diagnostic::{Diagnostic, Position, Severity};
pub use error::{Error, ErrorKind, Result};
pub use figure::{Figure, Report};
pub use layout::{PlacedBox, TidyLayout};
pub use number::Number;
pub use options::{
    Fields, FigureKind, Highlight, Link, Nodes, Options, Setting, Spelling, StyleRule, StyleSheet,
};
#[cfg(feature = "files")]
pub use output::OutputFile;
pub use run::{Interrupt, Run};
pub use style::{Color, Length, NodeShape, StyleKeys, Tips};
pub use threads::limit_threads;
pub use tree::{LabeledTree, Node, Tree};
pub use typeset::FontFamily;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExample;
