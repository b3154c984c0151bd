//! The library as a WebAssembly module, for the Typst package and the web page.
//!
//! Both use Typst's plugin protocol: a function takes byte strings, and returns bytes or an error
//! message. This file has the functions that Typst calls, and makes a figure from a JSON request.
//! The `page` feature adds the web page's functions.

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
    /// The most recent number and its tree. Finding a large number's tree means counting primes,
    /// which is too slow to repeat when only an option has changed.
    static LATEST_TREE: RefCell<Option<(Number, Tree)>> = const { RefCell::new(None) };
}

/// A figure that Typst or the web page asks for.
#[derive(Deserialize)]
struct Request {
    /// The kind of figure, such as "tree" or "table".
    kind: String,
    /// What to draw, as the `treeplot` command takes it: "27", "1..12" or "[a [b] [c]]".
    subject: String,
    /// Each option's name, with its values as text.
    options: Vec<(String, Vec<String>)>,
}

impl Request {
    fn from_json(json: &[u8]) -> Result<Self> {
        serde_json::from_slice(json).map_err(|error| input_error(error.to_string()))
    }

    fn figure(&self) -> Result<Figure> {
        let kind = self.kind.parse()?;
        let options = self.parse_options(kind)?;
        let Some(number) = self.cacheable_number(kind, &options) else {
            return Figure::parse(kind, &self.subject, &options);
        };
        options.check()?;
        Figure::tree(&cached_tree(number)?, &options)
    }

    fn parse_options(&self, kind: FigureKind) -> Result<Options> {
        let mut options = Options::default();
        for (name, values) in &self.options {
            if Setting::of_kind(kind, name)?.takes_file() {
                let message = format!("`{name}` names a file, which only the command can read");
                return Err(input_error(message));
            }
            options.set_list(name, values)?;
        }
        Ok(options)
    }

    /// The number, if the request is for the whole tree of one number that is written in digits.
    fn cacheable_number(&self, kind: FigureKind, options: &Options) -> Option<Number> {
        let is_labeled = options.names || options.from.is_some();
        if kind != FigureKind::Tree || options.depth.is_some() || is_labeled {
            return None;
        }
        let subject = self.subject.trim();
        if !subject.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        subject.parse().ok()
    }
}

fn input_error(message: String) -> Error {
    Error::new(ErrorKind::Input, message)
}

fn cached_tree(number: Number) -> Result<Tree> {
    if let Some((latest_number, tree)) = LATEST_TREE.with_borrow(Clone::clone)
        && latest_number == number
    {
        return Ok(tree);
    }
    let tree = Tree::from_number(&number)?;
    LATEST_TREE.set(Some((number, tree.clone())));
    Ok(tree)
}

/// Reads a tree whose labels are numbers.
fn parse_tree(text: &[u8]) -> Result<Batch> {
    let names = false;
    Batch::parse(&[String::from_utf8_lossy(text)], names)
}

/// Converts a result for the protocol. An error message writes options as Typst's named arguments.
fn for_typst(result: Result<String>) -> Result<Vec<u8>, String> {
    result.map(Vec::from).map_err(|error| Spelling::Typst.format(error.diagnostic()))
}

/// Returns the shapes and labels of each page of a figure as JSON, for Typst to paint.
#[wasm_func]
fn parts(request: &[u8]) -> Result<Vec<u8>, String> {
    for_typst(Request::from_json(request).and_then(|request| request.figure()?.to_parts()))
}

/// Returns the digits of the number that a tree stands for.
#[wasm_func]
fn number(tree: &[u8]) -> Result<Vec<u8>, String> {
    let number = parse_tree(tree).and_then(Batch::number);
    for_typst(number.map(|number| number.to_string()))
}

/// Returns a number's type and order, which are the two children of its tree's root, as a JSON array
/// of two strings.
#[wasm_func]
fn pair(tree: &[u8]) -> Result<Vec<u8>, String> {
    let pair = parse_tree(tree).and_then(Batch::pair);
    for_typst(pair.map(|(kind, order)| json!([kind.to_string(), order.to_string()]).to_string()))
}
