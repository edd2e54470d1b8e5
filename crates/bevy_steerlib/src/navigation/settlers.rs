use super::{Journey, NavigateTo};
use crate::steering::{Neighbour, prelude::*};

/// Who has come to rest at which goal.
#[derive(Resource, Default)]
pub(super) struct Settlers {
    /// By index in the snapshot: the goal, and whether the agent has come to rest there.
    goals: Vec<Option<(Vec2, bool)>>,
    /// The same with the bits of each goal, sorted.
    sorted: Vec<([u32; 2], bool)>,
}

impl Settlers {
    /// The goal of `other`, and whether it has come to rest there.
    pub fn goal_of(&self, other: &Neighbour) -> Option<(Vec2, bool)> {
        self.goals[other.index]
    }

    /// How many have come to rest at `goal`.
    pub fn count(&self, goal: Vec2) -> usize {
        self.count_from(goal, true)
    }

    /// How many are at `goal` or on their way to it.
    pub fn company(&self, goal: Vec2) -> usize {
        self.count_from(goal, false)
    }

    fn count_from(&self, goal: Vec2, is_at_rest: bool) -> usize {
        let key = goal.to_array().map(f32::to_bits);
        self.sorted.partition_point(|other| other.0 <= key)
            - self.sorted.partition_point(|other| *other < (key, is_at_rest))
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
    for (journey, motion) in agents.iter().filter(|(_, motion)| motion.is_active) {
        if let (Some(goal), Some(slot)) = (journey.goal(), goals.get_mut(motion.index as usize)) {
            *slot = Some((goal, journey.arrival.rest.is_some()));
            sorted.push((goal.to_array().map(f32::to_bits), journey.arrival.rest.is_some()));
        }
    }
    sorted.sort_unstable();
}
