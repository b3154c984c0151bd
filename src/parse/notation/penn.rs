//! The Penn Treebank's brackets: `(S (NP I) (VP run))`.

use super::finished;
use crate::error::{Result, quote};
use crate::options::Theme;
use crate::parse::source::{Cursor, Found, Source};
use crate::tree::{Named, check_node_count};

/// How the treebank writes a bracket that is a word. As a label, the code stands for itself.
const BRACKETS: [(&str, &str); 6] = [
    ("-LRB-", "("),
    ("-RRB-", ")"),
    ("-LSB-", "["),
    ("-RSB-", "]"),
    ("-LCB-", "{"),
    ("-RCB-", "}"),
];

pub fn read(text: &str) -> Result<Vec<Found>> {
    let (source, mut trees) = (Source::new(text), Vec::new());
    let mut cursor = source.start();
    while let Some(next) = cursor.peek() {
        match next {
            '(' => trees.push(tree(&mut cursor)?),
            // Remarks, the treebank's own headers, and code fences.
            '#' | '*' | '`' => cursor.pass("\n"),
            ')' => return Err(cursor.fault("a `)` closes nothing")),
            _ => {
                return Err(cursor.fault(&format!(
                    "{} stands outside the brackets",
                    quote(word(&mut cursor.clone()))
                )));
            }
        }
    }
    Ok(trees)
}

fn word<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    cursor.peek();
    cursor.take_while(|it| !it.is_whitespace() && !"()".contains(it))
}

fn tree(cursor: &mut Cursor<'_>) -> Result<Found> {
    let (line, mut nodes, mut open) =
        (cursor.line(), Vec::new(), Vec::<(Cursor<'_>, Named)>::new());
    loop {
        check_node_count(nodes.len() + open.len())?;
        let node = match cursor.peek() {
            Some('(') => {
                let start = *cursor;
                cursor.next();
                open.push((start, Named { label: word(cursor).into(), ..Named::default() }));
                continue;
            }
            Some(')') => cursor.next().and(open.pop()).map(|it| it.1).unwrap_or_default(),
            Some(_) => {
                let word = word(cursor);
                Named {
                    label: BRACKETS.iter().find(|it| it.0 == word).map_or(word, |it| it.1).into(),
                    ..Named::default()
                }
            }
            None => {
                return Err(open.last().map_or(*cursor, |it| it.0).fault("a `(` is never closed"));
            }
        };
        let Some((_, parent)) = open.last_mut() else {
            let is_a_bare_bracket = node.label.is_empty() && node.children.len() == 1;
            nodes.extend((!is_a_bare_bracket).then_some(node));
            return Ok(finished(nodes, Theme::Plain, line));
        };
        parent.children.push(Some(nodes.len()));
        nodes.push(node);
    }
}
