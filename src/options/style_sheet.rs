//! Parses the CSS of the `css` option into rules, which the renderers write into SVG, PNG, PDF and HTML.
//!
//! Only plain rules are accepted, and they are written out from the parsed form, never copied. So a style sheet
//! can neither load anything nor end its `<style>` element, and browsers read it as resvg does, which draws
//! our PNG and PDF.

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

/// A rule such as `.leaf, .folded { fill: gold }`.
#[derive(Debug, PartialEq, Eq)]
pub struct Rule {
    pub selectors: Vec<String>,
    pub declarations: Vec<Declaration>,
}

/// A declaration such as `fill: gold !important`.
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

impl FromStr for StyleSheet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.len() > limits::STYLE_SHEET_BYTES {
            let kibibytes = limits::STYLE_SHEET_BYTES / 1024;
            return Err(Error::too_large(format!(
                "the style sheet is too large: the limit is {kibibytes} KiB"
            )));
        }

        let text = without_comments(text)?;
        let text = without_charset(&text);
        for (line_number, line) in (1..).zip(text.lines()) {
            check_is_inert(line).map_err(|error| error.at_line(line_number))?;
        }
        Ok(Self(parse_rules(text)?.into()))
    }
}

/// Replaces each comment with a space. Its line breaks are kept, so that errors have the right line numbers.
fn without_comments(mut text: &str) -> Result<String> {
    let mut kept = String::new();
    while let Some((before, rest)) = text.split_once("/*") {
        let (comment, after) =
            rest.split_once("*/").ok_or_else(|| Error::input("a `/*` comment is never closed"))?;
        kept += before;
        kept.extend(comment.matches('\n'));
        kept.push(' ');
        text = after;
    }
    Ok(kept + text)
}

/// Skips the `@charset` rule that some editors write. The text is already decoded.
fn without_charset(text: &str) -> &str {
    match text.strip_prefix("@charset").and_then(|rest| rest.split_once(';')) {
        Some((_charset, rest)) => rest,
        None => text,
    }
}

/// Refuses a line that could do anything but style the figure.
fn check_is_inert(line: &str) -> Result<()> {
    const LOADING_SYNTAX: [&str; 5] = ["url(", "@import", "src(", "image-set(", "@font-face"];

    let lowercase = line.to_ascii_lowercase();
    let problem = if LOADING_SYNTAX.iter().any(|syntax| lowercase.contains(syntax)) {
        "would load a file or an address, which a style sheet may not"
    } else if line.contains(['<', '&']) || line.contains("]]>") {
        "could break out of the style element"
    } else if line.contains('@') {
        "has an @ rule, and only plain rules look the same in SVG, PNG and PDF"
    } else if line.contains(is_escape_or_control) {
        "has an escape or a control character, which could hide what it does"
    } else {
        return Ok(());
    };
    Err(Error::input(format!("{} {problem}", quote(line.trim()))))
}

fn is_escape_or_control(character: char) -> bool {
    // XML forbids U+FFFE and U+FFFF, as it does control characters.
    matches!(character, '\\' | '\u{fffe}' | '\u{ffff}')
        || (character.is_control() && !character.is_whitespace())
}

/// Parses all the rules. An error names the line on which its rule starts.
fn parse_rules(text: &str) -> Result<Vec<Rule>> {
    let mut rules = Vec::new();
    let mut line_number = 1;
    for rule in text.trim_end().split_inclusive('}') {
        let leading_space = &rule[..rule.len() - rule.trim_start().len()];
        let first_line = line_number + leading_space.matches('\n').count();
        rules.push(parse_rule(rule).map_err(|error| error.at_line(first_line))?);
        line_number += rule.matches('\n').count();
    }
    Ok(rules)
}

/// Parses one rule. `text` runs to the next `}`, or to the end of the sheet if there is none.
fn parse_rule(text: &str) -> Result<Rule> {
    let Some(inside) = text.strip_suffix('}') else {
        return Err(Error::input(format!("the rule {} is never closed", quote(text.trim()))));
    };
    let Some((selectors, declarations)) = inside.split_once('{') else {
        return Err(Error::input("a `}` closes nothing"));
    };

    let declarations = declarations.split(';').filter(|declaration| !declaration.trim().is_empty());
    Ok(Rule {
        selectors: selectors.split(',').map(parse_selector).collect::<Result<_>>()?,
        declarations: declarations.map(parse_declaration).collect::<Result<_>>()?,
    })
}

/// Accepts only the selectors that simplecss can parse, since resvg uses it.
fn parse_selector(text: &str) -> Result<String> {
    let selector = with_single_spaces(text);
    if simplecss::Selector::parse(&selector).is_none() || selector.contains([';', '}']) {
        return Err(Error::input(format!(
            "{} is not a selector that every format can follow",
            quote(&selector)
        )));
    }
    Ok(selector)
}

fn parse_declaration(text: &str) -> Result<Declaration> {
    let text = text.trim();
    let malformed =
        || Error::input(format!("{} is not like `fill: red`, or lacks a `;`", quote(text)));

    let (name, value) = text.split_once(':').ok_or_else(malformed)?;
    let name = name.trim().to_ascii_lowercase();
    let (value, is_important) = match value.strip_suffix("!important") {
        Some(value) => (value.trim(), true),
        None => (value.trim(), false),
    };
    if !is_property_name(&name) || !is_one_value(value) {
        return Err(malformed());
    }

    let value = if is_color(&name, value) {
        // Colours become hexadecimal digits, since resvg knows fewer colour syntaxes than browsers do.
        value.parse::<Color>()?.to_string()
    } else if value.contains('(') {
        return Err(Error::input(format!(
            "{} uses a function, and only a colour may",
            quote(text)
        )));
    } else {
        with_single_spaces(value)
    };
    Ok(Declaration { name, value, is_important })
}

fn is_property_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
        && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-')
}

/// Whether `value` is not empty, closes its quotes, and does not run into another declaration or rule.
fn is_one_value(value: &str) -> bool {
    let is_paired = |mark: char| value.matches(mark).count().is_multiple_of(2);
    !value.is_empty() && !value.contains([':', '{']) && is_paired('"') && is_paired('\'')
}

/// Whether the property takes a colour, and its value is not a keyword.
fn is_color(property: &str, value: &str) -> bool {
    const KEYWORDS: [&str; 3] = ["none", "inherit", "currentcolor"];

    matches!(property, "fill" | "stroke" | "color")
        && !KEYWORDS.iter().any(|keyword| value.eq_ignore_ascii_case(keyword))
}

fn with_single_spaces(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
