//! Expands the macros in one tree's labels and options, and remembers which macro each command came from.
//!
//! The later steps see only the expansion. When they cannot draw a part of it, the warning should still name the macro
//! that the author typed.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Context, Expander, Macros};
use crate::error::Result;
use crate::parse::tex::input::Input;
use crate::parse::tex::left_out::LeftOut;
use crate::parse::tex::text::takes_an_argument;
use crate::parse::tex::tokens::{Code, Kind, Token, Tokenizer};

pub struct TreeMacros {
    /// How many more tokens the tree's macros may insert.
    budget: usize,
    /// The author's macro for each command or word that came from one. A command's name has its backslash.
    pub origins: HashMap<String, Rc<str>>,
}

impl TreeMacros {
    pub fn new(budget: usize) -> Self {
        Self { budget, origins: HashMap::new() }
    }

    /// Returns `code` with its macros and conditionals expanded, and adds those that cannot be to `left_out`.
    pub fn expand(
        &mut self,
        code: &str,
        macros: &mut Macros,
        left_out: &mut LeftOut,
    ) -> Result<String> {
        if !code.contains('\\') {
            return Ok(code.into());
        }
        let mut expander =
            Expander::new(Input::new(Tokenizer::new(code)), Context::Tree, self.budget);

        // Each label is a group of its own.
        let depth = macros.meanings.depth();
        macros.meanings.begin_group();
        let expansion = expand_all(&mut expander, macros);
        macros.meanings.end_groups_above(depth);
        self.budget = expander.budget;

        let tokens = expansion?;
        self.record_origins(&tokens);
        self.record_origins(&expander.unsupported);
        for command in expander.unsupported.iter().filter_map(Token::command) {
            left_out.add_command(command);
        }
        Ok(Code::of(&tokens))
    }

    fn record_origins(&mut self, tokens: &[Token]) {
        let is_letter = |token: &Token| token.character().is_some_and(char::is_alphanumeric);
        for run in tokens.chunk_by(|first, second| is_letter(first) && is_letter(second)) {
            let Some(origin) = &run[0].origin else { continue };
            let name = match &run[0].kind {
                Kind::Begin(environment) => environment.to_string(),
                _ => Code::of(run),
            };
            self.origins.entry(name).or_insert_with(|| origin.outermost_macro.clone());
        }
    }
}

/// Expands the whole input, and keeps track of its groups and of where its formulas are.
fn expand_all(expander: &mut Expander<'_>, macros: &mut Macros) -> Result<Vec<Token>> {
    let mut tokens: Vec<Token> = Vec::new();
    // For each open group, whether it stands in a formula.
    let mut outer_modes = Vec::new();
    while let Some(token) = expander.input.next() {
        // In `\textbf\name`, the argument is all that the macro expands to.
        if tokens.last().and_then(Token::command).is_some_and(takes_an_argument)
            && macros.is_a_constant(&token)
        {
            let brace = |character: char| token.replaced_by(Kind::Character(character));
            expander.input.insert(vec![brace('{'), token.clone(), brace('}')]);
            continue;
        }
        let Some(token) = expander.run(token, macros)? else { continue };
        match &token.kind {
            Kind::Character('{') => {
                outer_modes.push(expander.is_math);
                macros.meanings.begin_group();
                match tokens.last().and_then(Token::command) {
                    Some("ensuremath") => expander.is_math = true,
                    Some(name) if name.starts_with("text") || name.ends_with("box") => {
                        expander.is_math &= name == "textcolor";
                    }
                    _ => {}
                }
            }
            Kind::Character('}') => {
                if let Some(is_math) = outer_modes.pop() {
                    expander.is_math = is_math;
                    macros.meanings.end_groups_above(macros.meanings.depth() - 1);
                }
            }
            Kind::Character('$') => expander.is_math = !expander.is_math,
            Kind::Command(name) if matches!(&**name, "(" | ")") => {
                expander.is_math = &**name == "("
            }
            // TeX ignores spaces in a formula.
            Kind::Space if expander.is_math && tokens.last().and_then(Token::command).is_some() => {
                continue;
            }
            _ => {}
        }
        tokens.push(token);
    }
    Ok(tokens)
}
