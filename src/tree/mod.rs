//! Trees as the user gives them, before anything is styled.
//!
//! Every natural number above 1 has a pair of numbers, its type and its order, and splitting those in turn down to 1
//! gives the number's full binary tree. An author's own tree has names instead, and any number of children.
//! The type follows from the count of distinct prime factors, and the order is the rank among the numbers of that type.
//!
//! - [`InputTree`] holds either kind. `parse` makes it, and `resolve` turns it into a styled tree.
//! - [`Topology`] is a tree's structure alone.
//! - [`PartialTree`] does the arithmetic between a number and its tree.
//! - [`Tree`], [`LabeledTree`] and [`Node`] are the public API.

pub mod dyck;
mod input;
mod labeled;
mod node;
mod numbered;
mod partial;
mod source_defaults;
mod topology;

pub use input::{InputTree, NamedNode, NamedNodes, Records, StyleId, StyleTable};
pub use labeled::{LabeledNode, LabeledTree};
pub use node::Node;
pub use numbered::Tree;
pub use partial::PartialTree;
pub use source_defaults::SourceDefaults;
pub use topology::{Padded, Place, Side, Topology, check_node_count};
