//! Footprints for drawing. They are worked out on demand, so that a tick stores none.

use super::{PersonalSpaceState, PreferredVelocities, person};
use crate::{agent::CrowdModel, crowd::Intent, steering::prelude::*};
use bevy::ecs::system::SystemParam;
use steerlib::internal::crowd::personal_space::{PersonalSpaceContext, RAYS};

/// What is left of one person's footprint, in world space.
pub(crate) struct FootprintOutline {
    pub entity: Entity,
    /// Where the person was when the last tick began.
    pub position: Vec2,
    /// A closed loop, anticlockwise.
    pub points: [Vec2; RAYS],
    pub centroid: Vec2,
}

#[derive(SystemParam)]
pub(crate) struct Footprints<'w, 's> {
    people: Query<'w, 's, (Entity, &'static Intent, &'static PersonalSpaceState, &'static Motion)>,
    snapshot: Res<'w, Snapshot>,
    walls: Res<'w, Walls>,
    preferred: Res<'w, PreferredVelocities>,
}

impl Footprints<'_, '_> {
    /// The outline of each person whose entity passes `keep`.
    pub fn outlines(&self, keep: impl Fn(Entity) -> bool) -> impl Iterator<Item = FootprintOutline> {
        let ctx = PersonalSpaceContext::new(&self.snapshot.grid, &self.walls, &self.preferred.directions);
        // After a restore, the directions are those of another tick.
        let is_current = self.preferred.directions.len() == self.snapshot.entities.len();
        self.people.iter().filter_map(move |(entity, intent, state, motion)| {
            let wanted = is_current && intent.is_for(CrowdModel::PersonalSpace) && keep(entity);
            let body = self.snapshot.grid.members().get(motion.index as usize).filter(|_| wanted)?;
            let (footprint, position) = (person(motion, intent).footprint(&ctx, &state.0), body.position);
            let points = footprint.outline().map(|point| position + point);
            Some(FootprintOutline { entity, position, points, centroid: position + footprint.centroid() })
        })
    }
}
