//! The brackets of qtree and tikz-qtree: `[.S [.NP I ] \qroof{run fast}.VP ]`.

use super::tree::RawTree;
use crate::error::Result;
use crate::parse::source::Cursor;
use crate::style::keys::without_braces;

pub fn read(cursor: &mut Cursor<'_>) -> Result<RawTree> {
    cursor.peek();
    let mut tree = RawTree { line: cursor.line(), is_qtree: true, ..RawTree::default() };
    // The keys that an `\edge` gives the next node.
    let (mut open, mut edge) = (Vec::<(Cursor<'_>, usize)>::new(), String::new());
    loop {
        let (next, here, parent) = (cursor.peek(), *cursor, open.last().map(|it| it.1));
        if cursor.eat("[") {
            let (text, keys) = if cursor.eat(".") { label(cursor)? } else { Default::default() };
            open.push((here, tree.add(parent, text, &(keys + "," + &std::mem::take(&mut edge)))?));
        } else if cursor.eat("]") {
            let (_, node) = open.pop().ok_or_else(|| here.error("a `]` closes nothing"))?;
            // qtree also takes the label after the closing bracket.
            if cursor
                .rest()
                .strip_prefix('.')
                .is_some_and(|it| it.starts_with(|it: char| !it.is_whitespace()))
            {
                cursor.next();
                let text = label(cursor)?.0;
                if tree.nodes[node].text.is_empty() {
                    tree.nodes[node].text = text.into();
                }
            }
        } else if cursor.eat("\\qroof") {
            let words = cursor.group()?.unwrap_or_default();
            let (text, keys) = if cursor.eat(".") { label(cursor)? } else { Default::default() };
            let phrase = tree.add(parent, text, &keys)?;
            tree.add(Some(phrase), words, "roof")?;
        } else if next.is_none()
            || ["\\end{", "\\Tree"].iter().any(|it| cursor.rest().starts_with(it))
            || open.is_empty()
        {
            return Err(open.last().map_or_else(
                || here.error("no `[` opens a tree"),
                |it| it.0.error("a `[` is never closed"),
            ));
        } else if cursor.eat("\\edge") {
            let options = cursor.optional()?.unwrap_or_default();
            edge = format!("edge={{{options}}}, edge label={{{}}}", cursor.until(|it| it == ';')?);
            cursor.next();
        } else if ["!\\", "!{"].iter().any(|it| cursor.rest().starts_with(it)) {
            // Such a command only adjusts qtree's spacing.
            cursor.until(char::is_whitespace)?;
        } else {
            let (text, keys) = label(cursor)?;
            tree.add(parent, text, &(keys + "," + &std::mem::take(&mut edge)))?;
        }
        if open.is_empty() {
            return if cursor.peek() == Some(']') {
                Err(cursor.error("a `]` closes nothing"))
            } else {
                Ok(tree)
            };
        }
    }
}

/// A word, or a whole `\node`: its text, and its keys.
fn label<'a>(cursor: &mut Cursor<'a>) -> Result<(&'a str, String)> {
    let mut node = *cursor;
    if !node.eat("\\node") || node.rest().starts_with(char::is_alphabetic) {
        let start = *cursor;
        // TeX takes the spaces after a command's name, so those end no word.
        while ends_in_a_command(cursor.until(|it| it.is_whitespace() || "[]".contains(it))?)
            && cursor.rest().starts_with(char::is_whitespace)
            && !matches!(cursor.peek(), None | Some('[' | ']'))
        {}
        let word = &start.rest()[..cursor.at - start.at];
        return Ok((without_braces(word), String::new()));
    }
    let mut keys = String::new();
    loop {
        if let Some(options) = node.optional()? {
            keys += &format!("{options},");
        } else if let Some(name) = node.enclosed(['(', ')'])? {
            keys += &format!("name={{{name}}},");
        } else {
            let text = node.group()?.unwrap_or_default();
            node.eat(";");
            *cursor = node;
            return Ok((text, keys));
        }
    }
}

fn ends_in_a_command(word: &str) -> bool {
    let before = word.trim_end_matches(|it: char| it.is_ascii_alphabetic());
    before.len() < word.len() && before.ends_with('\\')
}
