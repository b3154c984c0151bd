//! Reads a TikZ path, such as `\draw[KEYS] (a) -- (b) (c) to node {LABEL} (d);`, as lines between a tree's nodes.
//!
//! `drawings.rs` makes a link of each line. A path that draws anything else is not read at all, and is reported.

use std::collections::HashMap;

use super::input::{Input, SyntaxError};
use super::raw_tree::{ROOT, RawTree};
use super::syntax::tikz::{NodeCommand, ends_path};
use super::tokens::{Code, Token};

/// One part of a path.
pub enum Step {
    /// What stands between its parentheses. A relative coordinate starts with `+`.
    Coordinate(String),
    /// `--`, `to`, `edge`, `|-`, `controls`, or the name of a shape.
    Operation(String),
    Keys(String),
    Label(NodeCommand),
}

/// Reads up to the semicolon that ends a path.
pub fn read_steps(input: &mut Input<'_>) -> Result<Vec<Step>, SyntaxError> {
    let mut steps = Vec::new();
    while input.peek_after_spaces().is_some_and(|token| !ends_path(token)) {
        let mut prefix = String::new();
        while input.eat('+').is_some() {
            prefix.push('+');
        }
        if let Some(keys) = input.enclosed(['[', ']'])? {
            steps.push(Step::Keys(Code::of(&keys)));
        } else if let Some(coordinate) = input.enclosed(['(', ')'])? {
            steps.push(Step::Coordinate(prefix + Code::of(&coordinate).trim()));
        } else if input.eat_word("node") {
            steps.push(Step::Label(NodeCommand::read(input)?));
        } else {
            steps.push(Step::Operation(read_operation(input)));
        }
    }
    input.eat(';');
    Ok(steps)
}

/// Reads a run of letters, a run of the signs that operations are made of, or any other single token.
fn read_operation(input: &mut Input<'_>) -> String {
    let is_letter = |token: &Token| token.character().is_some_and(char::is_alphabetic);
    let is_sign = |token: &Token| token.character().is_some_and(|sign| "-|.".contains(sign));
    let mut tokens: Vec<Token> = input.next().into_iter().collect();
    for is_of_kind in [is_letter, is_sign] {
        while tokens.first().is_some_and(is_of_kind)
            && let Some(next) = input.next_if(is_of_kind)
        {
            tokens.push(next);
        }
    }
    Code::of(&tokens)
}

/// A line from one node to another.
#[derive(Default)]
pub struct Line<'a> {
    pub ends: [usize; 2],
    /// The keys of its own `to` or `edge`.
    pub keys: String,
    pub labels: Vec<&'a NodeCommand>,
    pub is_curved: bool,
    /// An `edge` is a path of its own: it is drawn even by `\path`, and it has its own arrow tips.
    pub is_edge: bool,
}

/// A path that consists of lines between nodes.
#[derive(Default)]
pub struct Lines<'a> {
    /// The keys of the whole path.
    pub keys: String,
    pub lines: Vec<Line<'a>>,
}

/// Finds the nodes that coordinates refer to.
pub struct NodeFinder<'a> {
    pub tree: &'a RawTree,
    /// The node that has each name or alias.
    pub names: &'a HashMap<String, usize>,
    /// The node that `()` stands for.
    pub current: usize,
}

impl NodeFinder<'_> {
    /// The node of a coordinate such as `[yshift=1pt]verb.south`, `!u` or `$(verb)+(0,1)$`.
    pub fn node_at(&self, coordinate: &str) -> Option<usize> {
        let reference = match coordinate.strip_prefix('$') {
            // A computed coordinate belongs to a node only if it is that node plus an offset.
            Some(sum) => {
                let (node, offset) = sum.trim_start().strip_prefix('(')?.split_once(')')?;
                let is_an_offset = offset.contains([',', ':']) && !offset.contains('!');
                is_an_offset.then_some(node)?
            }
            None => coordinate,
        };
        let after_options = reference.rsplit(']').next()?;
        if after_options.contains([',', ':', '+', '|']) {
            return None;
        }
        let name = after_options.split('.').next()?.trim();
        if let Some(&node) = self.names.get(name) {
            return Some(node);
        }

        let (start, walk) = name.split_once('!').unwrap_or((name, ""));
        let mut node = if start.is_empty() { self.current } else { *self.names.get(start)? };
        for step in walk.chars() {
            node = self.walk(node, step)?;
        }
        Some(node)
    }

    /// Takes one of forest's short steps from `node`, such as `u` for its parent or `1` for its first child.
    fn walk(&self, node: usize, step: char) -> Option<usize> {
        let children = &self.tree.nodes[node].children;
        let siblings = self.tree.siblings(node);
        let next = || siblings.get(self.tree.position(node)? + 1).copied();
        let previous = || siblings.get(self.tree.position(node)?.checked_sub(1)?).copied();
        match step {
            'c' => Some(node),
            'r' => Some(ROOT),
            'u' => self.tree.nodes[node].parent,
            'l' => children.last().copied(),
            'n' => next(),
            'p' => previous(),
            's' => next().or_else(previous),
            _ => children.get((step.to_digit(10)? as usize).checked_sub(1)?).copied(),
        }
    }
}

/// The lines that `steps` draw, or `None` if the path draws anything else.
pub fn lines_of<'a>(steps: &'a [Step], finder: &NodeFinder<'_>) -> Option<Lines<'a>> {
    let mut path = Lines::default();
    // The node where the pen last touched the tree, and the line that has left it.
    let mut start = None;
    let mut line: Option<Line<'a>> = None;
    for (index, step) in steps.iter().enumerate() {
        match (step, &mut line) {
            (Step::Keys(keys), Some(line)) => line.keys.extend([keys, ","]),
            (Step::Keys(keys), None) => path.keys.extend([keys, ","]),
            (Step::Label(label), Some(line)) => line.labels.push(label),
            (Step::Label(label), None) => path.lines.last_mut()?.labels.push(label),
            (Step::Operation(operation), _) => {
                let line = line.get_or_insert_default();
                match operation.as_str() {
                    "--" | "to" => {}
                    "edge" => line.is_edge = true,
                    "|-" | "-|" | ".." | "controls" | "and" => line.is_curved = true,
                    _ => return None,
                }
            }
            (Step::Coordinate(coordinate), None) => start = Some(finder.node_at(coordinate)?),
            (Step::Coordinate(coordinate), Some(open)) => {
                let continues =
                    matches!(steps.get(index + 1), Some(Step::Operation(next)) if next != "edge");
                let is_a_control_point = matches!(&steps[index - 1], Step::Operation(word) if word == "controls" || word == "and");
                let is_a_corner = continues && !names_only_a_node(coordinate);
                if is_a_control_point || is_a_corner {
                    open.is_curved = true;
                    continue;
                }
                open.ends = [start?, finder.node_at(coordinate)?];
                if !open.is_edge {
                    start = Some(open.ends[1]);
                }
                path.lines.extend(line.take());
            }
        }
    }
    if line.is_some() { None } else { Some(path) }
}

/// Whether a coordinate is a node or its anchor, and not a point that is computed from one.
fn names_only_a_node(coordinate: &str) -> bool {
    !coordinate.contains(['[', '$', '+', ',', '|', ':'])
}
