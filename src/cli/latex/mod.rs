//! treeplot.sty, and the cache that it reads.

mod request;

use std::collections::BTreeSet;
use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use askama::Template;
use treeplot::{Error, ErrorKind, Report, Result, Setting, Spelling};

use super::args::PackageArgs;
use super::destination::{
    file_at, file_in_new_directory, is_directory, to_standard_output, write_bytes,
};
use super::open::open;
use super::{bad_usage, status};
use request::Request;

const CACHE: &str = "treeplot-cache";
/// What comes before the name of a figure that the package unpacks, since TeX makes no directory.
const BUNDLED: &str = "treeplot-figure-";
const MOST_REQUEST_BYTES: u64 = 256 << 20;

#[derive(Template)]
#[template(path = "treeplot.sty", syntax = "angles", escape = "none")]
struct Package {
    lengths: Vec<&'static str>,
    /// Each bundled file's name and text.
    figures: BTreeSet<(String, String)>,
}

pub fn package(args: PackageArgs) -> Result<()> {
    let lengths = Setting::all().iter().filter(|setting| setting.value_name() == Some("LENGTH"));
    let figures = args.with_cache.as_deref().map(cached_figures).transpose()?.unwrap_or_default();
    let package = Package { lengths: lengths.map(Setting::name).collect(), figures };
    let write = |out: &mut dyn Write| Ok(package.write_into(out)?);
    match args.output.filter(|path| path != Path::new("-")) {
        None => to_standard_output(write),
        Some(path) if is_directory(&path) => {
            file_in_new_directory(path.join("treeplot.sty"), args.force).write(write)
        }
        Some(path) => file_at(path, args.force).write(write),
    }
}

fn cached_figures(cache: &Path) -> Result<BTreeSet<(String, String)>> {
    let unreadable = |error| bad_usage(format!("cannot read {}: {error}", cache.display()));
    let mut figures = BTreeSet::new();
    for entry in fs::read_dir(cache).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_plain = |stem: &str| stem.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'-');
        if name.strip_suffix(".tex").is_some_and(is_plain) {
            figures.insert((name, fs::read_to_string(entry.path()).map_err(unreadable)?));
        }
    }
    Ok(figures)
}

/// Draws one request into the cache here, or all in a file into the cache beside its document.
pub fn fill_cache(file: Option<PathBuf>, request: Option<String>) -> Result<()> {
    let Some(file) = file else { return fill(&request.unwrap_or_default(), Path::new(CACHE)) };
    let mut bytes = Vec::new();
    open(&file)?.take(MOST_REQUEST_BYTES).read_to_end(&mut bytes)?;
    let text = String::from_utf8_lossy(&bytes);
    // With -output-directory the requests are not beside the document, which is then here.
    let document = file.with_extension("tex");
    let is_here =
        !document.exists() && document.file_name().is_some_and(|name| Path::new(name).exists());
    let cache = if is_here { CACHE.into() } else { file.with_file_name(CACHE) };
    // A running head asks for its figure on every page.
    let (mut seen, mut last_failure) = (BTreeSet::new(), None);
    for (line, request) in (1..).zip(text.lines().map(str::trim)) {
        if !request.is_empty() && !request.starts_with('%') && seen.insert(request) {
            let failure = fill(request, &cache)
                .err()
                .map(|it| it.at(format_args!("{}: line {line}", file.display())));
            if let Some(earlier) = failure.and_then(|failure| last_failure.replace(failure)) {
                status::say("error", &earlier);
            }
        }
    }
    last_failure.map_or(Ok(()), Err)
}

/// A figure that cannot be drawn leaves the reason in `KEY.err`, for the package to show.
fn fill(line: &str, cache: &Path) -> Result<()> {
    let request = Request::parse(line)?;
    let file =
        |ending: &str| file_in_new_directory(cache.join(format!("{}{ending}", request.key)), false);
    let _if_any = fs::remove_file(file(".err").path);
    let store = |ending: &str, code: &[u8], report: &Report| {
        let left_out = report.left_out.iter().map(Error::to_string);
        let warnings = report.warnings.iter().cloned().chain(left_out);
        let head: String = warnings.map(|it| format!("% warning: {}\n", one_line(&it))).collect();
        write_bytes(&file(ending), &[head.as_bytes(), code].concat())
    };
    let draw = || {
        let (code, report) = request.draw(&request.options()?)?;
        store(".tex", &code, &report)?;
        let fitted = request.fitted_options()?.map(|options| request.draw(&options)).transpose()?;
        match fitted.filter(|fitted| fitted.0 != code) {
            Some((code, report)) => {
                store(&format!("-{}x{}.tex", request.room[0], request.room[1]), &code, &report)?;
                status::report(report)
            }
            None => status::report(report),
        }
    };
    draw().inspect_err(|error| {
        if !matches!(error.kind(), ErrorKind::Io(_)) {
            let reason = one_line(&error.to_string()) + "\n";
            let _it_is_shown_anyway = write_bytes(&file(".err"), reason.as_bytes());
        }
    })
}

/// A message for the package to show, which names options by their keys.
fn one_line(message: &str) -> String {
    Spelling::Keys
        .respell(message)
        .chars()
        .take(1000)
        .map(|it| if it.is_control() { ' ' } else { it })
        .collect()
}
