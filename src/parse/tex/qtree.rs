//! Reads the bracket syntax of LaTeX's qtree and tikz-qtree packages: `[.S [.NP I ] \qroof{run fast}.VP ]`.
//!
//! The TeX reader calls it at the start of a tree, and gets a [`RawTree`], in which text is still LaTeX. `\node`,
//! `\edge` and `\qroof` are rewritten as the forest package's keys (options), so later steps handle only one syntax.
//! `\qroof` draws a "roof": a triangle over a phrase, in place of an edge.

use super::raw_tree::RawTree;
use crate::error::{Error, Result};
use crate::parse::source::Cursor;
use crate::style::keys::without_braces;

/// Reads one tree, and leaves the cursor after it.
pub fn read(cursor: &mut Cursor<'_>) -> Result<RawTree> {
    cursor.peek();
    let tree = RawTree { line: cursor.line(), is_qtree: true, ..RawTree::default() };
    let mut builder = Builder { tree, open: Vec::new(), edge_keys: String::new() };
    loop {
        builder.read_item(cursor)?;
        if builder.open.is_empty() {
            break;
        }
    }

    if cursor.peek() == Some(']') {
        return Err(cursor.error("a `]` closes nothing"));
    }
    Ok(builder.tree)
}

struct Builder<'a> {
    tree: RawTree,
    /// From the root to the innermost node.
    open: Vec<OpenNode<'a>>,
    /// The keys that an `\edge` gives the next node.
    edge_keys: String,
}

/// A node whose closing bracket has not been read yet.
struct OpenNode<'a> {
    start: Cursor<'a>,
    index: usize,
}

#[derive(Default)]
struct Label<'a> {
    text: &'a str,
    keys: String,
}

impl<'a> Builder<'a> {
    /// Reads one bracket, command or leaf.
    fn read_item(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        cursor.peek();
        let start = *cursor;
        if cursor.eat("[") {
            let index = self.add_node(dotted_label(cursor)?)?;
            self.open.push(OpenNode { start, index });
        } else if cursor.eat("]") {
            let closed = self.open.pop().ok_or_else(|| start.error("a `]` closes nothing"))?;
            self.read_closing_label(closed.index, cursor)?;
        } else if cursor.eat("\\qroof") {
            let words = cursor.group()?.unwrap_or_default();
            let label = dotted_label(cursor)?;
            let phrase = self.tree.add(self.parent(), label.text, &label.keys)?;
            self.tree.add(Some(phrase), words, "roof")?;
        } else if self.open.is_empty() || cannot_continue_a_tree(cursor.rest()) {
            return Err(self.missing_bracket_error(start));
        } else if cursor.eat("\\edge") {
            let options = cursor.optional()?.unwrap_or_default();
            let label = cursor.until(|character| character == ';')?;
            cursor.next();
            self.edge_keys = format!("edge={{{options}}}, edge label={{{label}}}");
        } else if cursor.rest().starts_with("!\\") || cursor.rest().starts_with("!{") {
            // Such a command only adjusts qtree's spacing.
            cursor.until(char::is_whitespace)?;
        } else {
            self.add_node(label(cursor)?)?;
        }
        Ok(())
    }

    fn parent(&self) -> Option<usize> {
        self.open.last().map(|parent| parent.index)
    }

    /// Adds a child to the innermost open node, and returns its index.
    fn add_node(&mut self, label: Label<'_>) -> Result<usize> {
        let keys = label.keys + "," + &std::mem::take(&mut self.edge_keys);
        self.tree.add(self.parent(), label.text, &keys)
    }

    /// qtree also accepts a label after the closing bracket, as in `[ a b ].NP`. One after the opening bracket wins.
    fn read_closing_label(&mut self, node: usize, cursor: &mut Cursor<'_>) -> Result<()> {
        let after_dot = cursor.rest().strip_prefix('.').unwrap_or_default();
        if after_dot.chars().next().is_none_or(char::is_whitespace) {
            return Ok(());
        }
        cursor.next();
        let text = label(cursor)?.text;
        if self.tree.nodes[node].text.is_empty() {
            self.tree.nodes[node].text = text.into();
        }
        Ok(())
    }

    fn missing_bracket_error(&self, here: Cursor<'_>) -> Error {
        match self.open.last() {
            Some(unclosed) => unclosed.start.error("a `[` is never closed"),
            None => here.error("no `[` opens a tree"),
        }
    }
}

fn cannot_continue_a_tree(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with("\\end{") || rest.starts_with("\\Tree")
}

/// Reads a dot and the label after it. With no dot, the label is empty.
fn dotted_label<'a>(cursor: &mut Cursor<'a>) -> Result<Label<'a>> {
    if cursor.eat(".") { label(cursor) } else { Ok(Label::default()) }
}

/// Reads a word or a whole `\node`.
fn label<'a>(cursor: &mut Cursor<'a>) -> Result<Label<'a>> {
    let mut after = *cursor;
    if after.eat("\\node") && !after.rest().starts_with(char::is_alphabetic) {
        *cursor = after;
        return node_command(cursor);
    }
    Ok(Label { text: without_braces(word(cursor)?), keys: String::new() })
}

/// Reads the `[KEYS] (NAME) {TEXT};` after `\node`.
fn node_command<'a>(cursor: &mut Cursor<'a>) -> Result<Label<'a>> {
    let mut keys = String::new();
    loop {
        if let Some(options) = cursor.optional()? {
            keys += &format!("{options},");
        } else if let Some(name) = cursor.enclosed(['(', ')'])? {
            keys += &format!("name={{{name}}},");
        } else {
            break;
        }
    }
    let text = cursor.group()?.unwrap_or_default();
    cursor.eat(";");
    Ok(Label { text, keys })
}

/// Reads up to a space or a bracket that is outside braces.
fn word<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str> {
    let start = *cursor;
    loop {
        let part =
            cursor.until(|character| character.is_whitespace() || "[]".contains(character))?;
        // TeX consumes the spaces after a command's name, so those do not end a word.
        let continues = ends_in_a_command(part)
            && cursor.rest().starts_with(char::is_whitespace)
            && !matches!(cursor.peek(), None | Some('[' | ']'));
        if !continues {
            return Ok(&start.rest()[..cursor.at - start.at]);
        }
    }
}

fn ends_in_a_command(word: &str) -> bool {
    let before = word.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    before.len() < word.len() && before.ends_with('\\')
}
