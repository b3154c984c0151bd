//! The formats that say what a tree or a table is, for a program or a terminal to show.

pub mod art;
pub mod dot;
pub mod fields;
pub mod json;
pub mod newick;
pub mod pairs;
pub mod text;
pub mod working;
