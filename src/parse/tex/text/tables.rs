//! The commands of LaTeX's text and formulas that the TeX reader knows by a table.

use super::formula::is_supported;
use crate::text::math::TEXT_STYLES;

/// The commands that stand for one character.
pub const CHARACTERS: &[(&str, char)] = &[
    ("&", '&'),
    ("%", '%'),
    ("#", '#'),
    ("_", '_'),
    ("{", '{'),
    ("}", '}'),
    ("$", '$'),
    ("ss", 'ß'),
    ("o", 'ø'),
    ("O", 'Ø'),
    ("l", 'ł'),
    ("L", 'Ł'),
    ("ae", 'æ'),
    ("AE", 'Æ'),
    ("oe", 'œ'),
    ("OE", 'Œ'),
    ("aa", 'å'),
    ("AA", 'Å'),
    ("i", 'ı'),
    ("j", 'ȷ'),
    ("dots", '…'),
    ("ldots", '…'),
    ("textellipsis", '…'),
    ("textendash", '–'),
    ("textemdash", '—'),
    ("textbackslash", '\\'),
    ("textless", '<'),
    ("textgreater", '>'),
    ("textbar", '|'),
    ("textasciitilde", '~'),
    ("textasciicircum", '^'),
    ("textunderscore", '_'),
    ("textquotesingle", '\''),
    ("textquoteleft", '‘'),
    ("textquoteright", '’'),
    ("textquotedblleft", '“'),
    ("textquotedblright", '”'),
    ("textbullet", '•'),
    ("textdegree", '°'),
    ("S", '§'),
    ("P", '¶'),
    ("dag", '†'),
    ("pounds", '£'),
    ("copyright", '©'),
    ("checkmark", '✓'),
    ("slash", '/'),
    ("ddag", '‡'),
    ("textdagger", '†'),
    ("textasteriskcentered", '*'),
    ("textperiodcentered", '·'),
    ("textminus", '−'),
    ("textpm", '±'),
    ("texttimes", '×'),
    ("textrightarrow", '→'),
    ("textleftarrow", '←'),
    ("textlangle", '⟨'),
    ("textrangle", '⟩'),
    ("textbraceleft", '{'),
    ("textbraceright", '}'),
    ("textdollar", '$'),
    ("textquotedbl", '"'),
    ("lbrack", '['),
    ("rbrack", ']'),
    ("th", 'þ'),
    ("TH", 'Þ'),
    ("dh", 'ð'),
    ("DH", 'Ð'),
    ("ng", 'ŋ'),
];

/// The commands for accents, each with its combining mark.
pub const ACCENTS: &[(&str, char)] = &[
    ("`", '\u{300}'),
    ("'", '\u{301}'),
    ("^", '\u{302}'),
    ("~", '\u{303}'),
    ("=", '\u{304}'),
    ("u", '\u{306}'),
    (".", '\u{307}'),
    ("\"", '\u{308}'),
    ("r", '\u{30a}'),
    ("H", '\u{30b}'),
    ("v", '\u{30c}'),
    ("d", '\u{323}'),
    ("c", '\u{327}'),
    ("k", '\u{328}'),
    ("b", '\u{331}'),
];

/// The commands that style the rest of their group, each with the command that gives an argument the same style.
pub const SWITCHES: [(&str, &str); 12] = [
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

/// These show nothing, or just their argument, so they are dropped without a warning.
pub const IGNORED_COMMANDS: &[&str] = &[
    "mbox",
    "text",
    "strut",
    "relax",
    "protect",
    "centering",
    "noindent",
    "xspace",
    "selectfont",
    "noexpand",
    "allowbreak",
    "nobreak",
    "leavevmode",
    "null",
    "ignorespaces",
    "unskip",
    "rlap",
    "llap",
    "clap",
    "raggedright",
    "!",
    "/",
    "-",
    "@",
];

/// These show nothing of their first arguments, which are sizes or names. Each has the number of those arguments.
pub const COMMANDS_WITH_SETTINGS: &[(&str, usize)] = &[
    ("vspace", 1),
    ("phantom", 1),
    ("vphantom", 1),
    ("hphantom", 1),
    ("resizebox", 2),
    ("parbox", 1),
    ("fontencoding", 1),
    ("label", 1),
    ("index", 1),
    ("setlength", 2),
    ("addtolength", 2),
    ("settowidth", 2),
];

/// These are reported, and their first arguments are not text. Each has the number of those arguments.
pub const UNSUPPORTED_WITH_SETTINGS: &[(&str, usize)] = &[
    ("colorbox", 1),
    ("fcolorbox", 2),
    ("rotatebox", 1),
    ("multicolumn", 2),
    ("rule", 2),
    ("usebox", 1),
    ("includegraphics", 1),
    ("tikzmark", 1),
];

/// The commands that draw a line or a frame at their argument, each with its equivalent in treeplot's formulas.
pub const DECORATIONS: [(&str, &str); 9] = [
    ("underline", "underline"),
    ("uline", "underline"),
    ("ul", "underline"),
    ("sout", "sout"),
    ("st", "sout"),
    ("cancel", "sout"),
    ("fbox", "boxed"),
    ("framebox", "boxed"),
    ("boxed", "boxed"),
];

/// The first argument of these names their second, so that a line can be drawn to it.
pub const NAMING_COMMANDS: [&str; 4] = ["rnode", "Rnode", "subnode", "tikzmarknode"];

/// These change only sizes and spaces in a formula, so they are dropped without a warning.
pub const IGNORED_IN_FORMULAS: &[&str] = &[
    "displaystyle",
    "textstyle",
    "scriptstyle",
    "scriptscriptstyle",
    "limits",
    "nolimits",
    "big",
    "Big",
    "bigg",
    "Bigg",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "mathstrut",
    "ensuremath",
    "mathord",
    "mathbin",
    "mathrel",
    "mathop",
    "mathopen",
    "mathclose",
    "mathnormal",
];

/// The commands that give the rest of their group in a formula another alphabet.
pub const ALPHABET_SWITCHES: [(&str, &str); 6] = [
    ("rm", "mathrm"),
    ("it", "mathit"),
    ("bf", "mathbf"),
    ("sf", "mathsf"),
    ("tt", "mathtt"),
    ("cal", "mathcal"),
];

/// Commands outside treeplot's formulas, each with its replacement.
pub const FORMULA_SYNONYMS: &[(&str, &str)] = &[
    ("divisionsymbol", "\\div "),
    ("lvert", "|"),
    ("rvert", "|"),
    ("vert", "|"),
    ("colon", ":"),
    ("lbrace", "\\{"),
    ("rbrace", "\\}"),
    ("lbrack", "["),
    ("rbrack", "]"),
    ("backslash", "\\setminus "),
    ("mathellipsis", "\\ldots "),
    ("dotsc", "\\ldots "),
    ("dotsb", "\\cdots "),
    ("qquad", "\\quad\\quad "),
    ("thinspace", "\\,"),
    ("implies", "\\Rightarrow "),
    ("Longrightarrow", "\\Rightarrow "),
    ("Longleftarrow", "\\Leftarrow "),
    ("longleftarrow", "\\leftarrow "),
    ("longleftrightarrow", "\\leftrightarrow "),
    ("iff", "\\Leftrightarrow "),
    ("vDash", "\\models "),
    ("leqslant", "\\le "),
    ("geqslant", "\\ge "),
    ("widehat", "\\hat "),
    ("widetilde", "\\tilde "),
    ("boldsymbol", "\\mathbf "),
    ("bm", "\\mathbf "),
];

/// Symbols that treeplot's formulas lack, and that are drawn as text.
pub const OTHER_SYMBOLS: &[(&str, char)] = &[("dagger", '†'), ("ddagger", '‡')];

/// The relations after `\not` that have a symbol for their negation.
pub const NEGATIONS: [(&str, &str); 2] = [("=", "\\ne "), ("in", "\\notin ")];

pub fn look_up<T: Copy>(table: &[(&str, T)], command: &str) -> Option<T> {
    table.iter().find(|(name, _)| *name == command).map(|(_, value)| *value)
}

/// Whether the command formats the one argument after it.
pub fn takes_an_argument(command: &str) -> bool {
    TEXT_STYLES.contains(&command)
        || look_up(&DECORATIONS, command).is_some()
        || matches!(
            command,
            "emph" | "textsubscript" | "textsuperscript" | "overline" | "bar" | "mathrm"
        )
}

/// Whether the command is a symbol or a format that is drawn without any definition from the author.
pub fn is_known_command(command: &str) -> bool {
    takes_an_argument(command)
        || look_up(CHARACTERS, command).is_some()
        || look_up(FORMULA_SYNONYMS, command).is_some()
        || is_supported(&format!("\\{command}"))
}
