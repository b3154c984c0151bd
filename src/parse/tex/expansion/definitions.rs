//! Reads the commands that define macros, such as `\newcommand`, `\def` and `\let`.
//!
//! A definition that is not understood is skipped. Its command is then reported only if a tree uses it.

use std::rc::Rc;

use super::macros::{Macro, Macros, Meaning};
use super::{Context, Expander};
use crate::parse::tex::document::starts_a_tree;
use crate::parse::tex::settings::is_setting;
use crate::parse::tex::tokens::{Code, Kind, Token, tokenize};

/// The commands that take a name, an optional count of parameters, an optional default, and a body.
const LATEX_DEFINITIONS: [&str; 6] = [
    "newcommand",
    "renewcommand",
    "providecommand",
    "DeclareRobustCommand",
    "newrobustcmd",
    "renewrobustcmd",
];
/// The commands that take a name, a list of the kinds of arguments, and a body.
const DOCUMENT_COMMANDS: [&str; 4] = [
    "NewDocumentCommand",
    "RenewDocumentCommand",
    "ProvideDocumentCommand",
    "DeclareDocumentCommand",
];
const TEX_DEFINITIONS: [&str; 4] = ["def", "gdef", "edef", "xdef"];
/// More tokens than this between `\def\NAME` and its body mean that it is not a definition.
const MAX_PARAMETER_TEXT: usize = 200;

impl Expander<'_> {
    /// Reads the arguments of `command` if it defines a macro, and returns whether it does.
    pub fn read_definition(&mut self, command: &str, macros: &mut Macros) -> bool {
        let is_global = command == "global";
        let next;
        let command = if is_global {
            let is_definition = |token: &Token| matches!(token.command(), Some("def" | "let"));
            next = self.input.next_if(is_definition);
            next.as_ref().and_then(Token::command).unwrap_or(command)
        } else {
            command
        };

        let definitions = match command {
            _ if LATEX_DEFINITIONS.contains(&command) => self.read_newcommand(macros),
            _ if DOCUMENT_COMMANDS.contains(&command) => self.read_document_command(macros),
            _ if TEX_DEFINITIONS.contains(&command) => self.read_def(command, macros),
            "DeclareMathOperator" => self.read_math_operator(),
            "let" => self.read_let(macros),
            "newif" => self.read_newif(),
            "newenvironment" | "renewenvironment" => self.read_environment(macros),
            "NewDocumentEnvironment" | "NewEnviron" => {
                // A tree in an environment's definition is incomplete without the environment's body.
                while self.input.optional().is_some() || self.input.group().is_some() {}
                None
            }
            _ => return false,
        };

        let is_only_a_fallback = matches!(command, "providecommand" | "ProvideDocumentCommand");
        for (name, meaning) in definitions.unwrap_or_default() {
            if is_global || matches!(command, "gdef" | "xdef") {
                macros.meanings.insert_global(&name, meaning);
            } else if !is_only_a_fallback || !macros.is_defined(&name) {
                macros.meanings.insert(&name, meaning);
            }
        }
        true
    }

    /// Reads the `\NAME` or `{\NAME}` that is being defined, and any star before it.
    fn read_name(&mut self) -> Option<String> {
        self.input.eat('*');
        let argument = self.input.argument()?;
        argument.iter().find_map(Token::command).map(String::from)
    }

    /// Reads `[COUNT][DEFAULT]{BODY}`.
    fn read_latex_macro(&mut self) -> Option<Macro> {
        let count = self.input.optional_code();
        let default_argument = self.input.optional();
        let body = self.input.argument()?;
        let parameter_count = count.trim().parse::<u8>().unwrap_or(0).into();
        Some(Macro { parameter_count, default_argument, body, ..Macro::default() })
    }

    fn read_newcommand(&mut self, macros: &Macros) -> Option<Vec<(String, Meaning)>> {
        let name = self.read_name()?;
        let definition = self.read_latex_macro()?;
        Some(vec![(name, self.meaning_of(definition, macros))])
    }

    /// Only mandatory arguments are understood, and one optional argument with a default before them.
    fn read_document_command(&mut self, macros: &Macros) -> Option<Vec<(String, Meaning)>> {
        let name = self.read_name()?;
        let kinds = self.input.group_code().replace('+', "");
        let body = self.input.group()?;

        let optional = kinds.trim().strip_prefix("O{").and_then(|rest| rest.split_once('}'));
        let mandatory = optional.map_or(kinds.as_str(), |(_, rest)| rest).replace(' ', "");
        if mandatory.chars().any(|kind| kind != 'm') {
            return Some(vec![(name, Meaning::Unsupported)]);
        }
        let default_argument = optional.map(|(default, _)| tokenize(default));
        let parameter_count = mandatory.len() + usize::from(optional.is_some());
        let definition = Macro { parameter_count, default_argument, body, ..Macro::default() };
        Some(vec![(name, self.meaning_of(definition, macros))])
    }

    fn read_def(&mut self, command: &str, macros: &Macros) -> Option<Vec<(String, Meaning)>> {
        let name = self.input.next_after_spaces()?;
        let start = self.input.checkpoint();
        let mut parameters = Vec::new();
        while parameters.len() < MAX_PARAMETER_TEXT
            && let Some(token) = self.input.next_if(|token| !token.is('{') && !token.is('}'))
        {
            parameters.push(token);
        }
        let Some(body) = self.input.group() else {
            self.input.go_back(start);
            return None;
        };

        let has_plain_parameters = "#1#2#3#4#5#6#7#8#9".starts_with(&Code::of(&parameters));
        // `\edef` expands its body at once, which makes no difference only if the body has no macro.
        let is_macro =
            |token: &Token| token.command().is_some_and(|name| macros.get(name).is_some());
        let is_expanded_early = matches!(command, "edef" | "xdef") && body.iter().any(is_macro);
        let meaning = if has_plain_parameters && !is_expanded_early {
            let parameter_count = parameters.len() / 2;
            self.meaning_of(Macro { parameter_count, body, ..Macro::default() }, macros)
        } else {
            Meaning::Unsupported
        };
        Some(vec![(name.command()?.into(), meaning)])
    }

    fn read_math_operator(&mut self) -> Option<Vec<(String, Meaning)>> {
        let name = self.read_name()?;
        let body = tokenize(&format!("\\operatorname{{{}}}", self.input.group_code()));
        Some(vec![(name, Meaning::Macro(Rc::new(Macro { body, ..Macro::default() })))])
    }

    fn read_let(&mut self, macros: &Macros) -> Option<Vec<(String, Meaning)>> {
        let name = self.input.next_after_spaces()?;
        self.input.eat('=');
        let target = self.input.next_after_spaces()?;
        let defined = target.command().and_then(|command| macros.get(command)).cloned();
        Some(vec![(name.command()?.into(), defined.unwrap_or(Meaning::Token(target.kind)))])
    }

    /// `\newif\ifNAME` also defines `\NAMEtrue` and `\NAMEfalse`, which set it.
    fn read_newif(&mut self) -> Option<Vec<(String, Meaning)>> {
        let conditional = self.read_name()?;
        let name = conditional.strip_prefix("if")?;
        let command = |name: &str| Kind::Command(name.into());

        let mut definitions = vec![(conditional.clone(), Meaning::Token(command("iffalse")))];
        for value in ["true", "false"] {
            let kinds = [command("let"), command(&conditional), command(&format!("if{value}"))];
            let body = kinds.map(Token::new).into();
            let setter = Macro { body, affects_document: true, ..Macro::default() };
            definitions.push((format!("{name}{value}"), Meaning::Macro(Rc::new(setter))));
        }
        Some(definitions)
    }

    /// As in LaTeX, an environment is the two macros `\NAME` and `\endNAME`.
    fn read_environment(&mut self, macros: &Macros) -> Option<Vec<(String, Meaning)>> {
        self.input.eat('*');
        let name = self.input.group_code();
        let mut begin = self.read_latex_macro()?;
        let mut end = Macro { body: self.input.argument()?, ..Macro::default() };

        let affects_document = leads_to_tree_or_setting(&begin.body, macros);
        begin.affects_document = affects_document;
        end.affects_document = affects_document;
        Some(vec![
            (format!("end{name}"), Meaning::Macro(Rc::new(end))),
            (name, Meaning::Macro(Rc::new(begin))),
        ])
    }

    /// Decides when a macro is expanded.
    ///
    /// A document's macro that is a whole tree is drawn once, where it is defined, however often it is used.
    fn meaning_of(&mut self, mut definition: Macro, macros: &Macros) -> Meaning {
        let is_a_whole_tree =
            definition.parameter_count == 0 && definition.body.iter().any(starts_a_tree);
        if self.context == Context::Document && is_a_whole_tree {
            let brace = |character: char| vec![Token::new(Kind::Character(character))];
            self.input.insert([brace('{'), definition.body.clone(), brace('}')].concat());
        } else {
            definition.leads_to_tree = definition
                .body
                .iter()
                .any(|token| starts_a_tree(token) || macros.leads_to_tree(token));
            let hides_its_argument = definition.body.is_empty();
            definition.affects_document =
                hides_its_argument || leads_to_tree_or_setting(&definition.body, macros);
        }
        Meaning::Macro(Rc::new(definition))
    }
}

fn leads_to_tree_or_setting(body: &[Token], macros: &Macros) -> bool {
    body.iter().any(|token| {
        let name = match &token.kind {
            Kind::Command(name) | Kind::Begin(name) | Kind::End(name) => &**name,
            _ => return false,
        };
        match macros.get(name) {
            Some(Meaning::Macro(inner)) => inner.affects_document && !inner.body.is_empty(),
            _ => {
                starts_a_tree(token)
                    || is_setting(name)
                    || LATEX_DEFINITIONS.contains(&name)
                    || matches!(name, "tikzpicture" | "scope" | "node" | "def" | "gdef" | "let")
            }
        }
    })
}
