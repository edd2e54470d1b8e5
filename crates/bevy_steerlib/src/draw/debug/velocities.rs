//! Where each agent is going.

use super::watched::Roll;
use bevy::prelude::*;

/// The arrow spans the way that the agent goes in this many seconds.
pub(super) const SECONDS: f32 = 0.5;

pub(super) fn draw(roll: Res<Roll>, mut gizmos: Gizmos) {
    for pick in &roll.0 {
        let arrow = pick.motion.seen_velocity() * SECONDS;
        if arrow.try_normalize().is_some() {
            let tip_length = 0.5 * pick.agent.radius.min(arrow.length());
            gizmos.arrow_2d(pick.position, pick.position + arrow, Color::WHITE).with_tip_length(tip_length);
        }
    }
}
