//! Turns frame times into a frame rate that one slow frame cannot spoil.

use std::time::Duration;

/// Frames are ignored for this long at first, while the crowd and the camera settle.
const SETTLING: Duration = Duration::from_millis(600);
/// Then they are measured for this long.
const WINDOW: Duration = Duration::from_millis(800);
/// No frame counts for more than this towards either period, so each has several frames, however slow.
const LONGEST: Duration = Duration::from_millis(100);

/// The measurement in progress.
#[derive(Default)]
pub(super) struct FrameRateMeter {
    progress: Duration,
    frames: u32,
    total: Duration,
    slowest: Duration,
}

impl FrameRateMeter {
    /// Takes in a frame. With enough of them it gives the frames a second, and begins again.
    ///
    /// That is a mean without the slowest frame. A median would be no use where frames last a whole number of the
    /// screen's refreshes: at 90 Hz it would leap from 90 to 45.
    pub fn add(&mut self, frame: Duration) -> Option<f32> {
        if self.progress >= SETTLING {
            self.frames += 1;
            self.total += frame;
            self.slowest = self.slowest.max(frame);
        }
        self.progress += frame.min(LONGEST);
        (self.progress >= SETTLING + WINDOW).then(|| {
            let Self { frames, total, slowest, .. } = std::mem::take(self);
            (frames - 1) as f32 / (total - slowest).as_secs_f32()
        })
    }
}
