//! Where each member of a formation belongs.

use super::{DebugDraw, places::Places, selection::Selected};
use crate::{
    behaviours::InFormation,
    runtime::SteeringSettings,
    steering::{Behaviour, Target},
};
use bevy::prelude::*;

pub(super) fn draw(
    members: Selected<&InFormation>,
    places: Places,
    settings: Res<SteeringSettings>,
    mut gizmos: Gizmos,
) {
    let (space, color) = (settings.bounds.space(), DebugDraw::color_of::<InFormation>());
    for (drawn, member) in members.iter().filter(|(_, member)| member.is_active()) {
        if let (Target::Entity(anchor), Some(offset)) = (member.target, member.slot_offset())
            && let Some(anchor) = places.of(anchor)
        {
            let slot = drawn.position + space.offset(drawn.position, anchor + offset);
            gizmos.rect_2d(slot, Vec2::splat(2.4 * drawn.agent.radius), color);
            gizmos.line_2d(drawn.position, slot, color.with_alpha(0.5));
        }
    }
}
