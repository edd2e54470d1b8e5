//! Says why an agent is not getting on.

use super::{Blocked, Journey, NoRoute, RouteChanged, progress::Progress};
use crate::{
    agent::{Avoider, Vehicle},
    steering::prelude::*,
};

/// An agent that is held up this many times as long by one who should make way is blocked by that one.
const DEADLOCK: f32 = 8.0;

impl Journey {
    /// Triggers the events of its route.
    pub(super) fn announce(&mut self, agent: &Subject) {
        let has_no_way = self.route().map_or(self.no_route_for.is_some(), |route| route.is_partial());
        if has_no_way && !std::mem::replace(&mut self.has_reported_no_route, true) {
            agent.trigger(NoRoute { entity: agent.entity });
        }
        if std::mem::take(&mut self.has_new_route) {
            agent.trigger(RouteChanged { entity: agent.entity });
        }
    }

    pub(super) fn report(
        &mut self,
        agent: &mut Subject,
        neighbours: &Neighbours,
        avoider: Option<&Avoider>,
        vehicle: Option<&Vehicle>,
    ) {
        let Some(next) = self.route().and_then(|route| route.points().next()) else {
            let has_no_route = self.no_route_for.is_some();
            return agent.report(if has_no_route { AgentStatus::NoRoute } else { AgentStatus::Planning });
        };
        if self.waited > agent.dt {
            return agent.report(AgentStatus::Waiting);
        }
        let is_waiting = avoider.is_some_and(|avoider| avoider.state.is_in_conflict());
        self.progress.unexplained = if is_waiting { 0.0 } else { self.progress.unexplained + agent.dt };
        let sealed_by = self.detours.blocker.filter(|_| self.detours.failures > 1);
        if self.progress.stall(agent) < if sealed_by.is_some() { 0.5 } else { 1.0 } {
            return;
        }
        // A vehicle gets no nearer while it turns about.
        let turning = vehicle.map_or(0.0, |vehicle| 360.0 / vehicle.turn_degrees);
        let stall = (self.progress.unexplained - turning) / Progress::patience(agent);
        let by = match sealed_by {
            Some(blocker) => Some(blocker),
            None => {
                let ahead = neighbours.of(agent, 8.0 * agent.radius).in_cone(next - agent.position, 200.0);
                let nearest = ahead.nearest::<1>().next().map(|other| other.entity);
                if stall < if nearest.is_some() { DEADLOCK } else { 1.0 } {
                    return agent.report(AgentStatus::Waiting);
                }
                nearest
            }
        };
        agent.report(AgentStatus::Blocked);
        if !std::mem::replace(&mut self.progress.is_blocked, true) {
            agent.trigger(Blocked { entity: agent.entity, by });
        }
    }
}
