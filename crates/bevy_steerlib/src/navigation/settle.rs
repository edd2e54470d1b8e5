//! Decides when an agent has arrived. Of a crowd sent to one point, only one can stand on it.

use super::{Journey, NavigateTo, journey::Reason};
use crate::steering::{Arrived, prelude::*};
use steerlib::steer;

/// The fraction of its area that a settled crowd is expected to fill.
const PACKING: f32 = 0.45;

/// A settler may be shoved this many times as far from the goal, so that a growing crowd comes to rest.
const SLACK: f32 = 1.3;

/// Who has come to rest at which goal.
#[derive(Resource, Default)]
pub(super) struct Settlers {
    /// By index in the snapshot.
    goals: Vec<Option<Vec2>>,
    /// The bits of the goal of each settler, sorted.
    sorted: Vec<[u32; 2]>,
}

impl Settlers {
    fn count(&self, goal: Vec2) -> usize {
        let key = goal.to_array().map(f32::to_bits);
        self.sorted.partition_point(|other| *other <= key) - self.sorted.partition_point(|other| *other < key)
    }
}

pub(super) fn count(
    agents: Query<(&Journey, &Motion), (With<NavigateTo>, With<Agent>)>,
    snapshot: Res<Snapshot>,
    mut settlers: ResMut<Settlers>,
) {
    let Settlers { goals, sorted } = &mut *settlers;
    goals.clear();
    goals.resize(snapshot.entities.len(), None);
    sorted.clear();
    sorted.reserve(goals.len());
    for (journey, motion) in
        agents.iter().filter(|(journey, motion)| journey.arrival.rest.is_some() && motion.is_active)
    {
        if let (Some(goal), Some(slot)) = (journey.goal(), goals.get_mut(motion.index as usize)) {
            *slot = Some(goal);
            sorted.push(goal.to_array().map(f32::to_bits));
        }
    }
    sorted.sort_unstable();
}

/// Whether the agent should stand where it is. One that is shoved away from its place walks back.
/// It triggers [`Arrived`].
///
/// In a crowd it takes up its radius or `spacing`, whichever is more.
pub(super) fn is_settled(
    journey: &mut Journey,
    agent: &Subject,
    target: Target,
    tolerance: Option<f32>,
    spacing: f32,
    neighbours: &Neighbours,
    settlers: &Settlers,
) -> bool {
    let has_lapsed = std::mem::take(&mut journey.arrival.has_lapsed);
    // A route that is to be replaced may end where the target no longer is.
    let Some(goal) = journey.goal().filter(|_| {
        journey.request.is_none_or(|(reason, _)| reason != Reason::Replace) || journey.arrival.rest.is_some()
    }) else {
        return false;
    };
    let (offset, distance) = (goal - agent.position, goal.distance(agent.position));
    let room = agent.radius.max(spacing);
    if journey.arrival.rest.is_some_and(|rest| distance <= SLACK * rest + room) {
        return true;
    }
    let in_sight = journey.route().is_some_and(|route| route.is_on_last_leg());
    let stall = journey.progress.stall(agent);
    let joins_crowd = || {
        let count = settlers.count(goal);
        let fills_in = distance <= room * ((count + 1) as f32 / PACKING).sqrt();
        count > 0
            && (fills_in && in_sight || stall > 0.9)
            && neighbours.of(agent, 4.0 * room).iter().any(|other| {
                settlers.goals[other.index] == Some(goal) && other.position.distance(goal) < distance
            })
    };
    let is_there = in_sight
        && (steer::has_arrived(agent, offset, journey.tracking.velocity, tolerance)
            || distance < 3.0 * room && stall > 0.3)
        || joins_crowd();
    journey.arrival.rest = is_there.then_some(distance.max(tolerance.unwrap_or(0.0)));
    if is_there {
        // One that keeps up with a moving target has not arrived again.
        let is_same = std::mem::replace(&mut journey.arrival.target, target) == target;
        let keeps_up = has_lapsed && is_same && journey.tracking.velocity != Vec2::ZERO;
        if journey.arrival.reached.is_none() && !keeps_up {
            agent.trigger(Arrived { entity: agent.entity, target });
        }
        (journey.arrival.reached, journey.progress) = (journey.arrival.reached.or(Some(goal)), default());
    }
    is_there
}
