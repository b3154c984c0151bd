//! The columns of a table.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quote};

/// A table's columns, in order: any of `number`, `type`, `order`, `factors`, `nodes`, `leaves`,
/// `height`, `strahler`, `mirror` and `dyck`, with commas between them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fields(pub(crate) Vec<Column>);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Number,
    Type,
    Order,
    Factors,
    Nodes,
    Leaves,
    Height,
    Strahler,
    Mirror,
    Dyck,
}

impl Column {
    pub const ALL: [Self; 10] = {
        use Column::*;
        [Number, Type, Order, Factors, Nodes, Leaves, Height, Strahler, Mirror, Dyck]
    };

    pub fn name(self) -> &'static str {
        [
            "number", "type", "order", "factors", "nodes", "leaves", "height", "strahler",
            "mirror", "dyck",
        ][self as usize]
    }

    /// Whether it needs the whole tree, and not just the root's number and pair.
    pub fn needs_the_shape(self) -> bool {
        self as usize >= Self::Nodes as usize
    }

    /// Whether it is set flush left.
    pub fn is_text(self) -> bool {
        matches!(self, Self::Factors | Self::Dyck)
    }
}

impl Default for Fields {
    fn default() -> Self {
        Self(Column::ALL[..3].into())
    }
}

impl FromStr for Fields {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut columns = Vec::new();
        for name in text.split(',').map(str::trim) {
            let Some(column) =
                Column::ALL.into_iter().find(|it| it.name().eq_ignore_ascii_case(name))
            else {
                let known = Column::ALL.map(Column::name).join(", ");
                return Err(Error::input(format!(
                    "{} is not a field: choose from {known}",
                    quote(name)
                )));
            };
            if columns.contains(&column) {
                return Err(Error::input(format!("the field {} is given twice", quote(name))));
            }
            columns.push(column);
        }
        Ok(Self(columns))
    }
}

impl fmt::Display for Fields {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.iter().map(|it| it.name()).collect::<Vec<_>>().join(","))
    }
}
