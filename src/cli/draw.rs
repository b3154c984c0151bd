//! `treeplot TREE…` and `treeplot number`.

use treeplot::{FigureKind, Result};

use super::args::{DrawArgs, NumberArgs};
use super::destination::{Destination, Stream};
use super::input::{gather, spare};
use super::{figures, status};

pub fn numbers(args: &NumberArgs) -> Result<()> {
    let trees = gather(&args.input, args.names)?;
    status::report(Stream::STANDARD_OUTPUT.write(|out| {
        // An empty line keeps the later numbers beside their rows.
        trees.for_each_number(|number| match number {
            Some(number) => Ok(writeln!(out, "{number}")?),
            None => Ok(writeln!(out)?),
        })
    })?)
}

pub fn trees(args: &DrawArgs) -> Result<()> {
    let options = &args.flags.options()?;
    let kind = if args.sheet { FigureKind::Sheet } else { FigureKind::Tree };
    let (destination, format) = Destination::choose(&args.output, args.flags.format, kind)?;
    spare(&args.input, &args.output)?;
    let trees = gather(&args.input, options.names)?;
    let is_wanted = |file: &Stream| !(args.skip_existing && file.exists());
    status::report(match &destination {
        Destination::Stream(stream) if !is_wanted(stream) => return Ok(()),
        _ if args.sheet => figures::write(&trees.sheet(options)?, &destination, format)?,
        Destination::Stream(stream) => stream.write(|out| trees.write(format, options, out))?,
        Destination::Files(files) => trees.write_each(
            format,
            options,
            |stem| Some(files.stream(stem, stem, format)).filter(is_wanted),
            |file, bytes| file.write_making_directory(bytes),
        )?,
    })
}
