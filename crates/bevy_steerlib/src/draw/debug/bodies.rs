//! Each agent's radius.

use super::selection::Selection;
use bevy::prelude::*;

pub(super) fn draw(selection: Res<Selection>, mut gizmos: Gizmos) {
    for drawn in &selection.0 {
        gizmos.circle_2d(drawn.position, drawn.agent.radius, Color::WHITE.with_alpha(0.6));
    }
}
