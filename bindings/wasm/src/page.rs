//! The WebAssembly functions that only the web page calls, from `bindings/web/page/page.js`.
//!
//! `settings` describes the options, `show` renders a preview, and `file` renders a download. The
//! last two take a [`Request`] as JSON, and the index of a page in digits. `manual` renders a page of the manual.

use serde_json::{Value, json};
use treeplot::{Batch, ErrorKind, Figure, FigureKind, Format, Result, Setting, Spelling};
use wasm_minimal_protocol::wasm_func;

// The code that `wasm_func` generates uses the three names with underscores.
use super::{__ToResult, __send_result_to_host, __write_args_to_buffer, Request};

/// The kinds of figure that the page offers.
const KINDS: [FigureKind; 5] =
    [FigureKind::Tree, FigureKind::Stages, FigureKind::Sheet, FigureKind::Sieve, FigureKind::Table];

/// Returns a JSON array of the options, from which the page makes its controls.
#[wasm_func]
fn settings() -> Vec<u8> {
    let offered = Setting::all().iter().filter(|setting| !setting.takes_file());
    let descriptions: Value = offered.map(describe_setting).collect();
    descriptions.to_string().into()
}

/// Returns JSON with one page as SVG, the warnings, and the nodes of a single tree.
#[wasm_func]
fn show(request: &[u8], page: &[u8]) -> Result<Vec<u8>, String> {
    for_the_page(preview(request, page))
}

/// Returns a file in the named format. If that format holds one picture, it has only `page`.
#[wasm_func]
fn file(request: &[u8], page: &[u8], format: &[u8]) -> Result<Vec<u8>, String> {
    for_the_page(download(request, page, format))
}

/// Returns the HTML for a page of the manual.
#[wasm_func]
fn manual(markdown: &[u8]) -> Vec<u8> {
    let markdown = String::from_utf8_lossy(markdown);
    let mut html = String::new();
    let events = pulldown_cmark::Parser::new_ext(&markdown, pulldown_cmark::Options::ENABLE_TABLES);
    pulldown_cmark::html::push_html(&mut html, events);
    html.into()
}

/// Converts a result for the protocol. An error message names options as the page's controls do.
fn for_the_page(result: Result<Vec<u8>>) -> Result<Vec<u8>, String> {
    result.map_err(|error| Spelling::Keys.format(error.diagnostic()))
}

/// Whether the page has a control for this option, in this kind of figure.
///
/// The address keeps the options of other kinds. So a released link to a tree or a sieve may have a `step` or a
/// `reveal` that it never showed, and must not start to.
fn is_offered(setting: &Setting, kind: FigureKind) -> bool {
    match (setting.name(), kind) {
        ("step" | "reveal", FigureKind::Tree) | ("reveal", FigureKind::Sieve) => false,
        _ => setting.applies_to(kind),
    }
}

fn describe_setting(setting: &Setting) -> Value {
    let kinds: Vec<String> =
        KINDS.iter().filter(|&&kind| is_offered(setting, kind)).map(ToString::to_string).collect();
    json!({
        "name": setting.name(),
        "help": setting.help(),
        "isSwitch": setting.value_name().is_none(),
        "choices": setting.choices(),
        "defaultValue": setting.default_value(),
        "repeats": setting.repeats(),
        "kinds": kinds,
    })
}

/// The index of the page that was asked for, or of the last if the figure has fewer.
fn page_index(figure: &Figure, digits: &[u8]) -> Result<usize> {
    let requested: usize = String::from_utf8_lossy(digits).parse().unwrap_or(0);
    Ok(requested.min(figure.page_count(Format::Svg)?.saturating_sub(1)))
}

fn preview(request: &[u8], page: &[u8]) -> Result<Vec<u8>> {
    let Guess { figure, implied_option } = guess_figure(request)?;
    let page = page_index(&figure, page)?;
    let mut svg = Vec::new();
    let report = figure.write_page(page, Format::Svg, &mut svg)?;
    let placed = figure.placed().ok();

    let preview = json!({
        "svg": String::from_utf8_lossy(&svg),
        "warnings": report.messages(Spelling::Keys),
        "page": page,
        "pages": figure.page_count(Format::Svg)?,
        "number": figure.file_number(),
        "nodes": placed.as_ref().map(|placed| Vec::from_iter(placed.nodes())),
        "fontSize": placed.as_ref().map(|placed| placed.font_size()),
        "impliedOption": implied_option,
    });
    Ok(preview.to_string().into())
}

fn download(request: &[u8], page: &[u8], format: &[u8]) -> Result<Vec<u8>> {
    let figure = guess_figure(request)?.figure;
    let format: Format = String::from_utf8_lossy(format).parse()?;
    if !format.holds_one_picture() {
        return figure.to_bytes(format);
    }
    let mut bytes = Vec::new();
    figure.write_page(page_index(&figure, page)?, format, &mut bytes)?;
    Ok(bytes)
}

/// A figure, and how its subject had to be read.
struct Guess {
    figure: Figure,
    /// The name and the value of the option that the `treeplot` command would need to read the subject like this.
    implied_option: Option<[&'static str; 2]>,
}

/// Makes the requested figure. Text that is not a number's tree is read as a labelled
/// tree, so that a visitor can paste one without setting an option.
fn guess_figure(request: &[u8]) -> Result<Guess> {
    let mut request = Request::from_json(request)?;
    let error = match request.figure() {
        Ok(figure) => return Ok(Guess { figure, implied_option: None }),
        Err(error) => error,
    };
    if error.kind() != ErrorKind::Input || !may_be_a_labeled_tree(&request) {
        return Err(error);
    }

    // The command reads `[1,2,3]` as three trees, unless it is told that this is in level order.
    let is_list =
        Batch::with_names().with_all(&[&request.subject]).is_ok_and(|trees| trees.count() > 1);
    let implied =
        if is_list && request.kind == "tree" { ["from", "levels"] } else { ["names", "true"] };
    request.options.push(("names".into(), vec!["true".into()]));
    Ok(Guess { figure: request.figure()?, implied_option: Some(implied) })
}

/// Whether a request that has failed is worth trying again with the `names` option, which reads labels as text.
fn may_be_a_labeled_tree(request: &Request) -> bool {
    let states_notation = request.options.iter().any(|(name, _)| name == "names" || name == "from");
    let subject = request.subject.trim();
    if states_notation
        || request.kind == "sieve"
        || !subject.contains(['(', '[', '{', '\n'])
        || is_a_pair(subject)
    {
        return false;
    }
    // If the subject is a valid number's tree, the error is about something else.
    let is_number =
        Batch::default().with_all(&[&request.subject]).is_ok_and(|trees| trees.count() == 1);
    !is_number
}

/// Whether `subject` is two numbers in brackets, such as `(3,0)`. A mistake in those is about the pair.
fn is_a_pair(subject: &str) -> bool {
    let is_a_number = |text: &str| {
        text.contains(|digit: char| digit.is_ascii_digit())
            && text
                .chars()
                .all(|character| character.is_ascii_digit() || "+-*^.e_ ".contains(character))
    };
    let inside = subject.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inside
        .and_then(|inside| inside.split_once(','))
        .is_some_and(|(first, second)| is_a_number(first) && is_a_number(second))
}
