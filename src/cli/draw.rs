//! `treeplot TREE…` and `treeplot number`.

use std::io::Write;

use super::args::{DrawArgs, NumberArgs};
use super::batch::{self, Failures, sketches};
use super::destination::{Destination, Files, Stream};
use super::input::{Trees, gather};
use super::{figures, status};
use crate::arithmetic::Arithmetic;
use crate::document::{Figure, Kind, Report};
use crate::error::{Error, ErrorKind, Result};
use crate::figure::{Content, Drawing};
use crate::limits;
use crate::number::grouped;
use crate::options::{Format, Options};
use crate::render::{self, html, pdf::Pdf};
use crate::tree::Sketch;

pub fn numbers(args: &NumberArgs) -> Result<()> {
    let Trees { requests, origins, count, mut arithmetic } = gather(&args.input)?;
    let mut failures = Failures::among(count, origins);
    Stream::STANDARD_OUTPUT.write(|out| {
        for (request, sketch) in sketches(requests) {
            let number = sketch.and_then(|mut sketch| sketch.number(&mut arithmetic));
            // An empty line keeps the later numbers beside their rows.
            match failures.absorb(request, number)? {
                Some(number) => writeln!(out, "{number}")?,
                None => writeln!(out)?,
            }
            status::advance();
        }
        Ok(())
    })?;
    failures.finish()
}

pub fn trees(args: &DrawArgs) -> Result<()> {
    let options = &args.tree.added_to(args.style.options(args.columns));
    options.check()?;
    let (destination, format) =
        Destination::choose(&args.output, if args.sheet { Kind::Sheet } else { Kind::Tree })?;
    let trees = gather(&args.input)?;
    let failures = match destination {
        Destination::Stream(stream) if args.skip_existing && stream.exists() => {
            return Ok(());
        }
        _ if args.sheet => {
            Figure::check_sheet(trees.count)?;
            let (contents, failures) = collect(trees, options, Ok)?;
            figures::write(
                &Figure::of_sheet(contents, options)?,
                ("sheet", ""),
                &destination,
                format,
            )?;
            failures
        }
        Destination::Files(files) => to_files(trees, options, &files, format, args.skip_existing)?,
        Destination::Stream(stream) => to_stream(trees, options, &stream, format)?,
    };
    failures.finish()
}

fn admit_all(_: &mut Sketch, _: &mut Arithmetic) -> Result<Option<()>> {
    Ok(Some(()))
}

/// What `draw` makes of each tree, in order.
pub fn collect<T: Send>(
    trees: Trees,
    options: &Options,
    draw: impl Fn(Content) -> Result<T> + Sync,
) -> Result<(Vec<T>, Failures)> {
    let mut all = Vec::new();
    let keep = |drawn: Option<T>| {
        all.extend(drawn);
        Ok(())
    };
    let failures = batch::run(trees, options, admit_all, |(), content| draw(content), keep)?;
    Ok((all, failures))
}

fn bytes_of(content: Content, options: &Options, format: Format) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    batch::warn(Figure::of_tree(content, options)?.write_into(format, &mut bytes)?);
    Ok(bytes)
}

fn to_files(
    trees: Trees,
    options: &Options,
    files: &Files,
    format: Format,
    skip_existing: bool,
) -> Result<Failures> {
    let name = |sketch: &mut Sketch, arithmetic: &mut Arithmetic| {
        // Numbering a copy keeps the file the same as it would be under any other name.
        let number = match sketch.root() {
            Some(known) => Ok(known.clone()),
            None if options.numbers => sketch.number(arithmetic),
            None => sketch.clone().number(arithmetic),
        };
        let stem = match number {
            Ok(number) => number.file_stem(),
            Err(error) if error.kind() == ErrorKind::OutOfReach && !options.numbers => {
                format!("shape-{:016x}", sketch.fingerprint())
            }
            Err(error) => return Err(error),
        };
        let file = files.stream(&stem, &stem, format);
        Ok((!(skip_existing && file.exists())).then_some(file))
    };
    let write =
        |file: Stream, content| file.write_making_directory(&bytes_of(content, options, format)?);
    batch::run(trees, options, name, write, |_| Ok(()))
}

fn to_stream(trees: Trees, options: &Options, stream: &Stream, format: Format) -> Result<Failures> {
    match format {
        // One tree may be huge, so it is not rendered into memory first.
        _ if trees.count == 1 => {
            let write = |content| {
                stream.write(|out| Figure::of_tree(content, options)?.write_into(format, out))
            };
            batch::run(
                trees,
                options,
                admit_all,
                |(), content| write(content).map(batch::warn),
                |_| Ok(()),
            )
        }
        _ if format.holds_one_picture() => Err(Error::input(format!(
            "{format} holds one picture, so these {} trees would all have one name or one stream: use \
             --sheet, or a file each with -o DIR/ or -o 'tree-{{n}}.{format}'",
            grouped(trees.count)
        ))),
        Format::Pdf | Format::Html if trees.count > limits::DOCUMENT_TREES => {
            Err(Error::too_large(format!(
                "too many trees for one {format} file: the limit is {}. Use a file each, with -o DIR/",
                grouped(limits::DOCUMENT_TREES)
            )))
        }
        Format::Html => {
            let (cards, failures) =
                collect(trees, options, |content| html::Card::new(&content, options))?;
            stream.write(|out| html::write(&cards, options, out))?;
            Ok(failures)
        }
        Format::Pdf => {
            let mut pdf = Pdf::new();
            let scene = |(), content: Content| Drawing::fitted(&content, options).scene();
            let failures = batch::run(trees, options, admit_all, scene, |scene| {
                let Some(scene) = scene else { return Ok(()) };
                let warnings =
                    pdf.add_page(&scene)?.into_iter().chain(scene.frame.warnings).collect();
                batch::warn(Report { warnings });
                Ok(())
            })?;
            stream.write_bytes(&pdf.finish()?)?;
            Ok(failures)
        }
        _ => stream.write(|out| one_after_another(trees, options, format, out)),
    }
}

fn one_after_another(
    trees: Trees,
    options: &Options,
    format: Format,
    out: &mut dyn Write,
) -> Result<Failures> {
    let is_latex = matches!(format, Format::Tikz | Format::Forest);
    let separator = if is_latex || format == Format::Text { "\n" } else { "" };
    let mut stream = render::Pictures::new(format, options.standalone && is_latex, separator);
    let options = &Options { standalone: false, ..options.clone() };
    let draw = |(), content| bytes_of(content, options, format);
    let write = |bytes: Option<Vec<u8>>| match bytes {
        Some(bytes) => stream.add(out, |out| Ok(out.write_all(&bytes)?)),
        // Where each tree is a line, an empty one keeps the rest beside their rows.
        None if matches!(format, Format::Newick | Format::Json) => Ok(writeln!(out)?),
        None => Ok(()),
    };
    let failures = batch::run(trees, options, admit_all, draw, write)?;
    stream.finish(out)?;
    Ok(failures)
}
