//! Decides when a route needs a way round traffic.

use super::{Journey, detour_state::Request};
use crate::steering::prelude::*;
use steerlib::internal::traffic::{Detour, Traffic, Traveller};

/// How many radii of its route an agent watches. It looks along all of a new one.
const RANGE: f32 = 48.0;

/// Congestion is worth a search if it adds this many radii.
const MIN_DELAY: f32 = 16.0;

/// The seconds from one search to the next, for a blocker and for congestion. They double with each that fails.
const PAUSES: (f32, f32) = (0.25, 2.0);
const MAX_DOUBLINGS: u8 = 3;

impl Journey {
    /// Looks along the route, and asks for a detour if one may pay.
    pub(super) fn survey(
        &mut self,
        agent: &Subject,
        traffic: &Traffic,
        traveller: &Traveller,
        is_check: bool,
    ) {
        let detours = &mut self.detours;
        (detours.pause, detours.hindered) = (detours.pause - agent.dt, detours.hindered + agent.dt);
        let Some(route) = self.route.as_ref().filter(|_| is_check || !detours.is_surveyed) else { return };
        let is_new = !std::mem::replace(&mut detours.is_surveyed, true);
        let survey =
            traffic.survey(route, traveller, if is_new { f32::INFINITY } else { RANGE * agent.radius });
        let blocker = survey.blocker.map(|(tag, _)| Entity::from_bits(tag));
        if blocker.is_some() && detours.blocker.is_none() {
            detours.failures = 0;
        }
        if blocker.is_some() && (is_new || detours.blocker.is_none()) {
            detours.pause = 0.0;
        }
        detours.blocker = blocker;
        // The id spreads a crowd's searches out, so that it does not all turn away at once.
        let spread = 0.5 + (agent.id.get() % 8) as f32 / 8.0;
        if blocker.is_none() && survey.delay <= MIN_DELAY * agent.radius {
            detours.hindered = 0.0;
            (detours.pause, detours.failures) = (detours.pause.max((spread - 0.5) * PAUSES.1), 0);
        } else if detours.pause <= 0.0 && detours.request == Request::None {
            let pause = if blocker.is_some() { PAUSES.0 } else { PAUSES.1 };
            (detours.request, detours.pause) =
                (Request::Wanted, pause * spread * f32::from(1_u8 << detours.failures));
        }
    }

    /// Takes the result of a search.
    pub(super) fn receive_detour(&mut self, detour: Option<Detour>, walls: &steerlib::walls::Walls) {
        self.detours.request = Request::None;
        if self.route.as_mut().zip(detour).is_some_and(|(route, detour)| detour.apply(route, walls)) {
            (self.detours.failures, self.detours.blocker, self.until_shortcut) = (0, None, 0);
            self.has_new_route = true;
            self.progress.restart();
        } else {
            self.detours.failures = MAX_DOUBLINGS.min(self.detours.failures + 1);
        }
    }
}
