//! Every agent's rules, in the form that the pass takes. They are worked out again only for those that have changed.

use super::{
    Alignment, Cohesion, Separation,
    rule::{self, RuleView},
};
use crate::{
    agent::{EditedAgents, MAX_EDITS},
    runtime::OnMainThread,
    steering::prelude::*,
};
use bevy::ecs::query::QueryItem;
use steerlib::{
    grid::Reach,
    internal::{
        flock::{FlockParams, FlockPass},
        make_room,
    },
};

/// An agent shares an entry if its rules are among the latest so many.
const SEARCHED: usize = 8;

#[derive(Resource, Default)]
pub(super) struct FlockParamCache {
    rules: Vec<FlockParams>,
    /// For each of the rules, how many agents have them.
    users: Vec<u32>,
    /// The latest entries, each with what it was made from.
    latest: Vec<(Source, u32)>,
    /// By index in the snapshot. It is empty while all have the first entry.
    entries: Vec<u32>,
    count: usize,
    reach: Reach,
    /// The snapshot's index version and the length of a tick that it holds for.
    version: Option<(u64, f32)>,
}

/// [`FlockParams`] before their cosines have been worked out.
#[derive(Clone, Copy, PartialEq)]
struct Source {
    views: [RuleView; 3],
    weights: [f32; 3],
    mismatch: f32,
}

impl Source {
    const NONE: Self = Self { views: [RuleView::NONE; 3], weights: [0.0; 3], mismatch: 1.0 };

    #[inline(always)]
    fn of((agent, motion, (separation, alignment, cohesion)): QueryItem<Parts>, dt: f32) -> Self {
        let weights = [rule::weight(separation), rule::weight(alignment), rule::weight(cohesion)];
        Self {
            views: [
                RuleView::of(separation, agent),
                RuleView::of(alignment, agent),
                RuleView::of(cohesion, agent),
            ],
            weights: weights.map(|weight| weight * agent.max_acceleration),
            mismatch: agent.body(motion, dt).mismatch(),
        }
    }
}

impl FlockParamCache {
    /// It is `None` if the first rule was inserted in the middle of this tick.
    pub fn pass<'a>(&'a self, snapshot: &'a Snapshot, cap: usize) -> Option<FlockPass<'a>> {
        let is_current = self.version.is_some_and(|(version, _)| version == snapshot.index_version);
        (is_current && self.count > 0)
            .then(|| FlockPass::new(&snapshot.grid, &self.rules, &self.entries, cap))
    }

    #[inline(always)]
    pub fn rules_of(&self, index: usize) -> &FlockParams {
        &self.rules[self.entry(index)]
    }

    #[inline(always)]
    fn entry(&self, index: usize) -> usize {
        self.entries.get(index).map_or(0, |&entry| entry as usize)
    }

    #[inline(always)]
    fn entry_for(&mut self, source: &Source) -> u32 {
        self.latest
            .iter()
            .rfind(|(known, _)| known == source)
            .map(|it| it.1)
            .unwrap_or_else(|| self.add(*source))
    }

    fn add(&mut self, source: Source) -> u32 {
        let (Source { views, weights, mismatch }, entry) = (source, self.rules.len() as u32);
        // Agents that each have a speed of their own still share their cosines.
        let [separation, alignment, cohesion] = match self.latest.last().zip(self.rules.last()) {
            Some(((last, _), rules)) if last.views == views => {
                [rules.separation, rules.alignment, rules.cohesion]
            }
            _ => views.map(RuleView::perception),
        };
        self.rules.push(FlockParams { separation, alignment, cohesion, mismatch, weights });
        self.users.push(0);
        if self.latest.len() == SEARCHED {
            self.latest.remove(0);
        }
        self.latest.push((source, entry));
        entry
    }

    /// New agents get the first entry.
    fn resize(&mut self, count: usize) {
        (count..self.count).for_each(|index| {
            let entry = self.entry(index);
            self.users[entry] -= 1;
        });
        self.users[0] += count.saturating_sub(self.count) as u32;
        self.count = count;
        if !self.entries.is_empty() {
            self.fill_entries();
        }
    }

    fn fill_entries(&mut self) {
        make_room(&mut self.entries, self.count);
        self.entries.resize(self.count, 0);
    }

    #[inline(always)]
    fn set(&mut self, index: usize, source: &Source) {
        let (old, new) = (self.entry(index), self.entry_for(source));
        if old != new as usize {
            self.fill_entries();
            self.users[old] -= 1;
            self.users[new as usize] += 1;
            self.entries[index] = new;
        }
    }

    fn rebuild(&mut self, agents: &Query<Parts>, count: usize, dt: f32) {
        self.rules.clear();
        self.users.clear();
        self.latest.clear();
        self.entries.clear();
        // The first entry is that of the others, if there are any.
        let flocking =
            || agents.iter().filter(|(_, motion, _)| motion.is_active && (motion.index as usize) < count);
        let first = flocking().next().filter(|_| flocking().count() == count);
        self.add(first.map_or(Source::NONE, |parts| Source::of(parts, dt)));
        (self.count, self.users[0]) = (count, count as u32);
        flocking().for_each(|parts| self.set(parts.1.index as usize, &Source::of(parts, dt)));
    }

    /// Whether patches have left enough unused entries for a rebuild to pay.
    fn is_wasteful(&self) -> bool {
        let used = self.users.iter().filter(|&&users| users > 0).count();
        used == 1 && !self.entries.is_empty() || self.rules.len() > 2 * used + MAX_EDITS
    }
}

pub(super) fn update(
    agents: Query<Parts>,
    motions: Query<&Motion, With<Agent>>,
    mut snapshot: ResMut<Snapshot>,
    mut cache: ResMut<FlockParamCache>,
    mut edits: ResMut<EditedAgents>,
    time: Res<Time>,
    _: OnMainThread,
) {
    let (cache, count, dt) = (&mut *cache, snapshot.entities.len(), time.delta_secs());
    let reassigned = match cache.version.replace((snapshot.index_version, dt)) {
        Some(old) if old == (snapshot.index_version, dt) && edits.entities.is_empty() => {
            return snapshot.reach.merge(cache.reach);
        }
        Some(old) if old == (snapshot.index_version, dt) => Some(&[][..]),
        Some((old, old_dt)) if (old + 1, old_dt) == (snapshot.index_version, dt) => {
            snapshot.reassigned.as_deref()
        }
        _ => None,
    };
    let reassigned = reassigned.filter(|_| edits.entities.len() < MAX_EDITS);
    if let Some(reassigned) = reassigned {
        cache.resize(count);
        let edited = motions.iter_many(&edits.entities).filter(|motion| motion.is_active).map(|it| it.index);
        for index in edited.chain(reassigned.iter().copied()).map(|index| index as usize) {
            let Some(&entity) = snapshot.entities.get(index) else { continue };
            cache.set(index, &agents.get(entity).map_or(Source::NONE, |parts| Source::of(parts, dt)));
        }
    }
    if reassigned.is_none() || cache.is_wasteful() {
        cache.rebuild(&agents, count, dt);
    }
    edits.entities.clear();
    cache.reach = Reach::default();
    cache
        .rules
        .iter()
        .zip(&cache.users)
        .for_each(|(rules, &users)| cache.reach.add_many(rules.reach(), users));
    snapshot.reach.merge(cache.reach);
}

type Parts = (&'static Agent, &'static Motion, AnyRule);
pub(super) type Flocks = Or<(With<Separation>, With<Alignment>, With<Cohesion>)>;
pub(super) type AnyRule = AnyOf<(&'static Separation, &'static Alignment, &'static Cohesion)>;
