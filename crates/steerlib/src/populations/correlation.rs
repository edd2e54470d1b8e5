//! The period of a series, and how far another trails it.

use super::comoment;

/// How far one series trails another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lag {
    /// The delay at which they are most alike. It is negative if the follower leads.
    pub seconds: f64,
    /// Their correlation at that delay, up to 1.
    pub correlation: f64,
}

/// The seconds after which `series` repeats: the first peak of its autocorrelation after that has been negative.
///
/// It is `None` unless there is such a peak within two thirds of the series.
pub fn period(series: &[f64], interval: f64) -> Option<f64> {
    let acf = |shift: isize| correlation(series, series, shift);
    let shifts = 1..series.len() as isize * 2 / 3;
    let lobe = shifts.skip_while(|&at| acf(at) >= 0.0).skip_while(|&at| acf(at) < 0.0);
    peak(lobe.take_while(|&at| acf(at) >= 0.0), acf).map(|(shift, _)| shift * interval)
}

/// How far `follower` trails `leader`, within half the leader's [`period`] either way, or else a quarter of the
/// series.
///
/// It is `None` if their cross-correlation has no peak there, as when either is constant.
pub fn lag(leader: &[f64], follower: &[f64], interval: f64) -> Option<Lag> {
    let length = leader.len().min(follower.len());
    let (leader, follower) = (&leader[..length], &follower[..length]);
    let reach = period(leader, 1.0).map_or(length as isize / 4, |samples| (0.5 * samples).ceil() as isize);
    let (shift, correlation) = peak(-reach..=reach, |shift| correlation(leader, follower, shift))?;
    Some(Lag { seconds: shift * interval, correlation })
}

/// Pearson's correlation of `a` with `b` as it is `shift` samples later. It is NaN if either part is constant.
fn correlation(a: &[f64], b: &[f64], shift: isize) -> f64 {
    let (early, late) = if shift < 0 { (b, a) } else { (a, b) };
    let shared = early.len().saturating_sub(shift.unsigned_abs());
    let (early, late) = (&early[..shared], &late[late.len() - shared..]);
    comoment(early, late) / (comoment(early, early) * comoment(late, late)).sqrt()
}

/// The place and height of the highest local maximum. A parabola places it between samples.
fn peak(shifts: impl Iterator<Item = isize>, height: impl Fn(isize) -> f64) -> Option<(f64, f64)> {
    let maxima = shifts.filter_map(|shift| {
        let [before, top, after] = [shift - 1, shift, shift + 1].map(&height);
        let offset = 0.5 * (before - after) / (before - 2.0 * top + after);
        (top > before && top >= after).then_some((shift as f64 + offset, top))
    });
    maxima.max_by(|a, b| a.1.total_cmp(&b.1))
}
