//! Finds equal subtrees, so that an option can pick repeated ones, or find a number's shape in a tree without numbers.
//!
//! Each node gets a class, which is a small integer. Two nodes have the same class exactly if their subtrees are equal.

use std::collections::HashMap;

use crate::tree::{InputTree, Place};

/// Each node's class, in a tree whose nodes all have numbers.
pub fn by_number(tree: &InputTree) -> Vec<usize> {
    let mut known = HashMap::new();
    let mut classes = Vec::with_capacity(tree.len());
    for number in (0..tree.len()).filter_map(|node| tree.number(node)) {
        let new_class = known.len();
        classes.push(*known.entry(number).or_insert(new_class));
    }
    classes
}

/// A node's name, and for each of its children the place, which is its position under the node, and the class.
type Signature<'a> = (&'a str, Vec<(Place, usize)>);

/// Classifies subtrees by their topology and names. Classes from one classifier can be compared across trees.
#[derive(Default)]
pub struct ShapeClassifier<'a> {
    known: HashMap<Signature<'a>, usize>,
}

impl<'a> ShapeClassifier<'a> {
    /// Each node's class.
    pub fn classify(&mut self, tree: &'a InputTree) -> Vec<usize> {
        let topology = &tree.topology;
        let mut classes = vec![0; tree.len()];
        // In reverse preorder, children come before their parents.
        for node in (0..tree.len()).rev() {
            let name = tree.name(node).unwrap_or_default();
            let children = topology
                .children(node)
                .map(|child| (topology.place(child), classes[child]))
                .collect();
            let new_class = self.known.len();
            classes[node] = *self.known.entry((name, children)).or_insert(new_class);
        }
        classes
    }
}
