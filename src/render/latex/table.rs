//! The table as booktabs pages.

use std::collections::BTreeMap;
use std::io::Write;
use std::ops::Range;

use askama::Template;

use super::document::{ColorNames, Resize};
use super::text::tex;
use crate::compose::table::{REMEDY, TablePages};
use crate::compose::{PageSetup, frame};
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::geometry::Size;
use crate::render::decimal::{Decimal, short};
use crate::style::Color;
use crate::text::in_lines;
use crate::typeset::FONT_SIZE;

/// The width of a heading once it is wrapped.
const HEADING_EMS: f64 = 3.6;

#[derive(Template)]
#[template(path = "table.tex", syntax = "angles")]
struct Table<'a> {
    table: &'a TablePages,
    standalone: bool,
    caption: Option<String>,
    resize: Resize,
    font_size: Decimal<2>,
    line_height: Decimal<2>,
    ems: [Decimal<2>; 2],
    colors: BTreeMap<String, String>,
    /// What opens the coloured box.
    background: Option<String>,
    is_translucent: bool,
    ink: Option<String>,
    /// What goes before a pair of each type.
    swatches: Vec<String>,
}

/// Without pgf there is no opacity, and the colour is mixed with white instead.
fn colored_box(color: Color, names: &mut ColorNames) -> String {
    let name = names.name(color);
    let Some(opacity) = color.translucency() else { return format!("\\colorbox{{{name}}}{{") };
    let set = |opacity: f64| {
        format!("\\ifdefined\\pgfsetfillopacity\\pgfsetfillopacity{{{}}}\\fi", short(opacity))
    };
    let tint = format!("\\ifdefined\\pgfsetfillopacity\\else!{}\\fi", short(100.0 * opacity));
    format!("{}\\colorbox{{{name}{tint}}}{{{}", set(opacity), set(1.0))
}

/// Writes the table, and returns warnings if it had to be scaled to fit TeX, or too far.
pub fn write(
    table: &TablePages,
    setup: PageSetup<'_>,
    standalone: bool,
    out: &mut dyn Write,
) -> Result<Vec<Diagnostic>> {
    let mut names = ColorNames::default();
    let swatch = |kind: u32| {
        Some(setup.theme.dot_of_type(kind)).filter(|dot| dot.class.variety.is_some())?.fill()
    };
    let swatches = (0..16)
        .map(swatch)
        .map(|color| {
            color.map(|color| {
                format!("\\textcolor{{{}}}{{\\rule{{.55em}}{{.55em}}}}~", names.name(color))
            })
        })
        .map(Option::unwrap_or_default)
        .collect();
    let ems = table.widths_in_ems(HEADING_EMS).map(|ems| ems + 1.0);
    let size = Size::new(ems[0], 1.2 * table.group_rows as f64 + 3.0) * FONT_SIZE;
    let frame = frame(size.to_rect(), setup, Some(REMEDY)).in_a_document();
    let resize = Resize::new(size, 1.2, 10.0, setup);
    let font_size = resize.inner_scale * FONT_SIZE;
    let ink = Some(frame.ink).filter(|&ink| ink != Color::INHERITED);
    let template = Table {
        table,
        standalone,
        caption: setup.caption.map(|caption| {
            in_lines(caption, setup.math)
                .split('\n')
                .map(|line| tex(line, "", setup.math))
                .collect::<Vec<_>>()
                .join("\\par ")
        }),
        resize,
        font_size: short(font_size),
        line_height: short(1.2 * font_size),
        ems: ems.map(short),
        background: frame.background.map(|color| colored_box(color, &mut names)),
        is_translucent: frame.background.and_then(Color::translucency).is_some(),
        ink: ink.filter(|_| frame.background.is_some()).map(|ink| names.name(ink)),
        colors: names.0,
        swatches,
    };
    template.write_into(out)?;
    Ok(frame.warnings.into_iter().chain(template.resize.warning.map(Diagnostic::warning)).collect())
}

impl Table<'_> {
    fn alignments(&self) -> String {
        let sides: Vec<&str> =
            self.table.columns.iter().map(|it| if it.is_flush_left { "l" } else { "r" }).collect();
        vec![sides.join("@{\\hspace{1em}}"); self.table.groups].join("@{\\hspace{1.8em}}")
    }

    /// A line with `cell` for each column of each group, by the group's first row on the page.
    fn line(
        &self,
        page: &Range<usize>,
        offset: usize,
        cell: impl Fn(usize, usize) -> String,
    ) -> String {
        let columns = self.table.columns.len();
        let group = |group: usize| match page.start + group * self.table.group_rows + offset {
            row if row < page.end => {
                (0..columns).map(|column| cell(row, column)).collect::<Vec<_>>().join(" & ")
            }
            _ => vec!["&"; columns - 1].join(" "),
        };
        (0..self.table.groups).map(group).collect::<Vec<_>>().join(" & ")
    }

    fn headings(&self, page: &Range<usize>) -> String {
        self.line(page, 0, |_, column| match &self.table.columns[column].heading {
            words if words.contains(' ') => format!("\\treeplotheading{{{words}}}"),
            word => word.clone(),
        })
    }

    fn lines(&self, page: &Range<usize>) -> Vec<String> {
        let cell = |row: usize, column: usize| match self.table.cell(row, column) {
            dash if dash == "–" => "--".into(),
            text => {
                self.swatches[self.table.swatch(row, column) as usize].clone()
                    + &tex(&text, "", false)
            }
        };
        (0..page.len().min(self.table.group_rows))
            .map(|offset| self.line(page, offset, cell))
            .collect()
    }
}
