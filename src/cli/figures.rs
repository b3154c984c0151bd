//! `treeplot stages`, `sieve` and `table`: the commands that make one figure.

use std::path::Path;

use rayon::prelude::*;

use super::args::{InputArgs, SieveArgs, StagesArgs, TableArgs};
use super::destination::{Destination, Stream};
use super::{batch, draw, input, status, whole_file};
use crate::document::{Figure, Kind};
use crate::error::{Error, Result, quote};
use crate::figure::Sieve;
use crate::number::Number;
use crate::options::Format;
use crate::parse::parse_range;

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
    let page_path: &(dyn Fn(usize) -> _ + Sync) = match destination {
        Destination::Stream(Stream(Some(path))) if pages > 1 => &|page| numbered(path, page),
        Destination::Stream(stream) => return whole(stream),
        Destination::Files(files) if pages > 1 => {
            &|page| files.path(&format!("{stem}-{page}"), &page.to_string(), format)
        }
        Destination::Files(files) => {
            let path = files.path(&stem, number, format);
            path.parent().map_or(Ok(()), whole_file::make_directory)?;
            return whole(&Stream(Some(path)));
        }
    };
    (0..pages).into_par_iter().try_for_each(|page| {
        let mut bytes = Vec::new();
        batch::warn(figure.write_page(page, format, &mut bytes)?);
        whole_file::write_making_directory(&page_path(page + 1), &bytes)
    })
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
