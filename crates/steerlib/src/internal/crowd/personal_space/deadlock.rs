//! Breaks deadlocks. Bodies that press into a gap together can wedge each other for good, unless one steps back.

use crate::random::mix;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// For how many seconds someone stays wedged. Each try draws anew, so that those in an arch do not give up as one.
const STUCK_TIME: Range<f32> = 0.3..1.2;

const RETREAT_TIME: f32 = 0.7;

/// How fast the timer runs down. It is slow, because wedged people jostle, and so seem free half of the time.
const RECOVERY_RATE: f32 = 0.1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct StuckTimer {
    /// It counts up from below 0 while they step back.
    seconds: f32,
    tries: u32,
}

impl StuckTimer {
    #[inline]
    pub fn steps_back(&self) -> bool {
        self.seconds < 0.0
    }

    /// Lets `dt` seconds pass for the person with this `id`.
    #[inline]
    pub fn tick(&mut self, id: u64, is_stuck: bool, dt: f32) {
        if self.steps_back() {
            self.seconds += dt;
        } else if is_stuck {
            self.seconds += dt;
            let draw = f32::from(mix(mix(id) ^ u64::from(self.tries)) as u8) / 255.0;
            if self.seconds > STUCK_TIME.start + draw * (STUCK_TIME.end - STUCK_TIME.start) {
                *self = Self { seconds: -RETREAT_TIME, tries: self.tries.wrapping_add(1) };
            }
        } else {
            self.seconds = (self.seconds - RECOVERY_RATE * dt).max(0.0);
        }
    }
}
