//! Parses TikZ's own trees: `\node {a} child {node {b}} child[missing] child {node {c} edge from parent[dashed]};`.
//!
//! A tree is one TikZ path. `edge from parent` and a node's name are rewritten as the forest package's keys (options),
//! so later steps handle only one syntax. As in TikZ, a macro between the path's operations is expanded.

use super::is_boundary;
use crate::limits;
use crate::parse::tex::expansion::{Expander, Macros};
use crate::parse::tex::input::{Input, SyntaxError};
use crate::parse::tex::raw_tree::{ParseError, ROOT, RawTree, Syntax};
use crate::parse::tex::tokens::{Code, Kind, Token, tokenize};
use crate::style::keys::{pairs, without_braces};

/// The commands that start a path which may be a tree.
pub const PATH_COMMANDS: [&str; 4] = ["node", "coordinate", "path", "draw"];

/// What follows the word `node` or `coordinate`.
#[derive(Default)]
pub struct NodeCommand {
    /// Its name is among them.
    pub keys: String,
    pub text: String,
    /// The coordinate after `at`.
    pub position: Option<String>,
}

impl NodeCommand {
    /// Reads `[KEYS] (NAME) at (POSITION) {TEXT}`, in which all parts are optional, and all but the text in any order.
    pub fn read(input: &mut Input<'_>) -> Result<Self, SyntaxError> {
        let mut node = Self::read_without_text(input)?;
        node.text = Code::of(&input.enclosed(['{', '}'])?.unwrap_or_default());
        Ok(node)
    }

    fn read_without_text(input: &mut Input<'_>) -> Result<Self, SyntaxError> {
        let mut node = Self::default();
        loop {
            if let Some(options) = input.enclosed(['[', ']'])? {
                node.keys += &format!("{},", Code::of(&options));
            } else if let Some(name) = input.enclosed(['(', ')'])? {
                node.keys += &format!("name={{{}}},", Code::of(&name));
            } else if input.eat_word("at") {
                node.position = input.enclosed(['(', ')'])?.map(|position| Code::of(&position));
            } else {
                return Ok(node);
            }
        }
    }
}

/// The outcome of reading a path.
pub struct Path {
    pub tree: Result<RawTree, ParseError>,
    /// Without one, the path is an ordinary drawing, and a mistake in it is no concern of ours.
    pub has_child: bool,
}

/// Reads the path after `command`, which is one of [`PATH_COMMANDS`].
pub fn read(command: &Token, expander: &mut Expander<'_>, macros: &Macros) -> Path {
    let tree = RawTree::new(Syntax::Tikz);
    let mut parser = Parser { expander, macros, tree, open: Vec::new(), has_child: false };
    let outcome = parser.read_path(command);
    Path { has_child: parser.has_child, tree: outcome.map(|()| parser.tree) }
}

/// The path itself, or a `child` whose closing brace has not been read yet.
#[derive(Default)]
struct OpenChild {
    index: usize,
    /// The offset of its opening brace.
    offset: usize,
    has_node: bool,
    /// After `edge from parent`, options and nodes belong to the edge.
    is_in_edge: bool,
    has_edge_label: bool,
    /// The options after its node, which hold for the children that follow.
    keys_for_children: String,
}

struct Parser<'a, 'source> {
    expander: &'a mut Expander<'source>,
    macros: &'a Macros,
    tree: RawTree,
    /// From the root to the innermost child. It is never empty while the path is being read.
    open: Vec<OpenChild>,
    has_child: bool,
}

impl Parser<'_, '_> {
    fn read_path(&mut self, command: &Token) -> Result<(), ParseError> {
        let index = self.tree.add(None, "", "")?;
        self.open.push(OpenChild { index, offset: command.offset, ..OpenChild::default() });
        if let Some(word @ ("node" | "coordinate")) = command.command() {
            self.read_node(word)?;
        }

        loop {
            let is_in_child = self.open.len() > 1;
            let input = &mut self.expander.input;
            if is_in_child && input.eat('}').is_some() {
                self.open.pop();
            } else if input.peek_after_spaces().is_some_and(|token| !ends_path(token)) {
                self.read_operation()?;
            } else if is_in_child {
                return Err(SyntaxError::never_closed(self.innermost().offset, '{').into());
            } else {
                input.eat(';');
                return Ok(());
            }
        }
    }

    fn innermost(&mut self) -> &mut OpenChild {
        let last = self.open.len() - 1;
        &mut self.open[last]
    }

    /// Adds `keys` to those of the innermost node.
    fn add_keys(&mut self, keys: &str) {
        let node = self.innermost().index;
        self.tree.nodes[node].keys += keys;
    }

    fn read_operation(&mut self) -> Result<(), ParseError> {
        let input = &mut self.expander.input;
        if let Some(options) = input.enclosed(['[', ']'])? {
            self.add_options(&Code::of(&options));
        } else if let Some(coordinate) = input.enclosed(['(', ')'])? {
            // Before the root, a coordinate only places the whole tree.
            if self.open.len() > 1 || self.innermost().has_node {
                self.tree.left_out.add(&format!("({})", Code::of(&coordinate)));
            }
        } else if input.eat_word("child") {
            self.has_child = true;
            self.read_child()?;
        } else if input.eat_word("node") {
            self.read_node("node")?;
        } else if input.eat_word("coordinate") {
            self.read_node("coordinate")?;
        } else if input.eat_word("edge") {
            self.read_edge()?;
        } else {
            self.read_other()?;
        }
        Ok(())
    }

    fn add_options(&mut self, options: &str) {
        let child = self.innermost();
        if child.is_in_edge {
            self.add_keys(&format!("edge={{{options}}},"));
        } else if child.has_node {
            child.keys_for_children.extend([options, ","]);
        } else {
            let node = child.index;
            self.tree.nodes[node].scope_keys.extend([options, ","]);
        }
    }

    /// Reads what follows `word`, which is `node` or `coordinate`.
    fn read_node(&mut self, word: &str) -> Result<(), SyntaxError> {
        let input = &mut self.expander.input;
        let mut node = NodeCommand::read_without_text(input)?;
        if word == "node" {
            node.text = Code::of(&input.enclosed(['{', '}'])?.unwrap_or_default());
        } else {
            node.keys += "coordinate,";
        }

        let child = self.innermost();
        let index = child.index;
        if child.is_in_edge && !std::mem::replace(&mut child.has_edge_label, true) {
            self.add_keys(&format!("edge label={{node[{}]{{{}}}}},", node.keys, node.text));
        } else if child.is_in_edge {
            self.tree.left_out.add(&format!("node {{{}}}", node.text));
        } else if std::mem::replace(&mut child.has_node, true) {
            // A further node stands at the same point, and its keys usually put it to one side.
            let position = node.position.unwrap_or_default();
            let code = format!("\\node[{}] at ({position}) {{{}}};", node.keys, node.text);
            self.tree.add_drawing(code, index);
        } else {
            if let Some(position) = node.position.filter(|_| index != ROOT) {
                self.tree.left_out.add(&format!("at ({position})"));
            }
            self.tree.nodes[index].text = node.text;
            let for_children = if index == ROOT { "" } else { "every child node/.try," };
            self.add_keys(&format!("every node/.try, {for_children} {}", node.keys));
        }
        Ok(())
    }

    /// Reads `[KEYS] foreach … {`, all of which is optional, after the word `child`.
    fn read_child(&mut self) -> Result<(), ParseError> {
        let mut options = Vec::new();
        while let Some(more) = self.expander.input.enclosed(['[', ']'])? {
            options.extend(more);
            options.push(Token::new(Kind::Character(',')));
        }
        if self.expander.input.eat_word("foreach") {
            return self.repeat_child(&options);
        }

        let parent = self.innermost();
        parent.is_in_edge = false;
        parent.has_node = true;
        let scope_keys = parent.keys_for_children.clone() + &Code::of(&options);
        let parent = parent.index;
        self.expander.spend(scope_keys.len().saturating_sub(limits::KEY_BYTES_PER_NODE), "node")?;

        let index = self.tree.add(Some(parent), "", "")?;
        self.tree.nodes[index].scope_keys = scope_keys;
        if let Some(brace) = self.expander.input.eat('{') {
            self.open.push(OpenChild { index, offset: brace.offset, ..OpenChild::default() });
        }
        Ok(())
    }

    /// Reads `\x/\y in {LIST} {BODY}` after `foreach`, and inserts a `child` for each item of the list.
    fn repeat_child(&mut self, options: &[Token]) -> Result<(), ParseError> {
        let input = &mut self.expander.input;
        let mut variables = Vec::new();
        while input.peek_after_spaces().is_some_and(|token| token.command().is_some()) {
            variables.extend(input.next());
            input.eat('/');
        }
        let list = if input.eat_word("in") { input.group() } else { None };
        let items = list.and_then(|list| foreach_items(&Code::of(&list)));
        let body = input.enclosed(['{', '}'])?.unwrap_or_default();
        let items = items.unwrap_or_else(|| {
            self.tree.left_out.add("foreach");
            vec![String::new()]
        });

        let template =
            [&tokenize("child[")[..], options, &tokenize("]{"), &body, &tokenize("}")].concat();
        let mut children = Vec::new();
        for item in items {
            let values: Vec<Vec<Token>> = item
                .splitn(variables.len().max(1), '/')
                .map(|value| tokenize(without_braces(value)))
                .collect();
            for token in &template {
                let variable = variables.iter().position(|variable| variable.kind == token.kind);
                // A variable with no value of its own has the last one.
                let replacement = match variable {
                    Some(index) => &values[index.min(values.len() - 1)][..],
                    None => std::slice::from_ref(token),
                };
                self.expander.spend(replacement.len().saturating_sub(1), "foreach")?;
                children.extend_from_slice(replacement);
            }
        }
        self.expander.input.insert(children);
        Ok(())
    }

    /// Reads what follows the word `edge`: `from parent`, or a line from the node to another.
    fn read_edge(&mut self) -> Result<(), SyntaxError> {
        let input = &mut self.expander.input;
        if input.eat_word("from") && input.eat_word("parent") {
            self.innermost().is_in_edge = true;
            return Ok(());
        }
        let between = input.code_until(|token| token.is('(') || ends_path(token))?;
        let target = Code::of(&input.enclosed(['(', ')'])?.unwrap_or_default());
        let node = self.innermost().index;
        self.tree.add_drawing(format!("\\path () edge {between} ({target});"), node);
        Ok(())
    }

    /// Expands a macro, or reports a word, a group or a sign that is no part of a tree.
    fn read_other(&mut self) -> Result<(), ParseError> {
        let input = &mut self.expander.input;
        if let Some(group) = input.enclosed(['{', '}'])? {
            self.tree.left_out.add(&format!("{{{}}}", Code::of(&group)));
            return Ok(());
        }
        let Some(first) = input.next() else { return Ok(()) };
        if self.expander.expand_macro(&first, self.macros)? {
            return Ok(());
        }

        let is_letter = |token: &Token| token.character().is_some_and(char::is_alphanumeric);
        let mut word = vec![first];
        while is_letter(&word[0])
            && let Some(letter) = self.expander.input.next_if(is_letter)
        {
            word.push(letter);
        }
        self.tree.left_out.add(&Code::of(&word));
        Ok(())
    }
}

/// Whether `token` ends a path, or shows that its semicolon is missing.
pub fn ends_path(token: &Token) -> bool {
    token.is(';')
        || token.is('}')
        || is_boundary(token)
        || matches!(token.kind, Kind::Begin(_) | Kind::End(_))
        || token.command().is_some_and(|name| PATH_COMMANDS.contains(&name))
}

/// The items of a list such as `a,b,c` or `1,...,4`, or `None` if its dots stand for anything but consecutive integers.
fn foreach_items(list: &str) -> Option<Vec<String>> {
    const MAX_RANGE: u32 = 1_000;
    if !list.contains("...") {
        let as_text = |(name, value): (&str, Option<&str>)| match value {
            Some(value) => format!("{name}={value}"),
            None => name.into(),
        };
        return Some(pairs(list).into_iter().map(as_text).collect());
    }

    let (start, last) = list.split_once("...")?;
    let number = |text: &str| text.trim_matches([',', ' ']).parse::<u32>().ok();
    let start: Vec<u32> =
        start.trim_end_matches([',', ' ']).split(',').map(number).collect::<Option<_>>()?;
    let (first, last) = (*start.first()?, number(last)?);
    let is_consecutive = start.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
    if !is_consecutive || last.checked_sub(first)? > MAX_RANGE {
        return None;
    }
    Some((first..=last).map(|item| item.to_string()).collect())
}
