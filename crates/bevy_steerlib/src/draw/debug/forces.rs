//! What each behaviour proposed in the last tick.

use super::{
    DebugDraw, palette,
    watched::{Roll, Watched},
};
use crate::agent::{Blending, RecordProposals, Steering};
use bevy::prelude::*;

/// The length of the arrow for the top acceleration, in radii.
const LENGTH: f32 = 5.0;

/// The agents whose proposals are kept only so that they can be drawn.
#[derive(Resource, Default)]
pub(super) struct Recorded(Vec<Entity>);

pub(super) fn anyone_to_record(roll: Res<Roll>, recorded: Res<Recorded>) -> bool {
    !roll.0.is_empty() || !recorded.0.is_empty()
}

/// Opens the records directly. Inserting [`RecordProposals`] would reorder the game's queries, and removing it
/// could take away one that the game or its [`Blending`] had come to rely on.
pub(super) fn record(
    mut agents: Query<&mut Steering, (Without<RecordProposals>, Without<Blending>)>,
    roll: Res<Roll>,
    draw: Res<DebugDraw>,
    mut recorded: ResMut<Recorded>,
) {
    for entity in recorded.0.drain(..) {
        if let Ok(mut steering) = agents.get_mut(entity) {
            steering.bypass_change_detection().record = None;
        }
    }
    for pick in roll.0.iter().filter(|_| draw.forces) {
        if let Ok(mut steering) = agents.get_mut(pick.entity) {
            steering.bypass_change_detection().record = Some(default());
            recorded.0.push(pick.entity);
        }
    }
}

pub(super) fn draw(watched: Watched<&Steering>, mut gizmos: Gizmos) {
    for (pick, steering) in watched.iter() {
        let radius = pick.agent.radius;
        for proposal in steering.proposals() {
            let arrow =
                (proposal.weighted() / pick.agent.max_acceleration).clamp_length_max(2.0) * LENGTH * radius;
            let Some(way) = arrow.try_normalize() else { continue };
            let (tip, color) = (pick.position + arrow, palette::color(proposal.source));
            gizmos.arrow_2d(pick.position, tip, color).with_tip_length(0.5 * radius.min(arrow.length()));
            if pick.marked {
                // Short arrows would pile their names on the body.
                let place = pick.position + way * (arrow.length().max(2.0 * radius) + 0.5 * radius);
                gizmos.text_2d(
                    place,
                    &ShortName(proposal.source).to_string(),
                    1.25 * radius,
                    -0.5 * way,
                    color,
                );
            }
        }
    }
}
