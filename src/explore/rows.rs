//! Computes the rows of a table of trees, one row at a time, so that a long table needs little memory.
//!
//! The table writers and `compose::table` call [`Rows::for_each`], and get each row as text. A column holds a tree's number,
//! its pair (the numbers of the root's children, called type and order), its prime factors, or a fact about its shape.
//! Those facts come from the tree's Dyck word, which is its shape as a string of ones and zeros.
//!
//! A number's type is 1 for a prime, and otherwise one more than its count of distinct prime factors. Its order is its rank
//! among the numbers of that type. `type` is a keyword, so the code says `kind`.
//!
//! A long range of numbers gets its pairs from a sieve, which finds the types of consecutive numbers together. It gets its
//! words from cached pairs, without building any tree.

use std::fmt::Write as _;

use super::{Measures, write_product};
use crate::arithmetic::{Arithmetic, Pair, factors, memory, pairs_of_range};
use crate::error::{ErrorKind, Result};
use crate::limits;
use crate::number::Number;
use crate::options::Column;
use crate::parse::Request;
use crate::tree::{PartialTree, Topology};

/// The trees of this many numbers of a range are prepared together, so that they share the slow counts behind orders.
const CHUNK_ROWS: usize = 1 << 14;
/// The pairs of numbers up to this may be cached, which takes 32 MB.
const MAX_CACHED_NUMBER: u64 = 1 << 22;
/// The cache reaches at least this far, so that it covers every type.
const MIN_CACHED_NUMBER: u64 = 32;
/// A short range uses few of the cached pairs, so the cache gets at most this many for each row.
const CACHED_PAIRS_PER_ROW: u64 = 64;
/// A shorter range is not worth a sieve.
const MIN_SIEVED_ROWS: u64 = 16;
/// The largest type of any number that fits in 64 bits.
const MAX_TYPE: u64 = 16;

/// Receives each row, and returns whether to continue.
type TakeRow<'a> = dyn FnMut(&Cells) -> Result<bool> + 'a;

/// One row's values, as text in a single buffer.
#[derive(Default)]
pub struct Cells {
    text: String,
    ends: Vec<CellEnd>,
}

struct CellEnd {
    /// Where the cell ends in the row's text.
    offset: usize,
    has_value: bool,
}

impl Cells {
    /// Each cell's text. It is `None` for a value that is out of reach, or that the number 1 lacks.
    pub fn iter(&self) -> impl Iterator<Item = Option<&str>> {
        let starts = std::iter::once(0).chain(self.ends.iter().map(|end| end.offset));
        starts
            .zip(&self.ends)
            .map(|(start, end)| end.has_value.then(|| &self.text[start..end.offset]))
    }
}

/// The trees and the columns of a table.
#[derive(Debug, Clone)]
pub struct Rows {
    /// Each gives one tree or many, as a range does.
    pub requests: Vec<Request>,
    pub columns: Vec<Column>,
}

impl Rows {
    pub fn count(&self) -> u64 {
        self.requests.iter().map(Request::count).sum()
    }

    /// The first number, if the rows are consecutive numbers. It is an error if they are numbers that are not
    /// consecutive, and `None` if some row was not given as a number. There must be at least one request.
    pub fn first_if_consecutive(&self) -> Option<Result<Number, ()>> {
        let mut ranges = Vec::new();
        for request in &self.requests {
            let Request::Numbers { first, count } = request else { return None };
            ranges.push(first.0.clone()..&first.0 + count);
        }

        let is_consecutive = ranges.windows(2).all(|adjacent| adjacent[0].end == adjacent[1].start);
        Some(if is_consecutive { Ok(Number(ranges[0].start.clone())) } else { Err(()) })
    }

    /// Gives each row to `take`, until that returns `false`.
    pub fn for_each(&self, take: &mut TakeRow<'_>) -> Result<()> {
        let mut builder = RowBuilder::new(&self.columns);
        for request in &self.requests {
            let should_continue = match sievable_range(request) {
                Some((first, last)) => builder.emit_range(first, last, take)?,
                None => builder.emit_tree_by_tree(request, take)?,
            };
            if !should_continue {
                break;
            }
        }
        Ok(())
    }
}

/// The first and last numbers of a request, if it is a range that is worth a sieve and within its reach.
fn sievable_range(request: &Request) -> Option<(u64, u64)> {
    let Request::Numbers { first, count: count @ MIN_SIEVED_ROWS.. } = request else { return None };
    let first = first.to_u64()?;
    let last = first.saturating_add(count - 1);
    // Of all types, the primes take the most memory to count.
    let prime_type = 1;
    let is_within_reach = last <= limits::DENSE && memory::check(first as f64, prime_type).is_ok();
    is_within_reach.then_some((first, last))
}

/// What is known of one tree. A fact is `None` if it is not needed, is out of reach, or does not exist for 1.
#[derive(Default)]
struct Facts<'a> {
    number: Option<Number>,
    kind: Option<Number>,
    order: Option<Number>,
    dyck_word: Option<&'a str>,
}

/// Builds rows, with caches and buffers that last from one to the next. Its `emit` methods return whether to continue.
struct RowBuilder<'a> {
    columns: &'a [Column],
    /// Whether any column needs the whole tree, and not just its root.
    needs_shape: bool,
    arithmetic: Arithmetic,
    /// The type and the order of each number from 0. The entries for 0 and 1 are unused.
    cached_pairs: Vec<(u8, u32)>,
    /// The Dyck word of each type's own tree, indexed by the type. Entry 0 is unused, and the word of 1 is empty.
    type_words: Vec<String>,
    /// The current row.
    cells: Cells,
    /// Working space for [`Measures::of_dyck_word`].
    scratch: Vec<(u32, u32)>,
}

impl<'a> RowBuilder<'a> {
    fn new(columns: &'a [Column]) -> Self {
        Self {
            columns,
            needs_shape: columns.iter().any(|column| column.needs_the_shape()),
            arithmetic: Arithmetic::default(),
            cached_pairs: vec![(0, 0); 2],
            type_words: vec![String::new(); 2],
            cells: Cells::default(),
            scratch: Vec::new(),
        }
    }

    /// Emits the rows of any request, by building each of its trees.
    fn emit_tree_by_tree(&mut self, request: &Request, take: &mut TakeRow<'_>) -> Result<bool> {
        for offset in 0..request.count() {
            match within_reach(request.partial_tree(offset, &mut self.arithmetic))? {
                Some(tree) => self.fill_row_from_tree(tree)?,
                None => self.fill_row(&Facts::default())?,
            }
            if !take(&self.cells)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Computes only the facts that the columns need, since each can be slow.
    fn fill_row_from_tree(&mut self, mut tree: PartialTree) -> Result<()> {
        let arithmetic = &mut self.arithmetic;
        let has_column = |column| self.columns.contains(&column);

        let mut facts = Facts::default();
        if has_column(Column::Number) || has_column(Column::Factors) {
            facts.number = within_reach(tree.number(arithmetic))?;
        }
        if (has_column(Column::Type) || has_column(Column::Order))
            && let Some((mut left, mut right)) = within_reach(tree.children(arithmetic))?.flatten()
        {
            if has_column(Column::Type) {
                facts.kind = within_reach(left.number(arithmetic))?;
            }
            if has_column(Column::Order) {
                facts.order = within_reach(right.number(arithmetic))?;
            }
        }

        let mut word = None;
        if self.needs_shape {
            word = within_reach(tree.whole_topology(arithmetic))?.map(|topology| topology.dyck());
        }
        self.fill_row(&Facts { dyck_word: word.as_deref(), ..facts })
    }

    /// Emits the rows of the numbers `first..=last`, with a sieve.
    fn emit_range(&mut self, first: u64, last: u64, take: &mut TakeRow<'_>) -> Result<bool> {
        if self.needs_shape {
            // Past the first few primes, no order is more than half its number.
            let last_useful = (last / 2).min(CACHED_PAIRS_PER_ROW * (last - first));
            self.cache_pairs_up_to(last_useful.clamp(MIN_CACHED_NUMBER, MAX_CACHED_NUMBER))?;
            self.cache_type_words()?;
        }

        for segment in pairs_of_range(first, last) {
            if !self.emit_segment(segment?, take)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Emits the rows of one segment of the sieve.
    fn emit_segment(
        &mut self,
        rows: impl Iterator<Item = (u64, Option<Pair>)>,
        take: &mut TakeRow<'_>,
    ) -> Result<bool> {
        let mut rows = rows.peekable();
        let mut word = String::new();
        while rows.peek().is_some() {
            let chunk: Vec<_> = rows.by_ref().take(CHUNK_ROWS).collect();
            if self.needs_shape {
                let orders = chunk.iter().filter_map(|&(_, pair)| pair).map(|pair| pair.order);
                let uncached = orders.filter(|&order| order >= self.cached_pairs.len() as u64);
                let all_levels = usize::MAX;
                self.arithmetic.prepare(uncached.collect(), all_levels)?;
            }

            for (number, pair) in chunk {
                if self.needs_shape {
                    word.clear();
                    self.append_dyck_word(pair, &mut word)?;
                }
                self.fill_row(&Facts {
                    number: Some(number.into()),
                    kind: pair.map(|pair| pair.kind.into()),
                    order: pair.map(|pair| pair.order.into()),
                    dyck_word: Some(&word),
                })?;
                if !take(&self.cells)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn cache_pairs_up_to(&mut self, last: u64) -> Result<()> {
        let first = self.cached_pairs.len() as u64;
        if first > last {
            return Ok(());
        }
        for segment in pairs_of_range(first, last) {
            let pairs = segment?.filter_map(|(_, pair)| pair);
            self.cached_pairs.extend(pairs.map(|pair| (pair.kind as u8, pair.order as u32)));
        }
        Ok(())
    }

    /// Fills `type_words`. Both numbers in a type's own pair are smaller than it, so each word needs only earlier ones.
    fn cache_type_words(&mut self) -> Result<()> {
        for kind in self.type_words.len() as u64..=MAX_TYPE {
            let pair = self.pair_of(kind)?;
            let mut word = String::new();
            self.append_dyck_word(pair, &mut word)?;
            self.type_words.push(word);
        }
        Ok(())
    }

    /// A number's pair, from the cache if it is there. The number 1 has none.
    fn pair_of(&mut self, number: u64) -> Result<Option<Pair>> {
        if number <= 1 {
            return Ok(None);
        }
        let cached = usize::try_from(number).ok().and_then(|index| self.cached_pairs.get(index));
        match cached {
            Some(&(kind, order)) => Ok(Some(Pair { kind: kind.into(), order: order.into() })),
            None => self.arithmetic.dense_pair(number).map(Some),
        }
    }

    /// Appends the word of the tree with this pair: 1, the type's word, 0, and then the order's word.
    /// `None` stands for the tree of 1, whose word is empty.
    fn append_dyck_word(&mut self, mut pair: Option<Pair>, word: &mut String) -> Result<()> {
        while let Some(Pair { kind, order }) = pair {
            word.push('1');
            word.push_str(&self.type_words[kind as usize]);
            word.push('0');
            pair = self.pair_of(order)?;
        }
        Ok(())
    }

    /// Replaces the current row with the cells for `facts`.
    fn fill_row(&mut self, facts: &Facts<'_>) -> Result<()> {
        let Cells { text, ends } = &mut self.cells;
        text.clear();
        ends.clear();

        let measures = facts
            .dyck_word
            .filter(|_| self.needs_shape)
            .map(|word| Measures::of_dyck_word(word, &mut self.scratch));
        for &column in self.columns {
            let has_value = match column {
                Column::Number => write_number(facts.number.as_ref(), text),
                Column::Type => write_number(facts.kind.as_ref(), text),
                Column::Order => write_number(facts.order.as_ref(), text),
                Column::Factors => write_factors(facts.number.as_ref(), text),
                Column::Nodes => write_count(measures.map(|tree| tree.nodes), text),
                Column::Leaves => write_count(measures.map(|tree| tree.leaves), text),
                Column::Height => write_count(measures.map(|tree| tree.height), text),
                Column::Strahler => write_count(measures.map(|tree| tree.strahler), text),
                Column::Mirror => {
                    let mirror = mirror_number(facts.dyck_word, &mut self.arithmetic)?;
                    write_number(mirror.as_ref(), text)
                }
                Column::Dyck => {
                    text.push_str(facts.dyck_word.unwrap_or_default());
                    facts.dyck_word.is_some()
                }
            };
            ends.push(CellEnd { offset: text.len(), has_value });
        }
        Ok(())
    }
}

/// Appends the count if there is one, and returns whether there is.
fn write_count(count: Option<u64>, text: &mut String) -> bool {
    let Some(count) = count else { return false };
    text.push_str(itoa::Buffer::new().format(count));
    true
}

/// Appends the number if there is one, and returns whether there is.
fn write_number(number: Option<&Number>, text: &mut String) -> bool {
    let Some(number) = number else { return false };
    match number.to_u64() {
        Some(small) => text.push_str(itoa::Buffer::new().format(small)),
        None => write!(text, "{number}").expect("writing to a string cannot fail"),
    }
    true
}

/// Appends the number's prime factors if they can be found, and returns whether they can.
fn write_factors(number: Option<&Number>, text: &mut String) -> bool {
    let Some(factors) = number.and_then(|number| factors(&number.0)) else { return false };
    write_product(&factors, text);
    true
}

/// The number of the mirror image of a word's tree, if it is within reach.
fn mirror_number(dyck_word: Option<&str>, arithmetic: &mut Arithmetic) -> Result<Option<Number>> {
    let Some(word) = dyck_word else { return Ok(None) };
    let mut mirror = PartialTree::bare(Topology::from_dyck(word)?.mirrored()?);
    within_reach(mirror.number(arithmetic))
}

/// Turns the error for a number that the arithmetic cannot reach into `None`, which becomes an empty cell.
fn within_reach<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::OutOfReach => Ok(None),
        other => other.map(Some),
    }
}
