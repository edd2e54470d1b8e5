//! What each forager shows the others in a tick. All decide from this, so the order in which they do cannot matter.

use super::{Forage, ForagePhase, component::State, route};
use crate::{
    agent::{AgentId, Motion},
    life::{Life, RaisedBy},
    navigation::NavigateTo,
    steering::{Behaviour, Neighbours, Snapshot, Subject, Targets},
};
use bevy::prelude::*;
use steerlib::internal::forage::Company;

/// One who has noticed food has as much say as this many who have not.
const INFORMED: f32 = 8.0;

/// For this many seconds, one who starts for home takes along those who are waiting.
const CALL: f32 = 0.25;

/// An adult with a [`Forage`].
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub entity: Entity,
    pub id: AgentId,
    pub phase: ForagePhase,
    pub clock: f32,
    pub nest: Vec2,
    /// Whether the game chose its nest.
    pub has_home: bool,
    /// Whether it is neither paused nor switched off.
    pub is_active: bool,
}

/// By index in the snapshot.
#[derive(Resource, Default)]
pub(super) struct Roll(Vec<Option<Member>>);

/// The foragers in sight who are on the same leg of a trip.
#[derive(Default)]
pub(super) struct Peers {
    pub company: Company,
    /// Whether any has only just started for home.
    pub are_leaving: bool,
}

impl Roll {
    pub fn get(&self, motion: &Motion) -> Option<Member> {
        *self.0.get(motion.index as usize).filter(|_| motion.is_active)?
    }

    pub fn peers(&self, agent: &Subject, phase: ForagePhase, sight: f32, neighbours: &Neighbours) -> Peers {
        use ForagePhase::*;
        let mut peers = Peers::default();
        if !matches!(phase, Searching | Approaching | Gathering | Returning) {
            return peers;
        }
        for seen in neighbours.of(agent, sight).on_layers(agent.layers).iter() {
            let Some(other) = self.0[seen.index].filter(|other| other.is_active) else { continue };
            match (phase, other.phase) {
                (Searching, Approaching) => peers.company.add(seen.offset, seen.heading, INFORMED),
                (Gathering, Returning) => peers.are_leaving |= other.clock < CALL.max(1.5 * agent.dt),
                _ if phase == other.phase => peers.company.add(seen.offset, seen.heading, 1.0),
                _ => {}
            }
        }
        peers
    }
}

pub(super) fn call(
    mut agents: Query<(Entity, &AgentId, &Motion, &mut Forage, Option<&mut NavigateTo>)>,
    ages: Query<AnyOf<(&Life, &RaisedBy)>>,
    targets: Targets,
    snapshot: Res<Snapshot>,
    time: Res<Time>,
    mut roll: ResMut<Roll>,
) {
    roll.0.clear();
    roll.0.resize(snapshot.entities.len(), None);
    for (entity, &id, motion, mut forage, navigate) in &mut agents {
        let forage = forage.bypass_change_detection();
        let is_young = ages
            .get(entity)
            .is_ok_and(|(life, parent)| parent.is_some() || life.is_some_and(|life| !life.is_adult()));
        if let Some(navigate) = navigate.filter(|_| is_young || !forage.is_active()) {
            route::release(navigate);
        }
        if is_young {
            // A newborn is a clone, and must not carry on with its mother's trip.
            forage.state = State::default();
        } else if let Some(slot) = roll.0.get_mut(motion.index as usize).filter(|_| motion.is_active) {
            let is_active = motion.is_steered() && forage.is_active();
            let home = targets.sight(entity, motion.position, forage.home).map(|home| home.position);
            let state = &mut forage.state;
            if is_active {
                state.clock += time.delta_secs();
                state.away += time.delta_secs();
            }
            let nest = home.or(state.nest).unwrap_or(motion.position);
            let (phase, clock, has_home) = (state.phase, state.clock, home.is_some());
            *slot = Some(Member { entity, id, phase, clock, nest, has_home, is_active });
        }
    }
}
