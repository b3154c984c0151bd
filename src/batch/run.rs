//! Takes many trees through the steps: arithmetic a chunk at a time, drawing on all threads.

use std::iter::Peekable;

use super::failures::{Failures, is_about_one_tree};
use super::{Batch, progress};
use crate::arithmetic::Arithmetic;
use crate::error::{Error, Result};
use crate::parse::Request;
use crate::resolve::{Rules, StyledTree};
use crate::threads;
use crate::tree::{InputTree, PartialTree};

/// A look-ahead ends at this many given nodes, so that memory stays flat.
const GIVEN_NODES: usize = 1 << 17;
/// It also ends after this many jumps to a distant number, or before one to a number this slow, so
/// that finished work gets written.
const JUMPS: usize = 1024;
const SLOW_NUMBER: u64 = 1 << 40;
/// So many trees are drawn before any is handed on, in so many jobs.
const DRAWN_TREES: usize = 1024;
const JOBS: usize = 64;

/// A tree on its way. Most are only a number, which is cheap to hand to another thread.
enum Stage {
    Number(u64),
    Given(Box<InputTree>),
    Grown(Box<StyledTree>),
}

impl Stage {
    fn number(&self) -> Option<u64> {
        if let Self::Number(number) = *self { Some(number) } else { None }
    }

    fn grow(self, rules: &Rules<'_>, arithmetic: &mut Arithmetic) -> Result<StyledTree> {
        match self {
            Self::Number(n) => {
                StyledTree::new(PartialTree::leaf(n.into()).into(), rules, arithmetic)
            }
            Self::Given(tree) => StyledTree::new(*tree, rules, arithmetic),
            Self::Grown(tree) => Ok(*tree),
        }
    }
}

/// Each tree that the requests ask for, with the index of its request.
pub fn input_trees(requests: Vec<Request>) -> impl Iterator<Item = (usize, Result<InputTree>)> {
    let (mut requests, mut arithmetic) =
        (requests.into_iter().enumerate().peekable(), Arithmetic::default());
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

pub fn admit_all(_: &mut InputTree, _: &mut Arithmetic) -> Result<Option<()>> {
    Ok(Some(()))
}

/// Runs every tree through three steps, and returns the list of those that failed.
///
/// `admit` may skip a tree before its arithmetic, or give it a ticket. `draw` runs on any thread.
/// `take` gets the results in order, and `None` in the place of a tree that failed.
pub fn run<Ticket: Send, Drawn: Send>(
    trees: Batch,
    rules: &Rules<'_>,
    mut admit: impl FnMut(&mut InputTree, &mut Arithmetic) -> Result<Option<Ticket>>,
    draw: impl Fn(Ticket, StyledTree) -> Result<Drawn> + Sync,
    mut take: impl FnMut(Option<Drawn>) -> Result<()>,
) -> Result<Option<Error>> {
    let Batch { requests, origins, count, mut arithmetic, .. } = trees;
    let mut failures = Failures::among(count, origins);
    progress::expect(count);
    // The outer error stops the run at once, and the inner one is about one tree.
    let draw_one = |admitted: Result<(Ticket, Stage)>, arithmetic: &mut Arithmetic| {
        let drawn = admitted.and_then(|(ticket, stage)| {
            let content = stage.grow(rules, arithmetic)?;
            let number = content.number(0).cloned().filter(|_| count > 1);
            draw(ticket, content).map_err(|error| match number {
                Some(number) if is_about_one_tree(&error) => error.at(number.elided()),
                _ => error,
            })
        });
        crate::run::ensure_not_stopped()?;
        match drawn {
            Err(error) if !is_about_one_tree(&error) => Err(error),
            drawn => Ok(drawn),
        }
    };
    let mut input_trees = input_trees(requests).peekable();
    let mut done = 0;
    while input_trees.peek().is_some() {
        let ahead = look_ahead(&mut input_trees, done, |tree| admit(tree, &mut arithmetic));
        done += ahead.len();
        let roots = ahead.iter().filter_map(|(_, it)| it.as_ref().ok()?.1.number());
        arithmetic.prepare(roots.collect(), rules.depth.unwrap_or(usize::MAX))?;
        let mut ahead = ahead.into_iter();
        while ahead.len() > 0 {
            // A tree with arithmetic of its own to do stays here, with what earlier ones found.
            let mut stage = |(ticket, stage): (Ticket, Stage)| {
                if stage.number().is_some_and(|n| arithmetic.is_prepared(n)) {
                    return Ok((ticket, stage));
                }
                Ok((ticket, Stage::Grown(Box::new(stage.grow(rules, &mut arithmetic)?))))
            };
            let (origins, chunk): (Vec<usize>, Vec<_>) = ahead
                .by_ref()
                .take(DRAWN_TREES)
                .map(|(at, it)| (at, it.and_then(&mut stage)))
                .unzip();
            let (size, mut chunk) = (chunk.len().div_ceil(JOBS), chunk.into_iter());
            let jobs = std::iter::from_fn(|| {
                (chunk.len() > 0).then(|| chunk.by_ref().take(size).collect::<Vec<_>>())
            });
            let drawn = threads::try_map(jobs.collect(), |job| {
                let mut arithmetic = arithmetic.share();
                let trees = job.len() as u64;
                let drawn = job.into_iter().map(|it| draw_one(it, &mut arithmetic));
                drawn.collect::<Result<Vec<_>>>().inspect(|_| progress::advance(trees))
            })?;
            for (request, result) in origins.into_iter().zip(drawn.into_iter().flatten()) {
                take(failures.absorb(request, result)?)?;
            }
        }
    }
    failures.finish()
}

/// The next trees that `admit` lets in, each with the index of its request.
fn look_ahead<Ticket>(
    input_trees: &mut Peekable<impl Iterator<Item = (usize, Result<InputTree>)>>,
    done: usize,
    mut admit: impl FnMut(&mut InputTree) -> Result<Option<Ticket>>,
) -> Vec<(usize, Result<(Ticket, Stage)>)> {
    let (mut ahead, mut nodes, mut jumps, mut previous) = (Vec::new(), 0, 0, None::<u64>);
    while nodes < GIVEN_NODES && jumps < JUMPS {
        let Some((_, next)) = input_trees.peek() else { break };
        let number = next.as_ref().ok().and_then(small_root);
        let is_jump = number.zip(previous).is_some_and(|(n, before)| n.abs_diff(before) > 1 << 24);
        if is_jump && number >= Some(SLOW_NUMBER) || ahead.len() >= max_ahead(done, number) {
            break;
        }
        let Some((request, tree)) = input_trees.next() else { break };
        let admitted = tree.and_then(|mut tree| Ok(admit(&mut tree)?.map(|it| (it, tree))));
        let Some(admitted) = admitted.transpose() else {
            progress::advance(1);
            continue;
        };
        if let Ok((_, tree)) = &admitted {
            nodes += tree.len();
            jumps += usize::from(is_jump);
            previous = small_root(tree).or(previous);
        }
        let stage = |tree: InputTree| match small_root(&tree).filter(|_| tree.len() == 1) {
            Some(number) => Stage::Number(number),
            None => Stage::Given(Box::new(tree)),
        };
        ahead.push((request, admitted.map(|(ticket, tree)| (ticket, stage(tree)))));
    }
    ahead
}

/// How many trees near `number` share their arithmetic, after `done` others. The first few come
/// promptly, small ones gain too little to be worth the memory, and slow ones build up to it.
fn max_ahead(done: usize, number: Option<u64>) -> usize {
    match number.and_then(u64::checked_ilog2) {
        _ if done == 0 => 16,
        None | Some(..26) => 1 << 12,
        Some(..44) => 1 << 15,
        Some(_) => done.saturating_mul(16).min(1 << 15),
    }
}

fn small_root(tree: &InputTree) -> Option<u64> {
    tree.number(0)?.to_u64()
}
