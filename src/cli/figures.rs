//! `treeplot stages`, `sieve`, `explain` and `table`: the subcommands that make one figure.
//!
//! Each turns its flags into options, chooses a destination, has the library make the figure, and writes it.
//! `draw` also uses [`write`] for a sheet, which is a grid of trees in one figure.
//!
//! `stages` shows a tree being numbered from its leaves up. `sieve` shows a cell for each number, with dots that
//! count its prime factors. `explain` gives the steps from a number to its tree in words.

use treeplot::{Figure, FigureKind, Format, Options, Report, Result};

use super::args::{DEFAULT_CELLS, DEFAULT_ROWS, InputArgs, SieveArgs, TreesFigureArgs};
use super::destination::{Destination, to_standard_output};
use super::flags::FigureCommand;
use super::input::gather;
use super::sink::Sink;
use super::{hints, status};

/// Runs `treeplot sieve`.
pub fn sieve(SieveArgs { cells, figure: args }: &SieveArgs) -> Result<()> {
    let kind = FigureKind::Sieve;
    let flags = args.flags.resolve(kind)?;
    let input_files = &[];
    let (destination, format) = flags.destination(input_files, &args.output, kind)?;
    let figure = parse(kind, cells, &flags.options)?;
    status::report(write(&figure, &destination, format, Sink::Direct)?)
}

/// Runs one of the subcommands whose input is trees: `stages`, `explain` or `table`.
pub fn of_trees(
    kind: FigureKind,
    TreesFigureArgs { input, figure: args }: &TreesFigureArgs<impl FigureCommand>,
) -> Result<()> {
    let flags = args.flags.resolve(kind)?;
    let (destination, format) = flags.destination(&input.input, &args.output, kind)?;
    let figure = figure_of_input(kind, input, &flags.options, Sink::Direct)?;
    status::report(write(&figure, &destination, format, Sink::Direct)?)
}

/// Makes the figure of the arguments and the input files. A table or a sieve with neither has its default size.
pub fn figure_of_input(
    kind: FigureKind,
    input: &InputArgs,
    options: &Options,
    sink: Sink<'_>,
) -> Result<Figure> {
    if kind == FigureKind::Sieve {
        return parse(kind, input.trees.first().map_or(DEFAULT_CELLS, String::as_str), options);
    }
    if kind == FigureKind::Table && input.input.is_empty() {
        let has_names = options.names || options.from.is_some();
        match input.trees.as_slice() {
            [] => return Figure::parse(kind, DEFAULT_ROWS, options),
            // A table's range may be far longer than a batch can hold, so it is parsed directly.
            [range] if !has_names => return parse(kind, range, options),
            _ => {}
        }
    }
    gather(input, options, sink)?.figure(kind, options)
}

/// Makes a figure from one argument. An error gets a hint if the argument looks like something else.
fn parse(kind: FigureKind, argument: &str, options: &Options) -> Result<Figure> {
    Figure::parse(kind, argument, options).map_err(|error| hints::for_argument(argument, error))
}

/// Writes a figure to one file, or to a file for each page where the format holds only one.
///
/// In a directory, the file is named after the kind of figure and the number that it is about, as in `stages-27.svg`.
/// In a pattern, `{n}` is that number, or 1 if there is none. Where each page has a file, `{n}` counts pages from 1.
pub fn write(
    figure: &Figure,
    destination: &Destination,
    format: Format,
    sink: Sink<'_>,
) -> Result<Report> {
    status::mark_work_begun();
    let (stem, number) = match figure.file_number() {
        Some(number) => (format!("{}-{number}", figure.kind()), number),
        None => (figure.kind().to_string(), "1".into()),
    };
    let file_count = if format.holds_one_picture() { figure.page_count(format)? } else { 1 };
    let needs_several_files = file_count > 1;
    match destination {
        Destination::StandardOutput => to_standard_output(|out| figure.write(format, out)),
        Destination::File(file) if needs_several_files && !file.is_stream() => {
            let next_page = file.numbered(file_count + 1).path;
            if next_page.exists() {
                let name = next_page.display();
                sink.note(format!("{name} is not a page of this figure, and was left as it is"));
            }
            figure.write_each_page(format, |index, bytes| {
                sink.write(&file.numbered(index + 1), |out| Ok(out.write_all(bytes)?))
            })
        }
        Destination::File(file) => sink.write(file, |out| figure.write(format, out)),
        Destination::Files(files) if needs_several_files => {
            figure.write_each_page(format, |index, bytes| {
                let page = (index + 1).to_string();
                let file = files.file(&format!("{stem}-{page}"), &page, format);
                files.write(sink, &file, |out| Ok(out.write_all(bytes)?))
            })
        }
        Destination::Files(files) => {
            files.write(sink, &files.file(&stem, &number, format), |out| figure.write(format, out))
        }
    }
}
