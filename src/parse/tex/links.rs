//! The TikZ code after a tree. A line from one named node to another is a link, and the rest is left out.

use std::collections::HashMap;

use super::keys::leave_out_paint;
use super::styles::Styler;
use super::text::Reader;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::options::Link;
use crate::parse::source::{Cursor, Source};
use crate::style::Tips;

/// What a `\draw` says.
#[derive(Default)]
struct Path<'a> {
    keys: String,
    places: Vec<&'a str>,
    label: Option<&'a str>,
    label_keys: String,
    is_a_shape: bool,
}

/// `names` has each name and alias of a node, with its first.
pub fn read(
    code: &str,
    names: &HashMap<String, String>,
    styler: &mut Styler<'_>,
) -> Result<Vec<Link>> {
    let (source, mut links) = (Source::new(code), Vec::new());
    let mut cursor = source.start();
    loop {
        cursor.skip_past("\\");
        let command = cursor.command();
        let path = match command {
            "" => return Ok(links),
            "draw" | "path" | "node" | "fill" | "filldraw" | "coordinate" => {
                path(&mut cursor).unwrap_or_default()
            }
            // These only set the picture's size and its layers.
            "pgfresetboundingbox" | "useasboundingbox" | "begin" | "end" => continue,
            _ => Path::default(),
        };
        let is_drawn = command == "draw" || command == "path" && !path.keys.is_empty();
        let node = |place: &&str| names.get(place.rsplit(']').next()?.split('.').next()?.trim());
        match [path.places.first(), path.places.last()].map(|place| node(place?)) {
            [Some(from), Some(to)] if is_drawn && path.places.len() > 1 && !path.is_a_shape => {
                let mut keys = styler.line(&path.keys)?.keys.edge;
                leave_out_paint(&path.label_keys, &styler.definitions, &mut styler.left_out);
                let mut reader = Reader {
                    definitions: &styler.definitions,
                    left_out: &mut styler.left_out,
                    is_qtree: false,
                };
                (keys.tips, keys.label) = (
                    keys.tips.or(Some(Tips::NONE)),
                    path.label.map(|text| reader.text(text)).filter(|it| !it.is_empty()),
                );
                links.push(Link::between([from, to], keys));
            }
            _ if command == "path" && !is_drawn && path.label.is_none() => {}
            _ => {
                styler.left_out.add(&format!("\\{command}"));
                let is_a_name = |place: &&&str| {
                    is_drawn && place.starts_with(char::is_alphabetic) && node(place).is_none()
                };
                path.places
                    .iter()
                    .filter(is_a_name)
                    .for_each(|place| styler.left_out.add(&format!("({place})")));
            }
        }
        if links.len() > limits::LINKS {
            return Err(Error::too_large(format!(
                "too many links: the limit is {}",
                grouped(limits::LINKS as u64)
            )));
        }
    }
}

/// Reads up to the semicolon.
fn path<'a>(cursor: &mut Cursor<'a>) -> Result<Path<'a>> {
    let (mut path, mut is_in_a_node) = (Path::default(), false);
    while cursor.peek().is_some() && !cursor.eat(";") {
        if let Some(keys) = cursor.optional()? {
            let owner = if is_in_a_node { &mut path.label_keys } else { &mut path.keys };
            owner.extend([keys, ","]);
        } else if let Some(place) = cursor.enclosed(['(', ')'])? {
            path.places.extend(Some(place).filter(|_| !is_in_a_node));
        } else if let Some(text) = cursor.group()? {
            (path.label, is_in_a_node) = (path.label.or(Some(text)), false);
        } else {
            match cursor.take_while(char::is_alphabetic) {
                "" => drop(cursor.next()),
                "node" => is_in_a_node = true,
                word => {
                    path.is_a_shape |=
                        ["rectangle", "circle", "ellipse", "grid", "cycle"].contains(&word)
                }
            }
        }
    }
    Ok(path)
}
