//! What each command in LaTeX's text does.

use super::{Look, Reader, Text};
use crate::parse::source::Cursor;
use crate::style::keys::FontKeys;
use crate::style::keys::values::switch_font;
use crate::text::math::{TEXT_STYLES, TextStyle};
use crate::text::symbols::{BLACKBOARD, Symbol, counterpart};

/// Each command with its character.
const CHARACTERS: &str = "&& %% ## __ {{ }} $$ ßss øo ØO łl ŁL æae ÆAE œoe ŒOE åaa ÅAA ıi ȷj …dots …ldots …textellipsis –textendash —textemdash \
    \\textbackslash <textless >textgreater |textbar ~textasciitilde ^textasciicircum _textunderscore 'textquotesingle ‘textquoteleft ’textquoteright \
    “textquotedblleft ”textquotedblright •textbullet °textdegree §S ¶P †dag £pounds ©copyright ✓checkmark /slash";
/// The commands for accents, and their combining marks.
const ACCENTS: [&str; 2] = [
    "`'^~=u.\"rHvdckb",
    "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{323}\u{327}\u{328}\u{331}",
];
/// Each command that switches a style on, by the command that takes an argument.
const SWITCHES: [(&str, &str); 12] = [
    ("bf", "textbf"),
    ("bfseries", "textbf"),
    ("it", "textit"),
    ("itshape", "textit"),
    ("em", "textit"),
    ("slshape", "textit"),
    ("sc", "textsc"),
    ("scshape", "textsc"),
    ("tt", "texttt"),
    ("ttfamily", "texttt"),
    ("sf", "textsf"),
    ("sffamily", "textsf"),
];
/// They show nothing, or just their argument.
const PASSED_OVER: &[&str] = &[
    "mbox",
    "hbox",
    "text",
    "smash",
    "strut",
    "relax",
    "protect",
    "centering",
    "noindent",
    "xspace",
    "selectfont",
    "else",
    "fi",
    "!",
    "/",
    "-",
    "@",
];
/// Their first argument is a size or a name, and no text.
const WITH_A_SETTING: &[&str] = &[
    "hspace",
    "vspace",
    "phantom",
    "vphantom",
    "hphantom",
    "raisebox",
    "scalebox",
    "parbox",
    "fontencoding",
    "end",
];

impl Reader<'_> {
    pub(super) fn command(&mut self, cursor: &mut Cursor<'_>, text: &mut Text) {
        let name = cursor.command();
        if name.starts_with(|it: char| it.is_ascii_alphabetic()) {
            cursor.peek();
        }
        let (look, mut font) = (text.look, FontKeys::default());
        let styled =
            |command: &str, is_on: bool| Look { style: look.style.with(command, is_on), ..look };
        let group =
            |cursor: &mut Cursor<'_>| cursor.group().ok().flatten().unwrap_or_default().to_owned();
        let character = CHARACTERS
            .split_whitespace()
            .find_map(|entry| entry.chars().next().filter(|it| entry[it.len_utf8()..] == *name));
        let accent = name.parse().ok().and_then(|it| counterpart(ACCENTS, it));
        match name {
            _ if character.is_some() => character.into_iter().for_each(|it| text.push(it)),
            _ if accent.is_some() => {
                let letter = cursor.group().ok().flatten().unwrap_or_else(|| {
                    cursor.eat("\\");
                    cursor.take(cursor.rest().chars().next().map_or(0, char::len_utf8))
                });
                let letter = letter.trim_start_matches('\\').trim();
                if letter.is_empty() {
                    name.chars().for_each(|it| text.push(it))
                } else {
                    letter.chars().chain(accent).for_each(|it| text.push(it))
                }
            }
            "\\" | "newline" | "par" => {
                let mut after = *cursor;
                *cursor = if after.optional().is_ok() { after } else { *cursor };
                text.push('\n');
            }
            " " | "," | ";" | ":" | "\n" | "quad" | "qquad" | "enspace" => text.push(' '),
            "0" | "1" | "2" if self.is_qtree => {
                self.formula(["{}^0", "'", "''"][name.parse().unwrap_or(0)], text)
            }
            "(" => {
                let formula = cursor.take(cursor.rest().find("\\)").unwrap_or(cursor.rest().len()));
                cursor.eat("\\)");
                self.formula(formula, text);
            }
            "ensuremath" => match group(cursor) {
                formula if formula == "-" => text.push('−'),
                formula if formula == "{}^\\prime" => text.push('′'),
                formula => match formula.strip_prefix('\\').and_then(Symbol::of_command) {
                    Some(symbol) => text.push(symbol.character),
                    None => self.formula(&formula, text),
                },
            },
            "char" => cursor
                .take_while(|it| it.is_ascii_digit())
                .parse()
                .ok()
                .and_then(char::from_u32)
                .filter(|it| !it.is_control())
                .into_iter()
                .for_each(|it| {
                    // The typewriter's font is only borrowed for it.
                    text.look = text
                        .outer
                        .last()
                        .copied()
                        .filter(|_| cursor.rest().starts_with('}'))
                        .unwrap_or(look);
                    text.push(it)
                }),
            "kern" => drop(
                cursor.take(
                    cursor
                        .rest()
                        .find(|it: char| it.is_alphabetic())
                        .map_or(0, |unit| cursor.rest().floor_char_boundary(unit + 2)),
                ),
            ),
            _ if TEXT_STYLES.contains(&name) => text.enter(styled(name, true), cursor),
            "textsl" => text.enter(styled("textit", true), cursor),
            "emph" => text.enter(styled("textit", !look.style.has("textit")), cursor),
            "textrm" | "textnormal" | "textup" => {
                text.enter(Look { style: TextStyle::default(), ..look }, cursor)
            }
            "rm" | "normalfont" | "upshape" | "rmfamily" => text.look.style = TextStyle::default(),
            "textsubscript" => text.enter(Look { script: Some('_'), ..look }, cursor),
            "textsuperscript" => text.enter(Look { script: Some('^'), ..look }, cursor),
            "textcolor" | "color" => {
                let named = group(cursor);
                let look = Look { color: self.definitions.color(&named), ..look };
                if look.color.is_none() {
                    self.left_out.add(&named);
                }
                if name == "color" { text.look = look } else { text.enter(look, cursor) }
            }
            "begin" => {
                let environment = group(cursor);
                let _position = cursor.optional();
                if environment == "tabular" {
                    drop(group(cursor))
                } else {
                    self.left_out.add(&environment)
                }
            }
            "colorbox" => {
                group(cursor);
                self.left_out.add("\\colorbox");
            }
            "makebox" | "shortstack" => while matches!(cursor.optional(), Ok(Some(_))) {},
            // Our own LaTeX gives a Greek letter and then its Latin look-alike.
            "csname" if cursor.eat("@secondoftwo\\endcsname") => {
                for letter in group(cursor).chars() {
                    text.push(letter);
                }
                group(cursor);
            }
            // Our own LaTeX guards a rare character so.
            "ifdefined" if cursor.eat("\\Umathchar") => {}
            "ifdefined" if cursor.eat("\\pdfglyphtounicode") => {
                cursor.skip_past("{m}{n}");
                cursor
                    .next()
                    .and_then(|it| counterpart([BLACKBOARD[1], BLACKBOARD[0]], it))
                    .into_iter()
                    .for_each(|it| text.push(it));
            }
            "def" if cursor.eat("\\TextSymbolUnavailable") => cursor.skip_past(".\\fi\\else "),
            _ if WITH_A_SETTING.contains(&name) => {
                cursor.eat("*");
                group(cursor);
                while matches!(cursor.optional(), Ok(Some(_))) {}
            }
            _ if PASSED_OVER.contains(&name) => {}
            _ => match SWITCHES.iter().find(|it| it.0 == name) {
                Some((_, command)) => text.look = styled(command, true),
                None if switch_font(&mut font, name).is_ok() => text.size = text.size.or(font.size),
                None => self.left_out.add(&format!("\\{name}")),
            },
        }
    }
}
