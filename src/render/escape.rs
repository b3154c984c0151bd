//! Keeps users' text as text in each template's language.

use std::fmt::{self, Write};

use askama::filters::Escaper;

use crate::text::invisible::is_invisible;
use crate::text::symbols::{BLACKBOARD, STAND_INS, SUPERSCRIPTS, Symbol, counterpart};

/// For LaTeX in any font encoding, and with babel's shorthands on.
#[derive(Clone, Copy)]
pub struct Tex;

/// Greek capitals that look Latin are Latin in TeX.
const LOOK_ALIKES: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"];
/// What pdflatex has in the T1 encoding, and not in its default.
const ONLY_IN_T1: &str = "«»ÐÞðþĄąĐđĘęĮįŊŋŲų‚„‹›";
/// The gaps in pdflatex's cover of the Latin letters and of punctuation.
const NOT_SET_UP: &str = "ĦħĸĿŀŉŦŧſ‗‛‟‣․‥";

/// A group that sets a capital from the AMS font, which needs no package.
pub fn blackboard(letter: char) -> String {
    // The PDF is told which character it is.
    let meaning = counterpart([BLACKBOARD[1], BLACKBOARD[0]], letter).map(|character| {
        let code = u32::from(character);
        format!("\\ifdefined\\pdfglyphtounicode\\pdfglyphtounicode{{tfm:msbm10/{letter}}}{{{code:X}}}\\fi")
    });
    format!("{{{}\\usefont{{U}}{{msb}}{{m}}{{n}}{letter}}}", meaning.unwrap_or_default())
}

/// The code for a command of mathematics, in a form that common packages leave alone.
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

/// An ASCII sign by its place in the typewriter font, which has them all in any encoding.
pub fn write_from_typewriter(mut out: impl Write, sign: char) -> fmt::Result {
    write!(out, "{{\\ttfamily\\char{}}}", u32::from(sign))
}

/// A character past ASCII: itself wherever the engine can set it, and otherwise a warning.
fn write_foreign(mut out: impl Write, character: char) -> fmt::Result {
    let code = u32::from(character);
    let is_usual = matches!(code, 0xa0..=0x17f | 0x218..=0x21b | 0x2010..=0x2026 | 0x20ac);
    // pdflatex has these only in mathematics. The dot, the bullet and the division sign are text too.
    let symbol = Symbol::of_character(character).filter(|_| !"·•÷".contains(character));
    let symbol = symbol
        .filter(|it| STAND_INS.iter().all(|needs_a_package| Some(needs_a_package.0) != it.command));
    if character == '′' {
        out.write_str("\\ensuremath{{}^\\prime}")
    } else if let Some(command) = symbol.and_then(|symbol| symbol.command) {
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
    } else if is_usual && !NOT_SET_UP.contains(character) {
        out.write_char(character)
    } else {
        let warning = format!(
            "\\PackageWarning{{treeplot}}{{The font has no \\detokenize{{{character}}} (U+{code:04X})}}"
        );
        // XeTeX and LuaTeX can ask the font. pdfTeX has two errors to turn into the warning.
        write!(out, "{{\\def\\TextSymbolUnavailable{{?{warning}\\csname @gobble\\endcsname}}")?;
        out.write_str(
            "\\expandafter\\let\\csname UTFviii@undefined@err\\endcsname\\TextSymbolUnavailable",
        )?;
        write!(
            out,
            "\\ifdefined\\Umathchar\\iffontchar\\font{code} {character}\\else\\TextSymbolUnavailable.\\fi"
        )?;
        write!(out, "\\else {character}\\fi}}")
    }
}

impl Escaper for Tex {
    fn write_escaped_str<W: Write>(&self, mut out: W, text: &str) -> fmt::Result {
        let mut previous = '\0';
        for character in text.chars().filter(|&character| !is_invisible(character)) {
            // These pairs would join into dashes, quotes, ¡ and ¿, or shrink to one space.
            if matches!(
                (previous, character),
                ('-', '-') | ('\'', '\'') | (',', ',') | (' ', ' ') | ('!' | '?' | '`', '`')
            ) {
                // Empty braces would not do, as LuaTeX joins across them.
                out.write_str("\\kern0pt{}")?;
            }
            previous = character;
            match character {
                '#' | '$' | '%' | '&' | '{' | '}' => write!(out, "\\{character}")?,
                // The default roman font has no such glyphs, or draws them as rules and accents.
                '"' | '_' | '^' | '~' => write_from_typewriter(&mut out, character)?,
                '\\' => out.write_str("\\textbackslash{}")?,
                '<' => out.write_str("\\textless{}")?,
                '>' => out.write_str("\\textgreater{}")?,
                '|' => out.write_str("\\textbar{}")?,
                // The braces tell our own reader that the three dots are one character.
                '…' => out.write_str("{...}")?,
                '–' => out.write_str("\\textendash{}")?,
                '−' => out.write_str("\\ensuremath{-}")?,
                _ if character.is_ascii() => out.write_char(character)?,
                _ => write_foreign(&mut out, character)?,
            }
        }
        Ok(())
    }
}

/// For a quoted string in DOT, where Graphviz reads backslash escapes and HTML entities.
#[derive(Clone, Copy)]
pub struct Dot;

impl Escaper for Dot {
    fn write_escaped_str<W: Write>(&self, mut out: W, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| match character {
            '"' | '\\' => write!(out, "\\{character}"),
            '&' => out.write_str("&amp;"),
            '\n' => out.write_str("\\n"),
            _ => out.write_char(character),
        })
    }
}
