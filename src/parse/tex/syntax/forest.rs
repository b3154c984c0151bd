//! Parses the brackets of LaTeX's forest package: a preamble of options, and then `[text, options [child] [child]]`.
//!
//! As in forest, no macro is expanded while the brackets are read, so a comma in a macro's body is text.

use super::{OpenNode, is_boundary, next_offset};
use crate::parse::tex::input::{Input, SyntaxError};
use crate::parse::tex::raw_tree::{ParseError, ROOT, RawTree, Syntax};
use crate::parse::tex::tokens::Token;
use crate::style::keys::{first_item_length, without_braces};

/// Reads one tree, up to the bracket that closes its root.
pub fn read(input: &mut Input<'_>) -> Result<RawTree, ParseError> {
    let start = next_offset(input);
    let mut tree = RawTree::new(Syntax::Forest);
    tree.preamble = input.code_until(ends_code)?;

    let mut open: Vec<OpenNode> = Vec::new();
    loop {
        let bracket = input.next_if(|token| !is_boundary(token));
        match bracket {
            Some(bracket) if bracket.is('[') => {
                let node = input.code_until(ends_code)?;
                let (text, keys) = split_text_and_keys(&node);
                let parent = open.last().map(|parent| parent.index);
                open.push(OpenNode {
                    index: tree.add(parent, text, keys)?,
                    offset: bracket.offset,
                });
            }
            Some(bracket) if bracket.is(']') => {
                let closed = open.pop().ok_or(SyntaxError::closes_nothing(bracket.offset, ']'))?;
                if open.is_empty() {
                    return Ok(tree);
                }
                let code = input.code_until(ends_code)?;
                add_code_after_node(&mut tree, closed.index, &code);
            }
            Some(brace) => return Err(SyntaxError::closes_nothing(brace.offset, '}').into()),
            None => {
                return Err(match open.last() {
                    Some(unclosed) => SyntaxError::never_closed(unclosed.offset, '[').into(),
                    None => SyntaxError::new(start, "no `[` opens a tree").into(),
                });
            }
        }
    }
}

/// Reads what follows the root's closing bracket, up to the end of the environment or the argument.
pub fn read_rest_of_body(input: &mut Input<'_>, tree: &mut RawTree) -> Result<(), SyntaxError> {
    // Forest ignores a surplus bracket, and published books have them.
    while input.eat(']').is_some() {
        tree.left_out.add("]");
    }
    if let Some(bracket) = input.eat('[') {
        let cause = "this `[` stands after the end of the tree: a `]` before it is one too many";
        return Err(SyntaxError::new(bracket.offset, cause));
    }
    let code = input.code_until(is_boundary)?;
    add_code_after_node(tree, ROOT, &code);
    Ok(())
}

fn ends_code(token: &Token) -> bool {
    token.is('[') || token.is(']') || is_boundary(token)
}

/// Splits the inside of a node's brackets into its text and its keys (TikZ's word for options).
fn split_text_and_keys(node: &str) -> (&str, &str) {
    let end = first_item_length(node);
    (without_braces(&node[..end]), node.get(end + 1..).unwrap_or_default())
}

/// Forest runs what follows a node's closing bracket as TikZ code. Text with no command is left out.
fn add_code_after_node(tree: &mut RawTree, node: usize, text: &str) {
    let code = without_braces(text);
    if code.contains('\\') {
        tree.add_drawing(code.into(), node);
    } else if !code.is_empty() {
        tree.left_out.add(code);
    }
}
