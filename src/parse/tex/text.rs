//! LaTeX's text as our own, in which formulas and styled words stand between `$` marks.

use super::definitions::Definitions;
use super::formula::mended;
use super::tree::LeftOut;
use crate::options::keys::FontKeys;
use crate::options::keys::values::switch_font;
use crate::options::{Color, NodeKeys};
use crate::parse::source::{Cursor, Source};
use crate::text::math::{TEXT_STYLES, TextStyle, as_styled_text};
use crate::text::symbols::{BLACKBOARD, Symbol, counterpart};
use crate::text::{composed, raised};
use crate::typeset::Family;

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

#[derive(Clone, Copy, Default, PartialEq)]
struct Look {
    style: TextStyle,
    color: Option<Color>,
    /// `_` or `^`, in a script.
    script: Option<char>,
}

enum Run {
    Words(Look, String),
    Formula(String),
}

pub struct Reader<'a> {
    pub definitions: &'a Definitions,
    pub left_out: &'a mut LeftOut,
    /// In qtree, `_` and `^` work outside formulas too.
    pub is_qtree: bool,
}

/// One text while it is read.
#[derive(Default)]
struct Text {
    runs: Vec<Run>,
    look: Look,
    /// The look to go back to at the end of each open group.
    outer: Vec<Look>,
    size: Option<f64>,
}

impl Text {
    fn push(&mut self, character: char) {
        match self.runs.last_mut() {
            Some(Run::Words(look, words)) if *look == self.look => words.push(character),
            _ => self.runs.push(Run::Words(self.look, character.into())),
        }
    }

    /// Gives `look` to the group or the one character that comes next.
    fn enter(&mut self, look: Look, cursor: &mut Cursor<'_>) {
        let outer = std::mem::replace(&mut self.look, look);
        if cursor.eat("{") {
            return self.outer.push(outer);
        }
        cursor
            .peek()
            .filter(|it| it.is_alphanumeric())
            .and_then(|_| cursor.next())
            .into_iter()
            .for_each(|it| self.push(it));
        self.look = outer;
    }
}

/// The words of some LaTeX, without its commands.
fn bare_words(code: &str) -> String {
    let source = Source::new(code);
    let (mut cursor, mut words) = (source.start(), String::new());
    while let Some(character) = cursor.next() {
        match character {
            '\\' => words.extend(Some(cursor.command()).filter(|it| "&%#_ ".contains(it))),
            '{' | '}' | '$' => {}
            _ => words.push(if character == '~' { ' ' } else { character }),
        }
    }
    words
}

impl Reader<'_> {
    pub fn text(&mut self, code: &str) -> String {
        let text = self.read(code);
        self.written(&text.runs, Look::default())
    }

    /// A node's text. A style or a colour that all of it has goes to the node's `keys`.
    pub fn label(&mut self, code: &str, keys: &mut NodeKeys) -> String {
        if code.chars().all(char::is_alphanumeric) {
            return code.into();
        }
        let text = self.read(code);
        let looks = text.runs.iter().filter_map(|run| match run {
            Run::Words(look, words) => Some(*look).filter(|_| !words.trim().is_empty()),
            Run::Formula(_) => None,
        });
        let is_common = |command: &str| {
            looks.clone().next().is_some() && looks.clone().all(|look| look.style.has(command))
        };
        let style = ["textbf", "textit", "texttt", "textsf"]
            .into_iter()
            .fold(TextStyle::default(), |style, it| style.with(it, is_common(it)));
        let color = looks
            .clone()
            .next()
            .and_then(|first| first.color)
            .filter(|&it| looks.clone().all(|look| look.color == Some(it)));
        keys.font = FontKeys {
            family: [("texttt", Family::Mono), ("textsf", Family::Sans)]
                .into_iter()
                .find(|it| style.has(it.0))
                .map(|it| it.1)
                .or(keys.font.family),
            size: text.size.or(keys.font.size),
            is_bold: keys.font.is_bold || style.has("textbf"),
            is_italic: keys.font.is_italic || style.has("textit"),
        };
        keys.text = color.or(keys.text);
        self.written(&text.runs, Look { style, color, script: None })
    }

    /// `given` is the look that the text has without saying so.
    fn written(&mut self, runs: &[Run], given: Look) -> String {
        let mut text = String::new();
        for run in runs {
            let (look, words) = match run {
                Run::Words(look, words) => (look, words),
                Run::Formula(formula) => {
                    text.extend(["$", formula, "$"]);
                    continue;
                }
            };
            if look.color != given.color && !words.trim().is_empty() {
                self.left_out.add("\\textcolor");
            }
            let style = TEXT_STYLES.iter().fold(look.style, |style, it| {
                style.with(it, style.has(it) && !given.style.has(it))
            });
            let digits = raised(words).filter(|_| look.script == Some('^'));
            match look.script {
                _ if digits.is_some() => text.extend(digits),
                Some(mark) => {
                    text += &format!(
                        "${{}}{mark}{{{}}}$",
                        as_styled_text(words.replace('\n', " ").trim(), look.style)
                    )
                }
                None if style == TextStyle::default() => text += &words.replace('$', "\\$"),
                // Each word stands alone, so that a line can break between them.
                None => {
                    for part in words.split_inclusive([' ', '\n']) {
                        let word = part.trim_end();
                        text.extend(
                            (!word.is_empty())
                                .then(|| format!("${}$", as_styled_text(word, style))),
                        );
                        text += &part[word.len()..];
                    }
                }
            }
        }
        composed(text.trim().split('\n').map(str::trim).collect::<Vec<_>>().join("\n"))
    }

    fn read(&mut self, code: &str) -> Text {
        let source = Source::new(code);
        let (mut cursor, mut text) = (source.start(), Text::default());
        while let Some(character) = cursor.next() {
            let mut joins =
                |rest: &str| cursor.rest().starts_with(rest) && !cursor.take(rest.len()).is_empty();
            match character {
                '{' => text.outer.push(text.look),
                '}' => text.look = text.outer.pop().unwrap_or(text.look),
                '-' if joins("--") => text.push('—'),
                '-' if joins("-") => text.push('–'),
                '`' if joins("`") => text.push('“'),
                '\'' if joins("'") => text.push('”'),
                '`' => text.push('‘'),
                '\'' => text.push('’'),
                '~' | '&' => text.push(' '),
                '$' => {
                    let formula = cursor.until(|it| it == '$').unwrap_or_default();
                    cursor.next();
                    self.formula(formula, &mut text);
                }
                '_' | '^' if self.is_qtree => {
                    let script = cursor.group().ok().flatten().unwrap_or_else(|| cursor.command());
                    self.formula(&format!("{{}}{character}{{{script}}}"), &mut text);
                }
                '\\' => self.command(&mut cursor, &mut text),
                _ if character.is_whitespace() => {
                    cursor.peek();
                    text.push(' ');
                }
                _ if character.is_control() => {}
                _ => text.push(character),
            }
        }
        text
    }

    fn formula(&mut self, formula: &str, text: &mut Text) {
        let formula = mended(formula, self.left_out, bare_words);
        text.runs.extend((!formula.is_empty()).then_some(Run::Formula(formula)));
    }

    fn command(&mut self, cursor: &mut Cursor<'_>, text: &mut Text) {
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
            // Our own LaTeX guards a rare character so.
            "ifdefined" if cursor.eat("\\Umathchar") => {}
            "ifdefined" if cursor.eat("\\pdfglyphtounicode") => {
                cursor.pass("{m}{n}");
                cursor
                    .next()
                    .and_then(|it| counterpart([BLACKBOARD[1], BLACKBOARD[0]], it))
                    .into_iter()
                    .for_each(|it| text.push(it));
            }
            "def" if cursor.eat("\\TextSymbolUnavailable") => cursor.pass(".\\fi\\else "),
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
