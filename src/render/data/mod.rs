//! Writers for the formats that describe a tree or a table as text, for another program to read or a terminal to show.
//!
//! `figure` chooses one by the output format. Each takes finished data and writes it to a stream.

pub mod art;
mod b_file;
pub mod dot;
pub mod fields;
pub mod json;
pub mod newick;
pub mod pairs;
pub mod text;
pub mod working;
