//! The table as booktabs pages.

use std::collections::BTreeMap;
use std::io::Write;

use askama::Template;

use super::decimal::{Decimal, short};
use super::latex::Palette;
use crate::error::Result;
use crate::figure::table::{GROUP_ROWS, NUMBER_HEADING, PAIR_HEADING, Row, TablePages};
use crate::figure::{frame, pair_text};
use crate::geometry::Rect;
use crate::options::{Length, Options};
use crate::scene::{FONT_SIZE, Mark, Role};

/// The width of a heading once it is wrapped.
const HEADING_EMS: f64 = 3.6;

#[derive(Template)]
#[template(path = "table.tex", syntax = "angles")]
struct Table<'a> {
    table: &'a TablePages,
    standalone: bool,
    caption: Option<&'a str>,
    width: Option<Decimal<2>>,
    font_size: Decimal<2>,
    line_height: Decimal<2>,
    ems: [Decimal<2>; 2],
    colors: BTreeMap<String, String>,
    background: Option<String>,
    ink: String,
    /// What goes before a pair of each type.
    swatches: Vec<String>,
}

pub fn write(table: &TablePages, options: &Options, out: &mut dyn Write) -> Result<()> {
    let mut palette = Palette::default();
    let swatch = |kind: u32| match options.theme.palette().mark_of_type(kind) {
        Mark::Plain => None,
        mark => Role::Dot(mark).style(&options.theme.palette()).fill,
    };
    let swatches = (0..16)
        .map(swatch)
        .map(|color| {
            color.map(|color| {
                format!("\\textcolor{{{}}}{{\\rule{{.55em}}{{.55em}}}}~", palette.name(color))
            })
        })
        .map(Option::unwrap_or_default)
        .collect();
    let font_size = options.font_size.map_or(FONT_SIZE, Length::to_points);
    let template = Table {
        table,
        standalone: options.standalone,
        caption: options.caption.as_deref(),
        width: options.width.map(|width| short(width.to_points())),
        font_size: short(font_size),
        line_height: short(1.2 * font_size),
        ems: table.widths_in_ems(HEADING_EMS).map(|ems| short(ems + 1.0)),
        background: frame(Rect::default(), options).tint().map(|color| palette.name(color)),
        ink: palette.name(Role::Label.style(&options.theme.palette()).ink),
        colors: palette.0,
        swatches,
    };
    Ok(template.write_into(out)?)
}

impl Table<'_> {
    /// A page's lines, each with one row from every group.
    fn lines(&self, page: &[Row]) -> impl Iterator<Item = String> {
        let cells = |row: Option<&Row>| match row {
            Some(&(number, Some(pair))) => {
                format!("{number} & {}{}", self.swatches[pair.kind as usize], pair_text(Some(pair)))
            }
            Some((number, None)) => format!("{number} & --"),
            None => "&".into(),
        };
        (0..page.len().min(GROUP_ROWS)).map(move |line| {
            let groups =
                (0..self.table.groups).map(|group| cells(page.get(group * GROUP_ROWS + line)));
            groups.collect::<Vec<_>>().join(" & ")
        })
    }
}
