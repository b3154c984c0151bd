//! A choice of nodes, as `--fold` takes it.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quote};
use crate::number::Number;
use crate::style::Color;
use crate::text::composed;

/// Some nodes of a tree: `6`, `root`, `root.O.T`, `root.L.R`, `root.3.1`, `all`, `parents`, `leaves`,
/// `level 2`, `primes`, `types` or `repeats`.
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
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Nodes {
    pub(crate) choice: Choice,
    /// As it was typed, which is what a name must match.
    pub(crate) text: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Choice {
    Numbered(Number),
    Named,
    /// The way from the root.
    At(Vec<Step>),
    All,
    Parents,
    /// Those this many steps under the root.
    Level(usize),
    Leaves,
    Primes,
    Types,
    /// Subtrees of over three nodes that also stand earlier in preorder.
    Repeats,
}

/// From a parent to one of its children.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// To the child in this place, counted from 0.
    To(u32),
    /// To the child in the last of two or more places.
    ToLast,
}

/// What a choice of nodes is widened to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Nodes,
    /// The way from the root to them, with its edges.
    Path,
    /// All under them, with the edges.
    Subtree,
}

const PREFIXES: [(&str, Scope); 2] = [("path:", Scope::Path), ("subtree:", Scope::Subtree)];

impl Scope {
    /// The scope that `text` starts with, and the rest of it.
    pub fn split(text: &str) -> (Self, &str) {
        let has_prefix = |prefix: &str| {
            text.get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix))
        };
        PREFIXES
            .into_iter()
            .find(|it| has_prefix(it.0))
            .map_or((Self::Nodes, text), |(prefix, scope)| (scope, &text[prefix.len()..]))
    }

    pub fn prefix(self) -> &'static str {
        PREFIXES.iter().find(|it| it.1 == self).map_or("", |it| it.0)
    }
}

const WORDS: [(&str, Choice); 6] = [
    ("all", Choice::All),
    ("parents", Choice::Parents),
    ("leaves", Choice::Leaves),
    ("primes", Choice::Primes),
    ("types", Choice::Types),
    ("repeats", Choice::Repeats),
];

fn way(text: &str) -> Option<Vec<Step>> {
    let mut steps = text.split('.');
    let step = |word: &str| match word {
        "t" | "l" => Some(Step::To(0)),
        "o" | "r" => Some(Step::ToLast),
        _ => word.parse::<u32>().ok()?.checked_sub(1).map(Step::To),
    };
    steps.next().filter(|&start| start == "root").and_then(|_| steps.map(step).collect())
}

impl FromStr for Nodes {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_ascii_lowercase();
        let word = WORDS.into_iter().find(|word| word.0 == lower).map(|word| word.1);
        let number = || text.parse().ok().filter(|number: &Number| !number.0.is_zero());
        let level = || lower.strip_prefix("level ")?.trim().parse().ok().map(Choice::Level);
        let choice = word
            .or_else(level)
            .or_else(|| way(&lower).map(Choice::At))
            .or_else(|| number().map(Choice::Numbered));
        let nodes =
            Self { choice: choice.unwrap_or(Choice::Named), text: composed(text.trim().into()) };
        nodes.check(!nodes.text.is_empty()).map(|()| nodes)
    }
}

/// What stands in single quotes, where a doubled quote is one.
pub fn unquoted(text: &str) -> Option<String> {
    let inside = text.strip_prefix('\'')?.strip_suffix('\'')?;
    (!inside.replace("''", "").contains('\'')).then(|| inside.replace("''", "'"))
}

impl Nodes {
    /// The names that it picks. As in Newick, an underscore outside quotes may stand for a space.
    pub(crate) fn names(&self) -> [String; 2] {
        [self.text.clone(), unquoted(&self.text).unwrap_or_else(|| self.text.replace('_', " "))]
    }

    pub(crate) fn check(&self, allows_names: bool) -> Result<()> {
        if self.choice != Choice::Named || allows_names {
            return crate::text::check(&self.text, "a choice of nodes", false);
        }
        let choices = "give a number from 1 up, a way such as root.O.T, all, parents, leaves, level 2, primes, types or repeats, or with --names a name";
        let advice = self.likely_slip().unwrap_or_else(|| choices.into());
        Err(Error::input(format!("{} is no choice of nodes: {advice}", quote(&self.text))))
    }

    /// What was probably meant, if this is a colour after a colon, or several choices at once.
    pub(crate) fn likely_slip(&self) -> Option<String> {
        if let Some((prefix @ ("path" | "subtree"), nodes)) = self.text.split_once('=')
            && nodes.parse::<Self>().is_ok_and(|it| it.choice != Choice::Named)
        {
            return Some(format!("write {}", quote(&format!("{prefix}:{nodes}"))));
        }
        match self.text.rsplit_once(':') {
            Some((nodes, color)) if color.trim().parse::<Color>().is_ok() => Some(format!(
                "a colour follows an equals sign, as in {}",
                quote(&format!("{nodes}={color}"))
            )),
            _ => self
                .text
                .contains([',', ';'])
                .then(|| "for several, repeat the option with one each time".into()),
        }
    }
}

impl fmt::Display for Nodes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
