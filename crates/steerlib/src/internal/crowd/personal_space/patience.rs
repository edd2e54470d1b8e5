//! Breaks arches. Bodies that press into a gap together can wedge each other for good, unless one steps back.

use crate::random::mix;
use std::ops::Range;

/// For how many seconds someone stays wedged. Each try draws anew, so that those in an arch do not give up as one.
const PATIENCE: Range<f32> = 0.3..1.2;

/// For how many seconds they then step back.
const RETREAT: f32 = 0.7;

/// How fast patience returns. It is slow, because wedged people jostle, and so seem free half of the time.
const RECOVERY: f32 = 0.1;

/// How long someone has been wedged.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Patience {
    /// It counts up from below 0 while they step back.
    seconds: f32,
    tries: u32,
}

impl Patience {
    #[inline]
    pub fn steps_back(&self) -> bool {
        self.seconds < 0.0
    }

    /// Lets `dt` seconds pass for the person with this `id`.
    #[inline]
    pub fn pass(&mut self, id: u64, is_wedged: bool, dt: f32) {
        if self.steps_back() {
            self.seconds += dt;
        } else if is_wedged {
            self.seconds += dt;
            let draw = f32::from(mix(mix(id) ^ u64::from(self.tries)) as u8) / 255.0;
            if self.seconds > PATIENCE.start + draw * (PATIENCE.end - PATIENCE.start) {
                *self = Self { seconds: -RETREAT, tries: self.tries.wrapping_add(1) };
            }
        } else {
            self.seconds = (self.seconds - RECOVERY * dt).max(0.0);
        }
    }
}
