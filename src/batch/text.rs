//! Makes one figure of any kind from text or from a [`Batch`], which is a list of parsed trees.
//!
//! [`Figure::parse`] is the entry point for front ends that get their input as a string. This file also answers the
//! questions about a batch of one tree: its number, and its pair, which is the numbers of the root's two children.
//!
//! The left child is the number's *type*, which is 1 for a prime and otherwise one more than its count of distinct
//! prime factors. The right child is its *order*, its rank within that type.

use super::Batch;
use crate::choices::Notation;
use crate::compose::Sieve;
use crate::diagnostic::Diagnostic;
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
        match kind {
            FigureKind::Sieve => Self::sieve(&Sieve::new(last_cell(text)?), options),
            FigureKind::Table => parse_table(text, options),
            FigureKind::Tree => parse_one_tree(text, options)?.figure(kind, options),
            _ => parse_trees(text, options)?.figure(kind, options),
        }
    }
}

fn parse_trees(text: &str, options: &Options) -> Result<Batch> {
    Batch::reading_as(options).with_all(&[text])
}

/// Reads text that should be one tree. With names, `[1,2,3]` is then a tree given level by level, and not three trees.
fn parse_one_tree(text: &str, options: &Options) -> Result<Batch> {
    let trees = parse_trees(text, options)?;
    let may_be_levels =
        options.names && options.from.is_none() && text.trim_start().starts_with(['[', '{']);
    if trees.count == 1 || !may_be_levels {
        return Ok(trees);
    }

    let as_levels = Options { from: Some(Notation::Levels), ..options.clone() };
    Ok(parse_trees(text, &as_levels).unwrap_or(trees))
}

fn parse_table(text: &str, options: &Options) -> Result<Figure> {
    // `Figure::table` refuses a range that is too large to compute. With chosen fields such a range goes through a batch
    // instead, so that the values that cannot be computed become empty cells.
    if let Ok((first, last)) = parse_range(text)
        && !options.has_names()
        && (options.fields.is_none() || last <= limits::DENSE.into())
    {
        return Figure::table(first, last, options);
    }
    parse_trees(text, options)?.table(options)
}

impl Batch {
    /// The number of the batch's one tree.
    pub fn number(mut self) -> Result<Number> {
        self.only_partial_tree()?.number(&mut self.arithmetic)
    }

    /// The type and the order of the batch's one tree. The trees under those two are not computed.
    ///
    /// ```
    /// let (kind, order) = treeplot::Batch::parse(&["996"], false)?.pair()?;
    /// assert_eq!((kind.to_u64(), order.to_u64()), (Some(4), Some(275)));
    /// # Ok::<(), treeplot::Error>(())
    /// ```
    pub fn pair(mut self) -> Result<(Number, Number)> {
        let children = self.only_partial_tree()?.children(&mut self.arithmetic)?;
        let (mut type_tree, mut order_tree) =
            children.ok_or_else(|| Error::input("1 has no pair"))?;
        Ok((type_tree.number(&mut self.arithmetic)?, order_tree.number(&mut self.arithmetic)?))
    }

    /// The batch's one tree, with only the numbers that are known so far.
    fn only_partial_tree(&mut self) -> Result<PartialTree> {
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
    pub fn figure(self, kind: FigureKind, options: &Options) -> Result<Figure> {
        let options = &self.with_implied_names(options);
        let warnings = self.warnings.clone();
        let mut figure = match kind {
            FigureKind::Sheet => self.sheet(options),
            FigureKind::Table => self.table(options),
            FigureKind::Sieve => Err(Error::input("a sieve takes its last cell, and no trees")),
            _ if self.count != 1 => Err(not_one_tree(kind, self.count, warnings.first())),
            FigureKind::Tree => self.tree_figure(options),
            FigureKind::Stages => self.stages_figure(options),
            FigureKind::Explanation => self.explanation_figure(options),
        }?;
        figure.earlier = Report::of_input(warnings).with_left_out(figure.earlier.left_out);
        Ok(figure)
    }

    fn tree_figure(mut self, options: &Options) -> Result<Figure> {
        // An inline tree is a tiny one without labels. Its input is kept for the formats that need it at full size.
        let inline_source = if options.inline {
            Some(self.requests[0].input_tree(0, &mut self.arithmetic)?)
        } else {
            None
        };
        let tree = self.only_styled_tree(&options.rules()?)?;
        Figure::new(OneTree { tree, inline_source }, options)
    }

    fn stages_figure(self, options: &Options) -> Result<Figure> {
        let tree = self.only_styled_tree(&options.rules()?)?;
        Figure::new(Stages::new(tree, options)?, options)
    }

    fn explanation_figure(mut self, options: &Options) -> Result<Figure> {
        let mut partial = self.only_partial_tree()?;
        let number = partial.number(&mut self.arithmetic)?;
        let sections = working::sections(&Tree::from_partial(partial, &mut self.arithmetic)?);
        Figure::new(Explanation { number, sections }, options)
    }
}

/// The error for a figure that takes one tree and got `count`. The reader's first warning may explain why it did.
fn not_one_tree(kind: FigureKind, count: u64, first_warning: Option<&Diagnostic>) -> Error {
    let command = kind.to_string().replace("explanation", "explain");
    let error = Error::input(format!("{command} takes one tree, and was given {}", grouped(count)));
    match first_warning {
        Some(warning) => error.with_hint(warning.whole_message()),
        None => error,
    }
}

/// Reads the size of a sieve, which has a cell for each number from 1. It is written as `30` or `1..30`.
fn last_cell(text: &str) -> Result<u64> {
    let (first, last) = parse_range(text)?;
    if first != last && first != 1_u8.into() {
        return Err(Error::input(format!(
            "a sieve starts at 1, so give only its last cell, not {}",
            quote(text)
        )));
    }
    // A size that overflows is refused later, like any other that is too large.
    Ok(last.to_u64().unwrap_or(u64::MAX))
}
