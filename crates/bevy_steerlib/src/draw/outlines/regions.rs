//! Outlines bounds, and rings target points.

use super::canvas::{Canvas, Figure};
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

impl Figure for Region {
    fn shape(&self, pen: Stroke) -> Option<Shape> {
        let outline = match *self {
            Self::Circle { centre, radius } => ShapeBuilder::with(&shapes::Circle { radius, center: centre }),
            Self::Rect { min, max } => {
                let origin = RectangleOrigin::CustomCenter(min.midpoint(max));
                ShapeBuilder::with(&shapes::Rectangle { extents: max - min, origin, radii: None })
            }
            Self::View => return None,
        };
        Some(outline.stroke(pen).build())
    }
}

/// A behaviour whose target is marked.
pub(super) trait Aimed: Behaviour {
    fn target(&self) -> Target;
}

macro_rules! aimed {
    ($($behaviour:ty),*) => {$(
        impl Aimed for $behaviour {
            fn target(&self) -> Target {
                self.target
            }
        }
    )*};
}

aimed!(Seek, Arrive, Pursue, Flee, Evade);

impl Aimed for NavigateTo {
    /// Goals that another behaviour has set are its own business, and a colony's would litter the ground.
    fn target(&self) -> Target {
        if self.only_plans { Target::None } else { self.target }
    }
}

pub(super) fn bounds(stays: Query<&StayWithin>, mut canvas: Canvas<Region>) {
    let world = match canvas.settings.bounds {
        Bounds::Wrap { min, max } => Some(Region::Rect { min, max }),
        Bounds::Open => None,
    };
    let regions = world.into_iter().chain(stays.iter().map(|stay| stay.region));
    canvas.show(canvas.style.bounds, regions.filter(is_valid));
}

/// Marks the points that `B`s aim at. An entity is expected to draw itself.
pub(super) fn targets<B: Aimed>(aims: Query<&B>, mut canvas: Canvas<Region>) {
    let color =
        if aims.iter().next().is_some_and(B::avoids) { canvas.style.threats } else { canvas.style.goals };
    let radius = RING * canvas.settings.metre();
    let rings = aims.iter().filter(|aim| aim.enabled()).filter_map(|aim| match aim.target() {
        Target::Point(centre) => Some(Region::Circle { centre, radius }),
        _ => None,
    });
    canvas.show(color, rings.filter(is_valid));
}

fn is_valid(region: &Region) -> bool {
    StayWithin::new(*region).validate().is_ok()
}
