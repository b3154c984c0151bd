//! Reads the trees of qtree and TikZ, and gathers the TikZ code that stands around them in their picture.

use super::{BRACES, Document, SHORT_PICTURE, starts_a_tree};
use crate::parse::tex::expansion::Expander;
use crate::parse::tex::input::Input;
use crate::parse::tex::raw_tree::{ROOT, RawTree, Syntax};
use crate::parse::tex::syntax::{is_boundary, qtree, tikz};
use crate::parse::tex::tokens::{Code, Kind, Token};

impl Document<'_> {
    fn is_in_picture(&self) -> bool {
        self.is_open("tikzpicture") || self.is_open(SHORT_PICTURE)
    }

    pub(super) fn begin_picture(&mut self, input: &mut Input<'_>) {
        self.drawings_before_tree = Some(String::new());
        self.definitions.read_tikz_keys(&input.optional_code());
    }

    /// Reads the start of `\tikz[KEYS] PATH;` or `\tikz[KEYS]{PATHS}`.
    pub(super) fn begin_short_picture(&mut self, input: &mut Input<'_>) {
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

    pub(super) fn read_qtree(&mut self, command: &Token, expander: &mut Expander<'_>) {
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
    pub(super) fn read_path(&mut self, command: &Token, expander: &mut Expander<'_>) {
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
pub(super) fn take_draw_commands(input: &mut Input<'_>) -> String {
    let mut code = String::new();
    while let Some(command) = input.eat_command("draw") {
        code += &path_without_tree(&command, input).unwrap_or_else(|| "\\draw;".into());
    }
    code
}
