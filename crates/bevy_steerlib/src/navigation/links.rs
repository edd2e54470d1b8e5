//! A route that ends at a link.

use super::{Journey, journey::Reason, progress::Progress};
use crate::steering::prelude::*;
use steerlib::{route::Route, walls::Link};

/// An agent is at an entrance within this many radii. One that is held up may go in from farther, up to the second.
const ENTRANCE: (f32, f32) = (1.5, 4.0);

impl Journey {
    /// Finds the entity of the link that its route ends at, which may have moved since the search began.
    pub(super) fn find_link(&mut self, walls: &Walls, layers: Layers) {
        let found = self.route().and_then(Route::link).and_then(|wanted| {
            let usable = walls.route_links().filter(|(_, link)| link.layers.admits(layers));
            let ways =
                usable.flat_map(|(entity, link)| [false, true].map(|it| Some((link.way(it)?, (entity, it)))));
            let error = |way: Link| way.from.distance(wanted.from) + way.to.distance(wanted.to);
            ways.flatten()
                .min_by_key(|&(way, _)| [error(way), way.cost].map(f32::to_bits))
                .map(|(_, link)| link)
        });
        if std::mem::replace(&mut self.link, found) != found {
            self.waited = 0.0;
        }
    }

    /// Keeps the end of its route on the entrance, and drops the route if the link has shut.
    pub(super) fn follow_link(&mut self, agent: &Subject, walls: &Walls) {
        let Some((planned, route)) = self.route.as_mut().and_then(|route| Some((route.link()?, route)))
        else {
            (self.link, self.waited) = (None, 0.0);
            return;
        };
        let open = |(entity, is_reversed)| {
            walls.route_link(entity).filter(|it| it.layers.admits(agent.layers))?.way(is_reversed)
        };
        match self.link.and_then(open) {
            Some(way) if way.from == planned.from => {}
            Some(way) if way.from.distance(route.goal()) < ENTRANCE.1 * agent.radius => {
                route.set_goal(walls.for_layers(agent.layers).free(way.from, agent.radius));
            }
            _ => {
                (self.route, self.link) = (None, None);
                self.ask(Reason::Replace);
            }
        }
    }

    pub(super) fn is_at_entrance(&self, position: Vec2, radius: f32) -> bool {
        let is_held_up = self.waited > 0.0 || self.progress.is_stalled_for(0.5);
        let reach = radius * if is_held_up { ENTRANCE.1 } else { ENTRANCE.0 };
        let route = self.route().filter(|route| route.link().is_some() && route.is_on_last_leg());
        route.is_some_and(|route| route.goal().distance(position) <= reach)
    }

    /// The way on from the exit takes a new search.
    pub(super) fn enter_link(&mut self) {
        (self.route, self.link, self.request, self.waited) = (None, None, None, 0.0);
        (self.progress, self.detours) = (Progress::default(), default());
    }
}
