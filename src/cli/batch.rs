//! Runs many trees through the library: arithmetic a chunk at a time, drawing on all threads.

use std::collections::HashSet;
use std::sync::Mutex;

use super::input::{Origins, Trees};
use super::status;
use crate::arithmetic::Arithmetic;
use crate::document::Report;
use crate::error::{Error, ErrorKind, Result};
use crate::figure::Content;
use crate::number::{Number, grouped};
use crate::options::Options;
use crate::parse::{Request, parse_newick};
use crate::threads;
use crate::tree::Sketch;

/// A chunk ends at this many trees, or given nodes, so that memory stays flat.
const CHUNK_TREES: usize = 1024;
const CHUNK_NODES: usize = 1 << 17;
/// A chunk also ends before a jump to a number this slow, so that finished work gets written.
const SLOW_NUMBER: u64 = 1 << 40;
const LISTED_FAILURES: usize = 1000;
const SHOWN_WARNINGS: usize = 5;

/// Each tree that the requests ask for, with the index of its request.
pub fn sketches(requests: Vec<Request>) -> impl Iterator<Item = (usize, Result<Sketch>)> {
    requests.into_iter().enumerate().flat_map(|(index, request)| {
        let sketch = move |request: &Request, offset: u64| match request {
            Request::Numbers { first, .. } => Ok(Sketch::leaf(Number(&first.0 + offset))),
            Request::Newick(text) => parse_newick(text),
            Request::Sketch(sketch) => Ok((**sketch).clone()),
            Request::Unreachable(error) => Err((**error).clone()),
        };
        (0..request.count()).map(move |offset| (index, sketch(&request, offset)))
    })
}

/// The trees that failed without stopping the rest.
pub struct Failures {
    total: u64,
    failed: u64,
    listed: Vec<Error>,
    origins: Origins,
}

impl Failures {
    pub fn among(total: u64, origins: Origins) -> Self {
        status::expect(total);
        Self { total, failed: 0, listed: Vec::new(), origins }
    }

    /// Keeps an error that is about one tree alone, and passes on any other.
    pub fn absorb<T>(&mut self, request: usize, result: Result<T>) -> Result<Option<T>> {
        let located = |error: Error| match is_about_one_tree(&error) {
            true => self.origins.locate(request, error),
            false => error,
        };
        match result.map_err(located) {
            Err(error) if self.total > 1 && is_about_one_tree(&error) => {
                self.failed += 1;
                if self.listed.len() < LISTED_FAILURES {
                    self.listed.push(error);
                }
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    /// Fails if every tree did, so that no empty file is written.
    pub fn require_a_success(self) -> Result<Self> {
        if self.failed == self.total {
            self.finish().map(|()| Self::among(0, Origins::default()))
        } else {
            Ok(self)
        }
    }

    /// Lists the failures, if there were any.
    pub fn finish(self) -> Result<()> {
        if self.failed == 0 {
            return Ok(());
        }
        self.listed.iter().for_each(|error| status::say("error", error));
        let (failed, total) = (grouped(self.failed), grouped(self.total));
        let unlisted = if self.failed > self.listed.len() as u64 {
            "; the first are listed above"
        } else {
            ""
        };
        Err(Error::out_of_reach(format!("{failed} of {total} trees were left out{unlisted}")))
    }
}

fn is_about_one_tree(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::OutOfReach | ErrorKind::TooLarge)
}

/// Shows each different warning once, and only the first few.
pub fn warn(report: Report) {
    static SHOWN: Mutex<Option<HashSet<String>>> = Mutex::new(None);
    for warning in report.warnings {
        let mut shown = SHOWN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let shown = shown.get_or_insert_default();
        if shown.len() < SHOWN_WARNINGS && shown.insert(warning.clone()) {
            status::say("warning", &warning);
        }
    }
}

/// Runs every tree through three steps.
///
/// `admit` may skip a tree before its arithmetic, or give it a ticket. `draw` runs on any thread.
/// `take` gets the results in order, and `None` in the place of a tree that failed.
pub fn run<Ticket: Send, Drawn: Send>(
    trees: Trees,
    options: &Options,
    mut admit: impl FnMut(&mut Sketch, &mut Arithmetic) -> Result<Option<Ticket>>,
    draw: impl Fn(Ticket, Content) -> Result<Drawn> + Sync,
    mut take: impl FnMut(Option<Drawn>) -> Result<()>,
) -> Result<Failures> {
    let Trees { requests, origins, count, mut arithmetic } = trees;
    let mut failures = Failures::among(count, origins);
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
                status::advance();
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
            Content::of_sketch(sketch, options, &mut arithmetic).map(|it| (ticket, it))
        };
        let contents: Vec<Result<(Ticket, Content)>> = chunk.into_iter().map(grow).collect();

        // The outer error stops the run at once, and the inner one is about one tree.
        let draw_one = |grown: Result<(Ticket, Content)>| {
            let drawn = grown.and_then(|(ticket, content)| {
                let number = content.numbers[0].clone().filter(|_| count > 1);
                draw(ticket, content).map_err(|error| match number {
                    Some(number) if is_about_one_tree(&error) => error.at(number.elided()),
                    _ => error,
                })
            });
            status::advance();
            match drawn {
                Err(error) if !is_about_one_tree(&error) => Err(error),
                drawn => Ok(drawn),
            }
        };
        for (request, result) in origins.into_iter().zip(threads::try_map(contents, draw_one)?) {
            take(failures.absorb(request, result)?)?;
        }
    }
    failures.require_a_success()
}

fn small_root(sketch: &Sketch) -> Option<u64> {
    sketch.root()?.to_u64()
}
