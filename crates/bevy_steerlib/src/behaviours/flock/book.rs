//! Every agent's rules, in the form that the pass takes. They are worked out again only after a change.

use super::{
    Alignment, Cohesion, Separation,
    rule::{self, Outlook},
};
use crate::{
    agent::{Agent, ChangeCounter, Motion},
    steering::Snapshot,
};
use bevy::prelude::*;
use steerlib::{
    grid::Reach,
    internal::flock::{Pass, Rules},
};

#[derive(Resource, Default)]
pub(super) struct RuleBook {
    /// A run of agents with equal rules shares one entry.
    rules: Vec<Rules>,
    /// By index in the snapshot. It is empty if there is only the one entry.
    entries: Vec<u32>,
    reach: Reach,
    /// The snapshot's cast, the count of edits and the length of a tick that it holds for.
    edition: Option<(u64, u64, f32)>,
}

impl RuleBook {
    /// It is `None` if the first rule was inserted in the middle of this tick.
    pub fn pass<'a>(&'a self, snapshot: &'a Snapshot, cap: usize) -> Option<Pass<'a>> {
        let is_current = self.edition.is_some_and(|(cast, ..)| cast == snapshot.index_version);
        is_current.then(|| Pass::new(&snapshot.grid, &self.rules, &self.entries, cap))
    }

    #[inline(always)]
    pub fn rules_of(&self, index: usize) -> &Rules {
        &self.rules[self.entries.get(index).map_or(0, |&entry| entry as usize)]
    }

    fn rewrite(&mut self, agents: &Query<(&Agent, &Motion, AnyRule)>, count: usize, dt: f32) {
        let Self { rules, entries, reach, .. } = self;
        rules.clear();
        rules.push(Rules::NONE);
        entries.clear();
        entries.resize(count, 0);
        *reach = Reach::default();
        let (mut outlooks, mut last) = ([Outlook::BLIND; 3], Rules::NONE);
        agents.iter().for_each(|(agent, motion, (separation, alignment, cohesion))| {
            let Some(entry) = entries.get_mut(motion.index as usize).filter(|_| motion.is_active) else {
                return;
            };
            let own =
                [Outlook::of(separation, agent), Outlook::of(alignment, agent), Outlook::of(cohesion, agent)];
            let weights = [rule::weight(separation), rule::weight(alignment), rule::weight(cohesion)];
            let mismatch = agent.body(motion, dt).mismatch();
            let mut next =
                Rules { mismatch, weights: weights.map(|weight| weight * agent.max_acceleration), ..last };
            if own != outlooks {
                [next.separation, next.alignment, next.cohesion] = own.map(Outlook::sight);
            }
            if next != last {
                rules.push(next);
            }
            (outlooks, last, *entry) = (own, next, rules.len() as u32 - 1);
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
    mut book: ResMut<RuleBook>,
    edits: Res<ChangeCounter>,
    time: Res<Time>,
) {
    let edition = Some((snapshot.index_version, edits.count(), time.delta_secs()));
    if std::mem::replace(&mut book.edition, edition) != edition {
        book.rewrite(&agents, snapshot.entities.len(), time.delta_secs());
    } else if book.entries.is_empty() {
        book.entries.shrink_to_fit();
    }
    snapshot.reach.merge(book.reach);
}

pub(super) type Flocks = Or<(With<Separation>, With<Alignment>, With<Cohesion>)>;
pub(super) type AnyRule = AnyOf<(&'static Separation, &'static Alignment, &'static Cohesion)>;
