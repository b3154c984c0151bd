//! Draws natural numbers as binary trees, ready for print.
//!
//! Skliar, Gapper and Monge ([arXiv:2002.04477](https://arxiv.org/abs/2002.04477)) give every number
//! above 1 a pair (type, order). Make those its two children, repeat down to 1, and numbers and full
//! binary trees match one to one.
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
//! # Features
//!
//! All are on by default. `png` and `pdf` add those formats, and `cli` builds the command.

#![deny(unsafe_code)]
// The command shares crate-private machinery, some of which nothing else calls.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

mod arithmetic;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod document;
mod error;
mod figure;
mod geometry;
mod layout;
mod limits;
mod number;
mod options;
mod parse;
mod render;
mod scene;
mod threads;
mod tree;

pub use document::{Figure, Report};
pub use error::{Error, ErrorKind, Result};
pub use figure::Sieve;
pub use number::Number;
pub use options::{Color, Direction, Format, Length, Options, TextMode, Theme, Variant};
pub use tree::{LabeledTree, Tree};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExample;
