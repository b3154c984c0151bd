//! `treeplot latex-package`, which writes treeplot.sty, and `treeplot latex-cache`, which draws figures for it.
//!
//! A macro such as `\treeplot{27}` looks for its figure in a cache directory beside the document. If it is missing,
//! the package makes a [`Request`]: through the shell if that is allowed, and as a line of a `.treeplot` file.
//! For a request with the cache key `KEY`, the cache gets:
//!
//! - `KEY.tex`, the figure;
//! - `KEY-WIDTHxHEIGHT.tex`, the figure fitted to the space on the page, if that changes it;
//! - `KEY.err`, the reason if the figure cannot be drawn.

mod request;

use std::collections::BTreeSet;
use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use askama::Template;
use treeplot::{Diagnostic, ErrorKind, OutputFile, Report, Result, Setting, Spelling};

use super::args::PackageArgs;
use super::destination::{file_in_new_directory, write_bytes, write_support_file};
use super::open::open;
use super::{bad_usage, status};
use request::{Request, Space};

const CACHE: &str = "treeplot-cache";
/// The package can carry figures inside it. TeX cannot make a directory, so it unpacks them to files with this prefix.
/// Only the template uses this constant.
const BUNDLED: &str = "treeplot-figure-";
/// No more than this is read from a file of requests, so that an endless one cannot fill the memory.
const MAX_REQUEST_BYTES: u64 = 256 << 20;
/// A message for the package is cut to this length, since TeX reads it as one line.
const MAX_MESSAGE_CHARACTERS: usize = 1_000;

/// treeplot.sty.
#[derive(Template)]
#[template(path = "treeplot.sty", syntax = "angles", escape = "none")]
struct Package {
    /// The options whose value is a length, which TeX evaluates.
    lengths: Vec<&'static str>,
    /// Each bundled file's name and text.
    figures: BTreeSet<(String, String)>,
}

/// Runs `treeplot latex-package`.
pub fn package(args: PackageArgs) -> Result<()> {
    let lengths = Setting::all().iter().filter(|setting| setting.value_name() == Some("LENGTH"));
    let figures = args.with_cache.as_deref().map(cached_figures).transpose()?.unwrap_or_default();
    let package = Package { lengths: lengths.map(Setting::name).collect(), figures };

    let write = |out: &mut dyn Write| Ok(package.write_into(out)?);
    write_support_file(args.output, "treeplot.sty", args.force, write)
}

/// The name and the text of each figure in a cache directory.
fn cached_figures(cache: &Path) -> Result<BTreeSet<(String, String)>> {
    let unreadable = |error| bad_usage(format!("cannot read {}: {error}", cache.display()));
    let mut figures = BTreeSet::new();
    for entry in fs::read_dir(cache).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_plain =
            |stem: &str| stem.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        if name.strip_suffix(".tex").is_some_and(is_plain) {
            figures.insert((name, fs::read_to_string(entry.path()).map_err(unreadable)?));
        }
    }
    Ok(figures)
}

/// Runs `treeplot latex-cache`. The requests in a `file` go to the cache beside their document. Without a file,
/// the one `request` goes to the cache in the current directory.
pub fn fill_cache(file: Option<PathBuf>, request: Option<String>) -> Result<()> {
    match file {
        Some(file) => answer_all(&file),
        None => answer(&request.unwrap_or_default(), Path::new(CACHE)),
    }
}

/// Answers every request in a file, even after one fails. The last error is returned, and the others are printed.
fn answer_all(file: &Path) -> Result<()> {
    let mut bytes = Vec::new();
    open(file)?.take(MAX_REQUEST_BYTES).read_to_end(&mut bytes)?;
    let text = String::from_utf8_lossy(&bytes);
    let cache = cache_for(file);

    // Repeated requests are skipped, since a figure in a page's header is asked for on every page.
    let mut seen = BTreeSet::new();
    let mut last_error = None;
    for (line_number, line) in (1..).zip(text.lines().map(str::trim)) {
        if line.is_empty() || line.starts_with('%') || !seen.insert(line) {
            continue;
        }
        let Err(error) = answer(line, &cache) else { continue };
        let error = error.at(format_args!("{}: line {line_number}", file.display()));
        if let Some(earlier) = last_error.replace(error) {
            status::error(&earlier);
        }
    }
    last_error.map_or(Ok(()), Err)
}

/// The cache directory of the document that wrote this file of requests.
fn cache_for(requests: &Path) -> PathBuf {
    // With TeX's -output-directory the requests are not beside the document, which is then in the current directory.
    let document = requests.with_extension("tex");
    let is_in_current_directory =
        !document.exists() && document.file_name().is_some_and(|name| Path::new(name).exists());
    if is_in_current_directory { CACHE.into() } else { requests.with_file_name(CACHE) }
}

/// Answers one request. A figure that cannot be drawn leaves the reason in `KEY.err`, for the package to show.
fn answer(line: &str, cache: &Path) -> Result<()> {
    let request = Request::parse(line)?;
    let error_file = cache_file(cache, &request, ".err");
    // Usually there is no earlier error to remove.
    let _ = fs::remove_file(&error_file.path);

    let outcome = draw_into_cache(&request, cache);
    if let Err(error) = &outcome
        && !matches!(error.kind(), ErrorKind::Io(_))
    {
        let reason = one_line(error.diagnostic()) + "\n";
        // If this fails, the error is still printed.
        let _ = write_bytes(&error_file, reason.as_bytes());
    }
    outcome
}

/// Stores the figure at its natural size, and also fitted to its space if that changes it.
fn draw_into_cache(request: &Request, cache: &Path) -> Result<()> {
    let (code, report) = request.draw(&request.options()?)?;
    store(&cache_file(cache, request, ".tex"), &code, &report)?;

    if let Some(options) = request.fitted_options()? {
        let (fitted_code, fitted_report) = request.draw(&options)?;
        if fitted_code != code {
            let Space { width, height } = request.space;
            let file = cache_file(cache, request, &format!("-{width}x{height}.tex"));
            store(&file, &fitted_code, &fitted_report)?;
            return status::report(fitted_report);
        }
    }
    status::report(report)
}

fn cache_file(cache: &Path, request: &Request, suffix: &str) -> OutputFile {
    let force = false;
    file_in_new_directory(cache.join(format!("{}{suffix}", request.key)), force)
}

/// Writes a figure's code. Its warnings come first as comments, which the package shows on every run.
fn store(file: &OutputFile, code: &[u8], report: &Report) -> Result<()> {
    let mut comments = String::new();
    let left_out = report.left_out.iter().map(|error| error.diagnostic());
    for diagnostic in report.diagnostics().iter().chain(left_out) {
        comments += &format!("% warning: {}\n", one_line(diagnostic));
    }
    write_bytes(file, &[comments.as_bytes(), code].concat())
}

/// A message for the package to show: one line of limited length, which spells options as a macro takes them.
fn one_line(diagnostic: &Diagnostic) -> String {
    let message = Spelling::Keys.format(diagnostic);
    let shortened: String = message.chars().take(MAX_MESSAGE_CHARACTERS).collect();
    shortened.replace(char::is_control, " ")
}
