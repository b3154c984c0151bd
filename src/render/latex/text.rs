//! Converts labels, captions and titles to LaTeX, for all the writers that produce it.
//!
//! Words are escaped. A formula, which is `$…$` when `math` is on, is parsed and written again, so that only commands that
//! we know reach TeX. A label may end with a tag: a small T or O that marks a node as a first or second child.

use std::fmt;

use askama::filters::Escaper;

use crate::render::decimal::short;
use crate::render::escape::{Tex, blackboard, math_command, write_from_typewriter};
use crate::scene::Text;
use crate::text::math::{Formula, Nucleus};
use crate::text::symbols::{FALLBACK_COMMANDS, Symbol};
use crate::text::{Piece, pieces};
use crate::typeset::{Align, Family, Font, LINE_PITCH, TAG_DROP, TAG_GAP, TAG_SIZE};

/// The `tag` of a text that has none.
pub const NO_TAG: &str = "";

/// Less extra space between lines than this, in bp, is not worth writing.
const MIN_EXTRA_LEADING: f64 = 0.01;

/// Returns the commands that choose the document's nearest font to `font`, at whatever size it has.
pub fn font_switches(font: Font) -> String {
    let mut switches = String::from(match font.family {
        Family::Sans => "\\sffamily",
        Family::Mono => "\\ttfamily",
        Family::Serif | Family::Other(_) => "",
    });
    if font.is_bold {
        switches += "\\bfseries";
    }
    if font.is_italic {
        switches += "\\itshape";
    }
    switches
}

/// Makes a title safe for a comment, with nothing that could end the line or trouble an old engine.
pub fn escape_comment(title: &str) -> String {
    let is_unsafe = |character: char| !character.is_alphanumeric() && !" ,.()-".contains(character);
    title.replace('…', "...").replace(is_unsafe, "?")
}

/// Escapes a picture's description for LaTeX's PDF tagging. The text is never typeset, so it may have only commands that
/// stand for a character.
pub fn escape_description(description: &str) -> String {
    let mut code = String::new();
    for character in description.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => code.extend(['\\', character]),
            '\\' => code += "\\textbackslash{}",
            '^' => code += "\\textasciicircum{}",
            '~' => code += "\\textasciitilde{}",
            '\n' | '\r' => code.push(' '),
            _ => code.push(character),
        }
    }
    code
}

/// The content of a TikZ node. The node's base is that of the last line.
pub struct NodeText {
    pub code: String,
    /// The option `align=…`, which a node needs if it has several lines.
    pub align_option: Option<String>,
}

impl NodeText {
    /// `unit` is the length in the node, in bp, of one of the units that `text` is measured in.
    pub fn new(text: &Text, unit: f64) -> Self {
        let line_code = |line: &Text| {
            let (words, tag) = line.split_tag();
            tex_in_family(text.style.font.family, words, tag, line.markup.math)
        };
        if text.is_one_line() {
            return Self { code: line_code(text), align_option: None };
        }

        let size = text.size();
        let align = text.paragraph.align;
        let (side, side_letter) = match align {
            Align::Start => ("left", 'l'),
            Align::Middle => ("center", 'c'),
            Align::End => ("right", 'r'),
        };

        let mut lines = Vec::new();
        for (index, line) in text.lines().iter().enumerate() {
            let code = line_code(line);
            if index == 0 && align != Align::Middle {
                // This gives the node the width that our layout assumed.
                let width = short(size.width * unit);
                lines.push(format!("\\makebox[{width}bp][{side_letter}]{{\\smash{{{code}}}}}"));
            } else if size.formula_height > 0.0 || code.is_empty() {
                // TeX would move a tall line away from the others, and drop an empty one.
                lines.push(format!("\\smash{{{code}}}"));
            } else {
                lines.push(code);
            }
        }

        let pitch = size.line_span / (lines.len() - 1).max(1) as f64;
        let extra_leading = (pitch - LINE_PITCH * text.style.font.size) * unit;
        Self {
            code: lines.join(&line_break(extra_leading)),
            align_option: Some(format!("align={side}")),
        }
    }
}

fn line_break(extra_leading: f64) -> String {
    if extra_leading > MIN_EXTRA_LEADING {
        return format!("\\\\[{}bp]", short(extra_leading));
    }
    // Without the braces, a bracket or a star on the next line would be read as part of the break.
    "\\\\{}".into()
}

/// Returns `text` as LaTeX, followed by `tag` as a small italic subscript. `math` says whether `$…$` is a formula.
pub fn tex(text: &str, tag: &str, math: bool) -> String {
    tex_in_family(Family::Serif, text, tag, math)
}

/// Returns `text` as LaTeX, with any dollar signs shown as they are.
pub fn tex_without_math(text: &str) -> String {
    let math = false;
    tex(text, NO_TAG, math)
}

fn tex_in_family(family: Family, text: &str, tag: &str, math: bool) -> String {
    let mut code = String::new();
    for piece in pieces(text, math) {
        match piece {
            Piece::Words(words) if family == Family::Mono => {
                let _infallible = write_typewritten(&mut code, &words);
            }
            Piece::Words(words) => {
                let _infallible = Tex.write_escaped_str(&mut code, &words);
            }
            Piece::Formula(formula) => push_formula(&mut code, &formula),
        }
    }

    if tag.is_empty() {
        return code;
    }
    let tag = format!("\\textit{{{tag}}}");
    if text.is_empty() {
        return code + &tag;
    }
    format!(
        "{code}\\kern{TAG_GAP}em\\raisebox{{-{TAG_DROP}em}}[0pt][0pt]{{\\scalebox{{{TAG_SIZE}}}{{{tag}}}}}"
    )
}

/// Writes words for the typewriter font. It has some signs that LaTeX, in its default encoding, would take from the fonts
/// of mathematics.
fn write_typewritten(code: &mut String, words: &str) -> fmt::Result {
    const SIGNS: [char; 6] = ['<', '>', '|', '{', '}', '\\'];
    for part in words.split_inclusive(SIGNS) {
        let (before, signs) = part.split_at(part.trim_end_matches(SIGNS).len());
        Tex.write_escaped_str(&mut *code, before)?;
        for sign in signs.chars() {
            write_from_typewriter(&mut *code, sign)?;
        }
    }
    Ok(())
}

/// Adds a formula between dollar signs. Two of those must never touch, since they would open a display.
fn push_formula(code: &mut String, formula: &Formula) {
    if formula.is_empty() {
        return;
    }
    if code.ends_with('$') {
        code.push_str("{}");
    }
    code.extend(["$", &formula_code(formula, MathSize::Normal), "$"]);
}

/// The size at which TeX sets a part of a formula.
#[derive(Clone, Copy)]
enum MathSize {
    Normal,
    /// In a script, or in a fraction that is not a large one.
    Small,
}

fn formula_code(formula: &Formula, size: MathSize) -> String {
    let mut code = String::new();
    for atom in formula {
        code += &nucleus_code(&atom.nucleus, size);
        if let Some(subscript) = &atom.subscript {
            code += &format!("_{{{}}}", formula_code(subscript, MathSize::Small));
        }
        if let Some(superscript) = &atom.superscript {
            code += &format!("^{{{}}}", formula_code(superscript, MathSize::Small));
        }
    }
    code
}

/// Returns the code for a nucleus, which is one item of a formula without its subscript and superscript.
fn nucleus_code(nucleus: &Nucleus, size: MathSize) -> String {
    match nucleus {
        Nucleus::Symbol(symbol) => symbol_code(symbol),
        Nucleus::Name(name) | Nucleus::Space(name, _) => math_command(name),
        Nucleus::Modulo => math_command("bmod"),
        Nucleus::Upright(word) => format!("\\mathrm{{{}}}", word.replace(' ', "\\ ")),
        Nucleus::Text(text) => text_box(&tex_without_math(text), size),
        Nucleus::Styled(style, text) => text_box(&style.around(tex_without_math(text)), size),
        Nucleus::Blackboard(letter) => {
            let fallback = blackboard(*letter);
            format!("{{\\ifdefined\\mathbb\\mathbb{{{letter}}}\\else\\mbox{fallback}\\fi}}")
        }
        Nucleus::Accented("sout", inside) => struck_out(&formula_in_a_box(inside, size)),
        Nucleus::Accented("boxed", inside) => {
            format!("{{\\fboxsep=.15em\\fbox{{{}}}}}", formula_in_a_box(inside, size))
        }
        Nucleus::Alphabet(name, inside) | Nucleus::Accented(name, inside) => {
            format!("\\{name}{{{}}}", formula_code(inside, size))
        }
        Nucleus::Group(inside) => format!("{{{}}}", formula_code(inside, size)),
        Nucleus::Root(inside) => format!("\\sqrt{{{}}}", formula_code(inside, size)),
        Nucleus::Fraction(above, below) => fraction(above, below, MathSize::Small),
        Nucleus::LargeFraction(above, below) => {
            format!("{{\\displaystyle{}}}", fraction(above, below, MathSize::Normal))
        }
    }
}

/// Returns a formula for use in a box, where TeX would otherwise forget its size.
fn formula_in_a_box(formula: &Formula, size: MathSize) -> String {
    let style = match size {
        MathSize::Small => "\\scriptstyle ",
        MathSize::Normal => "",
    };
    format!("${style}{{}}{}$", formula_code(formula, size))
}

/// Strikes `code` out with the ulem package's `\sout`, or with a rule over a box if the document lacks that package.
fn struck_out(code: &str) -> String {
    const COMMAND: &str = r"\ifdefined\sout\expandafter\sout\else\expandafter\sbox\expandafter0\fi";
    const RULE: &str = r"\ifdefined\sout\else\rlap{\rule[.22em]{\wd0}{.04em}}\box0\fi";
    format!("\\mbox{{{COMMAND}{{{code}}}{RULE}}}")
}

/// A command that needs a package falls back to a similar one if the document lacks that package.
fn symbol_code(symbol: &Symbol) -> String {
    let Some(command) = symbol.command else { return symbol.character.into() };
    match FALLBACK_COMMANDS.iter().find(|(needs_package, _)| *needs_package == command) {
        Some((_, fallback)) => {
            format!("{{\\ifdefined\\{command}\\{command}\\else\\{fallback}\\fi}}")
        }
        None => math_command(command),
    }
}

/// Puts text in a formula. In a script or a fraction, TeX would not shrink the box by itself.
fn text_box(code: &str, size: MathSize) -> String {
    let font = match size {
        MathSize::Small => "\\fontsize{\\csname sf@size\\endcsname}{0}\\selectfont ",
        MathSize::Normal => "",
    };
    format!("\\mbox{{{font}{code}}}")
}

fn fraction(above: &Formula, below: &Formula, size: MathSize) -> String {
    format!("\\frac{{{}}}{{{}}}", formula_code(above, size), formula_code(below, size))
}
