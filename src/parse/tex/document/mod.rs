//! Scans a LaTeX document for its trees, and keeps track of the groups and definitions around them.
//!
//! Text and commands that lead to no tree are passed over. A tree that cannot be read is recorded with its error, and
//! the scan goes on just after the command that started it, so that one mistake costs one tree.

mod forests;
mod pictures;

use std::collections::HashMap;
use std::rc::Rc;

use super::definitions::Definitions;
use super::expansion::{Context, Expander};
use super::input::{Input, SyntaxError};
use super::lines::Lines;
use super::markdown::Prepared;
use super::raw_tree::{ParseError, ROOT, RawTree, Syntax};
use super::syntax::{forest, qtree, tikz};
use super::tokens::{Kind, Token, Tokenizer};
use super::{settings, tree};
use crate::error::{Error, Result};
use crate::limits;
use crate::parse::found::{Found, Unreadable};
use pictures::take_draw_commands;

/// A call outside a tree may insert this many tokens, besides twice the length of the text for its arguments.
const TOKENS_PER_CALL: usize = limits::MACRO_TOKENS_PER_NODE * limits::EXTRA_NODES_IN_BUDGET;
/// A document is refused once it has cost this many tokens for each of its bytes, and [`BASE_TOKENS`] more.
const TOKENS_PER_BYTE: usize = 100;
const BASE_TOKENS: usize = 5_000_000;

/// Whether `token` is one of the commands that start a tree of forest or qtree.
pub fn starts_a_tree(token: &Token) -> bool {
    token.begins("forest") || matches!(token.command(), Some("Tree" | "Forest"))
}

/// The name of a group that is not an environment. No environment has these names.
const BRACES: &str = "{";
const BEGINGROUP: &str = "\\begingroup";
/// The group of `\tikz PATH;`, which ends with its path.
const SHORT_PICTURE: &str = "\\tikz";

pub struct Document<'a> {
    lines: &'a Lines<'a>,
    definitions: &'a mut Definitions,
    context: Context,
    /// The names of the open groups, from the outermost.
    open_groups: Vec<Rc<str>>,
    /// How many groups of each name are open.
    open_counts: HashMap<Rc<str>, usize>,
    /// The TikZ code in the current picture that came before any tree, or `None` once a tree has taken it.
    drawings_before_tree: Option<String>,
    /// Whether a `\node` with no child is a tree.
    pub accepts_single_nodes: bool,
    pub trees: Vec<(Syntax, Result<Found, Unreadable>)>,
}

impl<'a> Document<'a> {
    pub fn new(lines: &'a Lines<'a>, definitions: &'a mut Definitions, context: Context) -> Self {
        Self {
            lines,
            definitions,
            context,
            open_groups: Vec::new(),
            open_counts: HashMap::new(),
            drawings_before_tree: None,
            accepts_single_nodes: false,
            trees: Vec::new(),
        }
    }

    /// Reads a whole document. Fails only if it takes too much work.
    pub fn read(&mut self, prepared: &Prepared<'_>) -> Result<()> {
        let mut tokens_left = BASE_TOKENS + TOKENS_PER_BYTE * prepared.text.len();
        for part in &prepared.parts {
            let mut tokenizer =
                Tokenizer::of_part(&prepared.text, part.range.clone(), &prepared.inline_code);
            tokenizer.is_at_a_letter = self.context == Context::Preamble;
            let mut expander = Expander::new(Input::new(tokenizer), self.context, 0);
            loop {
                expander.input.set_in_prose(part.is_prose);
                let Some(token) = expander.input.next().filter(|token| !token.ends("document"))
                else {
                    break;
                };
                if token.origin.is_none() && matches!(token.kind, Kind::Command(_) | Kind::Begin(_))
                {
                    expander.budget = TOKENS_PER_CALL + 2 * prepared.text.len();
                    expander.input.set_in_prose(false);
                }
                self.run(token, &mut expander);
                if expander.input.tokens_read > tokens_left {
                    return Err(Error::too_large(format!(
                        "its macros and brackets take too long to read: the limit is {TOKENS_PER_BYTE} tokens a byte"
                    )));
                }
            }
            tokens_left = tokens_left.saturating_sub(expander.input.tokens_read);
            self.end_groups_above(0);
        }
        Ok(())
    }

    fn run(&mut self, token: Token, expander: &mut Expander<'_>) {
        let start = token.clone();
        let outcome = match expander.run(token, &mut self.definitions.macros) {
            Ok(Some(token)) => self.run_unexpandable(&token, expander),
            Ok(None) => Ok(()),
            Err(error) => Err(error),
        };
        // A macro that never ends matters only if it stands for a tree.
        if let Err(error) = outcome {
            expander.input.drop_insertions();
            if self.definitions.macros.leads_to_tree(&start) {
                self.add_tree(Syntax::Forest, start.offset, Err(error.into()));
            }
        }
    }

    fn run_unexpandable(&mut self, token: &Token, expander: &mut Expander<'_>) -> Result<()> {
        match &token.kind {
            Kind::Character('{') => self.begin_group(BRACES),
            Kind::Character('}') => self.end_group(BRACES),
            Kind::Character(';') if self.is_open(SHORT_PICTURE) => self.end_group(SHORT_PICTURE),
            Kind::Begin(name) => self.begin_environment(token, name, expander)?,
            Kind::End(name) => self.end_environment(token, name, expander)?,
            Kind::Command(name) => match &**name {
                "begingroup" => self.begin_group(BEGINGROUP),
                "endgroup" => self.end_group(BEGINGROUP),
                "tikz" => self.begin_short_picture(&mut expander.input),
                "Forest" => self.read_forest_command(token, &mut expander.input),
                "Tree" => self.read_qtree(token, expander),
                _ if tikz::PATH_COMMANDS.contains(&&**name) => self.read_path(token, expander),
                _ => {
                    settings::run(name, &mut expander.input, self.definitions);
                }
            },
            _ => {}
        }
        Ok(())
    }

    fn begin_group(&mut self, name: &str) {
        let name: Rc<str> = name.into();
        *self.open_counts.entry(name.clone()).or_default() += 1;
        self.open_groups.push(name);
        self.definitions.begin_group();
    }

    fn is_open(&self, name: &str) -> bool {
        self.open_counts.get(name).is_some_and(|&count| count > 0)
    }

    /// Ends the innermost group of this name, if one is open, and any groups inside it that were never ended.
    fn end_group(&mut self, name: &str) {
        if self.is_open(name)
            && let Some(depth) = self.open_groups.iter().rposition(|open| **open == *name)
        {
            self.end_groups_above(depth);
        }
    }

    fn end_groups_above(&mut self, depth: usize) {
        for name in self.open_groups.drain(depth..) {
            self.open_counts.entry(name).and_modify(|count| *count -= 1);
        }
        self.definitions.end_groups_above(depth);
    }

    fn begin_environment(
        &mut self,
        token: &Token,
        name: &Rc<str>,
        expander: &mut Expander<'_>,
    ) -> Result<()> {
        if &**name == "document" {
            return Ok(());
        }
        self.begin_group(name);
        match &**name {
            "forest" => self.read_forest_environment(token, &mut expander.input),
            "tikzpicture" => self.begin_picture(&mut expander.input),
            "scope" => self.definitions.read_tikz_keys(&expander.input.optional_code()),
            _ => {
                expander.expand_environment(token, name, &self.definitions.macros)?;
            }
        }
        Ok(())
    }

    fn end_environment(
        &mut self,
        token: &Token,
        name: &str,
        expander: &mut Expander<'_>,
    ) -> Result<()> {
        // An author's environment runs its closing code first, so its end comes here a second time, marked.
        if let Some(environment) = name.strip_prefix(' ') {
            self.end_group(environment);
            return Ok(());
        }
        expander.input.insert(vec![token.replaced_by(Kind::End(format!(" {name}").into()))]);
        expander.expand_environment(token, &format!("end{name}"), &self.definitions.macros)
    }

    fn add_tree(&mut self, syntax: Syntax, offset: usize, raw: Result<RawTree, ParseError>) {
        if self.context == Context::Preamble {
            return;
        }
        let line = self.lines.line_at(offset);
        let found = self.build(raw, line).map_err(|error| Unreadable { line, error });
        self.trees.push((syntax, found));
    }

    fn build(&mut self, raw: Result<RawTree, ParseError>, line: usize) -> Result<Found> {
        match raw {
            Ok(raw) => {
                tree::build(&raw, line, self.definitions).map_err(|error| error.at_line(line))
            }
            Err(ParseError::Syntax(mistake)) => Err(self.lines.error(mistake)),
            Err(ParseError::Limit(error)) => Err(error.at_line(line)),
        }
    }

    /// Reads trees that are only brackets, with no command before them. Definitions may stand between them.
    pub fn read_bare_trees(&mut self, text: &str, syntax: Syntax) -> Result<Vec<Found>> {
        let mut expander =
            Expander::new(Input::new(Tokenizer::new(text)), self.context, TOKENS_PER_CALL);
        let mut trees = Vec::new();
        while let Some(first) = expander.input.peek_after_spaces().cloned() {
            if self.read_definition(&first, &mut expander) {
                continue;
            }
            let input = &mut expander.input;
            let mut is_mirrored = false;
            while input.eat_word("mirror:") {
                is_mirrored = !is_mirrored;
            }

            let raw =
                if syntax == Syntax::Qtree { qtree::read(input) } else { forest::read(input) };
            let raw = raw.and_then(|mut raw| {
                if let Some(bracket) = input.eat(']') {
                    return Err(SyntaxError::closes_nothing(bracket.offset, ']').into());
                }
                raw.add_drawing(take_draw_commands(input), ROOT);
                Ok(raw)
            });
            trees.push(self.build(raw, self.lines.line_at(first.offset))?.mirrored_if(is_mirrored));
        }
        Ok(trees)
    }

    /// Runs `next`, the next token, if it defines a macro, a style or a colour. Returns whether it does.
    fn read_definition(&mut self, next: &Token, expander: &mut Expander<'_>) -> bool {
        let Some(name) = next.command() else { return false };
        let start = expander.input.checkpoint();
        expander.input.next();
        let is_definition = expander.read_definition(name, &mut self.definitions.macros)
            || settings::run(name, &mut expander.input, self.definitions);
        if !is_definition {
            expander.input.go_back(start);
        }
        is_definition
    }
}
