//! Builds the snapshot of all agents, once a tick.

use crate::runtime::stored;
use crate::{
    agent::{Agent, AgentId, Motion},
    runtime::{AddToTick, DeclareSearchRadius, SteeringSettings, SteeringSystems, Workers},
};
use bevy::ecs::entity::MapEntities;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use steerlib::{
    grid::{Grid, Member, Reach},
    internal::make_room,
};

/// With no behaviour to say otherwise, cells suit searches of this many agent radii.
const DEFAULT_REACH: f32 = 6.0;

/// Every valid agent as it stood at the start of the tick.
#[derive(Resource, Clone, Default, Serialize, Deserialize)]
#[component(map_entities)]
pub(crate) struct Snapshot {
    pub grid: Grid,
    /// The entity of each member of the grid.
    #[serde(with = "stored")]
    pub entities: Vec<Entity>,
    /// The radii that behaviours are going to search.
    #[serde(skip)]
    pub reach: Reach,
    /// Changes whenever any agent's index does.
    #[serde(skip)]
    pub index_version: u64,
}

impl MapEntities for Snapshot {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        self.entities.map_entities(mapper);
    }
}

#[cfg(feature = "debug")]
impl Snapshot {
    /// The rectangle round all agents.
    pub fn extent(&self) -> Rect {
        self.grid.members().iter().fold(Rect::EMPTY, |all, member| all.union_point(member.position))
    }
}

pub(crate) fn plugin(app: &mut App) {
    let systems = (gather.before(DeclareSearchRadius), sort.after(DeclareSearchRadius)).chain();
    app.init_resource::<Snapshot>().add_to_tick(systems.in_set(SteeringSystems::Neighbours));
}

type Agents<'w, 's> = Query<'w, 's, (Entity, &'static Agent, &'static AgentId, &'static mut Motion)>;

#[inline(always)]
fn member(agent: &Agent, id: &AgentId, motion: &Motion) -> Member {
    Member::new(
        id.get(),
        motion.position,
        motion.seen_velocity(),
        motion.heading,
        agent.radius,
        agent.layers.0,
    )
}

fn gather(mut agents: Agents, mut snapshot: ResMut<Snapshot>, workers: Workers) {
    snapshot.reach = Reach::default();
    if refresh(&agents, &mut snapshot, &workers) {
        return;
    }
    let Snapshot { grid, entities, index_version, .. } = &mut *snapshot;
    let count = agents.iter().len();
    grid.clear();
    grid.reserve(count);
    entities.clear();
    make_room(entities, count);
    *index_version += 1;
    agents.iter_mut().for_each(|(entity, agent, id, mut motion)| {
        let motion = motion.bypass_change_detection();
        // A system with no order of its own can have written the velocity since it was checked.
        motion.is_active &= motion.velocity.is_finite();
        if motion.is_active {
            motion.index = grid.push(member(agent, id, motion)) as u32;
            entities.push(entity);
        }
    });
}

/// Updates the members in place, which threads can share. It fails unless every agent has kept its index.
fn refresh(agents: &Agents, Snapshot { grid, entities, .. }: &mut Snapshot, workers: &Workers) -> bool {
    let Ok(tables) = agents.contiguous_iter() else { return false };
    let (mut start, has_failed) = (0, AtomicBool::new(agents.iter().len() != entities.len()));
    for (table, agents, ids, motions) in tables {
        let indices = start..start + table.len();
        if has_failed.load(Relaxed) || entities.get(indices.clone()) != Some(table) {
            return false;
        }
        workers.chunks(&mut grid.members_mut()[indices], 1, 1, |first, members| {
            let (mut index, mut holds) = ((start + first) as u32, true);
            for (to, ((agent, id), motion)) in
                members.iter_mut().zip(agents[first..].iter().zip(&ids[first..]).zip(&motions[first..]))
            {
                holds &= motion.is_active & (motion.index == index) & motion.velocity.is_finite();
                (*to, index) = (member(agent, id, motion), index + 1);
            }
            has_failed.fetch_or(!holds, Relaxed);
        });
        start += table.len();
    }
    !has_failed.into_inner()
}

fn sort(mut snapshot: ResMut<Snapshot>, settings: Res<SteeringSettings>, workers: Workers) {
    let Snapshot { grid, reach, .. } = &mut *snapshot;
    if reach.typical().is_none() {
        grid.members().iter().for_each(|member| reach.add(DEFAULT_REACH * member.radius));
    }
    let pool = workers.pool(grid.members().len() / 2, 1);
    grid.sort_on(&pool, settings.bounds.space(), reach.typical().unwrap_or(settings.metre()));
}
