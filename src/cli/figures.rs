//! `treeplot stages`, `sieve`, `explain` and `table`: the commands that make one figure.

use treeplot::{Figure, FigureKind, Format, Options, Report, Result};

use super::args::{SieveArgs, TreesFigureArgs, USUAL_ROWS};
use super::destination::{Destination, to_standard_output};
use super::flags::Draws;
use super::input::gather;
use super::{hints, status};

pub fn sieve(SieveArgs { cells, figure: args }: &SieveArgs) -> Result<()> {
    let kind = FigureKind::Sieve;
    let options = args.flags.options()?;
    let (destination, format) = Destination::choose(&[], &args.output, &args.flags, kind)?;
    status::report(write(&parse(kind, cells, &options)?, &destination, format)?)
}

pub fn of_trees(
    kind: FigureKind,
    TreesFigureArgs { input, figure: args }: &TreesFigureArgs<impl Draws>,
) -> Result<()> {
    let options = args.flags.options()?;
    let (destination, format) = Destination::choose(&input.input, &args.output, &args.flags, kind)?;
    // A table's range may be far longer than a batch.
    let is_plain_table = kind == FigureKind::Table
        && input.input.is_empty()
        && !options.names
        && options.from.is_none();
    let figure = match &input.trees[..] {
        [] if kind == FigureKind::Table && input.input.is_empty() => {
            Figure::parse(kind, USUAL_ROWS, &options)
        }
        [only] if is_plain_table => parse(kind, only, &options),
        _ => gather(input, &options)?.figure(kind, &options),
    };
    status::report(write(&figure?, &destination, format)?)
}

fn parse(kind: FigureKind, argument: &str, options: &Options) -> Result<Figure> {
    Figure::parse(kind, argument, options).map_err(|error| hints::for_argument(argument, error))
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
