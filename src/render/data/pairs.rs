//! Writes the table of a range of numbers and their pairs as text, CSV, Markdown or JSON.
//!
//! Every number above 1 splits into a pair, its type and its order, which are its two children in a tree. The type is 1
//! for a prime, and otherwise one more than the count of distinct prime factors. The order is the number's rank among
//! those of its type.
//!
//! `figure` calls this for a table with just those columns. It may have many millions of rows, so they are computed a
//! segment at a time and written in blocks. `fields` writes any other table.

use std::io::Write;

use crate::arithmetic::{Pair, pairs_of_range};
use crate::choices::Format;
use crate::compose::table::TableRange;
use crate::error::Result;

/// How many bytes are collected before each write.
const BLOCK_SIZE: usize = 1 << 16;

// The indices of the columns.
const NUMBER: usize = 0;
const TYPE: usize = 1;
const ORDER: usize = 2;

pub fn write(range: TableRange, format: Format, out: &mut dyn Write) -> Result<()> {
    let syntax = Syntax::new(format, range);
    let mut block = syntax.header.clone().into_bytes();
    for segment in pairs_of_range(range.first, range.last) {
        for (number, pair) in segment? {
            syntax.push_row(&mut block, number, pair);
            let after_row = if number == range.last { syntax.footer } else { syntax.between_rows };
            block.extend_from_slice(after_row.as_bytes());

            if block.len() >= BLOCK_SIZE {
                out.write_all(&block)?;
                block.clear();
            }
        }
    }
    out.write_all(&block)?;
    Ok(())
}

/// The text around the cells. Each array has an item for the number, the type and the order.
struct Syntax {
    header: String,
    before_cells: [&'static str; 3],
    /// Cells are padded on the left to these widths.
    widths: [usize; 3],
    row_end: &'static str,
    /// The rest of the row of the number 1, which has no pair.
    no_pair: String,
    between_rows: &'static str,
    footer: &'static str,
}

impl Syntax {
    fn new(format: Format, range: TableRange) -> Self {
        let csv = Self {
            header: "number,type,order\n".into(),
            before_cells: ["", ",", ","],
            widths: [0; 3],
            row_end: "",
            no_pair: ",,".into(),
            between_rows: "\n",
            footer: "\n",
        };
        match format {
            Format::Csv => csv,
            Format::Markdown => Self {
                header: "| number | type | order |\n| ---: | ---: | ---: |\n".into(),
                before_cells: ["| ", " | ", " | "],
                row_end: " |",
                no_pair: " | – | – |".into(),
                ..csv
            },
            Format::Json => Self {
                header: "[\n".into(),
                before_cells: [r#"{"number":""#, r#"","type":""#, r#"","order":""#],
                row_end: r#""}"#,
                no_pair: r#"","type":null,"order":null}"#.into(),
                between_rows: ",\n",
                footer: "\n]\n",
                ..csv
            },
            _ => {
                let width = range.last.to_string().len().max("number".len());
                Self {
                    header: format!("{:>width$}  type  {:>width$}\n", "number", "order"),
                    before_cells: ["", "  ", "  "],
                    widths: [width, "type".len(), width],
                    no_pair: format!("     –  {:>width$}", "–"),
                    ..csv
                }
            }
        }
    }

    fn push_row(&self, block: &mut Vec<u8>, number: u64, pair: Option<Pair>) {
        self.push_cell(block, NUMBER, number);
        let Some(Pair { kind, order }) = pair else {
            block.extend_from_slice(self.no_pair.as_bytes());
            return;
        };
        self.push_cell(block, TYPE, kind.into());
        self.push_cell(block, ORDER, order);
        block.extend_from_slice(self.row_end.as_bytes());
    }

    #[inline]
    fn push_cell(&self, block: &mut Vec<u8>, column: usize, value: u64) {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(value);
        let padding = self.widths[column].saturating_sub(digits.len());

        block.extend_from_slice(self.before_cells[column].as_bytes());
        block.resize(block.len() + padding, b' ');
        block.extend_from_slice(digits.as_bytes());
    }
}
