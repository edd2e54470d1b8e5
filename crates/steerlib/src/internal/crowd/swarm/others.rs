//! The people whom someone heeds, laid out so that a step is judged against four at once.

use glam::{Vec2, Vec4};

/// How many people anyone heeds.
pub(super) const MOST_HEEDED: usize = 12;

/// A step is judged by the closest that it comes to each person between these times, in seconds.
const SOONEST: f32 = 0.2;
const LATEST: f32 = 1.2;

/// An encounter one second away counts as this much more remote, in squared extents.
const DISCOUNT: f32 = 0.7;

/// Someone else, with lengths in units of the two bodies' extents.
#[derive(Clone, Copy)]
pub(super) struct Other {
    offset: Vec2,
    velocity: Vec2,
    per_extent: f32,
}

impl Other {
    /// Fills a lane, and is too remote to cost anything.
    pub const NOBODY: Self = Self { offset: Vec2::splat(1e3), velocity: Vec2::ZERO, per_extent: 0.0 };

    #[inline]
    pub fn new(offset: Vec2, velocity: Vec2, extent: f32) -> Self {
        let per_extent = extent.recip();
        Self { offset: offset * per_extent, velocity: velocity * per_extent, per_extent }
    }
}

struct Four {
    x: Vec4,
    y: Vec4,
    vx: Vec4,
    vy: Vec4,
    per_extent: Vec4,
}

/// Its answers are remoteness: squared distance, measured in extents.
pub(super) struct Others([Four; MOST_HEEDED / 4]);

impl Others {
    pub fn new(others: &[Other]) -> Self {
        Self(std::array::from_fn(|four| {
            let others = [0, 1, 2, 3].map(|lane| others.get(4 * four + lane).unwrap_or(&Other::NOBODY));
            Four {
                x: others.map(|other| other.offset.x).into(),
                y: others.map(|other| other.offset.y).into(),
                vx: others.map(|other| other.velocity.x).into(),
                vy: others.map(|other| other.velocity.y).into(),
                per_extent: others.map(|other| other.per_extent).into(),
            }
        }))
    }

    /// How remote each of them is from `place`.
    #[inline]
    pub fn around(&self, place: Vec2) -> impl Iterator<Item = f32> {
        self.0.iter().flat_map(move |four| {
            let (x, y) = (four.x - place.x * four.per_extent, four.y - place.y * four.per_extent);
            (x * x + y * y).to_array()
        })
    }

    /// The closest encounter of someone who walks at `velocity`, while they keep theirs.
    #[inline]
    pub fn along(&self, velocity: Vec2) -> f32 {
        let encounters = self.0.iter().map(|four| {
            let (vx, vy) = (velocity.x * four.per_extent - four.vx, velocity.y * four.per_extent - four.vy);
            let closest = (four.x * vx + four.y * vy) / (vx * vx + vy * vy + 1e-6);
            let when = closest.clamp(Vec4::splat(SOONEST), Vec4::splat(LATEST));
            let (x, y) = (four.x - vx * when, four.y - vy * when);
            x * x + y * y + DISCOUNT * (when - SOONEST)
        });
        encounters.fold(Vec4::INFINITY, Vec4::min).min_element()
    }
}
