//! Sets a formula as TeX does in a line of text, with Computer Modern's measures.

use super::line::{Line, SCRIPT_RISE, SCRIPT_SIZE};
use super::{Family, Font, built_in};
use crate::geometry::{Rect, RectExt, point, vec2};
use crate::text::invisible::is_invisible;
use crate::text::math::{Atom, Formula, Nucleus, TextStyle};
use crate::text::symbols::{BLACKBOARD, Class, SCRIPT, Symbol, counterpart};

/// The height of a minus sign and of a fraction's bar.
pub(super) const AXIS: f64 = 0.25;
const BAR: f64 = 0.04;
const SMALLEST: f64 = 0.5;
/// TeX's 7 pt type is this much wider than its 10 pt type made small, and a node must have room for it.
const SCRIPT_SPREAD: f64 = 1.13;

/// How a part of a formula is set.
#[derive(Clone, Copy)]
struct Setting {
    /// In ems of the text.
    size: f64,
    /// The text's, which only styled text takes up.
    font: Font,
    /// The command that has chosen its letters, or nothing.
    alphabet: &'static str,
}

pub fn set(formula: &Formula, font: Font) -> Line {
    list(formula, Setting { size: 1.0, font, alphabet: "" })
}

fn smaller(setting: Setting) -> Setting {
    Setting { size: if setting.size < 1.0 { SMALLEST } else { SCRIPT_SIZE }, ..setting }
}

fn list(formula: &Formula, setting: Setting) -> Line {
    use Class::*;
    let size = setting.size;
    let (mut line, mut before) = (Line::default(), None);
    for (index, atom) in formula.iter().enumerate() {
        if let (Nucleus::Space(_, width), None, None) = (&atom.nucleus, &atom.raised, &atom.lowered)
        {
            line.width += width * size;
            continue;
        }
        let after = formula.get(index + 1).map(|next| next.nucleus.class());
        let has_operands = matches!(before, Some(Ordinary | Close))
            && !matches!(after, None | Some(Relation | Close | Punctuation));
        // A minus sign with nothing before it is part of its number.
        let class = Some(atom.nucleus.class())
            .filter(|&it| it != Binary || has_operands)
            .unwrap_or(Ordinary);
        let space = match (before.replace(class), class) {
            (None | Some(Open), _) | (_, Close | Punctuation) | (Some(Relation), Relation) => 0.0,
            (Some(Operator), Ordinary | Operator) | (Some(Ordinary | Close), Operator) => 0.167,
            _ if size < 1.0 => 0.0,
            (Some(Punctuation), _) => 0.167,
            (Some(Relation), _) | (_, Relation) => 0.278,
            (Some(Binary), _) | (_, Binary) => 0.222,
            _ => 0.0,
        };
        line.append(with_scripts(atom, setting), space * size);
    }
    line
}

/// Unicode's mathematical italic of a letter, or the typeset form of a sign.
fn italic(character: char) -> char {
    let from =
        |first: char, base: u32| char::from_u32(base + u32::from(character) - u32::from(first));
    match character {
        'h' => Some('ℎ'),
        'a'..='z' => from('a', 0x1d44e),
        'A'..='Z' => from('A', 0x1d434),
        'α'..='ω' => from('α', 0x1d6fc),
        _ => counterpart(["ϵϑϕ-*", "𝜖𝜗𝜙−∗"], character),
    }
    .unwrap_or(character)
}

/// Glyphs side by side, each with the character that it stands for, and how far the last leans
/// past its own advance.
fn glyphs(forms: impl Iterator<Item = (char, char)>, size: f64) -> (Line, f64) {
    let (mut line, mut lean) = (Line::default(), 0.0);
    for (form, character) in forms {
        let (glyph, advance) = built_in::glyph(form);
        let [above, below, right] = glyph.ink_extent().map(|ems| ems * size);
        line.push((glyph, advance), character, 0.0, size);
        (line.ascent, line.descent) = (line.ascent.max(above), line.descent.max(below));
        lean = (right - advance * size + 0.02 * size).max(0.0);
    }
    (line, lean)
}

fn nucleus(nucleus: &Nucleus, setting: Setting) -> (Line, f64) {
    let size = setting.size;
    let upright = |word: &str| {
        let letters = word.chars().filter(|&letter| !is_invisible(letter));
        glyphs(letters.map(|letter| (letter, letter)), size)
    };
    let one = |form: char, character: char| glyphs([(form, character)].into_iter(), size);
    match nucleus {
        // The font's own prime is raised already.
        Nucleus::Symbol(symbol) if symbol.character == '′' => {
            let mut line = Line::default();
            line.place(
                glyphs([('′', '′')].into_iter(), size / SCRIPT_SIZE).0,
                point(-0.03, SCRIPT_RISE * size / SCRIPT_SIZE),
            );
            (line, 0.0)
        }
        Nucleus::Symbol(Symbol { character: letter @ 'A'..='Z', .. })
            if setting.alphabet == "mathcal" =>
        {
            let early = counterpart([SCRIPT[1], SCRIPT[0]], *letter);
            one(
                early
                    .or(char::from_u32(0x1d49c + u32::from(*letter) - u32::from('A')))
                    .unwrap_or(*letter),
                *letter,
            )
        }
        Nucleus::Symbol(Symbol { character, .. })
            if character.is_ascii_alphanumeric()
                && !["", "mathcal"].contains(&setting.alphabet) =>
        {
            let style = TextStyle::of(&setting.alphabet.replace("math", "text"));
            (styled(&character.to_string(), style, Font::NORMAL).moved(point(0.0, 0.0), size), 0.0)
        }
        Nucleus::Symbol(symbol) => one(italic(symbol.character), symbol.character),
        Nucleus::Name(word) => upright(word),
        Nucleus::Modulo => upright("mod"),
        Nucleus::Upright(word) | Nucleus::Text(word) => {
            let (mut line, mut lean) = upright(word);
            if line.glyphs.iter().any(|it| it.glyph.id == 0) {
                let mut words = Line::default();
                words.push_words(word, Font::NORMAL);
                (line, lean) = (words.moved(point(0.0, 0.0), size), 0.0);
            }
            let spread = if size < 1.0 { SCRIPT_SPREAD } else { 1.0 };
            line.glyphs.iter_mut().for_each(|glyph| glyph.at.x *= spread);
            line.width *= spread;
            (line, lean)
        }
        Nucleus::Blackboard(letter) => {
            let early = counterpart([BLACKBOARD[1], BLACKBOARD[0]], *letter);
            let form = early
                .or(char::from_u32(0x1d538 + u32::from(*letter) - u32::from('A')))
                .unwrap_or(*letter);
            one(form, form)
        }
        Nucleus::Group(inside) => (list(inside, setting), 0.0),
        Nucleus::Alphabet(alphabet, inside) => (list(inside, Setting { alphabet, ..setting }), 0.0),
        Nucleus::Accented(accent, inside) => (accented(accent, list(inside, setting), size), 0.0),
        Nucleus::Styled(style, text) => {
            (styled(text, *style, setting.font).moved(point(0.0, 0.0), size), 0.0)
        }
        Nucleus::Fraction(above, below) => (fraction(above, below, size, smaller(setting)), 0.0),
        Nucleus::LargeFraction(above, below) => (fraction(above, below, size, setting), 0.0),
        Nucleus::Root(inside) => (root(inside, setting), 0.0),
        Nucleus::Space(_, width) => (Line { width: width * size, ..Line::default() }, 0.0),
    }
}

fn with_scripts(atom: &Atom, setting: Setting) -> Line {
    let size = setting.size;
    let (mut line, lean) = nucleus(&atom.nucleus, setting);
    let [raised, lowered] =
        [&atom.raised, &atom.lowered].map(|it| it.as_ref().map(|it| list(it, smaller(setting))));
    let (end, ascent, descent) = (line.width, line.ascent, line.descent);
    // A lone symbol's scripts are where any other's would be. A taller thing's move out with it.
    let is_tall = line.glyphs.len() > 1 || atom.nucleus.class() == Class::Operator;
    let (ascent, descent) = if is_tall { (ascent, descent) } else { (0.0, 0.0) };
    let rise = raised
        .as_ref()
        .map(|it| (SCRIPT_RISE * size).max(ascent - 0.25 * size).max(it.descent + 0.11 * size));
    let gap_floor =
        raised.as_ref().zip(rise).map(|(it, rise)| it.descent - rise + 4.0 * BAR * size);
    let has_scripts = raised.is_some() || lowered.is_some();
    if let Some(lowered) = lowered {
        let usual = if rise.is_some() { 0.247 } else { 0.15 } * size;
        let drop = usual
            .max(descent + 0.05 * size)
            .max(lowered.ascent + gap_floor.unwrap_or(-0.345 * size));
        line.place(lowered, point(end, drop));
    }
    if let Some((raised, rise)) = raised.zip(rise) {
        line.place(raised, point(end + lean, -rise));
    }
    line.width += if has_scripts { 0.05 } else { lean };
    line
}

/// `parts` is how the two are set.
fn fraction(above: &Formula, below: &Formula, size: f64, parts: Setting) -> Line {
    let [above, below] = [above, below].map(|part| list(part, parts));
    let [min_rise, min_drop] = if parts.size < size { [0.394, 0.345] } else { [0.677, 0.686] };
    let (width, margin, clear) = (above.width.max(below.width), 0.12 * size, 1.5 * BAR * size);
    let rise = (min_rise * size).max(AXIS * size + clear + above.descent);
    let drop = (min_drop * size).max(below.ascent + clear - AXIS * size);
    let mut line = Line { width: width + 2.0 * margin, ..Line::default() };
    line.rules
        .push(Rect::around(point(line.width / 2.0, -AXIS * size), vec2(width, BAR * size) * 0.5));
    for (part, y) in [(above, -rise), (below, drop)] {
        let x = margin + (width - part.width) / 2.0;
        line.place(part, point(x, y));
    }
    line
}

fn styled(text: &str, style: TextStyle, around: Font) -> Line {
    /// No built-in face has small capitals, so they are capitals of this size.
    const SMALL_CAPITAL: f64 = 0.8;
    let family =
        [("texttt", Family::Mono), ("textsf", Family::Sans)].into_iter().find(|it| style.has(it.0));
    let font = Font {
        family: family.map_or(around.family, |it| it.1),
        is_bold: around.is_bold || style.has("textbf"),
        is_italic: around.is_italic || style.has("textit"),
        ..around
    };
    let mut line = Line::default();
    if style.has("textsc") {
        for letter in text.chars() {
            let mut capital = Line::default();
            capital.push_words(&letter.to_uppercase().to_string(), font);
            line.append(
                capital.moved(
                    point(0.0, 0.0),
                    if letter.is_lowercase() { SMALL_CAPITAL } else { 1.0 },
                ),
                0.0,
            );
        }
    } else {
        line.push_words(text, font);
    }
    for set in &line.glyphs {
        let [above, below, _] = set.glyph.ink_extent().map(|ems| ems * set.size);
        (line.ascent, line.descent) = (line.ascent.max(above), line.descent.max(below));
    }
    line
}

fn accented(accent: &str, mut line: Line, size: f64) -> Line {
    /// The fonts' accents stand over a letter of this height.
    const X_HEIGHT: f64 = 0.43;
    let (width, top) = (line.width, line.ascent.max(X_HEIGHT * size));
    if accent == "overline" {
        line.ascent = top + 4.0 * BAR * size;
        line.rules.push(Rect::new(0.0, -line.ascent, width, BAR * size - line.ascent));
        return line;
    }
    let mark = match accent {
        "hat" => 'ˆ',
        "tilde" => '˜',
        _ => '¯',
    };
    let (mark, _) = glyphs([(mark, mark)].into_iter(), size);
    // Italics lean to the right.
    let at = point((width - mark.width) / 2.0 + 0.1 * top, X_HEIGHT * size - top);
    line.place(mark, at);
    Line { width, ..line }
}

fn root(inside: &Formula, setting: Setting) -> Line {
    let size = setting.size;
    let inside = list(inside, setting);
    let top = inside.ascent.max(0.6 * size) + 3.0 * BAR * size;
    // In whole tenths, so that few sizes of the sign need defining.
    let sign_size = ((top + inside.descent).max(size) * 10.0).ceil() / 10.0;
    let (sign, _) = glyphs([('√', '√')].into_iter(), sign_size);
    let (start, drop) = (sign.width, sign.ascent - top);
    let mut line = Line::default();
    line.place(sign, point(0.0, drop));
    line.rules.push(Rect::new(start, -top, start + inside.width, BAR * sign_size - top));
    line.place(inside, point(start, 0.0));
    line
}
