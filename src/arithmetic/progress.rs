//! How far the running count has come, for another thread to show.

use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use super::narrow::floor;
use crate::error::Result;
use crate::number::grouped;
use crate::run::{self, State};

/// Smaller counts are over before anyone could read about them, and may run side by side.
const SHOWN_FROM: u64 = 1 << 40;
/// What a count's progress is measured out of.
const WHOLE: f64 = 1e12;

/// A count, which is on show until it is dropped.
pub(super) struct Counting(Part);

impl Counting {
    pub fn up_to(limit: u64) -> Result<Self> {
        run::ensure_not_stopped()?;
        if limit < SHOWN_FROM {
            return Ok(Self(Part(0.0)));
        }
        run::begin(|state| {
            state.count_done.store(0, Relaxed);
            state.count_limit.store(limit, Relaxed);
        });
        Ok(Self(Part(1.0)))
    }

    pub fn whole(&self) -> Part {
        self.0
    }
}

impl Drop for Counting {
    fn drop(&mut self) {
        if self.0.0 > 0.0 {
            run::current(|run| run.0.count_limit.store(0, Relaxed));
        }
    }
}

/// Some of a count's work, as a share of its expected time.
#[derive(Clone, Copy)]
pub(super) struct Part(f64);

impl Part {
    pub fn share(self, share: f64) -> Self {
        Self(self.0 * share)
    }

    /// Another `share` of this part is done. Fails if the run has been stopped.
    pub fn advance(self, share: f64) -> Result<()> {
        run::current(|run| run.0.count_done.fetch_add(floor(self.0 * share * WHOLE), Relaxed));
        run::ensure_not_stopped()
    }
}

/// What the running count is doing, if there is one.
pub fn describe(run: &State) -> Option<String> {
    let (limit, done) =
        (run.count_limit.load(Relaxed), run.count_done.load(Relaxed) as f64 / WHOLE);
    let mut first_seen = crate::threads::locked(&run.first_seen);
    first_seen.take_if(|&mut (seen, seen_done, _)| seen != limit || seen_done > done);
    if limit == 0 {
        return None;
    }
    if done > 0.99 {
        return Some(format!("counting up to {}: adding up", grouped(limit)));
    }
    let (_, seen_done, since) = *first_seen.get_or_insert_with(|| (limit, done, Instant::now()));
    let left = (done - seen_done >= 0.03)
        .then(|| time_left(since.elapsed().as_secs_f64() * (1.0 - done) / (done - seen_done)));
    let (limit, percent) = (grouped(limit), 100.0 * done);
    Some(format!("counting up to {limit}: {percent:.0}%{}", left.unwrap_or_default()))
}

fn time_left(seconds: f64) -> String {
    match seconds {
        ..90.0 => format!(", about {:.0} s left", seconds.ceil()),
        _ => format!(", about {:.0} min left", seconds / 60.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_left_is_in_seconds_and_then_minutes() {
        assert_eq!([0.2, 200.0].map(time_left), [", about 1 s left", ", about 3 min left"]);
    }
}
