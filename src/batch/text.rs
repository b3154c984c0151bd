//! Any figure from text, as a front end gets it.

use super::Batch;
use crate::error::{Error, Result, quote};
use crate::explore::working;
use crate::export::Figure;
use crate::export::subjects::{Explanation, OneTree, Stages};
use crate::figure::Sieve;
use crate::limits;
use crate::number::grouped;
use crate::options::{FigureKind, Options};
use crate::parse::parse_range;

impl Figure {
    /// A figure of what `text` names: a tree, a sheet's trees, a sieve's last cell or a table's rows.
    ///
    /// ```
    /// use treeplot::{Figure, FigureKind, Format, Options};
    ///
    /// let table = Figure::parse(FigureKind::Table, "2^5..33", &Options::default())?;
    /// assert_eq!(table.to_bytes(Format::Csv)?, b"number,type,order\n32,2,7\n33,3,13\n");
    /// # Ok::<(), treeplot::Error>(())
    /// ```
    pub fn parse(kind: FigureKind, text: &str, options: &Options) -> Result<Self> {
        let trees = || {
            let mut trees = if options.names { Batch::with_names() } else { Batch::default() };
            trees.add(text).map(|()| trees)
        };
        match kind {
            FigureKind::Sieve => Self::sieve(&Sieve::new(last_cell(text)?), options),
            FigureKind::Table => match parse_range(text) {
                // Only among other fields can a value out of reach be an empty cell.
                Ok((first, last))
                    if !options.names
                        && (options.fields.is_none() || last <= limits::DENSE.into()) =>
                {
                    Self::table(first, last, options)
                }
                _ => trees()?.table(options),
            },
            _ => trees()?.figure(kind, options),
        }
    }
}

impl Batch {
    /// One figure of these trees. Only a sheet and a table take more than one, and a sieve takes none.
    pub fn figure(mut self, kind: FigureKind, options: &Options) -> Result<Figure> {
        match kind {
            FigureKind::Sheet => self.sheet(options),
            FigureKind::Table => self.table(options),
            FigureKind::Sieve => Err(Error::input("a sieve takes its last cell, and no trees")),
            _ if self.count != 1 => {
                let kind = kind.to_string().replace("explanation", "explain");
                Err(Error::input(format!(
                    "{kind} takes one tree, and was given {}",
                    grouped(self.count)
                )))
            }
            FigureKind::Tree => Figure::new(OneTree(self.only(options)?), options),
            FigureKind::Stages => Figure::new(Stages::new(self.only(options)?, options)?, options),
            FigureKind::Explanation => {
                let mut sketch = self.requests[0].sketch(0, &mut self.arithmetic)?;
                let number = sketch.number(&mut self.arithmetic)?;
                let sections = working::sections(&sketch.expand(None, &mut self.arithmetic)?);
                Figure::new(Explanation(number, sections), options)
            }
        }
    }
}

fn last_cell(text: &str) -> Result<u64> {
    let (first, last) = parse_range(text)?;
    if first != last && first != 1_u8.into() {
        return Err(Error::input(format!(
            "a sieve starts at 1, so give only its last cell, not {}",
            quote(text)
        )));
    }
    Ok(last.to_u64().unwrap_or(u64::MAX))
}
