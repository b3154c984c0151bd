//! Rewrites any LaTeX formula in the subset that treeplot can typeset, which `text::math` defines.
//!
//! The reader of LaTeX's text calls [`to_supported`] for each formula. Commands are replaced with equivalents where
//! there are any, and the rest are reported as left out.

use super::left_out::LeftOut;
use crate::parse::source::{Cursor, Source};
use crate::text::math::{self, TEXT_STYLES, TextStyle};

/// These change only sizes and spaces, so they are dropped without a warning.
const IGNORED_COMMANDS: &[&str] = &[
    "displaystyle",
    "textstyle",
    "scriptstyle",
    "limits",
    "nolimits",
    "big",
    "Big",
    "bigg",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "strut",
    "mathstrut",
    "ensuremath",
    "mathord",
    "mathbin",
    "mathrel",
    "smash",
];

/// Commands outside the subset, each with its replacement.
const SYNONYMS: [(&str, &str); 13] = [
    ("divisionsymbol", "\\div "),
    ("lvert", "|"),
    ("rvert", "|"),
    ("vert", "|"),
    ("colon", ":"),
    ("lbrace", "\\{"),
    ("rbrace", "\\}"),
    ("qquad", "\\quad\\quad "),
    ("implies", "\\Rightarrow "),
    ("iff", "\\Leftrightarrow "),
    ("operatorname", "\\mathrm "),
    ("widehat", "\\hat "),
    ("boldsymbol", "\\mathbf "),
];

/// Returns source that `math::parse` accepts. Neither that source nor `formula` has `$` marks around it.
pub fn to_supported(formula: &str, left_out: &mut LeftOut) -> String {
    let formula = formula.trim().replace('\n', " ");
    if math::parse(&formula).is_ok() {
        return formula;
    }

    let rewritten = rewrite(&formula, left_out);
    if math::parse(&rewritten).is_ok() {
        return rewritten.trim().into();
    }

    // As a last resort, show the formula's words as text.
    left_out.add(&format!("${formula}$"));
    math::as_text(&plain_words(&formula))
}

/// Replaces or drops each unsupported command and character.
fn rewrite(formula: &str, left_out: &mut LeftOut) -> String {
    let source = Source::new(formula);
    let mut cursor = source.start();
    let mut code = String::new();
    while let Some(character) = cursor.next() {
        match character {
            '{' | '}' | '^' | '_' | ' ' => code.push(character),
            '~' => code += "\\ ",
            '\\' => code += &rewrite_command(&mut cursor, left_out),
            _ if is_supported(&character.to_string()) => code.push(character),
            _ => code += &math::as_text(&character.to_string()),
        }
    }
    code
}

/// Reads the command after a backslash, and returns its replacement.
fn rewrite_command(cursor: &mut Cursor<'_>, left_out: &mut LeftOut) -> String {
    let command = cursor.command();
    match command {
        "text" | "textrm" | "textnormal" | "mbox" | "mathrm" => {
            math::as_text(&words_of_argument(cursor))
        }
        _ if TEXT_STYLES.contains(&command) => {
            math::as_styled_text(&words_of_argument(cursor), TextStyle::of(command))
        }
        // treeplot's own LaTeX puts a symbol whose package may be missing in `\ifdefined\NAME … \else … \fi`.
        // Only the first branch is kept.
        "ifdefined" if cursor.eat("\\") => {
            cursor.command();
            String::new()
        }
        "else" => {
            cursor.skip_past("\\fi");
            String::new()
        }
        // These are the widths of LaTeX's medium, thick and negative thin spaces.
        "mskip" if cursor.eat("4mu") => "\\:".into(),
        "mskip" if cursor.eat("5mu") => "\\;".into(),
        "mskip" if cursor.eat("-3mu") => "\\!".into(),
        "&" | "_" => math::as_text(command),
        _ if IGNORED_COMMANDS.contains(&command) => String::new(),
        _ if is_supported(&format!("\\{command}")) => format!("\\{command} "),
        _ => match SYNONYMS.iter().find(|(name, _)| *name == command) {
            Some((_, replacement)) => (*replacement).into(),
            None => {
                left_out.add_command(command);
                String::new()
            }
        },
    }
}

/// Whether a command or character parses alone, with two arguments, or before a delimiter.
fn is_supported(token: &str) -> bool {
    ["", "{A}{A}", "("].iter().any(|arguments| math::parse(&format!("{token} {arguments}")).is_ok())
}

fn words_of_argument(cursor: &mut Cursor<'_>) -> String {
    plain_words(cursor.group().ok().flatten().unwrap_or_default())
}

/// The words of some LaTeX, without its commands.
fn plain_words(code: &str) -> String {
    let source = Source::new(code);
    let mut cursor = source.start();
    let mut words = String::new();
    while let Some(character) = cursor.next() {
        match character {
            '\\' => {
                let command = cursor.command();
                let is_an_escaped_character = "&%#_ ".contains(command);
                if is_an_escaped_character {
                    words += command;
                }
            }
            '{' | '}' | '$' => {}
            '~' => words.push(' '),
            _ => words.push(character),
        }
    }
    words
}
