//! Scans a LaTeX document for its trees, and keeps track of the groups and definitions around them.
//!
//! Text and commands that lead to no tree are passed over. A tree that cannot be read is recorded with its error, and
//! the scan goes on just after the command that started it, so that one mistake costs one tree.

use std::collections::HashMap;
use std::rc::Rc;

use super::definitions::Definitions;
use super::expansion::{Context, Expander};
use super::input::{Input, SyntaxError};
use super::lines::Lines;
use super::markdown::Prepared;
use super::raw_tree::{ParseError, ROOT, RawTree, Syntax};
use super::syntax::{forest, is_boundary, qtree, tikz};
use super::tokens::{Code, Kind, Token, Tokenizer};
use super::{settings, tree};
use crate::error::{Error, Result};
use crate::limits;
use crate::parse::found::{Found, Unreadable};
use crate::style::keys::pairs;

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

    fn is_in_picture(&self) -> bool {
        self.is_open("tikzpicture") || self.is_open(SHORT_PICTURE)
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

    fn begin_picture(&mut self, input: &mut Input<'_>) {
        self.drawings_before_tree = Some(String::new());
        self.definitions.read_tikz_keys(&input.optional_code());
    }

    /// Reads the start of `\tikz[KEYS] PATH;` or `\tikz[KEYS]{PATHS}`.
    fn begin_short_picture(&mut self, input: &mut Input<'_>) {
        let keys = input.optional_code();
        if input.eat('{').is_some() {
            self.begin_group(BRACES);
            self.begin_group("tikzpicture");
        } else {
            self.begin_group(SHORT_PICTURE);
        }
        self.drawings_before_tree = Some(String::new());
        self.definitions.read_tikz_keys(&keys);
    }

    fn read_forest_environment(&mut self, begin: &Token, input: &mut Input<'_>) {
        let start = input.checkpoint();
        let configuration = take_forest_configuration(input);
        let tree = read_forest_body(input, &configuration).and_then(|tree| match input.peek() {
            Some(end) if end.ends("forest") => Ok(tree),
            Some(brace) if brace.is('}') => {
                Err(SyntaxError::closes_nothing(brace.offset, '}').into())
            }
            _ => Err(SyntaxError::new(begin.offset, "`\\begin{forest}` is never ended").into()),
        });
        let has_failed = tree.is_err();
        self.add_tree(Syntax::Forest, begin.offset, tree);
        if has_failed {
            input.go_back(start);
            self.end_group("forest");
        }
    }

    /// Reads the `*(KEYS){BODY}` after `\Forest`, in which the star and the keys are optional.
    fn read_forest_command(&mut self, command: &Token, input: &mut Input<'_>) {
        let start = input.checkpoint();
        input.eat('*');
        let configuration = take_forest_configuration(input);
        let Some(brace) = input.eat('{') else {
            return input.go_back(start);
        };
        let tree = read_forest_body(input, &configuration).and_then(|tree| match input.eat('}') {
            Some(_) => Ok(tree),
            None => Err(SyntaxError::never_closed(brace.offset, '{').into()),
        });
        if tree.is_err() {
            input.go_back(start);
        }
        self.add_tree(Syntax::Forest, command.offset, tree);
    }

    fn read_qtree(&mut self, command: &Token, expander: &mut Expander<'_>) {
        let input = &mut expander.input;
        if !input.peek_after_spaces().is_some_and(|next| next.is('[') || next.is_command("qroof")) {
            return;
        }
        let start = input.checkpoint();
        let mut tree = qtree::read(input);
        match &mut tree {
            Ok(tree) => {
                // TeX would print a surplus bracket after the tree.
                while input.eat(']').is_some() {
                    tree.left_out.add("]");
                }
                self.add_drawings(tree, expander);
            }
            Err(_) => input.go_back(start),
        }
        self.add_tree(Syntax::Qtree, command.offset, tree);
    }

    /// Reads a TikZ path as a tree if it is one. Otherwise, leaves it to be scanned like any other text.
    fn read_path(&mut self, command: &Token, expander: &mut Expander<'_>) {
        let start = expander.input.checkpoint();
        let tikz::Path { mut tree, has_child } =
            tikz::read(command, expander, &self.definitions.macros);
        let is_a_single_node =
            self.accepts_single_nodes && command.is_command("node") && !self.is_in_picture();
        if !has_child && !is_a_single_node {
            expander.input.go_back(start.clone());
            if self.is_in_picture()
                && let Some(drawings) = &mut self.drawings_before_tree
                && let Some(code) = path_without_tree(command, &mut expander.input)
            {
                *drawings += &code;
            }
            return expander.input.go_back(start);
        }

        match &mut tree {
            Ok(tree) if !self.is_open(SHORT_PICTURE) => self.add_drawings(tree, expander),
            Ok(_) => {}
            Err(_) => expander.input.go_back(start),
        }
        self.add_tree(Syntax::Tikz, command.offset, tree);
        self.end_group(SHORT_PICTURE);
    }

    /// Gives a tree of qtree or TikZ the code around it. The input stays before the code that follows the tree.
    fn add_drawings(&mut self, tree: &mut RawTree, expander: &mut Expander<'_>) {
        let start = expander.input.checkpoint();
        if self.is_in_picture() {
            tree.add_drawing(self.drawings_before_tree.take().unwrap_or_default(), ROOT);
            tree.add_drawing(self.take_rest_of_picture(expander), ROOT);
        } else {
            tree.add_drawing(take_draw_commands(&mut expander.input), ROOT);
        }
        expander.input.go_back(start);
    }

    /// Takes the code up to the next tree, or to the end of the picture or of the node that the tree is in.
    fn take_rest_of_picture(&self, expander: &mut Expander<'_>) -> String {
        let mut code = Code::default();
        while let Some(token) = expander.input.next() {
            if is_boundary(&token) || token.ends("tikzpicture") || token.begins("tikzpicture") {
                break;
            }
            if token.command().is_some_and(|name| tikz::PATH_COMMANDS.contains(&name)) {
                let start = expander.input.checkpoint();
                let is_a_tree = tikz::read(&token, expander, &self.definitions.macros).has_child;
                expander.input.go_back(start.clone());
                if is_a_tree || path_without_tree(&token, &mut expander.input).is_none() {
                    break;
                }
                expander.input.go_back(start);
            } else if token.is('{') || token.is('}') {
                let Some(group) = take_group_after(&token, &mut expander.input) else { break };
                group.iter().for_each(|token| code.push(token));
                continue;
            }
            code.push(&token);
        }
        code.finish()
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

/// Reads one tree, and the TikZ code after it. `configuration` rearranges forest's stages of work, and is left out.
fn read_forest_body(input: &mut Input<'_>, configuration: &str) -> Result<RawTree, ParseError> {
    let mut tree = forest::read(input)?;
    forest::read_rest_of_body(input, &mut tree)?;
    for (name, _) in pairs(configuration) {
        tree.left_out.add(name);
    }
    Ok(tree)
}

/// Takes the optional `(KEYS)` before a forest's body.
fn take_forest_configuration(input: &mut Input<'_>) -> String {
    Code::of(&input.well_enclosed(['(', ')']).unwrap_or_default())
}

/// Takes the rest of the path that `command` starts, and returns all its code, unless one of its nodes holds a tree.
fn path_without_tree(command: &Token, input: &mut Input<'_>) -> Option<String> {
    let mut code = Code::default();
    code.push(command);
    let mut has_tree = false;
    let take = |token: Token| {
        has_tree |= starts_a_tree(&token);
        code.push(&token);
    };
    input.read_until(tikz::ends_path, take).ok()?;
    input.eat(';');
    if has_tree { None } else { Some(code.finish() + ";") }
}

/// Takes the rest of the group that `brace` opens, and returns all of it. Returns `None` if `brace` closes a group, or
/// if the group holds a tree.
fn take_group_after(brace: &Token, input: &mut Input<'_>) -> Option<Vec<Token>> {
    input.insert(vec![brace.clone()]);
    let inside = input.group().filter(|inside| !inside.iter().any(starts_a_tree))?;
    Some([vec![brace.clone()], inside, vec![brace.replaced_by(Kind::Character('}'))]].concat())
}

/// Takes the `\draw` commands that come next.
fn take_draw_commands(input: &mut Input<'_>) -> String {
    let mut code = String::new();
    while let Some(command) = input.eat_command("draw") {
        code += &path_without_tree(&command, input).unwrap_or_else(|| "\\draw;".into());
    }
    code
}
