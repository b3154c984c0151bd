//! The table as data, streamed row by row.

use std::io::Write;

use crate::arithmetic::{Pair, pairs_of_range};
use crate::choices::Format;
use crate::compose::table::TableRange;
use crate::error::Result;

/// The text round a row's three cells.
struct Syntax {
    head: String,
    /// Before each cell, and after the last.
    joints: [&'static str; 4],
    /// What follows the number 1, which has no pair.
    no_pair: String,
    between_rows: &'static str,
    tail: &'static str,
    /// Cells are padded on the left to these widths.
    widths: [usize; 3],
}

fn syntax(format: Format, range: TableRange) -> Syntax {
    let plain = |head: &str, joints, no_pair: &str| Syntax {
        head: head.into(),
        joints,
        no_pair: no_pair.into(),
        between_rows: "\n",
        tail: "\n",
        widths: [0; 3],
    };
    match format {
        Format::Csv => plain("number,type,order\n", ["", ",", ",", ""], ",,"),
        Format::Markdown => plain(
            "| number | type | order |\n| ---: | ---: | ---: |\n",
            ["| ", " | ", " | ", " |"],
            " | – | – |",
        ),
        Format::Json => Syntax {
            between_rows: ",\n",
            tail: "\n]\n",
            ..plain(
                "[\n",
                [r#"{"number":""#, r#"","type":""#, r#"","order":""#, r#""}"#],
                r#"","type":null,"order":null}"#,
            )
        },
        _ => {
            let width = range.last.to_string().len().max(6);
            let head = format!("{:>width$}  type  {:>width$}\n", "number", "order");
            let no_pair = format!("     –  {:>width$}", "–");
            Syntax { widths: [width, 4, width], ..plain(&head, ["", "  ", "  ", ""], &no_pair) }
        }
    }
}

pub fn write(range: TableRange, format: Format, out: &mut dyn Write) -> Result<()> {
    let syntax = syntax(format, range);
    let mut block = syntax.head.clone().into_bytes();
    let mut digits = itoa::Buffer::new();
    for segment in pairs_of_range(range.first, range.last) {
        for (number, pair) in segment? {
            let mut cell = |column: usize, value: u64| {
                let value = digits.format(value);
                block.extend_from_slice(syntax.joints[column].as_bytes());
                block.resize(block.len() + syntax.widths[column].saturating_sub(value.len()), b' ');
                block.extend_from_slice(value.as_bytes());
            };
            cell(0, number);
            let end = pair.map_or(syntax.no_pair.as_str(), |Pair { kind, order }| {
                cell(1, kind.into());
                cell(2, order);
                syntax.joints[3]
            });
            block.extend_from_slice(end.as_bytes());
            block.extend_from_slice(
                if number == range.last { syntax.tail } else { syntax.between_rows }.as_bytes(),
            );
            if block.len() >= 1 << 16 {
                out.write_all(&block)?;
                block.clear();
            }
        }
    }
    Ok(out.write_all(&block)?)
}
