//! Makes any formula of LaTeX's one that we can set, by leaving out what we cannot.

use super::tree::LeftOut;
use crate::parse::source::Source;
use crate::text::math::{self, TEXT_STYLES, TextStyle};

/// They change only sizes and spaces.
const PASSED_OVER: &[&str] = &[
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

/// `words` turns the text inside the formula into plain words.
pub fn mended(formula: &str, left_out: &mut LeftOut, words: impl Fn(&str) -> String) -> String {
    let formula = formula.trim().replace('\n', " ");
    if math::parse(&formula).is_ok() {
        return formula;
    }
    let source = Source::new(&formula);
    let (mut cursor, mut code) = (source.start(), String::new());
    while let Some(character) = cursor.next() {
        let command = if character == '\\' { cursor.command() } else { "" };
        let is_known = |typed: &str| {
            ["", "{A}{A}", "("]
                .iter()
                .any(|arguments| math::parse(&format!("{typed} {arguments}")).is_ok())
        };
        code += &match (character, command) {
            ('{' | '}' | '^' | '_' | ' ', _) => character.to_string(),
            ('~', _) => "\\ ".into(),
            (_, "text" | "textrm" | "textnormal" | "mbox" | "mathrm") => {
                math::as_text(&words(cursor.group().ok().flatten().unwrap_or_default()))
            }
            _ if TEXT_STYLES.contains(&command) => math::as_styled_text(
                &words(cursor.group().ok().flatten().unwrap_or_default()),
                TextStyle::of(command),
            ),
            // What our own LaTeX has for a symbol that may lack its package.
            (_, "ifdefined") if cursor.eat("\\") => {
                cursor.command();
                String::new()
            }
            (_, "mskip") if cursor.eat("4mu") => "\\:".into(),
            (_, "mskip") if cursor.eat("5mu") => "\\;".into(),
            (_, "mskip") if cursor.eat("-3mu") => "\\!".into(),
            (_, "else") => {
                cursor.skip_past("\\fi");
                String::new()
            }
            (_, "&" | "_") => math::as_text(command),
            _ if PASSED_OVER.contains(&command) => String::new(),
            ('\\', _) if is_known(&format!("\\{command}")) => format!("\\{command} "),
            ('\\', _) => match SYNONYMS.iter().find(|it| it.0 == command) {
                Some((_, ours)) => (*ours).into(),
                None => {
                    left_out.add(&format!("\\{command}"));
                    String::new()
                }
            },
            _ if is_known(&character.to_string()) => character.to_string(),
            _ => math::as_text(&character.to_string()),
        };
    }
    if math::parse(&code).is_ok() {
        return code.trim().into();
    }
    left_out.add(&format!("${formula}$"));
    math::as_text(&words(&formula))
}
