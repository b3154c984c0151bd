//! Writes a table of numbers as LaTeX, with one booktabs `tabular` to a page, by filling `templates/table.tex`.
//!
//! `figure` passes [`TablePages`], which has the cells and has divided the rows into pages. On a page the rows run down
//! several groups of columns, which stand side by side.

use std::collections::BTreeMap;
use std::io::Write;
use std::ops::Range;

use askama::Template;

use super::colors::ColorNames;
use super::resize::Resize;
use super::text::{NO_TAG, tex, tex_without_math};
use crate::compose::table::{TablePages, size_hint};
use crate::compose::{PageSetup, frame};
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::geometry::Size;
use crate::render::decimal::{Decimal, short};
use crate::style::{Color, Theme};
use crate::text::normalize_line_breaks;
use crate::typeset::FONT_SIZE;

/// The width of a heading once it is wrapped.
const HEADING_EMS: f64 = 3.6;
/// Added to the width, since the document's font may be wider than ours.
const SPARE_EMS: f64 = 1.0;
/// The height of the headings and the rules.
const HEADER_EMS: f64 = 3.0;
/// The distance between two rows' baselines.
const ROW_EMS: f64 = 1.2;

/// The factor by which TeX's table may differ from our estimate of its size.
const SIZE_UNCERTAINTY: f64 = 1.2;
/// A table is set in a font of up to this many times 10 pt, and magnified beyond that.
const MAX_INNER_SCALE: f64 = 10.0;

/// A number's type is 1 for a prime, and otherwise one more than its count of distinct prime factors. It is below this
/// in any table.
const TYPE_COUNT: u32 = 16;

#[derive(Template)]
#[template(path = "table.tex", syntax = "angles")]
struct Table<'a> {
    table: &'a TablePages,
    standalone: bool,
    caption: Option<String>,
    resize: Resize,
    font_size: Decimal<2>,
    line_height: Decimal<2>,
    /// The table's width with each heading on one line.
    full_ems: Decimal<2>,
    /// Its width with the headings wrapped.
    wrapped_ems: Decimal<2>,
    colors: BTreeMap<String, String>,
    /// The code that opens the coloured box.
    background: Option<String>,
    is_translucent: bool,
    /// The name of the text's colour. Without a background, the text has the document's.
    ink: Option<String>,
    /// For each type, the coloured square that goes before it, or nothing. Index 0 is for a cell with no type.
    swatches: Vec<String>,
}

/// Writes the table. Returns warnings if it had to be scaled to fit TeX, or has become too small to read.
pub fn write(
    table: &TablePages,
    setup: PageSetup<'_>,
    standalone: bool,
    out: &mut dyn Write,
) -> Result<Vec<Diagnostic>> {
    let [full_ems, wrapped_ems] = table.widths_in_ems(HEADING_EMS).map(|ems| ems + SPARE_EMS);
    let size = Size::new(full_ems, ROW_EMS * table.group_rows as f64 + HEADER_EMS) * FONT_SIZE;
    let frame = frame(size.to_rect(), setup, Some(size_hint())).in_a_document();
    let resize = Resize::new(size, SIZE_UNCERTAINTY, MAX_INNER_SCALE, setup);
    let font_size = resize.inner_scale * FONT_SIZE;

    let mut colors = ColorNames::default();
    let swatches = (0..TYPE_COUNT).map(|kind| swatch(kind, &setup.theme, &mut colors)).collect();
    let background = frame.background.map(|color| open_colored_box(color, &mut colors));
    let has_own_ink = frame.background.is_some() && frame.ink != Color::INHERITED;
    let ink = has_own_ink.then(|| colors.name(frame.ink));

    let template = Table {
        table,
        standalone,
        caption: setup.caption.map(|text| caption(text, setup.math)),
        resize,
        font_size: short(font_size),
        line_height: short(ROW_EMS * font_size),
        full_ems: short(full_ems),
        wrapped_ems: short(wrapped_ems),
        colors: colors.definitions,
        background,
        is_translucent: frame.background.and_then(Color::translucency).is_some(),
        ink,
        swatches,
    };
    template.write_into(out)?;

    let mut warnings = frame.warnings;
    warnings.extend(template.resize.warning.map(Diagnostic::warning));
    Ok(warnings)
}

/// Returns a square in the colour of a type, or nothing if the theme does not colour that type.
fn swatch(kind: u32, theme: &Theme, colors: &mut ColorNames) -> String {
    let dot = theme.dot_of_type(kind);
    match dot.fill() {
        Some(color) if dot.class.variety.is_some() => {
            format!("\\textcolor{{{}}}{{\\rule{{.55em}}{{.55em}}}}~", colors.name(color))
        }
        _ => String::new(),
    }
}

/// Returns the start of a `\colorbox`. Without pgf there is no opacity, so the colour is then mixed with white.
fn open_colored_box(color: Color, colors: &mut ColorNames) -> String {
    let name = colors.name(color);
    let Some(opacity) = color.translucency() else { return format!("\\colorbox{{{name}}}{{") };

    let set_opacity = |opacity: f64| {
        format!("\\ifdefined\\pgfsetfillopacity\\pgfsetfillopacity{{{}}}\\fi", short(opacity))
    };
    let tint = format!("\\ifdefined\\pgfsetfillopacity\\else!{}\\fi", short(100.0 * opacity));
    format!("{}\\colorbox{{{name}{tint}}}{{{}", set_opacity(opacity), set_opacity(1.0))
}

fn caption(text: &str, math: bool) -> String {
    let text = normalize_line_breaks(text, math);
    let lines: Vec<String> = text.split('\n').map(|line| tex(line, NO_TAG, math)).collect();
    lines.join("\\par ")
}

impl Table<'_> {
    /// The arguments of `\usepackage` that this table needs.
    fn packages(&self) -> String {
        let mut packages = vec!["booktabs"];
        if !self.resize.open.is_empty() {
            packages.push("graphicx");
        }
        if self.is_translucent {
            packages.push("tikz");
        } else if self.background.is_some() || !self.colors.is_empty() {
            packages.push("xcolor");
        }
        packages.join(", ")
    }

    /// The column specification of the `tabular`.
    fn alignments(&self) -> String {
        let columns = self.table.columns.iter();
        let alignments: Vec<&str> =
            columns.map(|column| if column.is_flush_left { "l" } else { "r" }).collect();
        let group = alignments.join("@{\\hspace{1em}}");
        vec![group; self.table.groups].join("@{\\hspace{1.8em}}")
    }

    fn headings(&self, page: &Range<usize>) -> String {
        // A group has headings only if it has a row on the first line.
        let first_line = 0;
        self.line(page, first_line, |_, column| {
            let column = &self.table.columns[column];
            let heading = &column.heading;
            let alignment = if column.is_flush_left { "\\raggedright" } else { "\\raggedleft" };
            let can_wrap = heading.contains(' ');
            if can_wrap {
                format!("\\treeplotheading{alignment}{{{heading}}}")
            } else {
                heading.clone()
            }
        })
    }

    fn lines(&self, page: &Range<usize>) -> Vec<String> {
        let line_count = page.len().min(self.table.group_rows);
        (0..line_count)
            .map(|index| self.line(page, index, |row, column| self.cell(row, column)))
            .collect()
    }

    /// Returns the line at `index` on a page, which has one row from each group. `page` is the range of the page's rows,
    /// and `cell` takes a row and a column.
    fn line(
        &self,
        page: &Range<usize>,
        index: usize,
        cell: impl Fn(usize, usize) -> String,
    ) -> String {
        let column_count = self.table.columns.len();
        let mut groups = Vec::new();
        for group in 0..self.table.groups {
            let row = page.start + group * self.table.group_rows + index;
            if row < page.end {
                let cells: Vec<String> =
                    (0..column_count).map(|column| cell(row, column)).collect();
                groups.push(cells.join(" & "));
            } else {
                groups.push(vec!["&"; column_count - 1].join(" "));
            }
        }
        groups.join(" & ")
    }

    fn cell(&self, row: usize, column: usize) -> String {
        let text = self.table.cell(row, column);
        if text == "–" {
            return "--".into();
        }
        let kind = self.table.swatch(row, column);
        self.swatches[kind as usize].clone() + &tex_without_math(&text)
    }
}
