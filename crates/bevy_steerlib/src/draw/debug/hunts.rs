//! Each hunter's target.

use super::{DebugDraw, places::Places};
use crate::{
    draw::DebugAgent,
    life::{Hunt, HuntPhase},
    runtime::SteeringSettings,
};
use bevy::prelude::*;

const STALKING: Color = Color::srgb(0.35, 0.65, 1.0);
const WAITING: Color = Color::srgb(1.0, 0.8, 0.25);
const CHASING: Color = Color::srgb(1.0, 0.2, 0.2);

/// It ignores the limit on agents, as a pack makes sense only when all of it is drawn.
pub(super) fn draw(
    hunters: Query<(&Hunt, Entity, Has<DebugAgent>)>,
    places: Places,
    draw: Res<DebugDraw>,
    settings: Res<SteeringSettings>,
    mut gizmos: Gizmos,
) {
    let space = settings.bounds.space();
    for (hunt, hunter, _) in hunters.iter().filter(|&(hunt, _, marked)| hunt.enabled && (marked || draw.all))
    {
        let Some((from, prey)) = places.of(hunter).zip(hunt.quarry().and_then(|prey| places.of(prey))) else {
            continue;
        };
        let color = match hunt.phase() {
            HuntPhase::Chasing => CHASING,
            HuntPhase::Waiting => WAITING,
            _ => STALKING,
        };
        gizmos.line_2d(from, from + space.offset(from, prey), color);
    }
}
