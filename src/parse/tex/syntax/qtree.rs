//! Parses the brackets of LaTeX's qtree and tikz-qtree packages: `[.S [.NP I ] \qroof{run fast}.VP ]`.
//!
//! `\node`, `\edge` and `\qroof` are rewritten as the forest package's keys (options), so later steps handle only one
//! syntax. `\qroof` draws a "roof": a triangle over a phrase, in place of an edge.

use super::tikz::NodeCommand;
use super::{OpenNode, is_boundary, next_offset};
use crate::parse::tex::input::{Input, SyntaxError};
use crate::parse::tex::raw_tree::{ParseError, RawTree, Syntax};
use crate::parse::tex::tokens::{Code, Kind, Token};
use crate::style::keys::without_braces;

/// The commands that may follow qtree's `!`. They only adjust its spacing.
const SPACING_COMMANDS: [&str; 4] = ["\\qsetw", "\\faketreewidth", "\\qbalance", "\\hspace"];

/// Reads one tree, up to the bracket that closes its root.
pub fn read(input: &mut Input<'_>) -> Result<RawTree, ParseError> {
    let mut parser = Parser {
        input,
        tree: RawTree::new(Syntax::Qtree),
        open: Vec::new(),
        edge_keys: String::new(),
        open_brackets_in_text: 0,
    };
    loop {
        parser.read_item()?;
        if parser.open.is_empty() {
            return Ok(parser.tree);
        }
    }
}

struct Parser<'a, 'source> {
    input: &'a mut Input<'source>,
    tree: RawTree,
    /// From the root to the innermost node.
    open: Vec<OpenNode>,
    /// The keys that an `\edge` gives the next node.
    edge_keys: String,
    /// The number of brackets that words such as `T[+past` have opened and not closed.
    open_brackets_in_text: usize,
}

#[derive(Default)]
struct Label {
    text: String,
    keys: String,
}

impl Parser<'_, '_> {
    /// Reads one bracket, command or leaf.
    fn read_item(&mut self) -> Result<(), ParseError> {
        let offset = next_offset(self.input);
        if self.input.eat('[').is_some() {
            let label = self.dotted_label()?;
            let index = self.add_node(label)?;
            self.open.push(OpenNode { index, offset });
        } else if self.input.eat(']').is_some() {
            let closed = self.open.pop().ok_or(SyntaxError::closes_nothing(offset, ']'))?;
            self.open_brackets_in_text = 0;
            self.read_closing_label(closed.index)?;
        } else if self.input.eat_command("qroof").is_some() {
            let words = Code::of(&self.input.enclosed(['{', '}'])?.unwrap_or_default());
            let label = self.dotted_label()?;
            let phrase = self.add_node(label)?;
            self.tree.add(Some(phrase), &words, "roof")?;
        } else if self.open.is_empty() || self.input.peek().is_none_or(cannot_continue_a_tree) {
            return Err(match self.open.last() {
                Some(unclosed) => SyntaxError::never_closed(unclosed.offset, '[').into(),
                None => SyntaxError::new(offset, "no `[` opens a tree").into(),
            });
        } else if self.input.eat_command("edge").is_some() {
            self.read_edge()?;
        } else {
            self.read_leaf()?;
        }
        Ok(())
    }

    /// Adds a child to the innermost open node, and returns its index.
    fn add_node(&mut self, label: Label) -> Result<usize, ParseError> {
        let keys = label.keys + "," + &std::mem::take(&mut self.edge_keys);
        let parent = self.open.last().map(|parent| parent.index);
        Ok(self.tree.add(parent, &label.text, &keys)?)
    }

    /// Reads the `[KEYS] node {LABEL};` after `\edge`.
    fn read_edge(&mut self) -> Result<(), SyntaxError> {
        let options = Code::of(&self.input.enclosed(['[', ']'])?.unwrap_or_default());
        let label = self.input.code_until(|token| token.is(';') || is_boundary(token))?;
        self.input.eat(';');
        self.edge_keys = format!("edge={{{options}}}, edge label={{{label}}}");
        Ok(())
    }

    fn read_leaf(&mut self) -> Result<(), ParseError> {
        let label = self.label()?;
        let command = label.text.strip_prefix('!').map(without_braces);
        match command.filter(|command| command.starts_with('\\')) {
            Some(command) if SPACING_COMMANDS.iter().any(|name| command.starts_with(name)) => {}
            Some(command) => self.tree.left_out.add(&format!("!{command}")),
            None => {
                self.add_node(label)?;
            }
        }
        Ok(())
    }

    /// qtree also accepts a label after the closing bracket, as in `[ a b ].NP`. One after the opening bracket wins.
    fn read_closing_label(&mut self, node: usize) -> Result<(), SyntaxError> {
        let start = self.input.checkpoint();
        let has_dot = self.input.next_if(|token| token.is('.')).is_some();
        let ends_a_sentence = |token: &Token| token.is_space() || cannot_continue_a_tree(token);
        if !has_dot || self.input.peek().is_none_or(ends_a_sentence) {
            self.input.go_back(start);
            return Ok(());
        }

        let closing = self.label()?.text;
        let opening = &mut self.tree.nodes[node].text;
        if opening.is_empty() {
            *opening = closing;
        } else if *opening != closing {
            self.tree.left_out.add(&format!("].{closing}"));
        }
        Ok(())
    }

    /// Reads a dot and the label after it. With no dot, the label is empty.
    fn dotted_label(&mut self) -> Result<Label, SyntaxError> {
        if self.input.eat('.').is_some() { self.label() } else { Ok(Label::default()) }
    }

    /// Reads a word or a whole `\node`.
    fn label(&mut self) -> Result<Label, SyntaxError> {
        if self.input.eat_command("node").is_some() {
            let node = NodeCommand::read(self.input)?;
            self.input.eat(';');
            return Ok(Label { text: node.text, keys: node.keys });
        }
        Ok(Label { text: without_braces(&self.word()?).into(), keys: String::new() })
    }

    /// Reads up to a space that is outside braces. TeX drops the spaces after a command's name, so those end no word.
    ///
    /// In TeX, a bracket in a word is always text. Here it is so only where it looks meant, as in `T[+past]`, because
    /// people who never compile their trees write `[.VP run]`.
    fn word(&mut self) -> Result<String, SyntaxError> {
        let mut code = Code::default();
        let mut environments = 0;
        loop {
            let is_end = |token: &Token| match token.kind {
                Kind::Begin(_) if !is_boundary(token) => {
                    environments += 1;
                    false
                }
                Kind::End(_) if environments > 0 && !is_boundary(token) => {
                    environments -= 1;
                    false
                }
                Kind::Space | Kind::Character('[' | ']') => environments == 0,
                _ => cannot_continue_a_tree(token),
            };
            self.input.read_until(is_end, |token| code.push(&token))?;

            let Some(bracket) = self.take_bracket_in_text() else { return Ok(code.finish()) };
            code.push(&bracket);
        }
    }

    /// Takes the next token if it is a bracket that belongs to the word before it.
    fn take_bracket_in_text(&mut self) -> Option<Token> {
        if self.open_brackets_in_text > 0
            && let Some(bracket) = self.input.next_if(|token| token.is(']'))
        {
            self.open_brackets_in_text -= 1;
            return Some(bracket);
        }

        let start = self.input.checkpoint();
        let bracket = self.input.next_if(|token| token.is('['))?;
        let opens_a_node = |next: &Token| next.is('.') || next.is('[') || next.is_space();
        if self.input.peek().is_none_or(opens_a_node) {
            self.input.go_back(start);
            return None;
        }
        self.open_brackets_in_text += 1;
        Some(bracket)
    }
}

fn cannot_continue_a_tree(token: &Token) -> bool {
    is_boundary(token) || token.is('}') || matches!(token.kind, Kind::End(_))
}
