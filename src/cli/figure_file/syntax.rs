//! Turns a figure file's TOML into tables of entries, and refuses unknown keys and values of the wrong type.

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use treeplot::{Error, ErrorKind, Result};

use super::keys::{Key, nearest};
use super::{Entry, FigureFile, FigureTable, Source, Span, Table, Value, backslashes};
use crate::cli::status::quote;

/// The most figures and panels in one file, counted together.
const MAX_TABLES: usize = 10_000;

type TomlValue<'a> = Spanned<DeValue<'a>>;

/// One `name = value` of a TOML table.
struct Member<'a> {
    name: &'a str,
    name_span: Span,
    value: &'a TomlValue<'a>,
}

pub fn parse(source: Source) -> Result<FigureFile> {
    let document = DeTable::parse(&source.text).map_err(|error| syntax_error(&source, &error))?;

    let mut defaults = Table::default();
    let mut figures = Vec::new();
    for member in members_in_order(document.get_ref()) {
        match member.name {
            "defaults" => defaults = table_without_panels(&source, member.value, "[defaults]")?,
            "figure" => {
                for value in items_of(member.value) {
                    figures.push(figure(&source, value)?);
                }
            }
            _ => return Err(unknown_table(&source, &member)),
        }
    }

    let table_count: usize = figures.iter().map(|figure| 1 + figure.panels.len()).sum();
    if table_count > MAX_TABLES {
        let error =
            Error::new(ErrorKind::TooLarge, "too many figures and panels: the limit is 10,000");
        return Err(error.at(source.path.display()));
    }
    Ok(FigureFile { source, defaults, figures })
}

fn syntax_error(source: &Source, error: &toml::de::Error) -> Error {
    let span = error.span().unwrap_or_default();
    let located = source.error(&span, error.message());
    if backslashes::is_near_escape(&source.text, span.start) {
        return located.with_advice(backslashes::ADVICE);
    }
    located
}

fn unknown_table(source: &Source, member: &Member<'_>) -> Error {
    let name = quote(member.name);
    let problem = if Key::named(member.name).is_ok() {
        format!("{name} stands before any table: put it under [defaults] or [[figure]]")
    } else {
        let header = match nearest(member.name, ["defaults", "figure", "panel"]) {
            "defaults" => "[defaults]",
            "figure" => "[[figure]]",
            _ => "[[figure.panel]]",
        };
        format!("{name} is not a table of a figure file: did you mean `{header}`?")
    };
    source.error(&member.name_span, problem)
}

/// The parser sorts a table by name, but an error should be about the first mistake in the file.
fn members_in_order<'a>(table: &'a DeTable<'a>) -> Vec<Member<'a>> {
    let mut members = Vec::new();
    for (name, value) in table {
        members.push(Member { name: name.get_ref(), name_span: name.span(), value });
    }
    members.sort_by_key(|member| member.name_span.start);
    members
}

/// The items of a list. Any other value is a list of one.
fn items_of<'a>(value: &'a TomlValue<'a>) -> &'a [TomlValue<'a>] {
    match value.get_ref() {
        DeValue::Array(items) => items,
        _ => std::slice::from_ref(value),
    }
}

/// The members of a value that must be a table, which is written under `header`.
fn members_of<'a>(
    source: &Source,
    value: &'a TomlValue<'a>,
    header: &str,
) -> Result<Vec<Member<'a>>> {
    match value.get_ref() {
        DeValue::Table(table) => Ok(members_in_order(table)),
        _ => Err(source
            .error(&value.span(), format!("this must be a table: write its keys under {header}"))),
    }
}

fn figure(source: &Source, value: &TomlValue<'_>) -> Result<FigureTable> {
    let mut table = Table { header: value.span(), entries: Vec::new() };
    let mut panels = Vec::new();
    for member in members_of(source, value, "[[figure]]")? {
        if member.name != "panel" {
            add_entry(source, &mut table, &member)?;
            continue;
        }
        for panel in items_of(member.value) {
            panels.push(table_without_panels(source, panel, "[[figure.panel]]")?);
        }
    }
    Ok(FigureTable { table, panels })
}

fn table_without_panels(source: &Source, value: &TomlValue<'_>, header: &str) -> Result<Table> {
    let mut table = Table { header: value.span(), entries: Vec::new() };
    for member in members_of(source, value, header)? {
        if member.name == "panel" {
            return Err(
                source.error(&member.name_span, "only a figure has panels: write [[figure.panel]]")
            );
        }
        add_entry(source, &mut table, &member)?;
    }
    Ok(table)
}

fn add_entry(source: &Source, table: &mut Table, member: &Member<'_>) -> Result<()> {
    let key_span = member.name_span.clone();
    let key = Key::named(member.name).map_err(|problem| source.error(&key_span, problem))?;
    let name = key.name();
    // TOML allows this, if the two are spelled with `_` and `-`.
    if table.entry(key).is_some() {
        return Err(source.error(&key_span, format!("`{name}` is given twice")));
    }
    if member.value.get_ref().is_array() && !key.takes_list() {
        return Err(
            source.error(&member.value.span(), format!("`{name}` takes one value, and not a list"))
        );
    }

    let mut values = Vec::new();
    for item in items_of(member.value) {
        values.push(Value { text: text_of(source, key, item)?, span: item.span() });
    }
    table.entries.push(Entry { key, key_span, values });
    Ok(())
}

/// A value as the command line would have it.
fn text_of(source: &Source, key: Key, value: &TomlValue<'_>) -> Result<String> {
    let span = value.span();
    let written = &source.text[span.clone()];
    let name = key.name();
    let text = match value.get_ref() {
        DeValue::Boolean(is_on) if key.is_switch() => return Ok(is_on.to_string()),
        _ if key.is_switch() => {
            return Err(
                source.error(&span, format!("`{name}` takes true or false, without quotes"))
            );
        }
        DeValue::String(text) => text.to_string(),
        // The digits are kept as text, since a tree's number may be far too large for a TOML integer.
        DeValue::Integer(_) | DeValue::Float(_) => written.replace('_', ""),
        _ => return Err(source.error(&span, format!("`{name}` takes a number, or text in quotes"))),
    };

    let is_path = key.is_path(&text);
    if let Some(offset) = backslashes::find_mistaken_escape(written, is_path) {
        let escape = span.start + offset..span.start + offset + 2;
        let problem =
            format!("TOML reads `{}` as a control character", &source.text[escape.clone()]);
        return Err(source.error(&escape, problem).with_advice(backslashes::ADVICE));
    }
    if is_path && (text.is_empty() || text == "-") {
        return Err(source.error(&span, format!("`{name}` takes the path of a file")));
    }
    if is_path && text.starts_with("~/") {
        return Err(source.error(&span, "only a shell expands `~`: give a relative or a full path"));
    }
    Ok(text)
}
