//! Parses the value of the `fields` option, which lists the columns of a table of numbers.
//!
//! The table's own code computes the cells. Each row is a number, and each [`Column`] is a fact about that number
//! or about its tree.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quote};

/// A table's columns, in order: any of `number`, `type`, `order`, `factors`, `nodes`, `leaves`,
/// `height`, `strahler`, `mirror` and `dyck`, with commas between them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fields(pub(crate) Vec<Column>);

/// One column of a table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Number,
    /// The first child in the number's tree: 1 for a prime, and otherwise one more than its count of distinct
    /// prime factors.
    Type,
    /// The second child: the rank of the number among those of its type.
    Order,
    Factors,
    /// The number of nodes in its tree.
    Nodes,
    Leaves,
    Height,
    /// The tree's Strahler number, a measure of how much it branches.
    Strahler,
    /// The number of the tree's mirror image.
    Mirror,
    /// The tree's shape as a Dyck word, in which `1` and `0` nest like brackets.
    Dyck,
}

impl Column {
    pub const ALL: [Self; 10] = {
        use Column::*;
        [Number, Type, Order, Factors, Nodes, Leaves, Height, Strahler, Mirror, Dyck]
    };

    /// The word that names it in the option.
    pub fn name(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Type => "type",
            Self::Order => "order",
            Self::Factors => "factors",
            Self::Nodes => "nodes",
            Self::Leaves => "leaves",
            Self::Height => "height",
            Self::Strahler => "strahler",
            Self::Mirror => "mirror",
            Self::Dyck => "dyck",
        }
    }

    /// Whether it needs the whole tree, and not just the root's number, type and order.
    pub fn needs_the_shape(self) -> bool {
        !matches!(self, Self::Number | Self::Type | Self::Order | Self::Factors)
    }

    /// Whether it holds text, which is aligned left.
    pub fn is_text(self) -> bool {
        matches!(self, Self::Factors | Self::Dyck)
    }
}

impl Default for Fields {
    fn default() -> Self {
        Self(vec![Column::Number, Column::Type, Column::Order])
    }
}

impl FromStr for Fields {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut columns = Vec::new();
        for name in text.split(',').map(str::trim) {
            let column = parse_column(name)?;
            if columns.contains(&column) {
                return Err(Error::input(format!("the field {} is given twice", quote(name))));
            }
            columns.push(column);
        }
        Ok(Self(columns))
    }
}

fn parse_column(name: &str) -> Result<Column> {
    let found = Column::ALL.into_iter().find(|column| column.name().eq_ignore_ascii_case(name));
    found.ok_or_else(|| {
        let known = Column::ALL.map(Column::name).join(", ");
        Error::input(format!("{} is not a field", quote(name)))
            .with_hint(format!("choose from {known}"))
    })
}

impl fmt::Display for Fields {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(columns) = self;
        let names: Vec<&str> = columns.iter().map(|column| column.name()).collect();
        formatter.write_str(&names.join(","))
    }
}
