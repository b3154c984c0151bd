//! Sets a formula as TeX does in a line of text, with Computer Modern's measures.
//!
//! `label` passes in a parsed formula, and gets a line of glyphs and bars. As in TeX, a formula is a list of
//! *atoms*, and each atom is a *nucleus* with perhaps a superscript and a subscript. The rules follow appendix G of
//! The TeXbook. All lengths are in ems, and the constants are multiplied by the size of the part that they apply to.
//!
//! y grows downwards from the baseline, so a *rise* is subtracted from it and a *drop* is added.

use super::built_in;
use super::family::Family;
use super::font::{AXIS, Font};
use super::line::{Line, SCRIPT_RISE, SCRIPT_SIZE};
use crate::geometry::{Rect, RectExt, point, vec2};
use crate::text::invisible::is_invisible;
use crate::text::math::{Atom, Formula, Nucleus, TextStyle};
use crate::text::symbols::{BLACKBOARD, Class, SCRIPT, counterpart};

/// The thickness of the bar of a fraction, a root or an overline.
const BAR: f64 = 0.04;
/// The size of a script (a superscript or a subscript) that is inside another.
const MIN_SIZE: f64 = 0.5;
/// TeX's 7 pt type is this much wider than its 10 pt type scaled to 7 pt. Text in a script is spread to match, so
/// that a node still has room for it when LaTeX sets the label.
const SCRIPT_SPREAD: f64 = 1.13;

/// TeX's spaces between atoms: 3, 4 and 5 eighteenths of an em.
const THIN_SPACE: f64 = 0.167;
const MEDIUM_SPACE: f64 = 0.222;
const THICK_SPACE: f64 = 0.278;

/// The first letters of Unicode's mathematical alphabets.
const ITALIC_SMALL_A: char = '\u{1d44e}';
const ITALIC_CAPITAL_A: char = '\u{1d434}';
const ITALIC_ALPHA: char = '\u{1d6fc}';
const CALLIGRAPHIC_CAPITAL_A: char = '\u{1d49c}';
const BLACKBOARD_CAPITAL_A: char = '\u{1d538}';

/// How a part of a formula is set.
#[derive(Clone, Copy)]
struct Setting {
    /// Its font size, in ems of the text around the formula.
    size: f64,
    /// The font of that text. Only styled text, such as `\textbf{word}`, uses it.
    font: Font,
    /// The command that has chosen its letters, such as `mathcal`, or an empty string.
    alphabet: &'static str,
}

impl Setting {
    fn is_script(self) -> bool {
        self.size < 1.0
    }

    /// Returns the setting for its scripts.
    fn smaller(self) -> Self {
        Self { size: if self.is_script() { MIN_SIZE } else { SCRIPT_SIZE }, ..self }
    }
}

/// A nucleus that has been set.
struct Base {
    line: Line,
    /// How far its last glyph leans past its own advance.
    italic_correction: f64,
}

impl From<Line> for Base {
    fn from(line: Line) -> Self {
        Self { line, italic_correction: 0.0 }
    }
}

pub fn set(formula: &Formula, font: Font) -> Line {
    set_list(formula, Setting { size: 1.0, font, alphabet: "" })
}

/// Sets atoms side by side, with the spaces that their classes call for.
fn set_list(formula: &Formula, setting: Setting) -> Line {
    let mut line = Line::default();
    let mut previous = None;
    for (index, atom) in formula.iter().enumerate() {
        let has_scripts = atom.superscript.is_some() || atom.subscript.is_some();
        if !has_scripts && let Nucleus::Space(_, width) = &atom.nucleus {
            line.width += width * setting.size;
            continue;
        }

        let next = formula.get(index + 1).map(|next| next.nucleus.class());
        let class = class_in_context(previous, atom.nucleus.class(), next);
        let space = previous.map_or(0.0, |previous| space_between(previous, class, setting));
        line.append(set_atom(atom, setting), space * setting.size);
        previous = Some(class);
    }
    line
}

/// A binary operator that lacks an operand is ordinary. So a minus sign with nothing before it is part of its number.
fn class_in_context(previous: Option<Class>, class: Class, next: Option<Class>) -> Class {
    use Class::*;
    let has_left_operand = matches!(previous, Some(Ordinary | Close));
    let has_right_operand = !matches!(next, None | Some(Relation | Close | Punctuation));
    if class == Binary && !(has_left_operand && has_right_operand) { Ordinary } else { class }
}

/// The space between two atoms, before it is multiplied by the size. In a script, only operators get any.
fn space_between(left: Class, right: Class, setting: Setting) -> f64 {
    use Class::*;
    match (left, right) {
        (Open, _) | (_, Close | Punctuation) | (Relation, Relation) => 0.0,
        (Operator, Ordinary | Operator) | (Ordinary | Close, Operator) => THIN_SPACE,
        _ if setting.is_script() => 0.0,
        (Punctuation, _) => THIN_SPACE,
        (Relation, _) | (_, Relation) => THICK_SPACE,
        (Binary, _) | (_, Binary) => MEDIUM_SPACE,
        _ => 0.0,
    }
}

/// Sets a nucleus with its scripts.
fn set_atom(atom: &Atom, setting: Setting) -> Line {
    /// A superscript's baseline is at most this far below the top of a tall nucleus.
    const MAX_BELOW_TOP: f64 = 0.25;
    /// A superscript's bottom is at least this far above the baseline.
    const MIN_SUPERSCRIPT_BOTTOM: f64 = 0.11;
    /// A subscript's baseline is at least this far below the bottom of a tall nucleus.
    const MIN_BELOW_BOTTOM: f64 = 0.05;
    /// A lone subscript's top is at most this far above the baseline.
    const MAX_SUBSCRIPT_TOP: f64 = 0.345;
    /// The default drop of a subscript, alone and under a superscript.
    const DROP_ALONE: f64 = 0.15;
    const DROP_UNDER_SUPERSCRIPT: f64 = 0.247;
    const MIN_GAP_BETWEEN_SCRIPTS: f64 = 4.0 * BAR;
    /// The space after scripts. As in TeX, it is the same at every size.
    const SCRIPT_SPACE: f64 = 0.05;

    let size = setting.size;
    let Base { mut line, italic_correction } = set_nucleus(&atom.nucleus, setting);
    if atom.superscript.is_none() && atom.subscript.is_none() {
        line.width += italic_correction;
        return line;
    }

    // All single symbols have their scripts at the same heights. Those of a taller nucleus move out with it.
    let is_tall = line.glyphs.len() > 1 || atom.nucleus.class() == Class::Operator;
    let top = if is_tall { line.ascent } else { 0.0 };
    let bottom = if is_tall { line.descent } else { 0.0 };
    let end = line.width;

    let superscript = atom.superscript.as_ref().map(|raised| {
        let superscript = set_list(raised, setting.smaller());
        let rise = (SCRIPT_RISE * size)
            .max(top - MAX_BELOW_TOP * size)
            .max(superscript.descent + MIN_SUPERSCRIPT_BOTTOM * size);
        (superscript, rise)
    });
    if let Some(lowered) = &atom.subscript {
        let subscript = set_list(lowered, setting.smaller());
        let default_drop = if superscript.is_some() { DROP_UNDER_SUPERSCRIPT } else { DROP_ALONE };
        // The smallest y that the subscript's top may have.
        let ceiling = match &superscript {
            Some((superscript, rise)) => {
                superscript.descent - rise + MIN_GAP_BETWEEN_SCRIPTS * size
            }
            None => -MAX_SUBSCRIPT_TOP * size,
        };
        let drop = (default_drop * size)
            .max(bottom + MIN_BELOW_BOTTOM * size)
            .max(subscript.ascent + ceiling);
        line.place(subscript, point(end, drop));
    }
    if let Some((superscript, rise)) = superscript {
        line.place(superscript, point(end + italic_correction, -rise));
    }
    line.width += SCRIPT_SPACE;
    line
}

fn set_nucleus(nucleus: &Nucleus, setting: Setting) -> Base {
    let size = setting.size;
    match nucleus {
        Nucleus::Symbol(symbol) => set_symbol(symbol.character, setting),
        Nucleus::Name(word) => set_upright(word, size),
        Nucleus::Modulo => set_upright("mod", size),
        Nucleus::Upright(text) | Nucleus::Text(text) => set_text(text, setting),
        Nucleus::Blackboard(letter) => {
            let form = capital_in_alphabet(*letter, BLACKBOARD_CAPITAL_A, BLACKBOARD);
            set_glyphs([(form, form)], size)
        }
        Nucleus::Group(inside) => set_list(inside, setting).into(),
        Nucleus::Alphabet(alphabet, inside) => {
            set_list(inside, Setting { alphabet, ..setting }).into()
        }
        Nucleus::Accented("underline", inside) => {
            underlined(set_list(inside, setting), size).into()
        }
        Nucleus::Accented("sout", inside) => struck_out(set_list(inside, setting), size).into(),
        Nucleus::Accented("boxed", inside) => framed(set_list(inside, setting), size).into(),
        Nucleus::Accented(accent, inside) => {
            with_accent(accent, set_list(inside, setting), size).into()
        }
        Nucleus::Styled(style, text) => set_styled(text, *style, setting.font).scaled(size).into(),
        Nucleus::Fraction(above, below) => {
            set_fraction(above, below, size, setting.smaller()).into()
        }
        Nucleus::LargeFraction(above, below) => set_fraction(above, below, size, setting).into(),
        Nucleus::Root(inside) => set_root(inside, setting).into(),
        Nucleus::Space(_, width) => Line { width: width * size, ..Line::default() }.into(),
    }
}

fn set_symbol(character: char, setting: Setting) -> Base {
    let Setting { size, alphabet, .. } = setting;
    if character == '′' {
        return set_prime(size).into();
    }
    if alphabet == "mathcal" && character.is_ascii_uppercase() {
        let form = capital_in_alphabet(character, CALLIGRAPHIC_CAPITAL_A, SCRIPT);
        return set_glyphs([(form, character)], size);
    }
    if character.is_ascii_alphanumeric() && !["", "mathcal"].contains(&alphabet) {
        // `\mathbf` is set as `\textbf` is, and so on.
        let style = TextStyle::of(&alphabet.replace("math", "text"));
        return set_styled(&character.to_string(), style, Font::NORMAL).scaled(size).into();
    }
    set_glyphs([(italic(character), character)], size)
}

/// A prime mark (′) is parsed as a superscript, but its glyph is small and raised already. So this enlarges and
/// lowers it, to undo what the superscript will do.
fn set_prime(size: f64) -> Line {
    /// Moves the mark a little closer to its symbol.
    const SHIFT: f64 = -0.03;
    let mut line = Line::default();
    line.place(set_sign('′', size / SCRIPT_SIZE), point(SHIFT, SCRIPT_RISE * size / SCRIPT_SIZE));
    line
}

/// Returns Unicode's mathematical italic of a letter, or the typeset form of a sign.
fn italic(character: char) -> char {
    let form = match character {
        // Unicode already had this one as Planck's constant, and left a gap for it in the italic alphabet.
        'h' => Some('ℎ'),
        'a'..='z' => in_alphabet(character, 'a', ITALIC_SMALL_A),
        'A'..='Z' => in_alphabet(character, 'A', ITALIC_CAPITAL_A),
        'α'..='ω' => in_alphabet(character, 'α', ITALIC_ALPHA),
        _ => counterpart(["ϵϑϕ-*", "𝜖𝜗𝜙−∗"], character),
    };
    form.unwrap_or(character)
}

/// Returns the character that is as far after `new_first` as `letter` is after `first`.
fn in_alphabet(letter: char, first: char, new_first: char) -> Option<char> {
    char::from_u32(u32::from(new_first) + u32::from(letter) - u32::from(first))
}

/// Returns a capital in the alphabet that starts at `capital_a`. The `exceptions` are forms that Unicode has
/// elsewhere, and their plain letters.
fn capital_in_alphabet(letter: char, capital_a: char, exceptions: [&'static str; 2]) -> char {
    let [forms, plain] = exceptions;
    counterpart([plain, forms], letter).or(in_alphabet(letter, 'A', capital_a)).unwrap_or(letter)
}

/// Sets built-in glyphs side by side. Each pair is the form to draw, and the character that a reader copies.
fn set_glyphs(pairs: impl IntoIterator<Item = (char, char)>, size: f64) -> Base {
    /// The space that is kept right of a leaning glyph's ink.
    const CLEARANCE: f64 = 0.02;
    let mut line = Line::default();
    let mut italic_correction = 0.0;
    for (form, character) in pairs {
        let (glyph, advance) = built_in::glyph(form);
        let ink = glyph.ink_extent();
        let drop = 0.0;
        line.push((glyph, advance), character, drop, size);
        line.ascent = line.ascent.max(ink.above * size);
        line.descent = line.descent.max(ink.below * size);
        italic_correction = (ink.right * size - advance * size + CLEARANCE * size).max(0.0);
    }
    Base { line, italic_correction }
}

fn set_sign(sign: char, size: f64) -> Line {
    set_glyphs([(sign, sign)], size).line
}

fn set_upright(word: &str, size: f64) -> Base {
    let letters = word.chars().filter(|&letter| !is_invisible(letter));
    set_glyphs(letters.map(|letter| (letter, letter)), size)
}

/// Sets upright text, in other fonts if the built-in ones lack a letter.
fn set_text(text: &str, setting: Setting) -> Base {
    let mut base = set_upright(text, setting.size);
    let lacks_a_glyph = base.line.glyphs.iter().any(|placed| placed.glyph.id == 0);
    if lacks_a_glyph {
        let mut words = Line::default();
        words.push_words(text, Font::NORMAL);
        base = words.scaled(setting.size).into();
    }

    if setting.is_script() {
        for placed in &mut base.line.glyphs {
            placed.at.x *= SCRIPT_SPREAD;
        }
        base.line.width *= SCRIPT_SPREAD;
    }
    base
}

/// Sets text such as `\textbf{word}` at a size of one em. Its style adds to that of the font `around` it.
fn set_styled(text: &str, style: TextStyle, around: Font) -> Line {
    let mut font = around;
    if style.has("texttt") {
        font.family = Family::Mono;
    } else if style.has("textsf") {
        font.family = Family::Sans;
    }
    font.is_bold |= style.has("textbf");
    font.is_italic |= style.has("textit");

    let mut line = Line::default();
    if style.has("textsc") {
        push_small_capitals(&mut line, text, font);
    } else {
        line.push_words(text, font);
    }

    // Plain words give a line no height, but scripts and bars need to know it.
    for placed in &line.glyphs {
        let ink = placed.glyph.ink_extent();
        line.ascent = line.ascent.max(ink.above * placed.size);
        line.descent = line.descent.max(ink.below * placed.size);
    }
    line
}

fn push_small_capitals(line: &mut Line, text: &str, font: Font) {
    /// No built-in face has small capitals, so they are capitals of this size.
    const SMALL_CAPITAL: f64 = 0.8;
    for letter in text.chars() {
        let mut capital = Line::default();
        capital.push_words(&letter.to_uppercase().to_string(), font);
        let size = if letter.is_lowercase() { SMALL_CAPITAL } else { 1.0 };
        let space = 0.0;
        line.append(capital.scaled(size), space);
    }
}

/// `size` is that of the fraction as a whole, and `parts` is how its numerator and denominator are set.
fn set_fraction(numerator: &Formula, denominator: &Formula, size: f64, parts: Setting) -> Line {
    /// `[min_rise, min_drop]` of the numerator and the denominator, in TeX's text style and its display style.
    const TEXT_SHIFTS: [f64; 2] = [0.394, 0.345];
    const DISPLAY_SHIFTS: [f64; 2] = [0.677, 0.686];
    /// The space at each end of the bar.
    const MARGIN: f64 = 0.12;
    /// The minimum distance from the middle of the bar to either part.
    const CLEARANCE: f64 = 1.5 * BAR;

    let numerator = set_list(numerator, parts);
    let denominator = set_list(denominator, parts);
    let [min_rise, min_drop] = if parts.size < size { TEXT_SHIFTS } else { DISPLAY_SHIFTS };
    let rise = (min_rise * size).max(AXIS * size + CLEARANCE * size + numerator.descent);
    let drop = (min_drop * size).max(denominator.ascent + CLEARANCE * size - AXIS * size);

    let bar_width = numerator.width.max(denominator.width);
    let margin = MARGIN * size;
    let mut line = Line { width: bar_width + 2.0 * margin, ..Line::default() };
    let bar_center = point(line.width / 2.0, -AXIS * size);
    line.rules.push(Rect::around(bar_center, vec2(bar_width, BAR * size) * 0.5));
    for (part, y) in [(numerator, -rise), (denominator, drop)] {
        let x = margin + (bar_width - part.width) / 2.0;
        line.place(part, point(x, y));
    }
    line
}

/// Puts an accent over `line`. `accent` is the name of its command.
fn with_accent(accent: &str, mut line: Line, size: f64) -> Line {
    /// The fonts' accents stand over a letter of this height.
    const X_HEIGHT: f64 = 0.43;
    /// Italics lean to the right, so an accent moves right by this fraction of the height under it.
    const SKEW: f64 = 0.1;

    let width = line.width;
    let top = line.ascent.max(X_HEIGHT * size);
    if accent == "overline" {
        // The gap under the bar is three times its thickness.
        line.ascent = top + 4.0 * BAR * size;
        line.rules.push(Rect::new(0.0, -line.ascent, width, BAR * size - line.ascent));
        return line;
    }

    let sign = match accent {
        "hat" => 'ˆ',
        "tilde" => '˜',
        _ => '¯',
    };
    let mark = set_sign(sign, size);
    let position = point((width - mark.width) / 2.0 + SKEW * top, X_HEIGHT * size - top);
    line.place(mark, position);
    // An accent that sticks out takes no space.
    Line { width, ..line }
}

fn underlined(mut line: Line, size: f64) -> Line {
    // As over an overline, the gap is three times the bar's thickness.
    line.descent += 4.0 * BAR * size;
    line.rules.push(Rect::new(0.0, line.descent - BAR * size, line.width, line.descent));
    line
}

fn struck_out(mut line: Line, size: f64) -> Line {
    /// The bar crosses small letters near their middle.
    const HEIGHT: f64 = 0.22;
    line.rules.push(Rect::new(0.0, -(HEIGHT + BAR) * size, line.width, -HEIGHT * size));
    line
}

fn framed(inside: Line, size: f64) -> Line {
    /// The space between the frame and its contents.
    const PADDING: f64 = 0.15;

    let bar = BAR * size;
    let margin = PADDING * size + bar;
    let top = -inside.ascent - margin;
    let bottom = inside.descent + margin;
    let right = inside.width + 2.0 * margin;

    let mut line = Line { width: right, ascent: -top, descent: bottom, ..Line::default() };
    line.place(inside, point(margin, 0.0));
    line.rules.extend([
        Rect::new(0.0, top, right, top + bar),
        Rect::new(0.0, bottom - bar, right, bottom),
        Rect::new(0.0, top, bar, bottom),
        Rect::new(right - bar, top, right, bottom),
    ]);
    line
}

fn set_root(inside: &Formula, setting: Setting) -> Line {
    /// Anything shorter is treated as this tall, so that the bars over short letters line up.
    const MIN_INSIDE_HEIGHT: f64 = 0.6;

    let size = setting.size;
    let inside = set_list(inside, setting);
    // The gap under the bar is twice its thickness.
    let top = inside.ascent.max(MIN_INSIDE_HEIGHT * size) + 3.0 * BAR * size;
    // This is rounded up to whole tenths, so that few sizes of the sign need defining.
    let sign_size = ((top + inside.descent).max(size) * 10.0).ceil() / 10.0;
    let sign = set_sign('√', sign_size);
    let start = sign.width;
    let drop = sign.ascent - top;

    let mut line = Line::default();
    line.place(sign, point(0.0, drop));
    line.rules.push(Rect::new(start, -top, start + inside.width, BAR * sign_size - top));
    line.place(inside, point(start, 0.0));
    line
}
