//! The room that each agent takes.

use super::watched::Roll;
use bevy::prelude::*;

pub(super) fn draw(roll: Res<Roll>, mut gizmos: Gizmos) {
    for pick in &roll.0 {
        gizmos.circle_2d(pick.position, pick.agent.radius, Color::WHITE.with_alpha(0.6));
    }
}
