//! The library as WebAssembly, in Typst's protocol for plugins. The web page speaks it too.

#[cfg(feature = "page")]
mod page;

use std::cell::RefCell;

use serde::Deserialize;
use serde_json::json;
use treeplot::{
    Batch, Error, ErrorKind, Figure, FigureKind, Number, Options, Result, Setting, Spelling, Tree,
};
use wasm_minimal_protocol::{initiate_protocol, wasm_func};

initiate_protocol!();

thread_local! {
    /// The latest number's tree, so that a change of option does not count it again.
    static LATEST: RefCell<Option<(Number, Tree)>> = const { RefCell::new(None) };
}

#[derive(Deserialize)]
struct Request {
    kind: String,
    subject: String,
    /// Each option's name with its values.
    options: Vec<(String, Vec<String>)>,
}

fn bad_input(message: String) -> Error {
    Error::new(ErrorKind::Input, message)
}

fn tree_of(number: Number) -> Result<Tree> {
    let known = LATEST.with_borrow(Clone::clone).filter(|it| it.0 == number);
    let tree = known.map_or_else(|| Tree::from_number(number.clone()), |it| Ok(it.1))?;
    LATEST.set(Some((number, tree.clone())));
    Ok(tree)
}

fn parsed(request: &[u8]) -> Result<Request> {
    serde_json::from_slice(request).map_err(|it| bad_input(it.to_string()))
}

fn figure(request: &Request) -> Result<Figure> {
    let (kind, mut options) = (request.kind.parse()?, Options::default());
    for (name, values) in &request.options {
        if Setting::of_kind(kind, name)?.names_a_file() {
            return Err(bad_input(format!(
                "`{name}` names a file, which only the command can read"
            )));
        }
        options.set_list(name, values)?;
    }
    let is_plain = kind == FigureKind::Tree
        && options.depth.is_none()
        && !options.names
        && options.from.is_none();
    let digits =
        Some(request.subject.trim()).filter(|it| it.bytes().all(|byte| byte.is_ascii_digit()));
    match digits.filter(|_| is_plain).and_then(|digits| digits.parse().ok()) {
        Some(number) => options.check().and_then(|()| Figure::tree(&tree_of(number)?, &options)),
        None => Figure::parse(kind, &request.subject, &options),
    }
}

fn batch(text: &[u8]) -> Result<Batch> {
    Batch::parse(&[String::from_utf8_lossy(text)], false)
}

/// With an error in the words of a Typst document.
fn for_typst(result: Result<String>) -> Result<Vec<u8>, String> {
    result.map(Vec::from).map_err(|error| Spelling::Typst.respell(&error.to_string()))
}

#[wasm_func]
fn parts(request: &[u8]) -> Result<Vec<u8>, String> {
    for_typst(parsed(request).and_then(|request| figure(&request)?.to_parts()))
}

#[wasm_func]
fn number(tree: &[u8]) -> Result<Vec<u8>, String> {
    for_typst(batch(tree).and_then(Batch::number).map(|number| number.to_string()))
}

#[wasm_func]
fn pair(tree: &[u8]) -> Result<Vec<u8>, String> {
    for_typst(
        batch(tree)
            .and_then(Batch::pair)
            .map(|(kind, order)| json!([kind.to_string(), order.to_string()]).to_string()),
    )
}
