//! What each behaviour proposed in the last tick.

use super::{
    DebugDraw, palette,
    selection::{Selected, Selection},
};
use crate::agent::{Blending, RecordProposals, Steering};
use bevy::prelude::*;

/// The length of the arrow for the top acceleration, in radii.
const LENGTH: f32 = 5.0;

/// The agents whose proposals are kept only so that they can be drawn.
#[derive(Resource, Default)]
pub(super) struct Recorded(Vec<Entity>);

pub(super) fn needs_update(selection: Res<Selection>, recorded: Res<Recorded>) -> bool {
    !selection.0.is_empty() || !recorded.0.is_empty()
}

/// Starts recording directly. Inserting [`RecordProposals`] would reorder the game's queries, and removing it
/// could take away one that the game or its [`Blending`] had come to rely on.
pub(super) fn record(
    mut agents: Query<&mut Steering, (Without<RecordProposals>, Without<Blending>)>,
    selection: Res<Selection>,
    draw: Res<DebugDraw>,
    mut recorded: ResMut<Recorded>,
) {
    for entity in recorded.0.drain(..) {
        if let Ok(mut steering) = agents.get_mut(entity) {
            steering.bypass_change_detection().record = None;
        }
    }
    for drawn in selection.0.iter().filter(|_| draw.forces) {
        if let Ok(mut steering) = agents.get_mut(drawn.entity) {
            steering.bypass_change_detection().record = Some(default());
            recorded.0.push(drawn.entity);
        }
    }
}

pub(super) fn draw(selected: Selected<&Steering>, mut gizmos: Gizmos) {
    for (drawn, steering) in selected.iter() {
        let radius = drawn.agent.radius;
        for proposal in steering.proposals() {
            let arrow =
                (proposal.weighted() / drawn.agent.max_acceleration).clamp_length_max(2.0) * LENGTH * radius;
            let Some(direction) = arrow.try_normalize() else { continue };
            let (tip, color) = (drawn.position + arrow, palette::color(proposal.source));
            gizmos.arrow_2d(drawn.position, tip, color).with_tip_length(0.5 * radius.min(arrow.length()));
            if drawn.marked {
                // Short arrows would pile their names on the body.
                let label = drawn.position + direction * (arrow.length().max(2.0 * radius) + 0.5 * radius);
                gizmos.text_2d(
                    label,
                    &ShortName(proposal.source).to_string(),
                    1.25 * radius,
                    -0.5 * direction,
                    color,
                );
            }
        }
    }
}
