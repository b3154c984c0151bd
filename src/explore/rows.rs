//! The fields of many trees, a row at a time.

use std::fmt::Write as _;

use super::write_product;
use crate::arithmetic::{Arithmetic, Pair, factors, memory, pairs_of_range};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::number::Number;
use crate::options::Column;
use crate::parse::Request;
use crate::tree::{PartialTree, Topology, dyck};

/// A range's numbers share their counts this many at a time.
const CHUNK: usize = 1 << 14;
/// Pairs up to here are kept in a table, as far as they are asked for. It takes 32 MB.
const MAX_KEPT: u64 = 1 << 22;
/// A shorter range is not worth a sieve.
const SHORTEST_RANGE: u64 = 16;

/// One row's values, as text. One that is out of reach, or that 1 lacks, is `None`.
#[derive(Default)]
pub struct Cells {
    text: String,
    /// Where each ends in the text, and whether it has a value.
    ends: Vec<(usize, bool)>,
}

impl Cells {
    pub fn iter(&self) -> impl Iterator<Item = Option<&str>> {
        let starts = [0].into_iter().chain(self.ends.iter().map(|end| end.0));
        starts
            .zip(&self.ends)
            .map(|(start, &(end, has_value))| has_value.then(|| &self.text[start..end]))
    }
}

/// What is known of one tree.
#[derive(Default)]
struct Facts<'a> {
    number: Option<Number>,
    pair: [Option<Number>; 2],
    word: Option<&'a str>,
}

#[derive(Debug, Clone)]
pub struct Rows {
    pub requests: Vec<Request>,
    pub columns: Vec<Column>,
}

/// A word's nodes, leaves, height and Strahler number.
pub fn measures(word: &str, scratch: &mut Vec<(u32, u32)>) -> [u64; 4] {
    let (height, strahler) = dyck::height_and_strahler(word, scratch);
    [word.len() as u64 + 1, word.len() as u64 / 2 + 1, height.into(), strahler.into()]
}

fn within_reach<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::OutOfReach => Ok(None),
        other => other.map(Some),
    }
}

impl Rows {
    pub fn count(&self) -> u64 {
        self.requests.iter().map(Request::count).sum()
    }

    /// The first number, if the rows are numbers that count up by one. It fails if they are numbers
    /// that do not.
    pub fn first_of_a_run(&self) -> Option<Result<Number, ()>> {
        let ends = |request: &Request| match request {
            Request::Numbers { first, count } => Some((first.0.clone(), &first.0 + count)),
            _ => None,
        };
        let ends: Vec<_> = self.requests.iter().map(ends).collect::<Option<_>>()?;
        Some(
            ends.windows(2)
                .all(|two| two[0].1 == two[1].0)
                .then(|| Number(ends[0].0.clone()))
                .ok_or(()),
        )
    }

    /// `take` says whether to go on.
    pub fn for_each(&self, take: &mut dyn FnMut(&Cells) -> Result<bool>) -> Result<()> {
        let mut maker = Maker::new(&self.columns);
        for request in &self.requests {
            let run = match request {
                Request::Numbers { first, count: count @ SHORTEST_RANGE.. } => first
                    .to_u64()
                    .map(|first| (first, first.saturating_add(count - 1)))
                    .filter(|run| run.1 <= limits::DENSE && memory::check(run.0 as f64, 1).is_ok()),
                _ => None,
            };
            let goes_on = match run {
                Some((first, last)) => maker.range(first, last, take)?,
                None => maker.each(request, take)?,
            };
            if !goes_on {
                break;
            }
        }
        Ok(())
    }
}

struct Maker<'a> {
    columns: &'a [Column],
    needs_the_shape: bool,
    arithmetic: Arithmetic,
    /// The type and the order of each number from 0.
    kept: Vec<(u8, u32)>,
    /// The word of each type's own tree.
    type_words: Vec<String>,
    cells: Cells,
    scratch: Vec<(u32, u32)>,
}

impl<'a> Maker<'a> {
    fn new(columns: &'a [Column]) -> Self {
        Self {
            columns,
            needs_the_shape: columns.iter().any(|column| column.needs_the_shape()),
            arithmetic: Arithmetic::default(),
            kept: vec![(0, 0); 2],
            type_words: vec![String::new(); 2],
            cells: Cells::default(),
            scratch: Vec::new(),
        }
    }

    fn each(
        &mut self,
        request: &Request,
        take: &mut dyn FnMut(&Cells) -> Result<bool>,
    ) -> Result<bool> {
        for offset in 0..request.count() {
            match within_reach(request.partial_tree(offset, &mut self.arithmetic))? {
                Some(partial) => self.of_partial(partial)?,
                None => self.fill(&Facts::default())?,
            }
            if !take(&self.cells)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn of_partial(&mut self, mut partial: PartialTree) -> Result<()> {
        let (arithmetic, has) = (&mut self.arithmetic, |column| self.columns.contains(&column));
        let mut facts = Facts::default();
        if has(Column::Number) || has(Column::Factors) {
            facts.number = within_reach(partial.number(arithmetic))?;
        }
        if has(Column::Type) || has(Column::Order) {
            let halves = within_reach(partial.children(arithmetic))?.flatten();
            for ((value, mut half), column) in facts
                .pair
                .iter_mut()
                .zip(halves.into_iter().flat_map(<[_; 2]>::from))
                .zip([Column::Type, Column::Order])
            {
                *value = has(column)
                    .then(|| within_reach(half.number(arithmetic)))
                    .transpose()?
                    .flatten();
            }
        }
        let whole = self
            .needs_the_shape
            .then(|| within_reach(partial.whole_topology(arithmetic)))
            .transpose()?;
        let word = whole.flatten().map(|topology| topology.dyck());
        self.fill(&Facts { word: word.as_deref(), ..facts })
    }

    fn range(
        &mut self,
        first: u64,
        last: u64,
        take: &mut dyn FnMut(&Cells) -> Result<bool>,
    ) -> Result<bool> {
        if self.needs_the_shape {
            // No order is past half its number, and a short range needs few of them.
            self.keep_up_to((last / 2).min(64 * (last - first)).clamp(32, MAX_KEPT))?;
        }
        for segment in pairs_of_range(first, last) {
            if !self.segment(segment?, take)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn segment(
        &mut self,
        rows: impl Iterator<Item = (u64, Option<Pair>)>,
        take: &mut dyn FnMut(&Cells) -> Result<bool>,
    ) -> Result<bool> {
        let (mut rows, mut word) = (rows.peekable(), String::new());
        while rows.peek().is_some() {
            let chunk: Vec<_> = rows.by_ref().take(CHUNK).collect();
            if self.needs_the_shape {
                let orders = chunk.iter().filter_map(|row| row.1).map(|pair| pair.order);
                self.arithmetic.prepare(
                    orders.filter(|&it| it >= self.kept.len() as u64).collect(),
                    usize::MAX,
                )?;
            }
            for (number, pair) in chunk {
                word.clear();
                self.spell(pair.filter(|_| self.needs_the_shape), &mut word)?;
                let pair = [pair.map(|it| it.kind.into()), pair.map(|it| it.order.into())];
                self.fill(&Facts { number: Some(number.into()), pair, word: Some(&word) })?;
                if !take(&self.cells)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn keep_up_to(&mut self, last: u64) -> Result<()> {
        let first = self.kept.len() as u64;
        for segment in (first <= last).then(|| pairs_of_range(first, last)).into_iter().flatten() {
            let pairs = segment?.filter_map(|row| row.1);
            self.kept.extend(pairs.map(|pair| (pair.kind as u8, pair.order as u32)));
        }
        // A number that fits 64 bits has a type under 17, and a type's pair has smaller numbers.
        for kind in self.type_words.len() as u64..17 {
            let (mut word, pair) = (String::new(), self.pair_of(kind)?);
            self.spell(pair, &mut word)?;
            self.type_words.push(word);
        }
        Ok(())
    }

    fn pair_of(&mut self, number: u64) -> Result<Option<Pair>> {
        let kept = usize::try_from(number).ok().and_then(|index| self.kept.get(index));
        let kept = kept.map(|&(kind, order)| Pair { kind: kind.into(), order: order.into() });
        (number > 1)
            .then(|| kept.map_or_else(|| self.arithmetic.dense_pair(number), Ok))
            .transpose()
    }

    /// Adds the word of the tree with this pair.
    fn spell(&mut self, mut pair: Option<Pair>, word: &mut String) -> Result<()> {
        while let Some(Pair { kind, order }) = pair {
            word.extend(["1", &self.type_words[kind as usize], "0"]);
            pair = self.pair_of(order)?;
        }
        Ok(())
    }

    fn fill(&mut self, facts: &Facts<'_>) -> Result<()> {
        let Cells { text, ends } = &mut self.cells;
        text.clear();
        ends.clear();
        let measures = facts
            .word
            .filter(|_| self.needs_the_shape)
            .map(|word| measures(word, &mut self.scratch));
        let write_number = |number: &Number, text: &mut String| match number.to_u64() {
            Some(small) => *text += itoa::Buffer::new().format(small),
            None => drop(write!(text, "{number}")),
        };
        for &column in self.columns {
            let value = match column {
                Column::Number => facts.number.as_ref().map(|it| write_number(it, text)),
                Column::Type | Column::Order => {
                    facts.pair[column as usize - 1].as_ref().map(|it| write_number(it, text))
                }
                Column::Factors => facts
                    .number
                    .as_ref()
                    .and_then(|it| factors(&it.0))
                    .map(|it| write_product(&it, text)),
                Column::Dyck => facts.word.map(|word| *text += word),
                Column::Mirror => {
                    let mirror = |word| {
                        Ok::<_, Error>(PartialTree::bare(Topology::from_dyck(word)?.mirrored()?))
                    };
                    let number = facts
                        .word
                        .map(|word| within_reach(mirror(word)?.number(&mut self.arithmetic)));
                    number.transpose()?.flatten().map(|it| write_number(&it, text))
                }
                _ => measures.map(|all| {
                    write_number(&all[column as usize - Column::Nodes as usize].into(), text)
                }),
            };
            ends.push((text.len(), value.is_some()));
        }
        Ok(())
    }
}
