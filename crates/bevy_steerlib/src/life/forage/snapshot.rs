//! A read-only copy of each forager's state. All decide from it, so their order cannot matter.

use super::{Forage, ForagePhase, component::ForageState, route};
use crate::{
    life::{Life, RaisedBy},
    navigation::NavigateTo,
    steering::{Sighting, prelude::*},
};
use steerlib::internal::forage::GroupSums;

/// The weight of a neighbour that has noticed food, against 1 for the others.
const INFORMED_WEIGHT: f32 = 8.0;

/// For this many seconds, one who starts for home takes along those who are waiting.
const LEAVE_WINDOW: f32 = 0.25;

/// An adult with a [`Forage`].
#[derive(Clone, Copy)]
pub(super) struct ForagerView {
    pub entity: Entity,
    pub id: AgentId,
    pub phase: ForagePhase,
    pub phase_time: f32,
    pub last_home: Vec2,
    /// Whether the game chose its home.
    pub has_home: bool,
    /// Whether it is neither paused nor switched off.
    pub is_active: bool,
}

/// By index in the snapshot.
#[derive(Resource, Default)]
pub(super) struct Foragers(Vec<Option<ForagerView>>);

/// The foragers in sight who are on the same leg of a trip.
#[derive(Default)]
pub(super) struct Peers {
    pub herd: GroupSums,
    /// Whether any has only just started for home.
    pub are_leaving: bool,
}

/// What a forager perceives in this tick.
pub(super) struct Perception {
    pub home: Sighting,
    /// Its partner, if that is at home.
    pub partner: Option<(ForagerView, Sighting)>,
    pub grounds: Option<Sighting>,
    /// The site that it has chosen, while that still has food for it.
    pub site: Option<Sighting>,
    pub peers: Peers,
    pub fullness: f32,
}

impl Foragers {
    pub fn get(&self, motion: &Motion) -> Option<ForagerView> {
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
                (Searching, Approaching) => peers.herd.add(seen.offset, seen.heading, INFORMED_WEIGHT),
                (Gathering, Returning) => {
                    peers.are_leaving |= other.phase_time < LEAVE_WINDOW.max(1.5 * agent.dt)
                }
                _ if phase == other.phase => peers.herd.add(seen.offset, seen.heading, 1.0),
                _ => {}
            }
        }
        peers
    }
}

pub(super) fn update(
    mut agents: Query<(Entity, &AgentId, &Motion, &mut Forage, Option<&mut NavigateTo>)>,
    ages: Query<AnyOf<(&Life, &RaisedBy)>>,
    targets: Targets,
    snapshot: Res<Snapshot>,
    time: Res<Time>,
    mut foragers: ResMut<Foragers>,
) {
    foragers.0.clear();
    foragers.0.resize(snapshot.entities.len(), None);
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
            forage.state = ForageState::default();
        } else if let Some(slot) = foragers.0.get_mut(motion.index as usize).filter(|_| motion.is_active) {
            let is_active = motion.is_steered() && forage.is_active();
            let home = targets.sight(entity, motion.position, forage.home).map(|home| home.position);
            let state = &mut forage.state;
            if is_active {
                state.phase_time += time.delta_secs();
                state.trip_time += time.delta_secs();
            }
            let last_home = home.or(state.last_home).unwrap_or(motion.position);
            let (phase, phase_time, has_home) = (state.phase, state.phase_time, home.is_some());
            *slot = Some(ForagerView { entity, id, phase, phase_time, last_home, has_home, is_active });
        }
    }
}
