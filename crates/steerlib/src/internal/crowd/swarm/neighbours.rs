//! A person's neighbours, laid out so that a step is judged against four at once.

use glam::{Vec2, Vec4};

pub(super) const MAX_NEIGHBOURS: usize = 12;

/// A step is judged by the closest that it comes to each person between these times, in seconds.
const MIN_TIME: f32 = 0.2;
const MAX_TIME: f32 = 1.2;

/// An encounter one second away counts as this much farther, in squared extents.
const DISCOUNT: f32 = 0.7;

/// Someone else, with lengths in units of the two bodies' extents.
#[derive(Clone, Copy)]
pub(super) struct ScaledNeighbour {
    offset: Vec2,
    velocity: Vec2,
    per_extent: f32,
}

impl ScaledNeighbour {
    /// Fills a lane, and is too far to cost anything.
    pub const PADDING: Self = Self { offset: Vec2::splat(1e3), velocity: Vec2::ZERO, per_extent: 0.0 };

    #[inline]
    pub fn new(offset: Vec2, velocity: Vec2, extent: f32) -> Self {
        let per_extent = extent.recip();
        Self { offset: offset * per_extent, velocity: velocity * per_extent, per_extent }
    }
}

struct Lanes {
    x: Vec4,
    y: Vec4,
    vx: Vec4,
    vy: Vec4,
    per_extent: Vec4,
}

/// Its answers are squared distances, measured in extents.
pub(super) struct ScaledNeighbours([Lanes; MAX_NEIGHBOURS / 4]);

impl ScaledNeighbours {
    pub fn new(others: &[ScaledNeighbour]) -> Self {
        Self(std::array::from_fn(|lanes| {
            let others =
                [0, 1, 2, 3].map(|lane| others.get(4 * lanes + lane).unwrap_or(&ScaledNeighbour::PADDING));
            Lanes {
                x: others.map(|other| other.offset.x).into(),
                y: others.map(|other| other.offset.y).into(),
                vx: others.map(|other| other.velocity.x).into(),
                vy: others.map(|other| other.velocity.y).into(),
                per_extent: others.map(|other| other.per_extent).into(),
            }
        }))
    }

    /// The squared distance of each from `place`.
    #[inline]
    pub fn around(&self, place: Vec2) -> impl Iterator<Item = f32> {
        self.0.iter().flat_map(move |lanes| {
            let (x, y) = (lanes.x - place.x * lanes.per_extent, lanes.y - place.y * lanes.per_extent);
            (x * x + y * y).to_array()
        })
    }

    /// The closest encounter of someone who walks at `velocity`, while they keep theirs.
    #[inline]
    pub fn along(&self, velocity: Vec2) -> f32 {
        let encounters = self.0.iter().map(|lanes| {
            let (vx, vy) =
                (velocity.x * lanes.per_extent - lanes.vx, velocity.y * lanes.per_extent - lanes.vy);
            let closest = (lanes.x * vx + lanes.y * vy) / (vx * vx + vy * vy + 1e-6);
            let when = closest.clamp(Vec4::splat(MIN_TIME), Vec4::splat(MAX_TIME));
            let (x, y) = (lanes.x - vx * when, lanes.y - vy * when);
            x * x + y * y + DISCOUNT * (when - MIN_TIME)
        });
        encounters.fold(Vec4::INFINITY, Vec4::min).min_element()
    }
}
