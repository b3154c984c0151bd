//! Styles and draws the trees of a batch on all threads, in order and in bounded memory.
//!
//! Growing a tree from its number needs counts of primes, which nearby numbers can share. So [`run`] looks ahead at many
//! trees, prepares their arithmetic together, and then draws them in parallel, a chunk at a time. `batch::write` calls it
//! with what to do for each tree.
//!
//! A *request* is one item of the input, such as a tree or a range. To *style* a tree is to grow it from its number and
//! give each node its final text and style.

use std::iter::Peekable;

use super::failures::{Failures, is_about_one_tree};
use super::{Batch, progress};
use crate::arithmetic::Arithmetic;
use crate::error::{Error, Result};
use crate::parse::Request;
use crate::resolve::{Rules, StyledTree};
use crate::threads;
use crate::tree::{InputTree, PartialTree};

/// A look-ahead ends once its input trees have this many nodes, so that memory stays bounded.
const MAX_LOOK_AHEAD_NODES: usize = 1 << 17;
/// A number further than this from the previous one is a jump, and shares little arithmetic with it.
const JUMP_DISTANCE: u64 = 1 << 24;
/// A look-ahead ends after this many jumps, so that finished work gets written.
const MAX_JUMPS: usize = 1024;
/// For the same reason, it ends before a jump to a number this large, which is slow to count up to.
const SLOW_NUMBER: u64 = 1 << 40;
/// This many trees are drawn before any result is passed on, which bounds the output that is held in memory.
const CHUNK_TREES: usize = 1024;
/// A chunk is divided into this many jobs, so that the threads stay busy when some trees are slower than others.
const JOBS_PER_CHUNK: usize = 64;

/// A tree that is waiting to be drawn.
enum PendingTree {
    /// Most trees are only a number, which is cheap to pass to another thread.
    Number(u64),
    Input(Box<InputTree>),
    Styled(Box<StyledTree>),
}

impl PendingTree {
    fn new(tree: InputTree) -> Self {
        match small_root(&tree) {
            Some(number) if tree.len() == 1 => Self::Number(number),
            _ => Self::Input(Box::new(tree)),
        }
    }

    fn number(&self) -> Option<u64> {
        if let Self::Number(number) = *self { Some(number) } else { None }
    }

    fn into_styled(self, rules: &Rules<'_>, arithmetic: &mut Arithmetic) -> Result<StyledTree> {
        match self {
            Self::Number(number) => {
                StyledTree::new(PartialTree::leaf(number.into()).into(), rules, arithmetic)
            }
            Self::Input(tree) => StyledTree::new(*tree, rules, arithmetic),
            Self::Styled(tree) => Ok(*tree),
        }
    }
}

/// A tree that the caller of [`run`] has admitted, with the ticket that it gave the tree.
struct Admitted<Ticket> {
    ticket: Ticket,
    tree: PendingTree,
}

impl<Ticket> Admitted<Ticket> {
    /// Styles the tree now if it needs arithmetic that has not been prepared. The calling thread's `arithmetic` keeps
    /// what earlier trees computed, whereas each parallel job starts with empty caches.
    fn style_if_unprepared(self, rules: &Rules<'_>, arithmetic: &mut Arithmetic) -> Result<Self> {
        if self.tree.number().is_some_and(|number| arithmetic.is_prepared(number)) {
            return Ok(self);
        }
        let styled = self.tree.into_styled(rules, arithmetic)?;
        Ok(Self { ticket: self.ticket, tree: PendingTree::Styled(Box::new(styled)) })
    }
}

/// Each tree that the requests ask for, with the index of its request. One request, such as a range, can give many.
pub fn input_trees(requests: Vec<Request>) -> impl Iterator<Item = (usize, Result<InputTree>)> {
    let mut requests = requests.into_iter().enumerate().peekable();
    let mut arithmetic = Arithmetic::default();
    let mut offset = 0;
    std::iter::from_fn(move || {
        let (index, request) = requests.peek()?;
        let next = (*index, request.input_tree(offset, &mut arithmetic));
        offset += 1;
        if offset == request.count() {
            offset = 0;
            requests.next();
        }
        Some(next)
    })
}

/// An `admit` for [`run`] that skips no tree.
pub fn admit_all(_position: usize, _: &mut InputTree, _: &mut Arithmetic) -> Result<Option<()>> {
    Ok(Some(()))
}

/// Runs every tree through three steps, and returns an error that lists those that failed, or `None` if none did.
///
/// 1. `admit` sees each tree in order, with its position from 1, before its arithmetic. It returns `None` to skip the
///    tree, or a ticket, which is any value that `draw` needs, such as a file's path.
/// 2. `draw` gets the ticket and the styled tree, on any thread.
/// 3. `take` gets the results in order, with `None` for a tree that failed.
pub fn run<Ticket: Send, Drawn: Send>(
    trees: Batch,
    rules: &Rules<'_>,
    mut admit: impl FnMut(usize, &mut InputTree, &mut Arithmetic) -> Result<Option<Ticket>>,
    draw: impl Fn(Ticket, StyledTree) -> Result<Drawn> + Sync,
    mut take: impl FnMut(Option<Drawn>) -> Result<()>,
) -> Result<Option<Error>> {
    let Batch { requests, origins, count, mut arithmetic, .. } = trees;
    let mut failures = Failures::among(count, origins);
    progress::start(count);

    let style_and_draw = |admitted: Admitted<Ticket>, arithmetic: &mut Arithmetic| {
        let tree = admitted.tree.into_styled(rules, arithmetic)?;
        // Among several trees, an error must say which one it is about.
        let root_number = tree.number(0).filter(|_| count > 1).cloned();
        draw(admitted.ticket, tree).map_err(|error| match root_number {
            Some(number) if is_about_one_tree(&error) => error.at(number.elided()),
            _ => error,
        })
    };

    let mut input_trees = (1..).zip(input_trees(requests)).peekable();
    let mut done_count = 0;
    while input_trees.peek().is_some() {
        let ahead = look_ahead(&mut input_trees, done_count, |position, tree| {
            admit(position, tree, &mut arithmetic)
        });
        done_count += ahead.len();

        let roots = ahead.iter().filter_map(|(_, admitted)| admitted.as_ref().ok()?.tree.number());
        arithmetic.prepare(roots.collect(), rules.depth.unwrap_or(usize::MAX))?;

        let mut ahead = ahead.into_iter();
        while ahead.len() > 0 {
            let mut request_indices = Vec::with_capacity(ahead.len().min(CHUNK_TREES));
            let mut chunk = Vec::with_capacity(request_indices.capacity());
            for (request, admitted) in ahead.by_ref().take(CHUNK_TREES) {
                request_indices.push(request);
                chunk.push(
                    admitted.and_then(|tree| tree.style_if_unprepared(rules, &mut arithmetic)),
                );
            }

            let results = draw_in_parallel(chunk, &arithmetic, &style_and_draw)?;
            for (request, result) in request_indices.into_iter().zip(results.into_iter().flatten())
            {
                take(failures.absorb(request, result)?)?;
            }
        }
    }
    failures.finish()
}

/// Draws a chunk of trees on all threads, and returns the results of each job in order.
///
/// The outer error stops the whole run, and an inner one is about a single tree.
fn draw_in_parallel<Tree: Send, Drawn: Send>(
    chunk: Vec<Result<Tree>>,
    arithmetic: &Arithmetic,
    draw: &(impl Fn(Tree, &mut Arithmetic) -> Result<Drawn> + Sync),
) -> Result<Vec<Vec<Result<Drawn>>>> {
    let job_size = chunk.len().div_ceil(JOBS_PER_CHUNK);
    let mut remaining = chunk.into_iter();
    let mut jobs: Vec<Vec<_>> = Vec::new();
    while remaining.len() > 0 {
        jobs.push(remaining.by_ref().take(job_size).collect());
    }

    threads::try_map(jobs, |job| {
        let mut arithmetic = arithmetic.share();
        let mut results = Vec::with_capacity(job.len());
        for tree in job {
            let result = tree.and_then(|tree| draw(tree, &mut arithmetic));
            crate::run::ensure_not_cancelled()?;
            match result {
                Err(error) if !is_about_one_tree(&error) => return Err(error),
                result => results.push(result),
            }
        }
        progress::advance(results.len() as u64);
        Ok(results)
    })
}

/// The next trees that `admit` accepts, as many as should share their arithmetic. Each has the index of its request.
fn look_ahead<Ticket>(
    input_trees: &mut Peekable<impl Iterator<Item = (usize, (usize, Result<InputTree>))>>,
    done_count: usize,
    mut admit: impl FnMut(usize, &mut InputTree) -> Result<Option<Ticket>>,
) -> Vec<(usize, Result<Admitted<Ticket>>)> {
    let mut ahead = Vec::new();
    let mut node_count = 0;
    let mut jump_count = 0;
    let mut previous_number: Option<u64> = None;
    while node_count < MAX_LOOK_AHEAD_NODES && jump_count < MAX_JUMPS {
        let Some((_, (_, next))) = input_trees.peek() else { break };
        let number = next.as_ref().ok().and_then(small_root);
        let is_jump = number
            .zip(previous_number)
            .is_some_and(|(number, previous)| number.abs_diff(previous) > JUMP_DISTANCE);
        let is_slow_jump = is_jump && number >= Some(SLOW_NUMBER);
        if is_slow_jump || ahead.len() >= max_look_ahead(done_count, number) {
            break;
        }

        let Some((position, (request, tree))) = input_trees.next() else { break };
        match tree.and_then(|mut tree| Ok((admit(position, &mut tree)?, tree))) {
            Ok((Some(ticket), tree)) => {
                node_count += tree.len();
                jump_count += usize::from(is_jump);
                previous_number = small_root(&tree).or(previous_number);
                ahead.push((request, Ok(Admitted { ticket, tree: PendingTree::new(tree) })));
            }
            // A skipped tree counts as done.
            Ok((None, _)) => progress::advance(1),
            Err(error) => ahead.push((request, Err(error))),
        }
    }
    ahead
}

/// How many trees near `number` may share their arithmetic, after `done_count` others.
/// `number` is `None` if the next tree's number is unknown, or does not fit in 64 bits.
fn max_look_ahead(done_count: usize, number: Option<u64>) -> usize {
    /// The first few trees should appear promptly.
    const FIRST_TREES: usize = 16;
    /// Small numbers gain too little from sharing to be worth more memory.
    const SMALL_NUMBER_TREES: usize = 1 << 12;
    const MAX_TREES: usize = 1 << 15;
    /// A number of at most this many bits is small.
    const SMALL_NUMBER_BITS: u32 = 26;
    /// A number of more bits than this is slow to count up to.
    const QUICK_NUMBER_BITS: u32 = 44;
    /// For slow numbers the look-ahead grows to the maximum by this factor, so that the output does not stall early on.
    const GROWTH_FACTOR: usize = 16;

    if done_count == 0 {
        return FIRST_TREES;
    }
    match number.and_then(u64::checked_ilog2) {
        None | Some(..SMALL_NUMBER_BITS) => SMALL_NUMBER_TREES,
        Some(..QUICK_NUMBER_BITS) => MAX_TREES,
        Some(_) => done_count.saturating_mul(GROWTH_FACTOR).min(MAX_TREES),
    }
}

/// The root's number, if it is known and fits in 64 bits.
fn small_root(tree: &InputTree) -> Option<u64> {
    tree.number(0)?.to_u64()
}
