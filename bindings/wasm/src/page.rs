//! What the web page calls.

use serde_json::{Value, json};
use treeplot::{Batch, ErrorKind, Figure, FigureKind, Format, Result, Setting, Spelling};
use wasm_minimal_protocol::wasm_func;

use super::{__ToResult, __send_result_to_host, __write_args_to_buffer, figure, parsed};

const KINDS: [FigureKind; 5] =
    [FigureKind::Tree, FigureKind::Stages, FigureKind::Sheet, FigureKind::Sieve, FigureKind::Table];

/// The options of each kind of figure, from which the page makes its controls.
#[wasm_func]
fn settings() -> Vec<u8> {
    let describe = |it: &Setting| {
        let kinds = KINDS.into_iter().filter(|&kind| it.applies_to(kind));
        json!({
                   "name": it.name(),
                   "help": it.help(),
                   "isSwitch": it.value_name().is_none(),
                   "choices": it.choices(),
        "usual": it.default_value(),
                   "repeats": it.repeats(),
                   "kinds": kinds.map(|kind| kind.to_string()).collect::<Vec<_>>(),
               })
    };
    let settings = Setting::all().iter().filter(|it| !it.names_a_file());
    settings.map(describe).collect::<Value>().to_string().into()
}

/// With an error in the words of the page's controls.
fn for_the_page(result: Result<Vec<u8>>) -> Result<Vec<u8>, String> {
    result.map_err(|error| Spelling::Keys.respell(&error.to_string()))
}

#[wasm_func]
fn show(request: &[u8]) -> Result<Vec<u8>, String> {
    for_the_page(preview(request))
}

#[wasm_func]
fn file(request: &[u8], format: &[u8]) -> Result<Vec<u8>, String> {
    for_the_page(download(request, format))
}

/// What is in brackets and is no number's tree is read as an author's own. Also returns the flags that the command
/// would need for that.
fn figure_of_any(request: &[u8]) -> Result<(Figure, &'static str)> {
    let mut request = parsed(request)?;
    let has_names = request.options.iter().any(|it| it.0 == "names" || it.0 == "from");
    match figure(&request) {
        Err(error)
            if error.kind() == ErrorKind::Input
                && !has_names
                && request.kind != "sieve"
                && request.subject.contains(['(', '[', '{']) =>
        {
            let is_a_tree =
                Batch::parse(&[&request.subject], false).is_ok_and(|it| it.count() == 1);
            let is_a_list = Batch::parse(&[&request.subject], true).is_ok_and(|it| it.count() > 1);
            request.options.push(("names".into(), vec!["true".into()]));
            let flags =
                if is_a_list && request.kind == "tree" { "--from levels" } else { "--names" };
            if is_a_tree { Err(error) } else { Ok((figure(&request)?, flags)) }
        }
        figure => Ok((figure?, "")),
    }
}

/// The first page as SVG, with the warnings and a tree's nodes.
fn preview(request: &[u8]) -> Result<Vec<u8>> {
    let ((figure, flags), mut svg) = (figure_of_any(request)?, Vec::new());
    let warnings = figure.write_page(0, Format::Svg, &mut svg)?.messages(Spelling::Keys);
    let nodes = figure.placed().ok().map(|placed| Vec::from_iter(placed.nodes()));
    let shown = json!({
           "svg": String::from_utf8_lossy(&svg),
           "warnings": warnings,
           "pages": figure.page_count(Format::Svg)?,
           "number": figure.file_number(),
           "nodes": nodes,
    "flags": flags,
       });
    Ok(shown.to_string().into())
}

/// A file, or its first page in a format that holds one picture.
fn download(request: &[u8], format: &[u8]) -> Result<Vec<u8>> {
    let (figure, mut bytes) = (figure_of_any(request)?.0, Vec::new());
    match String::from_utf8_lossy(format).parse::<Format>()? {
        format if format.holds_one_picture() => {
            figure.write_page(0, format, &mut bytes).map(|_| bytes)
        }
        format => figure.to_bytes(format),
    }
}
