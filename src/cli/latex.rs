//! treeplot.sty, and the cache that it reads.
//!
//! A request is one word: a cache key, the macro's kind, its argument and each option, joined by
//! hyphens. All are hexadecimal, so nothing that an author types can mean anything to a shell.

use std::path::{Path, PathBuf};

use askama::Template;
use clap::Parser;

use super::args::Cli;
use super::destination::{Stream, is_directory};
use super::{files, input, status};
use crate::error::{Error, Result, quote};

const CACHE: &str = "treeplot-cache";
/// The options that a document may set. None of them names a file.
const OPTIONS: [&str; 13] = [
    "variant",
    "no-numbers",
    "depth",
    "direction",
    "theme",
    "width",
    "font-size",
    "background",
    "caption",
    "sheet",
    "columns",
    "step",
    "pairs",
];

#[derive(Template)]
#[template(path = "treeplot.sty", syntax = "angles", escape = "none")]
struct Package;

pub fn package(output: Option<PathBuf>, force: bool) -> Result<()> {
    let path = output.filter(|path| path != Path::new("-"));
    let path = match path {
        Some(directory) if is_directory(&directory) => {
            files::make_directory(&directory)?;
            Some(directory.join("treeplot.sty"))
        }
        file => file,
    };
    Stream { path, force }.write(|out| Ok(Package.write_into(out)?))
}

/// Draws one request into the cache here, or all in a file into the cache beside its document.
pub fn fill_cache(file: Option<PathBuf>, request: Option<String>) -> Result<()> {
    let Some(file) = file else { return draw(&request.unwrap_or_default(), Path::new(CACHE)) };
    let text = String::from_utf8_lossy(&input::read(&file)?).into_owned();
    // With -output-directory the requests are not beside the document, which is then here.
    let document = file.with_extension("tex");
    let is_here =
        !document.exists() && document.file_name().is_some_and(|name| Path::new(name).exists());
    let cache = if is_here { CACHE.into() } else { file.with_file_name(CACHE) };
    let mut last_failure = None;
    for (line, request) in (1..).zip(text.lines().map(str::trim)) {
        if !request.is_empty() && !request.starts_with('%') {
            let failure = draw(request, &cache)
                .err()
                .map(|it| it.at(format_args!("{}: line {line}", file.display())));
            if let Some(earlier) = failure.and_then(|failure| last_failure.replace(failure)) {
                status::say("error", &earlier);
            }
        }
    }
    last_failure.map_or(Ok(()), Err)
}

fn draw(request: &str, cache: &Path) -> Result<()> {
    let malformed =
        || Error::input(format!("{} is not a request from treeplot.sty", quote(request)));
    let mut fields = request.split('-');
    let is_key = |key: &&str| key.len() == 32 && key.bytes().all(|byte| byte.is_ascii_hexdigit());
    let key = fields.next().filter(is_key).ok_or_else(malformed)?;
    let fields = fields.map(unhex).collect::<Option<Vec<String>>>().ok_or_else(malformed)?;
    let [kind, argument, options @ ..] = &fields[..] else { return Err(malformed()) };

    let mut words = vec!["treeplot".to_owned()];
    match kind.as_str() {
        "tree" => {}
        "sieve" | "stages" | "table" => words.push(kind.clone()),
        _ => return Err(malformed()),
    }
    for option in options {
        words.extend(flag(option)?);
    }
    words.push(format!("--format={}", if kind == "table" { "latex" } else { "tikz" }));
    words.push(format!("--output={}", cache.join(format!("{key}.tex")).display()));
    if !argument.is_empty() {
        words.extend(["--".into(), as_typed(argument)]);
    }
    let cli = Cli::try_parse_from(words).map_err(|error| {
        let message = error.to_string();
        Error::input(
            message.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default().trim(),
        )
    })?;
    files::make_directory(cache)?;
    super::run(cli)
}

/// The command-line flag for `key` or `key=value`, or none for a switch that is off.
fn flag(option: &str) -> Result<Option<String>> {
    let (key, value) =
        option.split_once('=').map_or((option, None), |(key, value)| (key, Some(value)));
    let key = key.trim().replace(' ', "-");
    if !OPTIONS.contains(&key.as_str()) {
        return Err(Error::input(format!(
            "{} is not an option of the package: choose from {}",
            quote(&key),
            OPTIONS.join(", ")
        )));
    }
    Ok(match value {
        Some("false") if key != "caption" => None,
        Some(value) if value != "true" || key == "caption" => {
            Some(format!("--{key}={}", as_typed(value)))
        }
        _ => Some(format!("--{key}")),
    })
}

/// Undoes the escapes that TeX needs for a few characters.
fn as_typed(text: &str) -> String {
    let unescape =
        |text: String, special: char| text.replace(&format!("\\{special}"), &special.to_string());
    "#$%&_{}".chars().fold(text.to_owned(), unescape)
}

fn unhex(field: &str) -> Option<String> {
    let byte = |start: usize| u8::from_str_radix(field.get(start..start + 2)?, 16).ok();
    String::from_utf8((0..field.len()).step_by(2).map(byte).collect::<Option<_>>()?).ok()
}
