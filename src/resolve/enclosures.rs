//! The step of styling that collects what is drawn around whole subtrees: regions and braces.
//!
//! A *region* is a shaded area behind a subtree, and a *brace* is a curly brace across its leaves. Both come from style
//! keys of the subtree's root. A shown node's *original* is its index in the whole tree, before any subtree is hidden.

use super::marks::Marker;
use crate::error::{Error, Result};
use crate::limits;
use crate::style::keys::KeyText;
use crate::style::{NodeKeys, Style};
use crate::tree::Topology;

/// A shaded area behind the subtree of `node`.
#[derive(Debug, Clone)]
pub struct StyledRegion {
    pub node: usize,
    pub style: Style,
    /// Whether it is a box, and does not follow the subtree's outline.
    pub is_rectangle: bool,
    pub label: Option<String>,
}

/// A curly brace across the leaves under `node`.
#[derive(Debug, Clone)]
pub struct StyledBrace {
    pub node: usize,
    pub text: Option<String>,
}

impl Marker<'_> {
    /// Returns the regions in preorder, so that an outer one comes first, and marks the nodes that are inside one.
    /// `topology` is that of the shown nodes.
    pub fn regions(&mut self, topology: &Topology) -> Result<Vec<StyledRegion>> {
        let mut regions = Vec::new();
        let mut inside = Vec::new();
        let mut nest = Nest::new(topology, "regions");
        let mut shaded = Nest::new(topology, "regions");
        for (node, original) in self.roots_with(topology, |keys| keys.region.is_some()) {
            if nest.enter(node)? == 0 {
                inside.extend(node..topology.end(node));
            }

            let keys = self.marks.of(node).keys.region.clone().unwrap_or_default();
            // Only a default shade needs to differ from the default shades around it.
            let nesting = if keys.fill.is_none() { shaded.enter(node)? } else { 0 };
            regions.push(StyledRegion {
                node,
                style: self.rules.theme.region(&keys, nesting),
                is_rectangle: keys.is_rectangle,
                label: self.optional_text(keys.label, original)?,
            });
        }
        self.marks.change(inside, |marks| marks.is_in_region = true);
        Ok(regions)
    }

    /// Returns the braces in preorder.
    pub fn braces(&mut self, topology: &Topology) -> Result<Vec<StyledBrace>> {
        let mut braces = Vec::new();
        let mut nest = Nest::new(topology, "braces");
        for (node, original) in self.roots_with(topology, |keys| keys.brace.is_some()) {
            nest.enter(node)?;
            let keys = self.marks.of(node).keys.brace.clone().unwrap_or_default();
            braces.push(StyledBrace { node, text: self.optional_text(keys.text, original)? });
        }
        Ok(braces)
    }

    /// Returns the nodes whose keys pass the test, each with its original. A leaf that is not drawn has nothing to enclose.
    fn roots_with(
        &self,
        topology: &Topology,
        test: impl Fn(&NodeKeys) -> bool,
    ) -> Vec<(usize, usize)> {
        let mut roots = self.nodes_with(test);
        roots.retain(|&(node, _)| !(topology.is_leaf(node) && self.marks.of(node).keys.is_phantom));
        roots
    }

    fn optional_text(&mut self, text: Option<KeyText>, original: usize) -> Result<Option<String>> {
        text.map_or(Ok(None), |text| self.filled(&text, original))
    }
}

/// Tracks how deeply some subtrees are nested, as their roots are visited in preorder.
struct Nest<'a> {
    topology: &'a Topology,
    /// What an error calls them.
    things: &'static str,
    /// The roots of the subtrees around the latest, and then its own.
    open: Vec<usize>,
}

impl<'a> Nest<'a> {
    fn new(topology: &'a Topology, things: &'static str) -> Self {
        Self { topology, things, open: Vec::new() }
    }

    /// Returns how many of the earlier subtrees contain that of `root`. Fails past the limit.
    fn enter(&mut self, root: usize) -> Result<usize> {
        while self.open.pop_if(|outer| self.topology.end(*outer) <= root).is_some() {}
        let nesting = self.open.len();
        if nesting == limits::NESTED_ENCLOSURES {
            return Err(Error::too_large(format!(
                "too many {} inside one another: the limit is {nesting}",
                self.things
            )));
        }
        self.open.push(root);
        Ok(nesting)
    }
}
