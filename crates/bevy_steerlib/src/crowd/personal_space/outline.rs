//! Footprints for drawing. They are worked out on demand, so that a tick stores none.

use super::{Remembered, Wishes, person};
use crate::{
    agent::{CrowdModel, Motion},
    crowd::Intent,
    steering::Snapshot,
    world::Walls,
};
use bevy::{ecs::system::SystemParam, prelude::*};
use steerlib::internal::crowd::personal_space::{RAYS, Scene};

/// What is left of one person's footprint, in world space.
pub(crate) struct FootprintOutline {
    pub entity: Entity,
    /// Where the person was when the last tick began.
    pub position: Vec2,
    /// A closed loop, anticlockwise.
    pub points: [Vec2; RAYS],
    pub centroid: Vec2,
}

/// The footprints of all who walk by this model.
#[derive(SystemParam)]
pub(crate) struct Footprints<'w, 's> {
    people: Query<'w, 's, (Entity, &'static Intent, &'static Remembered, &'static Motion)>,
    snapshot: Res<'w, Snapshot>,
    walls: Res<'w, Walls>,
    wishes: Res<'w, Wishes>,
}

impl Footprints<'_, '_> {
    /// The outline of each person whose entity passes `keep`.
    pub fn outlines(&self, keep: impl Fn(Entity) -> bool) -> impl Iterator<Item = FootprintOutline> {
        let scene = Scene::new(&self.snapshot.grid, &self.walls, &self.wishes.ways);
        self.people.iter().filter_map(move |(entity, intent, outlook, motion)| {
            let wanted = intent.is_for(CrowdModel::PersonalSpace) && keep(entity);
            let body = self.snapshot.grid.members().get(motion.index as usize).filter(|_| wanted)?;
            let (footprint, position) = (person(motion, intent).footprint(&scene, &outlook.0), body.position);
            let points = footprint.outline().map(|point| position + point);
            Some(FootprintOutline { entity, position, points, centroid: position + footprint.centroid() })
        })
    }
}
