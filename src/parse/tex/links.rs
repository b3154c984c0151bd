//! Finds links in the TikZ code that accompanies a tree. A link is an extra line from one named node to another.
//!
//! `tree.rs` calls [`read`] once the nodes' names are known. Every other drawing command is reported as left out.
//! "Keys" are TikZ's options, such as `dashed`.

use std::collections::HashMap;

use super::keys::report_label_paint;
use super::styles::Styler;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::options::Link;
use crate::parse::source::{Cursor, Source};
use crate::style::Tips;
use crate::style::keys::pairs;

/// The keys that give a path some use other than to be drawn.
const INVISIBLE_PATH_KEYS: [&str; 4] = ["use as bounding box", "name path", "overlay", "clip"];

/// The path operations that draw a shape, and so make a path more than a line.
const SHAPE_OPERATIONS: [&str; 5] = ["rectangle", "circle", "ellipse", "grid", "cycle"];

/// The parts of a TikZ path, such as `\draw[KEYS] (a) to node[LABEL KEYS] {LABEL} (b);`.
#[derive(Default)]
struct Path<'a> {
    keys: String,
    coordinates: Vec<&'a str>,
    /// The text of its first `node`.
    label: Option<&'a str>,
    label_keys: String,
    is_a_shape: bool,
    /// Whether it has the operation `edge`, which is drawn even by `\path`.
    has_edge: bool,
}

/// Reads the links in `code`. `names` maps each name or alias of a node to that node's first name.
pub fn read(
    code: &str,
    names: &HashMap<String, String>,
    styler: &mut Styler<'_>,
) -> Result<Vec<Link>> {
    let source = Source::new(code);
    let mut cursor = source.start();
    let mut links = Vec::new();
    loop {
        cursor.skip_past("\\");
        let command = cursor.command();
        let path = match command {
            // Only the end of the code gives an empty name. `\\` and `\,` have names of one character.
            "" => return Ok(links),
            "draw" | "path" | "node" | "fill" | "filldraw" | "coordinate" => {
                // The tree is still drawn if one of its paths has unbalanced brackets.
                let Ok(path) = read_path(&mut cursor) else {
                    styler.left_out.add_command(command);
                    continue;
                };
                path
            }
            // These only set the picture's size and its layers.
            "pgfresetboundingbox" | "useasboundingbox" | "begin" | "end" => continue,
            _ => Path::default(),
        };

        let is_drawn = command == "draw" || (command == "path" && path.may_be_visible());
        if !is_drawn {
            let is_invisible = command == "path" && path.label.is_none();
            if !is_invisible {
                styler.left_out.add_command(command);
            }
        } else if let Some(ends) = path.end_nodes(names) {
            links.push(make_link(ends, &path, styler)?);
            check_link_count(links.len())?;
        } else {
            styler.left_out.add_command(command);
            for coordinate in &path.coordinates {
                let is_a_name = coordinate.starts_with(char::is_alphabetic);
                if is_a_name && node_at(coordinate, names).is_none() {
                    styler.left_out.add(&format!("({coordinate})"));
                }
            }
        }
    }
}

impl Path<'_> {
    /// Whether `\path` may draw it. `draw` can be hidden in a style, so any key counts unless it is known not to.
    fn may_be_visible(&self) -> bool {
        self.has_edge
            || pairs(&self.keys).iter().any(|(name, _)| !INVISIBLE_PATH_KEYS.contains(name))
    }

    /// The names of its end nodes as `[from, to]`, if it is a line between two nodes.
    fn end_nodes<'n>(&self, names: &'n HashMap<String, String>) -> Option<[&'n String; 2]> {
        match self.coordinates[..] {
            [first, .., last] if !self.is_a_shape => {
                Some([node_at(first, names)?, node_at(last, names)?])
            }
            _ => None,
        }
    }
}

/// The first name of the node that a coordinate such as `[yshift=1pt]verb.south` refers to.
fn node_at<'n>(coordinate: &str, names: &'n HashMap<String, String>) -> Option<&'n String> {
    let after_options = coordinate.rsplit(']').next()?;
    let before_anchor = after_options.split('.').next()?;
    names.get(before_anchor.trim())
}

fn make_link([from, to]: [&String; 2], path: &Path<'_>, styler: &mut Styler<'_>) -> Result<Link> {
    let mut keys = styler.style_line(&path.keys)?.keys.edge;
    // A TikZ line has no arrow tips unless it asks for them.
    keys.tips = keys.tips.or(Some(Tips::NONE));

    // A label has the colour of its line and no frame, so keys that colour, fill or frame it are reported as left out.
    report_label_paint(&path.label_keys, &styler.definitions, &mut styler.left_out);
    // qtree's own text syntax applies only inside the tree.
    let is_qtree = false;
    keys.label = path.label.and_then(|code| styler.text_reader(is_qtree).nonempty_text(code));
    Ok(Link::between([from, to], keys))
}

fn check_link_count(count: usize) -> Result<()> {
    if count > limits::LINKS {
        let limit = grouped(limits::LINKS as u64);
        return Err(Error::too_large(format!("too many links: the limit is {limit}")));
    }
    Ok(())
}

/// Reads up to the semicolon that ends a path.
fn read_path<'a>(cursor: &mut Cursor<'a>) -> Result<Path<'a>> {
    let mut path = Path::default();
    // Between the word `node` and its text, options and parentheses belong to that node.
    let mut is_in_a_node = false;
    while cursor.peek().is_some() && !cursor.eat(";") {
        if let Some(keys) = cursor.optional()? {
            let owner = if is_in_a_node { &mut path.label_keys } else { &mut path.keys };
            owner.extend([keys, ","]);
        } else if let Some(coordinate) = cursor.enclosed(['(', ')'])? {
            if !is_in_a_node {
                path.coordinates.push(coordinate);
            }
        } else if let Some(text) = cursor.group()? {
            path.label.get_or_insert(text);
            is_in_a_node = false;
        } else {
            match cursor.take_while(char::is_alphabetic) {
                "" => {
                    cursor.next();
                }
                "node" => is_in_a_node = true,
                "edge" => path.has_edge = true,
                word => path.is_a_shape |= SHAPE_OPERATIONS.contains(&word),
            }
        }
    }
    Ok(path)
}
