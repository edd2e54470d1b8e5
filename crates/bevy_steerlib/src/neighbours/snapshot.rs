//! Builds the snapshot of all agents, once a tick.

use crate::{Agent, AgentId, Motion, SteeringSettings, SteeringSystems, schedule::AddToTick};
use bevy::prelude::*;
use steerlib::grid::{Grid, Member, Reach};

/// With no behaviour to say otherwise, cells suit searches of this many agent radii.
const DEFAULT_REACH: f32 = 6.0;

/// Every valid agent as it stood at the start of the tick.
#[derive(Resource, Default)]
pub(crate) struct Snapshot {
    pub grid: Grid,
    /// The entity of each member of the grid.
    pub entities: Vec<Entity>,
    /// The radii that behaviours are going to search.
    pub reach: Reach,
}

/// Runs once agents have their indices, and before the grid is sorted. Behaviours announce their reach here.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Announce;

pub(crate) fn plugin(app: &mut App) {
    let systems = (gather.before(Announce), sort.after(Announce)).chain();
    app.init_resource::<Snapshot>().add_to_tick(systems.in_set(SteeringSystems::Neighbours));
}

fn gather(mut agents: Query<(Entity, &Agent, &AgentId, &mut Motion)>, mut snapshot: ResMut<Snapshot>) {
    let Snapshot { grid, entities, reach } = &mut *snapshot;
    grid.clear();
    entities.clear();
    *reach = Reach::default();
    agents.iter_mut().for_each(|(entity, agent, id, mut motion)| {
        let motion = motion.bypass_change_detection();
        // A system with no order of its own can have written the velocity since it was checked.
        motion.sound &= motion.velocity.is_finite();
        if motion.sound {
            let (position, velocity, heading) = (motion.position, motion.seen_velocity(), motion.heading);
            let member = Member::new(id.get(), position, velocity, heading, agent.radius, agent.layers.0);
            motion.index = grid.push(member) as u32;
            entities.push(entity);
        }
    });
}

fn sort(mut snapshot: ResMut<Snapshot>, settings: Res<SteeringSettings>) {
    let Snapshot { grid, reach, .. } = &mut *snapshot;
    if reach.typical().is_none() {
        grid.members().iter().for_each(|member| reach.add(DEFAULT_REACH * member.radius));
    }
    grid.sort(settings.bounds.space(), reach.typical().unwrap_or(settings.metre()));
}
