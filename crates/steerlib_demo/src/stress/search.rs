//! Finds the most agents that keep up a frame rate: by growing until it drops, and then by halving the gap.

use std::time::Duration;

use super::{StressTest, frame_rate::FrameRateMeter};

/// The fraction of the frame rate that passes. A "60 Hz" screen may be 59.94 Hz, and a timer runs a little later still.
const PASS: f32 = 0.95;
const GROWTH: f32 = 1.5;
/// The search ends when a count that fails is within this factor of one that passes.
const PRECISION: f32 = 1.04;
/// With this few, the agents are not what holds a machine back.
const MIN_AGENTS: usize = 100;

/// What is known about the present count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    /// It is on trial.
    Pending,
    /// It keeps up the frame rate, and a few more do not.
    Found,
    /// It keeps up the frame rate, and is the most that may be tried.
    AtLeast,
    /// Even so few manage only this many frames a second.
    TooSlow(f32),
}

pub(crate) struct Search {
    pub config: StressTest,
    /// How many agents there should be now.
    pub count: usize,
    pub verdict: Verdict,
    meter: FrameRateMeter,
    passed: Option<usize>,
    failed: Option<usize>,
    /// Whether the present count has had one bad reading. It takes two in a row to fail.
    failed_once: bool,
    /// Whether the limit has been tried again, in case it was start-up or another app that set it.
    rechecked: bool,
}

impl Search {
    pub fn new(config: StressTest, count: usize) -> Self {
        Self {
            config,
            count: count.min(config.max_agents as usize).max(1),
            verdict: Verdict::Pending,
            meter: FrameRateMeter::default(),
            passed: None,
            failed: None,
            failed_once: false,
            rechecked: false,
        }
    }

    /// Begins the present trial again, because its frames have not been typical.
    pub fn interrupt(&mut self) {
        (self.meter, self.failed_once) = (FrameRateMeter::default(), false);
    }

    /// Takes in a frame that had [`count`](Self::count) agents.
    pub fn add(&mut self, frame: Duration) {
        if self.verdict != Verdict::Pending {
            return;
        }
        let Some(rate) = self.meter.add(frame) else { return };
        let failed_once = std::mem::take(&mut self.failed_once);
        if rate >= PASS * self.config.frame_rate {
            self.pass();
        } else if failed_once {
            self.fail(rate);
        } else {
            self.failed_once = true;
        }
    }

    fn pass(&mut self) {
        let (count, most) = (self.count, self.config.max_agents as usize);
        self.passed = Some(count);
        match self.failed {
            None if count == most => self.verdict = Verdict::AtLeast,
            None => self.count = rounded((count as f32 * GROWTH).ceil() as usize).min(most),
            Some(failed) if !are_close(count, failed) => self.count = rounded(count.midpoint(failed)),
            Some(failed) if !self.rechecked => {
                (self.count, self.failed, self.rechecked) = (failed, None, true)
            }
            Some(_) => self.verdict = Verdict::Found,
        }
    }

    fn fail(&mut self, rate: f32) {
        let count = self.count;
        self.failed = Some(count);
        // A phone slows down as it warms up, so a count that has passed may fail later.
        self.passed = self.passed.filter(|&passed| passed < count);
        match self.passed {
            None if count <= MIN_AGENTS => self.verdict = Verdict::TooSlow(rate),
            None => self.count = rounded((count as f32 / GROWTH) as usize).max(MIN_AGENTS),
            Some(passed) if are_close(passed, count) => self.count = passed,
            Some(passed) => self.count = rounded(passed.midpoint(count)),
        }
    }
}

fn are_close(passed: usize, failed: usize) -> bool {
    failed <= passed + 1 || failed as f32 <= passed as f32 * PRECISION
}

/// Rounds down to three significant figures.
fn rounded(count: usize) -> usize {
    count - count % 10_usize.pow(count.ilog10().saturating_sub(2))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The seconds of work in a frame, on a machine that manages 60 frames a second with 20,000 agents.
    fn work(count: usize) -> f64 {
        0.002 + (1.0 / 60.0 - 0.002) * count as f64 / 20_000.0
    }

    /// Searches from 1,000 agents. `cost` gives the work in a frame from the count and the time so far. A frame is
    /// shown at a refresh of the screen, and the next may be prepared while it waits.
    fn run(config: StressTest, hertz: f64, mut cost: impl FnMut(usize, f64) -> f64) -> Search {
        let (mut search, mut ready, mut shown) = (Search::new(config, 1000), 0.0_f64, 0.0);
        while search.verdict == Verdict::Pending {
            assert!(shown < 90.0, "still at {} agents", search.count);
            ready = ready.max(shown - 1.0 / hertz) + cost(search.count, shown);
            let frame = ((ready - shown) * hertz).ceil().max(1.0) / hertz;
            shown += frame;
            search.add(Duration::from_secs_f64(frame));
        }
        search
    }

    #[track_caller]
    fn assert_finds(about: f32, hertz: f64, cost: impl FnMut(usize, f64) -> f64) {
        let Search { count, verdict, .. } = run(StressTest::default(), hertz, cost);
        assert_eq!(verdict, Verdict::Found);
        assert!((0.96..1.1).contains(&(count as f32 / about)), "{count} at {hertz} Hz");
    }

    #[test]
    fn every_screen_gives_the_same_answer() {
        for hertz in [59.94, 60.0, 90.0, 120.0, 144.0] {
            assert_finds(20_000.0, hertz, |count, _| work(count));
        }
    }

    #[test]
    fn a_slow_frame_in_every_reading_changes_nothing() {
        let mut frame = 0;
        assert_finds(20_000.0, 60.0, |count, _| {
            frame += 1;
            if frame % 60 == 0 { 0.25 } else { work(count) }
        });
    }

    #[test]
    fn a_slow_start_or_a_busy_spell_does_not_set_the_limit() {
        for spell in [0.0..1.5, 0.0..8.0, 5.0..10.0] {
            assert_finds(20_000.0, 60.0, |count, now| if spell.contains(&now) { 0.05 } else { work(count) });
        }
    }

    #[test]
    fn a_machine_that_warms_up_is_given_its_slower_figure() {
        assert_finds(10_000.0, 60.0, |count, now| work(if now < 14.0 { count } else { 2 * count }));
    }

    #[test]
    fn the_answer_may_be_below_the_first_count() {
        assert_finds(400.0, 60.0, |count, _| work(50 * count));
    }

    #[test]
    fn a_machine_that_never_gets_there_is_told_its_rate() {
        let search = run(StressTest::default(), 30.0, |count, _| work(count));
        assert!(matches!(search.verdict, Verdict::TooSlow(rate) if (rate - 30.0).abs() < 0.1));
        assert_eq!(search.count, MIN_AGENTS);
    }

    #[test]
    fn it_stops_at_the_most_that_it_may_try() {
        for most in [1, 4321] {
            let search =
                run(StressTest { max_agents: most, ..Default::default() }, 60.0, |count, _| work(count));
            assert_eq!((search.verdict, search.count), (Verdict::AtLeast, most as usize));
        }
    }
}
