//! Interprets the TikZ code that accompanies a tree.
//!
//! Three things are understood: a line between two nodes is a link, a `\node` beside one is a note, and a `\node` that
//! fits a subtree is a region. Every other command is reported as left out. "Keys" are TikZ's options, such as `dashed`.

use std::collections::HashMap;

use super::input::Input;
use super::labels::{self, DraftNote};
use super::path::{self, Line, NodeFinder, Step};
use super::raw_tree::{Drawing, RawTree};
use super::settings;
use super::styles::Styler;
use super::syntax::tikz::NodeCommand;
use super::tokens::{Kind, Tokenizer};
use super::tree::literal;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::style::keys::{RegionKeys, pairs};
use crate::style::{Color, LineKeys, NodeShape, NoteSide, Tips};

/// The keys that give a path some use other than to be drawn.
const INVISIBLE_PATH_KEYS: [&str; 3] = ["use as bounding box", "name path", "overlay"];
/// The keys that bend a line that would be straight.
const BENDING_KEYS: [&str; 5] = ["in", "out", "bend left", "bend right", "bend angle"];
/// The keys of a node that only say what it fits.
const FIT_TO_SUBTREE: [(&str, Option<&str>); 2] = [("fit to", Some("tree")), ("fit to tree", None)];

/// What the code adds to the tree. Nodes are indices into the [`RawTree`].
#[derive(Default)]
pub struct Additions {
    pub links: Vec<([usize; 2], LineKeys)>,
    pub notes: Vec<(usize, DraftNote)>,
    pub regions: Vec<(usize, RegionKeys)>,
}

/// Reads `drawings`. `names` has the node of each name or alias.
pub fn read(
    drawings: &[Drawing],
    tree: &RawTree,
    names: &HashMap<String, usize>,
    styler: &mut Styler<'_>,
) -> Result<Additions> {
    let mut additions = Additions::default();
    for drawing in drawings {
        let code = styler.expand(&drawing.code)?;
        let mut reader = Reader {
            input: Input::new(Tokenizer::new(&code)),
            finder: NodeFinder { tree, names, current: drawing.node },
            scope_keys: Vec::new(),
            styler,
            additions: &mut additions,
        };
        reader.read_commands()?;
    }
    Ok(additions)
}

struct Reader<'a, 'tree> {
    input: Input<'a>,
    finder: NodeFinder<'a>,
    /// The keys of each open `scope` environment.
    scope_keys: Vec<String>,
    styler: &'a mut Styler<'tree>,
    additions: &'a mut Additions,
}

impl Reader<'_, '_> {
    fn read_commands(&mut self) -> Result<()> {
        while let Some(token) = self.input.next() {
            match &token.kind {
                Kind::Begin(name) if &**name == "scope" => {
                    self.scope_keys.push(self.input.optional_code())
                }
                Kind::End(name) if &**name == "scope" => drop(self.scope_keys.pop()),
                // A layer only says what is drawn over what.
                Kind::Begin(name) if &**name == "pgfonlayer" => {}
                Kind::Begin(name) => self.styler.left_out.add(name),
                Kind::Command(name) => self.read_command(name)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn read_command(&mut self, command: &str) -> Result<()> {
        let is_understood = match command {
            "draw" | "path" => match path::read_steps(&mut self.input) {
                Ok(steps) => self.add_path(command, &steps)?,
                Err(_) => false,
            },
            "node" => match NodeCommand::read(&mut self.input) {
                Ok(node) => self.add_node(&node)?,
                Err(_) => false,
            },
            // These only set the picture's size.
            "pgfresetboundingbox" | "useasboundingbox" => true,
            "fill" | "filldraw" | "coordinate" => {
                let _unused = path::read_steps(&mut self.input);
                false
            }
            _ => settings::run(command, &mut self.input, self.styler.definitions),
        };
        if !is_understood {
            self.styler.left_out.add_command(command);
        }
        Ok(())
    }

    /// Adds a link for each line of a path. Returns whether that is all that the path draws.
    fn add_path(&mut self, command: &str, steps: &[Step]) -> Result<bool> {
        if command == "path" && !steps.iter().any(may_be_visible) {
            return Ok(true);
        }
        let Some(path) = path::lines_of(steps, &self.finder).filter(|path| !path.lines.is_empty())
        else {
            self.report_unknown_names(steps);
            return Ok(false);
        };

        let last_own_line = path.lines.iter().rposition(|line| !line.is_edge);
        for (index, line) in path.lines.iter().enumerate() {
            let keys =
                [&self.scope_keys.join(","), &path.keys, &line.keys].map(String::as_str).join(",");
            let mut link = self.link_keys(line, &keys)?;
            // TikZ puts a path's arrow tips only on its last line.
            if !line.is_edge && Some(index) != last_own_line {
                link.tips = Some(Tips::NONE);
            }
            self.additions.links.push((line.ends, link));
            check_link_count(self.additions.links.len())?;
        }
        Ok(true)
    }

    fn link_keys(&mut self, line: &Line<'_>, keys: &str) -> Result<LineKeys> {
        let mut link = self.styler.style_line(keys)?;
        // A TikZ line has no arrow tips unless it asks for them.
        link.tips = link.tips.or(Some(Tips::NONE));
        let is_bent = pairs(keys).iter().any(|(name, _)| BENDING_KEYS.contains(name));
        link.prefers_straight = !line.is_curved && !is_bent;

        for label in &line.labels {
            labels::report_line_label_keys(
                &label.keys,
                self.styler.definitions,
                &mut self.styler.left_out,
            );
            let text = self.styler.text_reader().nonempty_text(&label.text);
            if link.label.is_none() {
                link.label = text;
            } else if text.is_some() {
                self.styler.left_out.add(&format!("node {{{}}}", label.text));
            }
        }
        Ok(link)
    }

    fn report_unknown_names(&mut self, steps: &[Step]) {
        for step in steps {
            if let Step::Coordinate(coordinate) = step
                && coordinate.starts_with(char::is_alphabetic)
                && self.finder.node_at(coordinate).is_none()
            {
                self.styler.left_out.add(&format!("({coordinate})"));
            }
        }
    }

    /// Adds a `\node` as a region or a note. Returns whether it is one.
    fn add_node(&mut self, node: &NodeCommand) -> Result<bool> {
        let keys = pairs(&node.keys);
        if keys.iter().any(|key| FIT_TO_SUBTREE.contains(key)) {
            return self.add_region(node).map(|()| true);
        }
        let Some((owner, side)) = self.place_of_note(node) else { return Ok(false) };
        let color =
            labels::note_color(&node.keys, self.styler.definitions, &mut self.styler.left_out);
        self.additions
            .notes
            .push((owner, DraftNote { side: Some(side), code: node.text.clone(), color }));
        Ok(true)
    }

    fn add_region(&mut self, node: &NodeCommand) -> Result<()> {
        let mut paint = String::new();
        for (name, value) in
            pairs(&node.keys).into_iter().filter(|key| !FIT_TO_SUBTREE.contains(key))
        {
            paint += &value.map_or(format!("{name},"), |value| format!("{name}={{{value}}},"));
        }
        let draft = self.styler.style_free_node(&paint)?;
        if draft.notes.len() + usize::from(!node.text.trim().is_empty()) > 1 {
            self.styler.left_out.add("label");
        }
        let code = draft.notes.first().map_or(&node.text, |note| &note.code);
        let label = self.styler.text_reader().nonempty_text(code).map(literal);

        let keys = draft.keys;
        if keys.is_drawn || keys.fill.is_some() || label.is_some() {
            let region = RegionKeys {
                fill: keys.fill.or(Some(Color::TRANSPARENT)),
                stroke: if keys.is_drawn { keys.stroke } else { Default::default() },
                is_drawn: keys.is_drawn,
                is_rectangle: !matches!(keys.shape, Some(NodeShape::Circle | NodeShape::Ellipse)),
                label,
            };
            self.additions.regions.push((self.finder.current, region));
        }
        Ok(())
    }

    /// The node and the side that a `\node` stands at, as in `[right] at (c.east)` or `[right=of c]`.
    fn place_of_note(&self, node: &NodeCommand) -> Option<(usize, NoteSide)> {
        let mut position = node.position.as_deref();
        let mut side = None;
        for (name, value) in pairs(&node.keys) {
            if name == "anchor" {
                side = labels::parse_side(value?).map(labels::opposite_side);
            } else if let Some(named_side) = labels::parse_side(name) {
                side = Some(named_side);
                position = value.and_then(|value| Some(value.split_once("of ")?.1)).or(position);
            }
        }

        let position = position?.trim();
        let anchor = position.rsplit_once('.').and_then(|(_, anchor)| labels::parse_side(anchor));
        let is_moved = position.starts_with(['$', '[']);
        let side = if is_moved { None } else { anchor.or(side) };
        Some((self.finder.node_at(position)?, side?))
    }
}

/// Whether a step may make `\path` draw. `draw` can be hidden in a style, so any key counts unless it is known not to.
fn may_be_visible(step: &Step) -> bool {
    match step {
        Step::Keys(keys) => pairs(keys).iter().any(|(name, _)| !INVISIBLE_PATH_KEYS.contains(name)),
        Step::Operation(operation) => operation == "edge",
        Step::Label(_) => true,
        Step::Coordinate(_) => false,
    }
}

fn check_link_count(count: usize) -> Result<()> {
    if count > limits::LINKS {
        let limit = grouped(limits::LINKS as u64);
        return Err(Error::too_large(format!("too many links: the limit is {limit}")));
    }
    Ok(())
}
