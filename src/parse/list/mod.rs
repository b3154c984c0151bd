//! Lists of trees as people save them: plain lists, CSV and TSV, Newick, and our own JSON.
//!
//! `reading.rs` calls [`read_argument`], [`read_list`] or [`read_named`], and gets a [`List`]. A table is read in steps:
//! [`records`] splits the text into rows and cells, [`table`] finds the delimiter and the header, [`arrangement`]
//! chooses the cells, and [`cell`] reads each one.
//!
//! No row is dropped or guessed at in silence. What is skipped gets a note, and what is ambiguous an error.

mod arrangement;
mod blanks;
mod bracketed;
mod cell;
mod column;
mod json;
mod named;
mod numbers;
mod records;
mod selection;
mod table;
mod trees;

pub use cell::without_digit_groups;
pub use column::{Column, read_column};
pub use json::is_our_json;
pub use named::{named_file_fit, read_named};
pub use numbers::{argument_fit, read_argument, read_list};
pub use trees::List;
