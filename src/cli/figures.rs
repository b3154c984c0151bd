//! `treeplot stages`, `sieve` and `table`: the commands that make one figure.

use treeplot::{Figure, FigureKind, Format, Report, Result};

use super::args::{FigureArgs, TableArgs, USUAL_ROWS};
use super::destination::{Destination, to_standard_output};
use super::flags::Draws;
use super::input::gather;
use super::status;

pub fn draw(kind: FigureKind, subject: &str, args: &FigureArgs<impl Draws>) -> Result<()> {
    let options = args.flags.options()?;
    let (destination, format) = Destination::choose(&[], &args.output, &args.flags, kind)?;
    status::report(write(&Figure::parse(kind, subject, &options)?, &destination, format)?)
}

pub fn table(TableArgs { input, figure: args }: &TableArgs) -> Result<()> {
    match &input.trees[..] {
        [] if input.input.is_empty() => draw(FigureKind::Table, USUAL_ROWS, args),
        [only] if input.input.is_empty() => draw(FigureKind::Table, only, args),
        _ => {
            let options = args.flags.options()?;
            let (destination, format) =
                Destination::choose(&input.input, &args.output, &args.flags, FigureKind::Table)?;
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
    match destination {
        Destination::StandardOutput => to_standard_output(|out| figure.write(format, out)),
        Destination::File(file) => figure.save(format, file),
        Destination::Files(files)
            if format.holds_one_picture() && figure.page_count(format)? > 1 =>
        {
            figure.write_each_page(format, |index, bytes| {
                let page = (index + 1).to_string();
                let file = files.file(&format!("{stem}-{page}"), &page, format);
                files.write(&file, |out| Ok(out.write_all(bytes)?))
            })
        }
        Destination::Files(files) => {
            files.write(&files.file(&stem, &number, format), |out| figure.write(format, out))
        }
    }
}
