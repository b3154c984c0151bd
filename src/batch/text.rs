//! Any figure from text, as a front end gets it.

use super::Trees;
use crate::error::{Error, Result, quote};
use crate::export::Figure;
use crate::export::subjects::{OneTree, Stages};
use crate::figure::Sieve;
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
            let mut trees = Trees::default();
            trees.add(text).map(|()| trees)
        };
        let one_tree = || match trees()? {
            trees if trees.count == 1 => trees.only(options),
            _ => {
                Err(Error::input(format!("{kind} takes one tree, and {} is several", quote(text))))
            }
        };
        match kind {
            FigureKind::Tree => Self::new(OneTree(one_tree()?), options),
            FigureKind::Stages => Self::new(Stages::new(one_tree()?, options)?, options),
            FigureKind::Sheet => trees()?.sheet(options),
            FigureKind::Sieve => Self::sieve(&Sieve::new(last_cell(text)?), options),
            FigureKind::Table => {
                let (first, last) = parse_range(text)?;
                Self::table(first, last, options)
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
