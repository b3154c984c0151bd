//! What `--css` takes.
//!
//! Only plain rules get in, and they are written out anew. So a sheet can load nothing and end no
//! element, and browsers and resvg read it alike.

use std::str::FromStr;
use std::sync::Arc;

use crate::error::{Error, Result, quote};
use crate::limits;
use crate::style::Color;

/// CSS rules on the classes `node`, `edge`, `label`, `caption`, `leaf`, `folded` and `highlight`.
///
/// ```
/// use treeplot::{Figure, Options, Tree};
///
/// let mut options = Options::default();
/// options.css = Some(".leaf { fill: gold }".parse()?);
/// let svg = Figure::tree(&Tree::from_number(2)?, &options)?.to_svg()?;
/// assert!(svg.contains("node leaf"));
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct StyleSheet(Arc<[Rule]>);

#[derive(Debug, PartialEq, Eq)]
pub struct Rule {
    pub selectors: Vec<String>,
    pub declarations: Vec<Declaration>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Declaration {
    pub name: String,
    pub value: String,
    pub is_important: bool,
}

impl StyleSheet {
    pub(crate) fn rules(&self) -> &[Rule] {
        &self.0
    }
}

/// With its line ends kept, for the messages.
fn without_comments(mut text: &str) -> Result<String> {
    let mut kept = String::new();
    while let Some((before, rest)) = text.split_once("/*") {
        let (comment, after) =
            rest.split_once("*/").ok_or_else(|| Error::input("a `/*` comment is never closed"))?;
        kept += before;
        kept.extend(comment.matches('\n').chain([" "]));
        text = after;
    }
    Ok(kept + text)
}

fn check_is_inert(line: &str) -> Result<()> {
    let lower = line.to_ascii_lowercase();
    let cause = if ["url(", "@import", "src(", "image-set(", "@font-face"]
        .iter()
        .any(|it| lower.contains(it))
    {
        "would load a file or an address, which a style sheet may not"
    } else if line.contains(['<', '&']) || line.contains("]]>") {
        "could break out of the style element"
    } else if line.contains('@') {
        "has an @ rule, and only plain rules look the same in SVG, PNG and PDF"
    } else if line.contains(|it: char| {
        it == '\\'
            || it.is_control() && !it.is_whitespace()
            || matches!(it, '\u{fffe}' | '\u{ffff}')
    }) {
        "has an escape or a control character, which could hide what it does"
    } else {
        return Ok(());
    };
    Err(Error::input(format!("{} {cause}", quote(line.trim()))))
}

fn selector(text: &str) -> Result<String> {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match simplecss::Selector::parse(&text) {
        Some(_) if !text.contains([';', '}']) => Ok(text),
        _ => Err(Error::input(format!(
            "{} is not a selector that every format can follow",
            quote(&text)
        ))),
    }
}

fn declaration(text: &str) -> Result<Declaration> {
    let malformed =
        || Error::input(format!("{} is not like `fill: red`, or lacks a `;`", quote(text.trim())));
    let (name, value) = text.split_once(':').ok_or_else(malformed)?;
    let (name, value) = (name.trim().to_ascii_lowercase(), value.trim());
    let (value, is_important) =
        value.strip_suffix("!important").map_or((value, false), |it| (it.trim(), true));
    let is_name = name.starts_with(char::is_alphabetic)
        && name.bytes().all(|it| it.is_ascii_lowercase() || it == b'-');
    let quotes_pair = ['"', '\''].iter().all(|&mark| value.matches(mark).count() % 2 == 0);
    if !is_name || value.is_empty() || value.contains([':', '{']) || !quotes_pair {
        return Err(malformed());
    }
    let is_keyword =
        ["none", "inherit", "currentcolor"].iter().any(|it| value.eq_ignore_ascii_case(it));
    let value = match &*name {
        // As plain digits, since resvg knows fewer ways to write a colour than browsers do.
        "fill" | "stroke" | "color" if !is_keyword => value.parse::<Color>()?.to_string(),
        _ if value.contains('(') => {
            return Err(Error::input(format!(
                "{} uses a function, and only a colour may",
                quote(text.trim())
            )));
        }
        _ => value.split_whitespace().collect::<Vec<_>>().join(" "),
    };
    Ok(Declaration { name, value, is_important })
}

fn rule(text: &str) -> Result<Rule> {
    let inside = text
        .strip_suffix('}')
        .ok_or_else(|| Error::input(format!("the rule {} is never closed", quote(text.trim()))))?;
    let (selectors, declarations) =
        inside.split_once('{').ok_or_else(|| Error::input("a `}` closes nothing"))?;
    let declarations = declarations.split(';').filter(|it| !it.trim().is_empty());
    Ok(Rule {
        selectors: selectors.split(',').map(selector).collect::<Result<_>>()?,
        declarations: declarations.map(declaration).collect::<Result<_>>()?,
    })
}

impl FromStr for StyleSheet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.len() > limits::STYLE_SHEET_BYTES {
            let limit = limits::STYLE_SHEET_BYTES >> 10;
            return Err(Error::too_large(format!(
                "the style sheet is too large: the limit is {limit} KiB"
            )));
        }
        let text = without_comments(text)?;
        // Editors write this, and the text is decoded already.
        let charset = text.strip_prefix("@charset").and_then(|rest| rest.split_once(';'));
        let text = charset.map_or(&*text, |(_, rest)| rest);
        for (line, text) in (1..).zip(text.lines()) {
            check_is_inert(text).map_err(|error| error.at(format_args!("line {line}")))?;
        }
        let mut line = 1;
        let mut rules = Vec::new();
        for text in text.trim_end().split_inclusive('}') {
            let start = line + text[..text.len() - text.trim_start().len()].matches('\n').count();
            rules.push(rule(text).map_err(|error| error.at(format_args!("line {start}")))?);
            line += text.matches('\n').count();
        }
        Ok(Self(rules.into()))
    }
}
