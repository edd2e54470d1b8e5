use super::{Blocker, Traveller, congestion::Congestion};
use crate::{
    route::Route,
    walls::{Walls, bvh::Bvh},
};
use glam::Vec2;
use serde::{Deserialize, Serialize};

/// The blockers and the congestion of a world, as they lately were.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Traffic {
    bodies: Bvh<Blocker>,
    obstacles: Bvh<Blocker>,
    congestion: Congestion,
}

/// What lies on the first part of a route.
#[derive(Clone, Copy, Debug, Default)]
pub struct Survey {
    /// The tag of the first blocker, and how far along the route it is.
    pub blocker: Option<(u64, f32)>,
    /// The length that congestion adds.
    pub delay: f32,
}

impl Traffic {
    /// Whether nothing is in anybody's way.
    pub fn is_empty(&self) -> bool {
        self.bodies.is_empty() && self.obstacles.is_empty() && self.congestion.is_empty()
    }

    /// Replaces the bodies that stand and never yield.
    pub fn set_bodies(&mut self, bodies: Vec<Blocker>) {
        self.bodies = Bvh::new(bodies);
    }

    /// Replaces the edges of the obstacles that move.
    pub fn set_obstacles(&mut self, edges: Vec<Blocker>) {
        self.obstacles = Bvh::new(edges);
    }

    /// Gives each blocker another tag.
    pub fn map_tags(&mut self, mut map: impl FnMut(u64) -> u64) {
        for tree in [&mut self.bodies, &mut self.obstacles] {
            *tree = Bvh::new(tree.items().into_iter().map(|it| Blocker { tag: map(it.tag), ..it }).collect());
        }
    }

    /// Lets `dt` seconds pass in a crowd of `bodies`, each a position, a radius and the fraction of its speed that it loses.
    pub fn update_congestion(&mut self, bodies: impl Iterator<Item = (Vec2, f32, f32)> + Clone, dt: f32) {
        self.congestion.update(bodies, dt);
    }

    /// Looks along the first `range` of `route`.
    pub fn survey(&self, route: &Route, traveller: &Traveller, range: f32) -> Survey {
        let (mut survey, mut from, mut travelled) = (Survey::default(), traveller.position, 0.0);
        for point in route.points().take_while(|_| !self.is_empty()) {
            let to = from.move_towards(point, range - travelled);
            survey.delay += self.delay(traveller, from, to);
            survey.blocker = survey.blocker.or_else(|| {
                let blocker = self
                    .blocker(traveller, from, point, travelled)
                    .filter(|it| it.edge.away(from).1 < range - travelled)?;
                Some((blocker.tag, travelled + blocker.edge.away(from).1))
            });
            (from, travelled) = (to, travelled + from.distance(to));
            if to != point {
                break;
            }
        }
        survey
    }

    /// Whether `route` goes round traffic.
    pub fn is_detour(route: &Route) -> bool {
        route.is_detour && !route.is_on_last_leg()
    }

    /// As [`Route::look_ahead`]. On a detour it takes no shortcut back into what that avoids.
    pub fn look_ahead(&self, route: &mut Route, walls: &Walls, traveller: &Traveller) -> bool {
        let (from, is_detour) = (traveller.position, route.is_detour);
        route.look_ahead_where(walls, from, traveller.radius, &|skipped, to| {
            let delay = |from: Vec2, to: Vec2| from.distance(to) + self.delay(traveller, from, to);
            !is_detour
                || self.blocker(traveller, from, to, 0.0).is_none()
                    && delay(from, to) <= delay(from, skipped) + delay(skipped, to) + traveller.radius
        })
    }

    /// The nearest blocker on the line from `from` to `to`, which `traveller` gets to after the length `travelled`.
    pub fn blocker(&self, traveller: &Traveller, from: Vec2, to: Vec2, travelled: f32) -> Option<Blocker> {
        let mut nearest: Option<(f32, Blocker)> = None;
        for (tree, is_solid) in [(&self.bodies, false), (&self.obstacles, true)] {
            tree.any(from, to, 1.1 * traveller.radius, |blocker| {
                let distance = blocker.edge.away(from).1;
                if (is_solid || blocker.layers & traveller.layers != 0)
                    && nearest.is_none_or(|(least, _)| distance < least)
                    && blocker.blocks(traveller, from, to, travelled / traveller.speed)
                {
                    nearest = Some((distance, *blocker));
                }
                false
            });
        }
        nearest.map(|(_, blocker)| blocker)
    }

    pub(super) fn delay(&self, traveller: &Traveller, from: Vec2, to: Vec2) -> f32 {
        if traveller.layers == 0 { 0.0 } else { self.congestion.delay(from, to) }
    }
}
