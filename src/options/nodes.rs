//! Parses a choice of nodes, such as `6`, `root.L.R` or `leaves`. The options `fold`, `style`, `link` and
//! `highlight` all contain one.
//!
//! Any text that is nothing else parses as a name. Whether names are allowed depends on other options, so
//! [`Options::check`](crate::Options::check) decides that later. `resolve` finds the chosen nodes in a tree.
//!
//! In a tree of numbers, a parent's first child is its "type" (`T`), and its second child is its "order" (`O`).
//! In any tree, `L` is the first child and `R` is the last.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::diagnostic::{message, option};
use crate::error::{Error, Result, quote};
use crate::number::Number;
use crate::style::Color;
use crate::text::{self, to_nfc};

/// Some nodes of a tree: `6`, `root`, `root.O.T`, `root.L.R`, `root.3.1`, `all`, `parents`, `leaves`,
/// `level 2`, `primes`, `types`, `repeats` or `folded`.
/// With [`names`](crate::Options::names), any other text is a name, and so is anything in single
/// quotes: `'leaves'`.
///
/// ```
/// use treeplot::{Figure, Format, Options, Tree};
///
/// let mut options = Options::default();
/// options.fold.push("root.O".parse()?);
/// let figure = Figure::tree(&Tree::from_number(27)?, &options)?;
/// assert_eq!(figure.to_bytes(Format::Newick)?, b"((1,1)2,6)27;\n");
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Nodes {
    pub(crate) choice: Choice,
    /// The text as it was typed, trimmed and in Unicode's composed form. This is what a name must match.
    pub(crate) text: String,
    /// The whole value of the option that the choice is part of, so that a later error can point into it.
    pub(crate) option_value: String,
    /// The bytes of `option_value` that hold the choice.
    pub(crate) range: Range<usize>,
}

/// Equality ignores where a choice was typed.
impl PartialEq for Nodes {
    fn eq(&self, other: &Self) -> bool {
        self.choice == other.choice && self.text == other.text
    }
}

impl Eq for Nodes {}

/// The rule by which nodes are chosen.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Choice {
    /// The nodes with this number.
    Numbered(Number),
    /// The nodes whose name is the text of the choice.
    Named,
    /// The node at the end of this path from the root.
    Path(Vec<Step>),
    All,
    Parents,
    /// The nodes this many steps under the root.
    Level(usize),
    Leaves,
    Primes,
    /// The nodes that are the type of their parent.
    Types,
    /// Subtrees of over three nodes that also occur earlier in preorder.
    Repeats,
    /// The nodes that stand for a hidden subtree.
    Folded,
}

/// One step of a path, from a parent to one of its children. A missing child still takes up its position.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// To the child in this position, counted from 0.
    To(u32),
    /// To the child in the last of two or more positions.
    ToLast,
}

/// How far a style or a highlight extends from the chosen nodes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Only the nodes themselves.
    Nodes,
    /// The path from the root to them, with its edges.
    Path,
    /// Everything under them, with the edges.
    Subtree,
}

impl Scope {
    /// Returns the scope that `text` starts with, and the rest of `text`.
    pub fn split(text: &str) -> (Self, &str) {
        for scope in [Self::Path, Self::Subtree] {
            if let Some((start, rest)) = text.split_at_checked(scope.prefix().len())
                && start.eq_ignore_ascii_case(scope.prefix())
            {
                return (scope, rest);
            }
        }
        (Self::Nodes, text)
    }

    /// What is written before a choice of nodes to give it this scope.
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Nodes => "",
            Self::Path => "path:",
            Self::Subtree => "subtree:",
        }
    }
}

impl Choice {
    fn parse(text: &str) -> Self {
        let lowercase = text.trim().to_ascii_lowercase();
        match lowercase.as_str() {
            "all" => return Self::All,
            "parents" => return Self::Parents,
            "leaves" => return Self::Leaves,
            "primes" => return Self::Primes,
            "types" => return Self::Types,
            "repeats" => return Self::Repeats,
            "folded" => return Self::Folded,
            _ => {}
        }

        if let Some(digits) = lowercase.strip_prefix("level ")
            && let Ok(level) = digits.trim().parse()
        {
            return Self::Level(level);
        }
        if let Some(path) = parse_path(&lowercase) {
            return Self::Path(path);
        }
        match text.parse::<Number>() {
            Ok(number) if !number.0.is_zero() => Self::Numbered(number),
            _ => Self::Named,
        }
    }
}

/// Parses a path in lower case, such as `root.o.t`, `root.l.r` or `root.3.1`, whose numbers count children from 1.
/// Returns `None` if the text is not a path.
fn parse_path(text: &str) -> Option<Vec<Step>> {
    let mut words = text.split('.');
    if words.next() != Some("root") {
        return None;
    }
    let parse_step = |word: &str| match word {
        "t" | "l" => Some(Step::To(0)),
        "o" | "r" => Some(Step::ToLast),
        _ => word.parse::<u32>().ok()?.checked_sub(1).map(Step::To),
    };
    words.map(parse_step).collect()
}

/// The text inside single quotes, in which a doubled quote stands for one. Returns `None` if it is not quoted.
pub fn unquoted(text: &str) -> Option<String> {
    let inside = text.strip_prefix('\'')?.strip_suffix('\'')?;
    let has_a_lone_quote = inside.replace("''", "").contains('\'');
    if has_a_lone_quote { None } else { Some(inside.replace("''", "'")) }
}

/// Splits `text` at the first `separator` that is not inside a quoted name.
pub fn split_outside_quotes<'a>(text: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    for (index, _) in text.match_indices(separator) {
        if !ends_inside_quotes(&text[..index]) {
            return Some((&text[..index], &text[index + separator.len()..]));
        }
    }
    // A quote that is never closed is an ordinary character, as in the name `'s`.
    if has_an_unpaired_quote(text) { text.split_once(separator) } else { None }
}

fn ends_inside_quotes(text: &str) -> bool {
    for (index, _) in text.match_indices('\'') {
        // A quote opens a name only where a name can start, and so not in `N'`.
        let (before, rest) = text.split_at(index);
        if before.is_empty() || before.ends_with([' ', ':', '>', '-']) {
            return has_an_unpaired_quote(rest);
        }
    }
    false
}

fn has_an_unpaired_quote(text: &str) -> bool {
    text.matches('\'').count() % 2 == 1
}

impl FromStr for Nodes {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_within(text, text)
    }
}

impl Nodes {
    /// Parses `part`, which must be a slice of an option's value. Errors, now or later, point into that value.
    pub(super) fn parse_within(option_value: &str, part: &str) -> Result<Self> {
        let typed = part.trim();
        let start = typed.as_ptr().addr() - option_value.as_ptr().addr();
        let nodes = Self {
            choice: Choice::parse(part),
            text: to_nfc(typed.into()),
            option_value: option_value.into(),
            range: start..start + typed.len(),
        };
        // Any text could turn out to be a name, unless it is empty.
        let allows_names = !nodes.text.is_empty();
        nodes.check(allows_names)?;
        Ok(nodes)
    }

    /// The nodes with this name, even if it looks like a number or a keyword.
    pub(super) fn named(name: &str) -> Self {
        Self {
            choice: Choice::Named,
            text: name.into(),
            option_value: name.into(),
            range: 0..name.len(),
        }
    }

    /// The whole value of the option that this choice was parsed from.
    pub(super) fn option_value(&self) -> &str {
        &self.option_value
    }

    /// The slice of [`option_value`](Self::option_value) that holds this choice.
    pub(super) fn as_typed(&self) -> &str {
        &self.option_value[self.range.clone()]
    }

    /// Points an error at this choice, in the option's value.
    pub(super) fn locate(&self, error: Error) -> Error {
        error.within(self.option_value(), self.as_typed())
    }

    /// The two names that it matches: the text as it is, and the text unquoted. If it has no quotes, the second has
    /// a space for each underscore, as in Newick.
    pub(crate) fn names(&self) -> [String; 2] {
        [self.text.clone(), unquoted(&self.text).unwrap_or_else(|| self.text.replace('_', " "))]
    }

    /// Refuses a name unless `allows_names`, and any text that no format could show.
    pub(crate) fn check(&self, allows_names: bool) -> Result<()> {
        if self.choice != Choice::Named || allows_names {
            let math = false;
            let outcome = text::check(&self.text, "a choice of nodes", math);
            return outcome.map_err(|error| self.locate(error));
        }

        let hint = match self.likely_mistake() {
            Some(correction) => correction.into(),
            None => message![
                "give a number from 1 up, a path such as root.O.T, all, parents, leaves, level 2, ",
                "primes, types, repeats or folded, or with ",
                option::NAMES,
                " a name"
            ],
        };
        let error = Error::input(format!("{} does not select nodes", quote(&self.text)));
        Err(self.locate(error.with_hint(hint)))
    }

    /// Advice on what was probably meant, if `:` and `=` are mixed up or the text is several choices at once.
    pub(crate) fn likely_mistake(&self) -> Option<String> {
        if let Some((scope @ ("path" | "subtree"), nodes)) = self.text.split_once('=')
            && nodes.parse::<Self>().is_ok_and(|nodes| nodes.choice != Choice::Named)
        {
            return Some(format!("write {}", quote(&format!("{scope}:{nodes}"))));
        }
        if let Some((nodes, color)) = self.text.rsplit_once(':')
            && color.trim().parse::<Color>().is_ok()
        {
            let corrected = quote(&format!("{nodes}={color}"));
            return Some(format!("a colour follows an equals sign, as in {corrected}"));
        }
        if self.text.contains([',', ';']) {
            return Some("for several, repeat the option with one each time".into());
        }
        None
    }
}

impl fmt::Display for Nodes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
