//! Labels and captions as LaTeX, with their formulas and tags.

use std::fmt::Write as _;

use askama::filters::Escaper;

use crate::render::escape::{Tex, blackboard};
use crate::text::math::{Formula, Nucleus};
use crate::text::{Piece, pieces};
use crate::typeset::{Family, Font, TAG_DROP, TAG_GAP, TAG_SIZE};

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

/// `text`, and then a T or an O as the other pictures set it.
pub fn tex(text: &str, tag: &str, math: bool) -> String {
    let mut code = String::new();
    for piece in pieces(text, math) {
        let _infallible = match piece {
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
    let command = |name: &str| {
        format!("\\{name}{}", if name.starts_with(char::is_alphabetic) { " " } else { "" })
    };
    let mut code = String::new();
    for atom in atoms {
        code += &match &atom.nucleus {
            Nucleus::Symbol(symbol) => symbol.command.map_or(symbol.character.into(), command),
            Nucleus::Name(name) | Nucleus::Space(name, _) if *name != ":" => command(name),
            // beamer and babel have other uses for \:.
            Nucleus::Name(_) | Nucleus::Space(..) => "\\mskip4mu ".into(),
            Nucleus::Modulo => command("bmod"),
            Nucleus::Upright(word) => format!("\\mathrm{{{}}}", word.replace(' ', "\\ ")),
            Nucleus::Text(text) => {
                let size = if is_small {
                    "\\fontsize{\\csname sf@size\\endcsname}{0}\\selectfont "
                } else {
                    ""
                };
                format!("\\mbox{{{size}{}}}", tex(text, "", false))
            }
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
