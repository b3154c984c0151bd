//! `treeplot stages`, `sieve` and `table`: the commands that make one figure.

use std::path::Path;

use treeplot::{Figure, FigureKind, Format, Report, Result};

use super::args::{FigureArgs, TableArgs, USUAL_ROWS};
use super::destination::{Destination, Stream};
use super::flags::Draws;
use super::input::{gather, spare};
use super::status;

pub fn draw(kind: FigureKind, subject: &str, args: &FigureArgs<impl Draws>) -> Result<()> {
    let options = args.flags.options()?;
    let (destination, format) = Destination::choose(&args.output, args.flags.format, kind)?;
    status::report(write(&Figure::parse(kind, subject, &options)?, &destination, format)?)
}

pub fn table(TableArgs { input, figure: args }: &TableArgs) -> Result<()> {
    match &input.trees[..] {
        [] if input.input.is_empty() => draw(FigureKind::Table, USUAL_ROWS, args),
        [only] if input.input.is_empty() => draw(FigureKind::Table, only, args),
        _ => {
            spare(input, &args.output)?;
            let options = args.flags.options()?;
            let (destination, format) =
                Destination::choose(&args.output, args.flags.format, FigureKind::Table)?;
            status::report(write(
                &gather(input, options.names)?.table(&options)?,
                &destination,
                format,
            )?)
        }
    }
}

/// Writes a figure to one file, or to a file for each page where the format holds only one.
///
/// Its kind and number name it in a directory. In a pattern, `{n}` is that number, or else the page.
pub fn write(figure: &Figure, destination: &Destination, format: Format) -> Result<Report> {
    status::begin();
    let (stem, number) = match figure.file_number() {
        Some(number) => (format!("{}-{number}", figure.kind()), number),
        None => (figure.kind().to_string(), "1".into()),
    };
    let pages = if format.holds_one_picture() { figure.page_count(format)? } else { 1 };
    let whole = |stream: &Stream| stream.write(|out| figure.write(format, out));
    let page_file: &(dyn Fn(usize) -> Stream + Sync) = match destination {
        Destination::Stream(stream) => match stream.file_name().filter(|_| pages > 1) {
            Some(path) => &move |page| Stream { path: Some(numbered(path, page)), ..*stream },
            None => return whole(stream),
        },
        Destination::Files(files) if pages > 1 => {
            &|page| files.stream(&format!("{stem}-{page}"), &page.to_string(), format)
        }
        Destination::Files(files) => {
            let file = files.stream(&stem, &number, format);
            file.make_directory()?;
            return whole(&file);
        }
    };
    figure.write_each_page(format, |page, bytes| page_file(page + 1).write_making_directory(bytes))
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
