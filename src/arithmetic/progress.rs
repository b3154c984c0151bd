//! Tracks how far a long count has come, so that another thread can show it.
//!
//! A count finds how many numbers of some kind lie up to a limit, and can take minutes. It holds a
//! [`Counting`], and its steps report through their [`Part`] of the work. The counters live in the
//! [`State`] of the current run (one caller's work), which a watching thread passes to [`describe`].

use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use super::narrow::floor;
use crate::error::Result;
use crate::number::grouped;
use crate::run::{self, Sighting, State};

/// Counts with a smaller limit end before anyone could read about them, and several may run at once.
const MIN_SHOWN_LIMIT: u64 = 1 << 40;
/// Progress is stored as an integer, which reaches this when the count is done.
const TICKS_PER_COUNT: f64 = 1e12;
/// Past this fraction, the count is described as adding up its results.
const NEARLY_DONE: f64 = 0.99;
/// The time left is estimated only after this fraction of the count has been timed.
const MIN_TIMED_FRACTION: f64 = 0.03;
/// From this many seconds on, the time left is given in minutes.
const MINUTES_FROM: f64 = 90.0;

/// A running count. If it is large, it is shown until this is dropped.
pub(super) struct Counting {
    is_shown: bool,
}

impl Counting {
    /// Begins a count up to `limit`. Fails if the run has been stopped.
    pub fn up_to(limit: u64) -> Result<Self> {
        run::ensure_not_cancelled()?;
        let is_shown = limit >= MIN_SHOWN_LIMIT;
        if is_shown {
            run::begin(|state| {
                state.count_done.store(0, Relaxed);
                state.count_limit.store(limit, Relaxed);
            });
        }
        Ok(Self { is_shown })
    }

    /// All of the count's work. A count that is not shown adds nothing to the run's progress.
    pub fn whole(&self) -> Part {
        Part { fraction: if self.is_shown { 1.0 } else { 0.0 } }
    }
}

impl Drop for Counting {
    fn drop(&mut self) {
        if self.is_shown {
            run::current(|run| run.0.count_limit.store(0, Relaxed));
        }
    }
}

/// Some of a count's work.
#[derive(Clone, Copy)]
pub(super) struct Part {
    /// Its fraction of the whole count's expected time.
    fraction: f64,
}

impl Part {
    /// The part that takes `share` of this one's time.
    pub fn share(self, share: f64) -> Self {
        Self { fraction: self.fraction * share }
    }

    /// Records that another `share` of this part is done. Fails if the run has been stopped.
    pub fn advance(self, share: f64) -> Result<()> {
        let ticks = floor(self.fraction * share * TICKS_PER_COUNT);
        run::current(|run| run.0.count_done.fetch_add(ticks, Relaxed));
        run::ensure_not_cancelled()
    }
}

/// A line of text about the running count, if there is one.
pub fn describe(run: &State) -> Option<String> {
    let limit = run.count_limit.load(Relaxed);
    let done = run.count_done.load(Relaxed) as f64 / TICKS_PER_COUNT;

    // The speed is measured from the first time that this count was seen, so forget an earlier count.
    let mut first_seen = crate::threads::locked(&run.first_seen);
    if let Some(seen) = *first_seen
        && (seen.limit != limit || seen.done > done)
    {
        *first_seen = None;
    }

    // The limit is 0 between counts.
    if limit == 0 {
        return None;
    }
    if done > NEARLY_DONE {
        return Some(format!("counting up to {}: adding up", grouped(limit)));
    }

    let mut description = format!("counting up to {}: {:.0}%", grouped(limit), 100.0 * done);
    let seen = *first_seen.get_or_insert_with(|| Sighting { limit, done, time: Instant::now() });
    let timed_fraction = done - seen.done;
    if timed_fraction >= MIN_TIMED_FRACTION {
        let seconds_left = seen.time.elapsed().as_secs_f64() * (1.0 - done) / timed_fraction;
        description += &time_left(seconds_left);
    }
    Some(description)
}

fn time_left(seconds: f64) -> String {
    if seconds < MINUTES_FROM {
        format!(", about {:.0} s left", seconds.ceil())
    } else {
        format!(", about {:.0} min left", seconds / 60.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_left_is_in_seconds_and_then_minutes() {
        assert_eq!(time_left(0.2), ", about 1 s left");
        assert_eq!(time_left(200.0), ", about 3 min left");
    }
}
