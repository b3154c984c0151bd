//! `treeplot stages`, `sieve` and `table`: the commands that make one figure.

use std::path::Path;

use super::args::{InputArgs, SieveArgs, StagesArgs, TableArgs};
use super::destination::{Destination, Stream};
use super::{batch, draw, input, status};
use crate::document::{Figure, Kind};
use crate::error::{Error, Result, quote};
use crate::figure::Sieve;
use crate::number::Number;
use crate::options::Format;
use crate::parse::parse_range;
use crate::threads;

pub fn stages(args: &StagesArgs) -> Result<()> {
    let options = args.tree.added_to(args.figure.style.options(args.figure.columns));
    options.check()?;
    let (destination, format) = Destination::choose(&args.figure.output, Kind::Stages)?;
    let trees = input::gather(&InputArgs {
        trees: vec![args.subject.clone()],
        input: Vec::new(),
        column: None,
    })?;
    if trees.count > 1 {
        return Err(Error::input(format!(
            "stages takes one tree, and {} is several",
            quote(&args.subject)
        )));
    }
    let content = draw::collect(trees, &options, Ok)?.0.remove(0);
    let number = content.numbers[0].as_ref().map(Number::file_stem).unwrap_or_default();
    write(&Figure::of_stages(content, &options)?, ("stages", &number), &destination, format)
}

pub fn sieve(args: &SieveArgs) -> Result<()> {
    let (destination, format) = Destination::choose(&args.figure.output, Kind::Sieve)?;
    let (first, last) = parse_range(&args.cells)?;
    if first != last && first != 1_u8.into() {
        return Err(Error::input(format!(
            "a sieve starts at 1, so give only its last cell, not {}",
            quote(&args.cells)
        )));
    }
    let sieve =
        Sieve { cells: last.to_u64().unwrap_or(u64::MAX), step: args.step, pairs: args.pairs };
    let figure = Figure::sieve(&sieve, &args.figure.style.options(args.figure.columns))?;
    write(&figure, ("sieve", &last.to_string()), &destination, format)
}

pub fn table(args: &TableArgs) -> Result<()> {
    let (destination, format) = Destination::choose(&args.figure.output, Kind::Table)?;
    let (first, last) = parse_range(&args.range)?;
    let figure = Figure::table(first, last, &args.figure.style.options(args.figure.columns))?;
    write(&figure, ("table", ""), &destination, format)
}

/// Writes a figure to one file, or to a file for each page where the format holds only one.
///
/// `name` and `number` name it in a directory. In a pattern, `{n}` is that number, or else the page.
pub fn write(
    figure: &Figure,
    (name, number): (&str, &str),
    destination: &Destination,
    format: Format,
) -> Result<()> {
    status::expect(1);
    let (stem, number) = match number {
        "" => (name.to_owned(), "1"),
        _ => (format!("{name}-{number}"), number),
    };
    let pages = if format.holds_one_picture() { figure.page_count(format)? } else { 1 };
    let whole =
        |stream: &Stream| stream.write(|out| figure.write_into(format, out)).map(batch::warn);
    let page_file: &(dyn Fn(usize) -> Stream + Sync) = match destination {
        Destination::Stream(stream) => match stream.file_name().filter(|_| pages > 1) {
            Some(path) => &move |page| Stream { path: Some(numbered(path, page)), ..*stream },
            None => return whole(stream),
        },
        Destination::Files(files) if pages > 1 => {
            &|page| files.stream(&format!("{stem}-{page}"), &page.to_string(), format)
        }
        Destination::Files(files) => {
            let file = files.stream(&stem, number, format);
            file.make_directory()?;
            return whole(&file);
        }
    };
    let write_page = |page: usize| {
        let mut bytes = Vec::new();
        batch::warn(figure.write_page(page, format, &mut bytes)?);
        page_file(page + 1).write_making_directory(&bytes)
    };
    threads::try_map((0..pages).collect(), write_page).map(drop)
}

/// `table.svg` becomes `table-1.svg`.
fn numbered(path: &Path, page: usize) -> std::path::PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{page}"));
    if let Some(extension) = path.extension() {
        name.extend([".".as_ref(), extension]);
    }
    path.with_file_name(name)
}
