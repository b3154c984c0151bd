//! Expands an author's macros and conditionals. This is the second layer of the TeX reader.
//!
//! An [`Expander`] gives the tokens that are left when those have been run. It has two uses:
//!
//! - In a document it records definitions, and expands only the macros that lead to a tree or to a setting. A real
//!   preamble is full of code that is not understood, and none of it matters until a tree uses it.
//! - In a tree, [`TreeMacros`] uses it to expand everything in a label or an option, and to note what it cannot.

mod conditionals;
mod definitions;
mod macros;
mod tree_macros;

use std::rc::Rc;

pub use macros::Macros;
pub use tree_macros::TreeMacros;

use super::input::Input;
use super::tokens::{Code, Kind, Origin, Token};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;
use conditionals::OpenConditional;
use macros::{Macro, Meaning};

/// What is being read.
#[derive(Clone, Copy, PartialEq)]
pub enum Context {
    /// A file that was given for its definitions.
    Preamble,
    Document,
    /// A label or an option of a tree.
    Tree,
}

pub struct Expander<'a> {
    pub input: Input<'a>,
    context: Context,
    /// The outermost is first.
    open_conditionals: Vec<OpenConditional>,
    /// Whether a formula is being read, which `\ifmmode` asks.
    is_math: bool,
    /// How many more tokens macros may insert.
    pub budget: usize,
    /// In a tree, the commands that could not be run.
    unsupported: Vec<Token>,
}

impl<'a> Expander<'a> {
    pub fn new(input: Input<'a>, context: Context, budget: usize) -> Self {
        Self {
            input,
            context,
            open_conditionals: Vec::new(),
            is_math: false,
            budget,
            unsupported: Vec::new(),
        }
    }

    /// Runs `token` if it is a macro, a conditional or a definition. Otherwise returns it, or the token it stands for.
    pub fn run(&mut self, token: Token, macros: &mut Macros) -> Result<Option<Token>> {
        let Some(token) = self.expand(token, macros)? else { return Ok(None) };
        let Some(name) = token.command() else { return Ok(Some(token)) };
        if name == "expandafter" {
            self.expand_after(macros)?;
        } else if !self.read_definition(name, macros) && !self.run_kernel_macro(&token, macros)? {
            return Ok(Some(token));
        }
        Ok(None)
    }

    /// Replaces `token` with its expansion if it has one. Otherwise returns it, or the token it stands for.
    fn expand(&mut self, token: Token, macros: &Macros) -> Result<Option<Token>> {
        let Some(name) = token.command() else { return Ok(Some(token)) };
        let token = match macros.get(name) {
            Some(Meaning::Macro(definition)) => {
                if self.context == Context::Tree || definition.affects_document {
                    self.call(&token, definition)?;
                }
                return Ok(None);
            }
            Some(Meaning::Unsupported) => {
                self.report(token);
                return Ok(None);
            }
            Some(Meaning::Token(kind)) => token.replaced_by(kind.clone()),
            None => token,
        };

        if token.is_command("csname") {
            self.read_command_name(token, macros)?;
        } else if !self.run_conditional(&token, macros) {
            return Ok(Some(token));
        }
        Ok(None)
    }

    /// Expands `token` if it is an author's macro, whatever the context, and returns whether it is one.
    pub fn expand_macro(&mut self, token: &Token, macros: &Macros) -> Result<bool> {
        match token.command().and_then(|name| macros.get(name)) {
            Some(Meaning::Macro(definition)) => self.call(token, definition).map(|()| true),
            _ => Ok(false),
        }
    }

    /// Expands the macro `name`, which is one half of an author's environment, if it affects the document.
    pub fn expand_environment(&mut self, token: &Token, name: &str, macros: &Macros) -> Result<()> {
        match macros.get(name) {
            Some(Meaning::Macro(definition)) if definition.affects_document => {
                self.call(&token.replaced_by(Kind::Command(name.into())), definition)
            }
            _ => Ok(()),
        }
    }

    /// Reads the arguments of a macro, and inserts its body with them in place.
    fn call(&mut self, call: &Token, definition: &Macro) -> Result<()> {
        let mut arguments = Vec::new();
        if let Some(default) = &definition.default_argument {
            arguments.push(self.input.optional().unwrap_or_else(|| default.clone()));
        }
        while arguments.len() < definition.parameter_count {
            let argument = self.input.argument();
            if argument.is_none() {
                self.report(call.clone());
            }
            arguments.push(argument.unwrap_or_default());
        }

        let origin = origin_of_expansion(call);
        if origin.depth > limits::MACRO_DEPTH {
            return Err(Error::too_large(format!(
                "the macro {} never ends: the limit is {} nested calls",
                quote(&format!("\\{}", origin.outermost_macro)),
                limits::MACRO_DEPTH
            )));
        }
        self.spend(definition.expanded_length(&arguments), &origin.outermost_macro)?;
        self.input.insert(definition.expanded(&arguments, call.offset, &Rc::new(origin)));
        Ok(())
    }

    /// Takes `tokens` from the budget on behalf of the command `name`, or fails if too few are left.
    pub fn spend(&mut self, tokens: usize, name: &str) -> Result<()> {
        // Even an empty expansion costs a token, so that the budget bounds the number of calls too.
        let Some(left) = self.budget.checked_sub(tokens.saturating_add(1)) else {
            return Err(Error::too_large(format!(
                "the macro {} expands to too much: the limit is {} tokens a node",
                quote(&format!("\\{name}")),
                grouped(limits::MACRO_TOKENS_PER_NODE as u64)
            )));
        };
        self.budget = left;
        Ok(())
    }

    /// Runs `\expandafter`, which expands the second token after it before the first is read.
    fn expand_after(&mut self, macros: &Macros) -> Result<()> {
        let mut held_back = Vec::new();
        loop {
            held_back.extend(self.input.next());
            let Some(second) = self.input.next() else { break };
            if second.is_command("expandafter") {
                continue;
            }
            if !self.expand_macro(&second, macros)? {
                held_back.extend(self.expand(second, macros)?);
            }
            break;
        }
        self.input.insert(held_back);
        Ok(())
    }

    /// Reads the name in `\csname NAME\endcsname`, and inserts the command of that name.
    fn read_command_name(&mut self, csname: Token, macros: &Macros) -> Result<()> {
        let mut name = String::new();
        while let Some(token) = self.input.next() {
            match token.kind {
                Kind::Character(character) if !"{}".contains(character) => name.push(character),
                Kind::Space => name.push(' '),
                _ if token.is_command("endcsname") => {
                    self.input.insert(vec![csname.replaced_by(Kind::Command(name.into()))]);
                    return Ok(());
                }
                _ if self.expand_macro(&token, macros)? => {}
                _ => {
                    self.input.insert(vec![token]);
                    break;
                }
            }
        }
        self.report(csname);
        Ok(())
    }

    /// Runs one of LaTeX's own macros that only choose among their arguments. Returns whether `token` is one.
    fn run_kernel_macro(&mut self, token: &Token, macros: &Macros) -> Result<bool> {
        let name = token.command().unwrap_or_default();
        let mut argument = || self.input.argument().unwrap_or_default();
        let chosen = match name {
            "AtBeginDocument" | "AtEndPreamble" | "AtEndOfPackage" | "AtEndOfClass" => argument(),
            "@firstoftwo" | "@secondoftwo" | "texorpdfstring" => {
                let [first, second] = [argument(), argument()];
                if name != "@secondoftwo" || is_greek_look_alike(&first) { first } else { second }
            }
            "@ifundefined" => {
                let command = Code::of(&argument());
                let [if_undefined, if_defined] = [argument(), argument()];
                if macros.is_defined(&command) { if_defined } else { if_undefined }
            }
            "xspace" => {
                let takes_no_space = |next: &Token| match &next.kind {
                    Kind::Character(character) => ",.'/?;:!~-){}".contains(*character),
                    Kind::Command(name) => matches!(&**name, " " | "/" | "footnote" | "xspace"),
                    _ => true,
                };
                let needs_space = !self.input.peek().is_none_or(takes_no_space);
                if needs_space { vec![token.replaced_by(Kind::Space)] } else { Vec::new() }
            }
            _ => return Ok(false),
        };
        self.spend(chosen.len(), name)?;
        self.input.insert(chosen);
        Ok(true)
    }

    /// Notes a command that cannot be run. Outside a tree, it is skipped quietly.
    fn report(&mut self, command: Token) {
        if self.context == Context::Tree {
            self.unsupported.push(command);
        }
    }
}

fn origin_of_expansion(call: &Token) -> Origin {
    match &call.origin {
        Some(outer) => {
            Origin { outermost_macro: outer.outermost_macro.clone(), depth: outer.depth + 1 }
        }
        None => Origin { outermost_macro: call.command().unwrap_or_default().into(), depth: 1 },
    }
}

/// treeplot's own LaTeX gives `\@secondoftwo` a Greek letter that TeX lacks, and then the Latin one that looks like it.
fn is_greek_look_alike(argument: &[Token]) -> bool {
    let is_greek = |letter: char| ('Α'..='ω').contains(&letter);
    matches!(argument, [token] if token.character().is_some_and(is_greek))
}
