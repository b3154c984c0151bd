//! Takes many trees through the steps: arithmetic a chunk at a time, drawing on all threads.

use super::failures::{Failures, is_about_one_tree};
use super::{Trees, progress};
use crate::arithmetic::Arithmetic;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::parse::Request;
use crate::select::MarkedTree;
use crate::threads;
use crate::tree::Sketch;

/// A chunk ends at this many trees, or given nodes, so that memory stays flat.
const CHUNK_TREES: usize = 1024;
const CHUNK_NODES: usize = 1 << 17;
/// A chunk also ends before a jump to a number this slow, so that finished work gets written.
const SLOW_NUMBER: u64 = 1 << 40;

/// Each tree that the requests ask for, with the index of its request.
pub fn sketches(requests: Vec<Request>) -> impl Iterator<Item = (usize, Result<Sketch>)> {
    let (mut requests, mut arithmetic) =
        (requests.into_iter().enumerate().peekable(), Arithmetic::default());
    let mut offset = 0;
    std::iter::from_fn(move || {
        let (index, request) = requests.peek()?;
        let next = (*index, request.sketch(offset, &mut arithmetic));
        offset += 1;
        if offset == request.count() {
            offset = 0;
            requests.next();
        }
        Some(next)
    })
}

pub fn admit_all(_: &mut Sketch, _: &mut Arithmetic) -> Result<Option<()>> {
    Ok(Some(()))
}

/// Runs every tree through three steps, and returns the list of those that failed.
///
/// `admit` may skip a tree before its arithmetic, or give it a ticket. `draw` runs on any thread.
/// `take` gets the results in order, and `None` in the place of a tree that failed.
pub fn run<Ticket: Send, Drawn: Send>(
    trees: Trees,
    options: &Options,
    mut admit: impl FnMut(&mut Sketch, &mut Arithmetic) -> Result<Option<Ticket>>,
    draw: impl Fn(Ticket, MarkedTree) -> Result<Drawn> + Sync,
    mut take: impl FnMut(Option<Drawn>) -> Result<()>,
) -> Result<Option<Error>> {
    options.check()?;
    let Trees { requests, origins, count, mut arithmetic, .. } = trees;
    let mut failures = Failures::among(count, origins);
    progress::expect(count);
    let mut sketches = sketches(requests).peekable();
    while sketches.peek().is_some() {
        let (mut chunk, mut nodes, mut previous) = (Vec::new(), 0, None);
        while chunk.len() < CHUNK_TREES && nodes < CHUNK_NODES {
            let is_slow_jump = |(_, next): &(usize, Result<Sketch>)| {
                let number = next.as_ref().ok().and_then(small_root).filter(|&n| n >= SLOW_NUMBER);
                number
                    .zip(previous)
                    .is_some_and(|(n, previous): (u64, u64)| n.abs_diff(previous) > 1 << 24)
            };
            let Some((request, sketch)) = sketches.next_if(|next| !is_slow_jump(next)) else {
                break;
            };
            let admitted = sketch.and_then(|mut sketch| {
                Ok(admit(&mut sketch, &mut arithmetic)?.map(|it| (it, sketch)))
            });
            let Some(admitted) = admitted.transpose() else {
                progress::advance();
                continue;
            };
            if let Ok((_, sketch)) = &admitted {
                nodes += sketch.len();
                previous = small_root(sketch).or(previous);
            }
            chunk.push((request, admitted));
        }
        let (origins, chunk): (Vec<usize>, Vec<_>) = chunk.into_iter().unzip();
        let roots = (chunk.iter().flatten())
            .filter(|(_, sketch)| sketch.len() == 1)
            .filter_map(|(_, sketch)| small_root(sketch));
        arithmetic.prepare(roots.collect(), options.depth.unwrap_or(usize::MAX));
        let grow = |admitted: Result<_>| {
            let (ticket, sketch) = admitted?;
            MarkedTree::of_sketch(sketch, options, &mut arithmetic).map(|it| (ticket, it))
        };
        let contents: Vec<Result<(Ticket, MarkedTree)>> = chunk.into_iter().map(grow).collect();

        // The outer error stops the run at once, and the inner one is about one tree.
        let draw_one = |grown: Result<(Ticket, MarkedTree)>| {
            let drawn = grown.and_then(|(ticket, content)| {
                let number = content.numbers[0].clone().filter(|_| count > 1);
                draw(ticket, content).map_err(|error| match number {
                    Some(number) if is_about_one_tree(&error) => error.at(number.elided()),
                    _ => error,
                })
            });
            progress::advance();
            match drawn {
                Err(error) if !is_about_one_tree(&error) => Err(error),
                drawn => Ok(drawn),
            }
        };
        for (request, result) in origins.into_iter().zip(threads::try_map(contents, draw_one)?) {
            take(failures.absorb(request, result)?)?;
        }
    }
    failures.finish()
}

fn small_root(sketch: &Sketch) -> Option<u64> {
    sketch.root()?.to_u64()
}
