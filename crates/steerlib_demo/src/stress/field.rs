//! Changes the size of a crowd in flight, and keeps its density.
//!
//! A wrapping world is one tile of an endless pattern. A larger or smaller one is cut from that pattern, so newcomers
//! arrive at the edges already in flocks, and cost what a formed flock costs.

use bevy::{ecs::entity::EntityCloner, prelude::*};
use bevy_steerlib::prelude::*;

/// Marks the agents that are copied, and their copies.
#[derive(Component, Clone)]
pub(super) struct Tested;

/// The part of the world that the crowd fills.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub area: Rect,
    /// The area that each agent has.
    room: f32,
}

/// An agent, or its likeness in another tile.
struct Place {
    agent: Entity,
    tile: IVec2,
    /// 0 in the middle of the new field, and 1 at its edge.
    remoteness: f32,
}

impl Field {
    pub fn new(area: Rect, count: usize) -> Self {
        Self { area, room: area.size().element_product() / count as f32 }
    }

    /// The field for `count` agents that is `aspect` times as wide as it is high.
    pub fn fitted(self, count: usize, aspect: f32) -> Self {
        let height = (self.room * count as f32 / aspect).sqrt();
        Self { area: Rect::from_center_size(self.area.center(), Vec2::new(aspect * height, height)), ..self }
    }

    /// Copies and despawns the agents of this field, until `count` of them fill `new`.
    pub fn recut(self, new: Self, count: usize, world: &mut World) {
        let mut places = self.places(new, world);
        if count < places.len() {
            places.select_nth_unstable_by(count, |a, b| a.remoteness.total_cmp(&b.remoteness));
        }
        let (kept, dropped) = places.split_at(count.min(places.len()));

        let mut cloner = EntityCloner::build_opt_out(world).finish();
        for place in kept.iter().filter(|place| place.tile != IVec2::ZERO) {
            let copy = cloner.spawn_clone(world, place.agent);
            if let Some(mut transform) = world.get_mut::<Transform>(copy) {
                transform.translation += self.shift(place.tile).extend(0.0);
            }
        }
        for place in dropped.iter().filter(|place| place.tile == IVec2::ZERO) {
            world.despawn(place.agent);
        }

        let mut settings = world.resource_mut::<SteeringSettings>();
        if settings.bounds != Bounds::Open {
            settings.bounds = Bounds::Wrap { min: new.area.min, max: new.area.max };
        }
    }

    /// Every agent in every tile that `new` touches.
    fn places(self, new: Self, world: &mut World) -> Vec<Place> {
        let reach = ((new.area.size() / self.area.size() - 1.0) / 2.0).ceil().as_ivec2();
        let mut agents = world.query_filtered::<(Entity, &Transform), With<Tested>>();
        let mut places = Vec::new();
        for tile in (-reach.y..=reach.y).flat_map(|y| (-reach.x..=reach.x).map(move |x| IVec2::new(x, y))) {
            places.extend(agents.iter(world).map(|(agent, transform)| {
                let offset = transform.translation.xy() + self.shift(tile) - new.area.center();
                Place { agent, tile, remoteness: (offset / new.area.half_size()).abs().max_element() }
            }));
        }
        places
    }

    fn shift(self, tile: IVec2) -> Vec2 {
        tile.as_vec2() * self.area.size()
    }
}
