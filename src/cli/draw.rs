//! `treeplot TREE…`, which draws trees, and `treeplot number`, which prints the number of each.
//!
//! Both get a batch of trees from `input`. The library does the work on all cores, and this file connects it to
//! the destination.

use treeplot::{Batch, FigureKind, Format, Options, OutputFile, Report, Result, Setting};

use super::args::{DrawArgs, NumberArgs};
use super::destination::{Destination, to_standard_output};
use super::flags::set_from_path;
use super::input::gather;
use super::sink::Sink;
use super::{figures, status};

/// Runs `treeplot number`.
pub fn numbers(args: &NumberArgs) -> Result<()> {
    let mut options = Options::default();
    options.names = args.names;
    options.from = args.from;
    for path in &args.preamble {
        set_from_path(&mut options, Setting::named("preamble")?, path)?;
    }
    let trees = gather(&args.input, &options, Sink::Direct)?;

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
    let kind = if args.sheet { FigureKind::Sheet } else { FigureKind::Tree };
    let flags = args.flags.resolve(kind)?;
    let (destination, format) = flags.destination(&args.input.input, &args.output, kind)?;
    let trees = gather(&args.input, &flags.options, Sink::Direct)?;

    let job = TreeJob { kind, options: &flags.options, skips_existing: args.skip_existing };
    status::report(job.write(trees, &destination, format, Sink::Direct)?)
}

/// How to draw a batch of trees.
pub struct TreeJob<'a> {
    /// `Tree` to draw each by itself, or `Sheet` for one grid.
    pub kind: FigureKind,
    pub options: &'a Options,
    pub skips_existing: bool,
}

impl TreeJob<'_> {
    pub fn write(
        &self,
        trees: Batch,
        destination: &Destination,
        format: Format,
        sink: Sink<'_>,
    ) -> Result<Report> {
        let Self { kind, options, skips_existing } = *self;
        let mut skipped_files = 0_u64;
        let mut is_wanted = |file: &OutputFile| {
            let is_skipped = skips_existing && file.path.is_file() && !file.is_stream();
            skipped_files += u64::from(is_skipped);
            !is_skipped
        };

        let has_a_file_for_each_frame =
            options.reveal && format.holds_one_picture() && trees.count() == 1;
        let report = match destination {
            Destination::File(file) if !is_wanted(file) => Ok(Report::default()),
            _ if kind == FigureKind::Sheet || has_a_file_for_each_frame => {
                figures::write(&trees.figure(kind, options)?, destination, format, sink)
            }
            Destination::StandardOutput => {
                to_standard_output(|out| trees.write(format, options, out))
            }
            Destination::File(file) => sink.write(file, |out| trees.write(format, options, out)),
            Destination::Files(files) => trees.write_each(
                format,
                options,
                // A tree's stem is both its file's name in a directory and its `{n}` in a pattern.
                |stem| Some(files.file(stem, stem, format)).filter(&mut is_wanted),
                |file, bytes| files.write(sink, &file, |out| Ok(out.write_all(bytes)?)),
            ),
        };

        // Skipped files are reported even if the rest has failed.
        match skipped_files {
            0 => {}
            1 => sink.note("skipped 1 file that already exists".into()),
            count => sink.note(format!("skipped {count} files that already exist")),
        }
        report
    }
}
