//! Labels and captions as LaTeX, with their formulas and tags.

use std::fmt::Write as _;

use askama::filters::Escaper;

use crate::render::decimal::short;
use crate::render::escape::{Tex, blackboard, math_command, write_from_typewriter};
use crate::scene::Text;
use crate::text::math::{Formula, Nucleus};
use crate::text::symbols::STAND_INS;
use crate::text::{Piece, pieces};
use crate::typeset::{Align, Family, Font, LINE_PITCH, TAG_DROP, TAG_GAP, TAG_SIZE};

/// The commands that choose the document's nearest font to `font`, at whatever size it has.
pub fn font_switches(font: Font) -> String {
    let family = match font.family {
        Family::Sans => "\\sffamily",
        Family::Mono => "\\ttfamily",
        Family::Serif | Family::Other(_) => "",
    };
    [
        family,
        if font.is_bold { "\\bfseries" } else { "" },
        if font.is_italic { "\\itshape" } else { "" },
    ]
    .concat()
}

/// A picture's description, escaped for LaTeX's tagging. The text is never typeset, so it may have only commands
/// that stand for a character.
pub fn escape_description(description: &str) -> String {
    let escaped = |character: char| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '\n' | '\r' => " ".into(),
        _ => character.to_string(),
    };
    description.chars().map(escaped).collect()
}

/// A text as the content of a TikZ node, whose base is then that of the last line. Also returns the option that it
/// needs. `unit` is the length in the node, in bp, of one of the scene's units.
pub fn node_text(text: &Text, unit: f64) -> (String, Option<String>) {
    let code = |line: &Text| {
        let (words, tag) = line.split_tag();
        tex_in(text.style.font.family, words, tag, line.markup.math)
    };
    if text.is_one_line() {
        return (code(text), None);
    }
    let (lines, size, align) = (text.lines(), text.size(), text.paragraph.align);
    let pitch = size.line_span / (lines.len() - 1).max(1) as f64;
    let extra = (pitch - LINE_PITCH * text.style.font.size) * unit;
    // A bracket or a star after the break would be read as a part of it.
    let line_break =
        if extra > 0.01 { format!("\\\\[{}bp]", short(extra)) } else { "\\\\{}".into() };
    let side = ["left", "center", "right"][align as usize];
    let line = |(index, line): (usize, &Text)| match code(line) {
        code if index == 0 && align != Align::Middle => {
            format!(
                "\\makebox[{}bp][{}]{{\\smash{{{code}}}}}",
                short(size.width * unit),
                &side[..1]
            )
        }
        // TeX would move a tall line away from the others, and drop an empty one.
        code if size.formula_height > 0.0 || code.is_empty() => format!("\\smash{{{code}}}"),
        code => code,
    };
    (
        lines.iter().enumerate().map(line).collect::<Vec<_>>().join(&line_break),
        Some(format!("align={side}")),
    )
}

/// `text`, and then a T or an O as the other pictures set it.
pub fn tex(text: &str, tag: &str, math: bool) -> String {
    tex_in(Family::Serif, text, tag, math)
}

/// In its default encoding LaTeX takes some signs from the fonts of mathematics, though the typewriter font has them.
fn write_typewritten(code: &mut String, words: &str) -> std::fmt::Result {
    const SIGNS: [char; 6] = ['<', '>', '|', '{', '}', '\\'];
    for part in words.split_inclusive(SIGNS) {
        let (before, sign) = part.split_at(part.trim_end_matches(SIGNS).len());
        Tex.write_escaped_str(&mut *code, before)?;
        sign.chars().try_for_each(|sign| write_from_typewriter(&mut *code, sign))?;
    }
    Ok(())
}

fn tex_in(family: Family, text: &str, tag: &str, math: bool) -> String {
    let mut code = String::new();
    for piece in pieces(text, math) {
        let _infallible = match piece {
            Piece::Words(words) if family == Family::Mono => write_typewritten(&mut code, &words),
            Piece::Words(words) => Tex.write_escaped_str(&mut code, &words),
            // Two marks together would open a display.
            Piece::Formula(formula) if formula.is_empty() => Ok(()),
            Piece::Formula(it) => {
                write!(
                    code,
                    "{}${}$",
                    if code.ends_with('$') { "{}" } else { "" },
                    formula(&it, false)
                )
            }
        };
    }
    code + &match (text, tag) {
        (_, "") => String::new(),
        ("", _) => format!("\\textit{{{tag}}}"),
        _ => format!(
            "\\kern{TAG_GAP}em\\raisebox{{-{TAG_DROP}em}}[0pt][0pt]{{\\scalebox{{{TAG_SIZE}}}{{\\textit{{{tag}}}}}}}"
        ),
    }
}

/// `is_small` in a script or a fraction, where TeX would not shrink a box of text by itself.
fn formula(atoms: &Formula, is_small: bool) -> String {
    let size =
        if is_small { "\\fontsize{\\csname sf@size\\endcsname}{0}\\selectfont " } else { "" };
    let mut code = String::new();
    for atom in atoms {
        code += &match &atom.nucleus {
            Nucleus::Symbol(symbol) => {
                match STAND_INS.iter().find(|it| Some(it.0) == symbol.command) {
                    Some((own, stand_in)) => {
                        format!("{{\\ifdefined\\{own}\\{own}\\else\\{stand_in}\\fi}}")
                    }
                    None => symbol.command.map_or(symbol.character.into(), math_command),
                }
            }
            Nucleus::Styled(style, text) => {
                format!("\\mbox{{{size}{}}}", style.around(tex(text, "", false)))
            }
            Nucleus::Alphabet(name, inside) | Nucleus::Accented(name, inside) => {
                format!("\\{name}{{{}}}", formula(inside, is_small))
            }
            Nucleus::LargeFraction(above, below) => {
                format!(
                    "{{\\displaystyle\\frac{{{}}}{{{}}}}}",
                    formula(above, false),
                    formula(below, false)
                )
            }
            Nucleus::Name(name) | Nucleus::Space(name, _) => math_command(name),
            Nucleus::Modulo => math_command("bmod"),
            Nucleus::Upright(word) => format!("\\mathrm{{{}}}", word.replace(' ', "\\ ")),
            Nucleus::Text(text) => format!("\\mbox{{{size}{}}}", tex(text, "", false)),
            Nucleus::Blackboard(letter) => {
                format!(
                    "{{\\ifdefined\\mathbb\\mathbb{{{letter}}}\\else\\mbox{}\\fi}}",
                    blackboard(*letter)
                )
            }
            Nucleus::Group(inside) => format!("{{{}}}", formula(inside, is_small)),
            Nucleus::Fraction(above, below) => {
                format!("\\frac{{{}}}{{{}}}", formula(above, true), formula(below, true))
            }
            Nucleus::Root(inside) => format!("\\sqrt{{{}}}", formula(inside, is_small)),
        };
        for (mark, script) in [('_', &atom.lowered), ('^', &atom.raised)] {
            code.extend(script.iter().map(|script| format!("{mark}{{{}}}", formula(script, true))));
        }
    }
    code
}
