//! Escapes users' text for LaTeX and for DOT, so that it is shown as it is and never read as code.
//!
//! `askama.toml` makes [`Tex`] and [`Dot`] the escapers of the `.tex` and `.dot` templates, and the writers of those formats
//! also call them directly. The LaTeX must work in any document: with any engine and font encoding, and with no package.

use std::fmt::{self, Write};

use askama::filters::Escaper;

use crate::text::invisible::is_invisible;
use crate::text::symbols::{BLACKBOARD, FALLBACK_COMMANDS, SUPERSCRIPTS, Symbol, counterpart};

/// First the Greek letters that TeX has no command for, and then, in the same order, the Latin ones that look the same.
const LOOK_ALIKES: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"];
/// The characters that pdflatex has in the T1 encoding, but not in its default one.
const ONLY_IN_T1: &str = "«»ÐÞðþĄąĐđĘęĮįŊŋŲų‚„‹›";
/// The Latin letters and punctuation that pdflatex lacks.
const MISSING_IN_PDFLATEX: &str = "ĦħĸĿŀŉŦŧſ‗‛‟‣․‥";
/// The mathematical symbols that pdflatex also has in text.
const SYMBOLS_IN_TEXT: &str = "·•÷";

/// Escapes text for LaTeX. It is safe with babel's shorthands on.
#[derive(Clone, Copy)]
pub struct Tex;

impl Escaper for Tex {
    fn write_escaped_str<W: Write>(&self, mut out: W, text: &str) -> fmt::Result {
        let mut previous = '\0';
        for character in text.chars().filter(|&character| !is_invisible(character)) {
            if would_join(previous, character) {
                // Empty braces would not do, as LuaTeX joins across them.
                out.write_str("\\kern0pt{}")?;
            }
            write_character(&mut out, character)?;
            previous = character;
        }
        Ok(())
    }
}

/// Whether TeX would turn the two characters into a dash, a quotation mark, ¡, ¿ or a single space.
fn would_join(first: char, second: char) -> bool {
    matches!(
        (first, second),
        ('-', '-') | ('\'', '\'') | (',', ',') | (' ', ' ') | ('!' | '?' | '`', '`')
    )
}

fn write_character(mut out: impl Write, character: char) -> fmt::Result {
    match character {
        '#' | '$' | '%' | '&' | '{' | '}' => write!(out, "\\{character}"),
        // The default roman font has no such glyphs, or draws them as rules and accents.
        '"' | '_' | '^' | '~' => write_from_typewriter(out, character),
        '\\' => out.write_str("\\textbackslash{}"),
        '<' => out.write_str("\\textless{}"),
        '>' => out.write_str("\\textgreater{}"),
        '|' => out.write_str("\\textbar{}"),
        // The braces tell our own reader that the three dots are one character.
        '…' => out.write_str("{...}"),
        '–' => out.write_str("\\textendash{}"),
        '−' => out.write_str("\\ensuremath{-}"),
        '′' => out.write_str("\\ensuremath{{}^\\prime}"),
        _ if character.is_ascii() => out.write_char(character),
        _ => write_non_ascii(out, character),
    }
}

/// Writes an ASCII sign by its position in the typewriter font, which has them all in any encoding.
pub fn write_from_typewriter(mut out: impl Write, sign: char) -> fmt::Result {
    write!(out, "{{\\ttfamily\\char{}}}", u32::from(sign))
}

/// Writes a character in a form that every engine can set, if there is one.
fn write_non_ascii(mut out: impl Write, character: char) -> fmt::Result {
    if let Some(command) = command_in_math_only(character) {
        write!(out, "\\ensuremath{{{}}}", math_command(command).trim_end())
    } else if let Some(digit) = counterpart(SUPERSCRIPTS, character) {
        write!(out, "\\textsuperscript{{{digit}}}")
    } else if let Some(latin) = counterpart(LOOK_ALIKES, character) {
        // TeX sets only the second group. The first keeps the real letter for our own reader.
        write!(out, "\\csname @secondoftwo\\endcsname{{{character}}}{{{latin}}}")
    } else if let Some(letter) = counterpart(BLACKBOARD, character) {
        out.write_str(&blackboard(letter))
    } else if ONLY_IN_T1.contains(character) {
        write!(
            out,
            "{{\\ifdefined\\Umathchar\\else\\fontencoding{{T1}}\\selectfont\\fi {character}}}"
        )
    } else if is_known_to_pdflatex(character) {
        out.write_char(character)
    } else {
        write_or_warn(out, character)
    }
}

/// Returns the command for a symbol that pdflatex has only in mathematics. It is `None` for any other character, and
/// for a command that needs a package.
fn command_in_math_only(character: char) -> Option<&'static str> {
    if SYMBOLS_IN_TEXT.contains(character) {
        return None;
    }
    let command = Symbol::of_character(character)?.command?;
    let needs_package = FALLBACK_COMMANDS.iter().any(|&(from_package, _)| from_package == command);
    (!needs_package).then_some(command)
}

fn is_known_to_pdflatex(character: char) -> bool {
    // Latin-1 and Latin Extended-A, Romanian's letters with a comma, common punctuation, and the euro sign.
    let is_in_covered_range =
        matches!(u32::from(character), 0xa0..=0x17f | 0x218..=0x21b | 0x2010..=0x2026 | 0x20ac);
    is_in_covered_range && !MISSING_IN_PDFLATEX.contains(character)
}

/// Writes code that sets the character if the document's font has it, and otherwise sets a question mark and warns.
fn write_or_warn(mut out: impl Write, character: char) -> fmt::Result {
    let code = u32::from(character);
    let warning = format!(
        "\\PackageWarning{{treeplot}}{{The font has no \\detokenize{{{character}}} (U+{code:04X})}}"
    );

    // pdfTeX has two errors to turn into the warning.
    write!(out, "{{\\def\\TextSymbolUnavailable{{?{warning}\\csname @gobble\\endcsname}}")?;
    out.write_str(
        "\\expandafter\\let\\csname UTFviii@undefined@err\\endcsname\\TextSymbolUnavailable",
    )?;

    // XeTeX and LuaTeX can ask the font.
    write!(
        out,
        "\\ifdefined\\Umathchar\\iffontchar\\font{code} {character}\\else\\TextSymbolUnavailable.\\fi"
    )?;
    write!(out, "\\else {character}\\fi}}")
}

/// Returns a group that sets a blackboard bold capital from the AMS font, which needs no package.
pub fn blackboard(letter: char) -> String {
    let [symbols, letters] = BLACKBOARD;
    let mut group = String::from("{");
    if let Some(symbol) = counterpart([letters, symbols], letter) {
        // This records in the PDF which Unicode character the glyph is.
        let code = u32::from(symbol);
        group += &format!(
            "\\ifdefined\\pdfglyphtounicode\\pdfglyphtounicode{{tfm:msbm10/{letter}}}{{{code:X}}}\\fi"
        );
    }
    group + &format!("\\usefont{{U}}{{msb}}{{m}}{{n}}{letter}}}")
}

/// Returns the code for a command of mathematics, in a form that common packages leave alone.
pub fn math_command(name: &str) -> String {
    match name {
        // beamer, babel and tipa have other uses for these four.
        ":" => "\\mskip4mu ".into(),
        ";" => "\\mskip5mu ".into(),
        "!" => "\\mskip-3mu ".into(),
        "|" => "\\Vert ".into(),
        // The physics package turns `\div` into the divergence, and keeps the sign under this name.
        "div" => "\\ifdefined\\divisionsymbol\\divisionsymbol\\else\\div\\fi ".into(),
        _ if name.starts_with(char::is_alphabetic) => format!("\\{name} "),
        _ => format!("\\{name}"),
    }
}

/// Escapes text for a quoted string in DOT, where Graphviz reads backslash escapes and HTML entities.
#[derive(Clone, Copy)]
pub struct Dot;

impl Escaper for Dot {
    fn write_escaped_str<W: Write>(&self, mut out: W, text: &str) -> fmt::Result {
        for character in text.chars() {
            match character {
                '"' | '\\' => write!(out, "\\{character}")?,
                '&' => out.write_str("&amp;")?,
                '\n' => out.write_str("\\n")?,
                _ => out.write_char(character)?,
            }
        }
        Ok(())
    }
}
