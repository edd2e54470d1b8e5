//! Every agent's rules, in the form that the pass takes. They are worked out again only after a change.

use super::{
    Alignment, Cohesion, Separation,
    rule::{self, RuleView},
};
use crate::{agent::ChangeCounter, steering::prelude::*};
use steerlib::{
    grid::Reach,
    internal::flock::{FlockParams, FlockPass},
};

#[derive(Resource, Default)]
pub(super) struct FlockParamCache {
    /// A run of agents with equal rules shares one entry.
    rules: Vec<FlockParams>,
    /// By index in the snapshot. It is empty if there is only the one entry.
    entries: Vec<u32>,
    reach: Reach,
    /// The snapshot's index version, the change count and the length of a tick that it holds for.
    version: Option<(u64, u64, f32)>,
}

impl FlockParamCache {
    /// It is `None` if the first rule was inserted in the middle of this tick.
    pub fn pass<'a>(&'a self, snapshot: &'a Snapshot, cap: usize) -> Option<FlockPass<'a>> {
        let is_current =
            self.version.is_some_and(|(index_version, ..)| index_version == snapshot.index_version);
        is_current.then(|| FlockPass::new(&snapshot.grid, &self.rules, &self.entries, cap))
    }

    #[inline(always)]
    pub fn rules_of(&self, index: usize) -> &FlockParams {
        &self.rules[self.entries.get(index).map_or(0, |&entry| entry as usize)]
    }

    fn rebuild(&mut self, agents: &Query<(&Agent, &Motion, AnyRule)>, count: usize, dt: f32) {
        let Self { rules, entries, reach, .. } = self;
        rules.clear();
        rules.push(FlockParams::NONE);
        entries.clear();
        entries.resize(count, 0);
        *reach = Reach::default();
        let (mut views, mut last) = ([RuleView::NONE; 3], FlockParams::NONE);
        agents.iter().for_each(|(agent, motion, (separation, alignment, cohesion))| {
            let Some(entry) = entries.get_mut(motion.index as usize).filter(|_| motion.is_active) else {
                return;
            };
            let own = [
                RuleView::of(separation, agent),
                RuleView::of(alignment, agent),
                RuleView::of(cohesion, agent),
            ];
            let weights = [rule::weight(separation), rule::weight(alignment), rule::weight(cohesion)];
            let weights = weights.map(|weight| weight * agent.max_acceleration);
            let mismatch = agent.body(motion, dt).mismatch();
            let mut next = FlockParams { mismatch, weights, ..last };
            if own != views {
                [next.separation, next.alignment, next.cohesion] = own.map(RuleView::perception);
            }
            if next != last {
                rules.push(next);
            }
            (views, last, *entry) = (own, next, rules.len() as u32 - 1);
            reach.add(next.reach());
        });
        if rules.len() == 2 && !entries.contains(&0) {
            rules.remove(0);
            entries.clear();
        }
    }
}

pub(super) fn update(
    agents: Query<(&Agent, &Motion, AnyRule)>,
    mut snapshot: ResMut<Snapshot>,
    mut cache: ResMut<FlockParamCache>,
    changes: Res<ChangeCounter>,
    time: Res<Time>,
) {
    let version = Some((snapshot.index_version, changes.count(), time.delta_secs()));
    if std::mem::replace(&mut cache.version, version) != version {
        cache.rebuild(&agents, snapshot.entities.len(), time.delta_secs());
    } else if cache.entries.is_empty() {
        cache.entries.shrink_to_fit();
    }
    snapshot.reach.merge(cache.reach);
}

pub(super) type Flocks = Or<(With<Separation>, With<Alignment>, With<Cohesion>)>;
pub(super) type AnyRule = AnyOf<(&'static Separation, &'static Alignment, &'static Cohesion)>;
