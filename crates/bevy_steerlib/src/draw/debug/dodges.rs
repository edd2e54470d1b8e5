//! How far avoidance has turned each agent from where it wants to go.

use super::{selection::Selected, velocities::SECONDS};
use crate::{agent::Steering, crowd::avoidance::AvoidAgents};
use bevy::prelude::*;

const WANTED: Color = Color::srgb(0.55, 0.6, 0.7);
const CORRECTION: Color = Color::srgb(1.0, 0.35, 0.3);

pub(super) fn draw(selected: Selected<(&AvoidAgents, &Steering)>, mut gizmos: Gizmos) {
    for (pick, (_, steering)) in selected.iter().filter(|(_, (avoid, _))| avoid.enabled) {
        let wanted = steering.preferred_velocity().unwrap_or_default();
        let [wanted, taken] =
            [wanted, pick.motion.seen_velocity()].map(|velocity| pick.position + velocity * SECONDS);
        gizmos.line_2d(pick.position, wanted, WANTED);
        gizmos.line_2d(wanted, taken, CORRECTION);
    }
}
