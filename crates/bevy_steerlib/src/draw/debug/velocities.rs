//! Where each agent is going.

use super::selection::Selection;
use bevy::prelude::*;

/// The arrow spans the distance that the agent goes in this many seconds.
pub(super) const SECONDS: f32 = 0.5;

pub(super) fn draw(selection: Res<Selection>, mut gizmos: Gizmos) {
    for drawn in &selection.0 {
        let arrow = drawn.motion.seen_velocity() * SECONDS;
        if arrow.try_normalize().is_some() {
            let tip_length = 0.5 * drawn.agent.radius.min(arrow.length());
            gizmos.arrow_2d(drawn.position, drawn.position + arrow, Color::WHITE).with_tip_length(tip_length);
        }
    }
}
