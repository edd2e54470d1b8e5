use serde::{Deserialize, Serialize};

/// Counts the ticks until an agent's behaviours run again. It fits the one byte that [`Motion`](super::Motion) has to spare.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct UpdateTimer(u8);

impl UpdateTimer {
    /// Marks an interval that began in an earlier tick.
    const OLD: u8 = 1 << 7;

    /// Marks an interval of several ticks. The other bits count the ticks that are left.
    const LONG: u8 = 1 << 6;

    pub const EVERY_TICK: Self = Self(1);

    /// An interval that begins now, and lasts for 1 to 63 `ticks`.
    pub fn lasting(ticks: u8) -> Self {
        Self(ticks | if ticks > 1 { Self::LONG } else { 0 })
    }

    #[inline]
    pub fn is_due(self) -> bool {
        self.0 & Self::OLD == 0
    }

    /// Whether it lasts for more than one tick.
    #[inline]
    pub fn spans_ticks(self) -> bool {
        self.0 & Self::LONG != 0
    }

    /// The ticks that are left, this one included.
    #[inline]
    pub fn ticks(self) -> u8 {
        self.0 & (Self::LONG - 1)
    }

    /// The same interval a tick later, unless it is over.
    #[inline]
    pub fn next(self) -> Option<Self> {
        (self.ticks() > 1).then(|| Self((self.0 - 1) | Self::OLD))
    }

    /// The same interval with no tick left, so that the agent does not sleep through the next.
    pub fn interrupted(self) -> Self {
        Self(self.0 & Self::LONG)
    }

    pub fn was_interrupted(self) -> bool {
        self.ticks() == 0
    }
}

impl Default for UpdateTimer {
    fn default() -> Self {
        Self::EVERY_TICK
    }
}
