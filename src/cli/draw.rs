//! `treeplot TREE…`, which draws trees, and `treeplot number`, which prints the number of each.
//!
//! Both get a batch of trees from `input`. The library does the work on all cores, and this file connects it to
//! the destination.

use treeplot::{FigureKind, Options, OutputFile, Report, Result};

use super::args::{DrawArgs, NumberArgs};
use super::destination::{Destination, to_standard_output};
use super::input::gather;
use super::{figures, status};

/// Runs `treeplot number`.
pub fn numbers(args: &NumberArgs) -> Result<()> {
    let mut options = Options::default();
    options.names = args.names;
    options.from = args.from;
    let trees = gather(&args.input, &options)?;

    let report = to_standard_output(|out| {
        // A tree whose number cannot be computed gets an empty line, so that later lines still match the input's.
        trees.for_each_number(|number| match number {
            Some(number) => Ok(writeln!(out, "{number}")?),
            None => Ok(writeln!(out)?),
        })
    })?;
    status::report(report)
}

/// Runs the command without a subcommand. It draws each tree by itself, or with `--sheet` all in one grid.
pub fn trees(args: &DrawArgs) -> Result<()> {
    let options = &args.flags.options()?;
    let kind = if args.sheet { FigureKind::Sheet } else { FigureKind::Tree };
    let (destination, format) =
        Destination::choose(&args.input.input, &args.output, &args.flags, kind)?;
    let trees = gather(&args.input, options)?;

    let mut skipped_files = 0_u64;
    let mut is_wanted = |file: &OutputFile| {
        let is_skipped = args.skip_existing && file.path.is_file() && !file.is_stream();
        skipped_files += u64::from(is_skipped);
        !is_skipped
    };

    let has_a_file_for_each_frame =
        options.reveal && format.holds_one_picture() && trees.count() == 1;
    let report = match &destination {
        Destination::File(file) if !is_wanted(file) => Ok(Report::default()),
        _ if args.sheet => figures::write(&trees.sheet(options)?, &destination, format),
        _ if has_a_file_for_each_frame => {
            figures::write(&trees.figure(kind, options)?, &destination, format)
        }
        Destination::StandardOutput => to_standard_output(|out| trees.write(format, options, out)),
        Destination::File(file) => file.write(|out| trees.write(format, options, out)),
        Destination::Files(files) => trees.write_each(
            format,
            options,
            // A tree's stem is both its file's name in a directory and its `{n}` in a pattern.
            |stem| Some(files.file(stem, stem, format)).filter(&mut is_wanted),
            |file, bytes| files.write(&file, |out| Ok(out.write_all(bytes)?)),
        ),
    };

    // Skipped files are reported even if the rest has failed.
    match skipped_files {
        0 => {}
        1 => status::note("skipped 1 file that already exists"),
        count => status::note(&format!("skipped {count} files that already exist")),
    }
    status::report(report?)
}
