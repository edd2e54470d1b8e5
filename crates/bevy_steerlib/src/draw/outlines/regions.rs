//! Outlines bounds, and rings target points.

use super::cache::{Drawable, ShapeCache};
use crate::{
    behaviours::{Arrive, Evade, Flee, Pursue, Region, Seek, StayWithin},
    navigation::NavigateTo,
    runtime::{Bounds, validate::Validate},
    steering::{Behaviour, Target},
};
use bevy::prelude::*;
use bevy_prototype_lyon::prelude::*;

/// The radius of the ring round a target, in metres.
const RING: f32 = 0.3;

impl Drawable for Region {
    fn shape(&self, stroke: Stroke) -> Option<Shape> {
        let outline = match *self {
            Self::Circle { centre, radius } => ShapeBuilder::with(&shapes::Circle { radius, center: centre }),
            Self::Rect { min, max } => {
                let origin = RectangleOrigin::CustomCenter(min.midpoint(max));
                ShapeBuilder::with(&shapes::Rectangle { extents: max - min, origin, radii: None })
            }
            Self::View => return None,
        };
        Some(outline.stroke(stroke).build())
    }
}

/// A behaviour whose target is marked.
pub(super) trait HasTarget: Behaviour {
    fn target(&self) -> Target;
}

macro_rules! has_target {
    ($($behaviour:ty),*) => {$(
        impl HasTarget for $behaviour {
            fn target(&self) -> Target {
                self.target
            }
        }
    )*};
}

has_target!(Seek, Arrive, Pursue, Flee, Evade);

impl HasTarget for NavigateTo {
    /// Goals that another behaviour has set are not marked, as a colony's would clutter the view.
    fn target(&self) -> Target {
        if self.only_plans { Target::None } else { self.target }
    }
}

pub(super) fn bounds(stays: Query<&StayWithin>, mut cache: ShapeCache<Region>) {
    let world = match cache.settings.bounds {
        Bounds::Wrap { min, max } => Some(Region::Rect { min, max }),
        Bounds::Open => None,
    };
    let regions = world.into_iter().chain(stays.iter().map(|stay| stay.region));
    cache.show(cache.style.bounds, regions.filter(is_valid));
}

/// Marks the points that `B`s aim at. An entity is expected to draw itself.
pub(super) fn targets<B: HasTarget>(aims: Query<&B>, mut cache: ShapeCache<Region>) {
    let color =
        if aims.iter().next().is_some_and(B::avoids) { cache.style.threats } else { cache.style.goals };
    let radius = RING * cache.settings.metre();
    let rings = aims.iter().filter(|aim| aim.enabled()).filter_map(|aim| match aim.target() {
        Target::Point(centre) => Some(Region::Circle { centre, radius }),
        _ => None,
    });
    cache.show(color, rings.filter(is_valid));
}

fn is_valid(region: &Region) -> bool {
    StayWithin::new(*region).validate().is_ok()
}
