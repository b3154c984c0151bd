//! treeplot.sty, and the cache that it reads.
//!
//! A request is one word: a cache key, the macro's kind, its argument and each option, joined by
//! hyphens. All are hexadecimal, so nothing that an author types can mean anything to a shell.

use std::io::Read;
use std::path::{Path, PathBuf};

use askama::Template;
use treeplot::{Figure, FigureKind, Format, Options, Result, Setting, Trees};

use super::args::{USUAL_CELLS, USUAL_ROWS};
use super::destination::{Stream, is_directory};
use super::status::{self, quote};
use super::{bad_usage, files, input};

const CACHE: &str = "treeplot-cache";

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
    let mut text = Vec::new();
    input::open(&file)?.take(256 << 20).read_to_end(&mut text)?;
    let text = String::from_utf8_lossy(&text);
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
    let malformed = || bad_usage(format!("{} is not a request from treeplot.sty", quote(request)));
    let mut fields = request.split('-');
    let is_key = |key: &&str| key.len() == 32 && key.bytes().all(|byte| byte.is_ascii_hexdigit());
    let key = fields.next().filter(is_key).ok_or_else(malformed)?;
    let fields = fields.map(unhex).collect::<Option<Vec<String>>>().ok_or_else(malformed)?;
    let [kind, argument, options @ ..] = &fields[..] else { return Err(malformed()) };

    let is_sheet = options.iter().any(|option| option == "sheet" || option == "sheet=true");
    let (kind, usual) = match kind.as_str() {
        "tree" if is_sheet => (FigureKind::Sheet, ""),
        "tree" => (FigureKind::Tree, ""),
        "stages" => (FigureKind::Stages, ""),
        "sieve" => (FigureKind::Sieve, USUAL_CELLS),
        "table" => (FigureKind::Table, USUAL_ROWS),
        _ => return Err(malformed()),
    };
    let mut chosen = Options::default();
    for option in options.iter().filter(|option| !option.starts_with("sheet")) {
        let (key, value) = option.split_once('=').unwrap_or((option, "true"));
        let setting = Setting::named(key)?;
        if !setting.applies_to(kind) || setting.name() == "standalone" {
            return Err(bad_usage(format!("{} is not an option of this macro", quote(key))));
        }
        chosen.set(key, &as_typed(value))?;
    }
    let subject = if argument.is_empty() { usual.into() } else { as_typed(argument) };
    files::make_directory(cache)?;
    let file = Stream { path: Some(cache.join(format!("{key}.tex"))), force: false };
    status::report(file.write(|out| match kind {
        FigureKind::Tree => {
            let mut trees = Trees::default();
            trees.add(&subject)?;
            trees.write(Format::Latex, &chosen, out)
        }
        _ => Figure::parse(kind, &subject, &chosen)?.write(Format::Latex, out),
    })?)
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
