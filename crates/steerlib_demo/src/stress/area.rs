//! Changes the size of a crowd in flight, and keeps its density.
//!
//! A wrapping world is one tile of an endless pattern. A larger or smaller one is cut from that pattern, so new agents
//! arrive at the edges already in flocks, and cost what a formed flock costs.

use bevy::{ecs::entity::EntityCloner, prelude::*};
use bevy_steerlib::prelude::*;

/// Marks the agents that are copied, and their copies.
#[derive(Component, Clone)]
#[require(NoTransformSync)]
pub(super) struct Replicated;

/// The part of the world that the crowd fills.
#[derive(Clone, Copy)]
pub(super) struct CrowdArea {
    pub rect: Rect,
    /// The area that each agent has.
    area_per_agent: f32,
}

/// An agent, or its copy in another tile.
struct Candidate {
    agent: Entity,
    tile: IVec2,
    position: Vec2,
    /// 0 in the middle of the new area, and 1 at its edge.
    edge_fraction: f32,
}

impl CrowdArea {
    pub fn new(rect: Rect, count: usize) -> Self {
        Self { rect, area_per_agent: rect.size().element_product() / count as f32 }
    }

    /// The area for `count` agents that is `aspect` times as wide as it is high.
    pub fn fitted(self, count: usize, aspect: f32) -> Self {
        let height = (self.area_per_agent * count as f32 / aspect).sqrt();
        Self { rect: Rect::from_center_size(self.rect.center(), Vec2::new(aspect * height, height)), ..self }
    }

    /// Copies and despawns the agents of this area, until `count` of them fill `new`.
    pub fn resize(self, new: Self, count: usize, world: &mut World) {
        let mut candidates = self.candidates(new, world);
        if count < candidates.len() {
            candidates.select_nth_unstable_by(count, |a, b| a.edge_fraction.total_cmp(&b.edge_fraction));
        }
        let (kept, dropped) = candidates.split_at(count.min(candidates.len()));

        let mut cloner = EntityCloner::build_opt_out(world).finish();
        for candidate in kept.iter().filter(|candidate| candidate.tile != IVec2::ZERO) {
            let copy = cloner.spawn_clone(world, candidate.agent);
            if let Some(mut transform) = world.get_mut::<Transform>(copy) {
                transform.translation = candidate.position.extend(transform.translation.z);
            }
        }
        for candidate in dropped.iter().filter(|candidate| candidate.tile == IVec2::ZERO) {
            world.despawn(candidate.agent);
        }

        let mut settings = world.resource_mut::<SteeringSettings>();
        if settings.bounds != Bounds::Open {
            settings.bounds = Bounds::Wrap { min: new.rect.min, max: new.rect.max };
        }
    }

    /// Every agent in every tile that `new` touches.
    fn candidates(self, new: Self, world: &mut World) -> Vec<Candidate> {
        let reach = ((new.rect.size() / self.rect.size() - 1.0) / 2.0).ceil().as_ivec2();
        let mut agents = world.query_filtered::<(Entity, &Motion), With<Replicated>>();
        let mut candidates = Vec::new();
        for tile in (-reach.y..=reach.y).flat_map(|y| (-reach.x..=reach.x).map(move |x| IVec2::new(x, y))) {
            candidates.extend(agents.iter(world).map(|(agent, motion)| {
                let position = motion.position() + tile.as_vec2() * self.rect.size();
                let offset = position - new.rect.center();
                Candidate {
                    agent,
                    tile,
                    position,
                    edge_fraction: (offset / new.rect.half_size()).abs().max_element(),
                }
            }));
        }
        candidates
    }
}
