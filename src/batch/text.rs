//! Any figure from text, as a front end gets it.

use super::Batch;
use crate::choices::Notation;
use crate::compose::Sieve;
use crate::error::{Error, Result, quote};
use crate::explore::working;
use crate::figure::subjects::{Explanation, OneTree, Stages};
use crate::figure::{Figure, Report};
use crate::limits;
use crate::number::{Number, grouped};
use crate::options::{FigureKind, Options};
use crate::parse::parse_range;
use crate::tree::{PartialTree, Tree};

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
        let trees = || Batch::reading_as(options).with_all(&[text]);
        match kind {
            FigureKind::Sieve => Self::sieve(&Sieve::new(last_cell(text)?), options),
            FigureKind::Table => match parse_range(text) {
                // Only among other fields can a value out of reach be an empty cell.
                Ok((first, last))
                    if !options.has_names()
                        && (options.fields.is_none() || last <= limits::DENSE.into()) =>
                {
                    Self::table(first, last, options)
                }
                _ => trees()?.table(options),
            },
            // One tree is wanted, so `[1,2,3]` is not three.
            FigureKind::Tree
                if options.names
                    && options.from.is_none()
                    && text.trim_start().starts_with(['[', '{']) =>
            {
                let in_levels = || {
                    Batch::reading_as(&Options { from: Some(Notation::Levels), ..options.clone() })
                        .with_all(&[text])
                };
                let trees = trees()?;
                if trees.count == 1 { trees } else { in_levels().unwrap_or(trees) }
                    .figure(kind, options)
            }
            _ => trees()?.figure(kind, options),
        }
    }
}

impl Batch {
    /// The number of the batch's one tree.
    pub fn number(mut self) -> Result<Number> {
        self.only_partial()?.number(&mut self.arithmetic)
    }

    /// The type and the order of the batch's one tree. Nothing under them is counted.
    ///
    /// ```
    /// let (kind, order) = treeplot::Batch::parse(&["996"], false)?.pair()?;
    /// assert_eq!((kind.to_u64(), order.to_u64()), (Some(4), Some(275)));
    /// # Ok::<(), treeplot::Error>(())
    /// ```
    pub fn pair(mut self) -> Result<(Number, Number)> {
        let children = self.only_partial()?.children(&mut self.arithmetic)?;
        let (mut kind, mut order) = children.ok_or_else(|| Error::input("1 has no pair"))?;
        Ok((kind.number(&mut self.arithmetic)?, order.number(&mut self.arithmetic)?))
    }

    fn only_partial(&mut self) -> Result<PartialTree> {
        if self.count != 1 {
            return Err(Error::input(format!(
                "that is {} trees, and not one",
                grouped(self.count)
            )));
        }
        self.check_are_full()?;
        self.requests[0].partial_tree(0, &mut self.arithmetic)
    }

    /// One figure of these trees. Only a sheet and a table take more than one, and a sieve takes none.
    pub fn figure(mut self, kind: FigureKind, options: &Options) -> Result<Figure> {
        let (options, warnings) = (&self.naming(options), self.warnings.clone());
        let mut figure = match kind {
            FigureKind::Sheet => self.sheet(options),
            FigureKind::Table => self.table(options),
            FigureKind::Sieve => Err(Error::input("a sieve takes its last cell, and no trees")),
            _ if self.count != 1 => {
                let kind = kind.to_string().replace("explanation", "explain");
                Err(Error::input(format!(
                    "{kind} takes one tree, and was given {}{}",
                    grouped(self.count),
                    warnings.first().map(|it| format!(": {it}")).unwrap_or_default()
                )))
            }
            FigureKind::Tree => {
                let inline_source = options
                    .inline
                    .then(|| self.requests[0].input_tree(0, &mut self.arithmetic))
                    .transpose()?;
                Figure::new(OneTree { tree: self.only(&options.rules()?)?, inline_source }, options)
            }
            FigureKind::Stages => {
                Figure::new(Stages::new(self.only(&options.rules()?)?, options)?, options)
            }
            FigureKind::Explanation => {
                let mut partial = self.only_partial()?;
                let number = partial.number(&mut self.arithmetic)?;
                let sections =
                    working::sections(&Tree::from_partial(partial, &mut self.arithmetic)?);
                Figure::new(Explanation(number, sections), options)
            }
        }?;
        figure.earlier = Report::of_input(warnings).with_left_out(figure.earlier.left_out);
        Ok(figure)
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
