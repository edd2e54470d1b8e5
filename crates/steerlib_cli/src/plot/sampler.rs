//! Chooses whose paths to draw, without knowing how many agents are still to be spawned.

use super::trail::Trail;
use bevy::prelude::Entity;
use std::collections::BTreeMap;

/// More paths than this make a smear, and a large file.
const MAX_PATHS: usize = 240;

/// Evenly spaced agents from each group. Large groups are thinned first, so a lone hawk is never left out.
#[derive(Default)]
pub struct PathSampler {
    pub agents: BTreeMap<Entity, SampledAgent>,
    groups: Vec<Quota>,
}

pub struct SampledAgent {
    pub group: usize,
    /// `None` until the agent has been seen.
    pub trail: Option<Trail>,
    /// How many of its group were spawned before it.
    ordinal: u64,
}

#[derive(Clone, Copy)]
struct Quota {
    spawned: u64,
    chosen: usize,
    /// One in this many is chosen.
    stride: u64,
}

impl PathSampler {
    /// Considers an agent that has just been spawned.
    pub fn offer(&mut self, agent: Entity, group: usize) {
        if self.groups.len() <= group {
            self.groups.resize(group + 1, Quota { spawned: 0, chosen: 0, stride: 1 });
        }
        let quota = &mut self.groups[group];
        if quota.spawned.is_multiple_of(quota.stride) && group < MAX_PATHS {
            self.agents.insert(agent, SampledAgent { group, trail: None, ordinal: quota.spawned });
            quota.chosen += 1;
        }
        quota.spawned += 1;
        if self.agents.len() > MAX_PATHS {
            self.halve_largest_group();
        }
    }

    /// How many agents each group has had.
    pub fn group_sizes(&self) -> impl Iterator<Item = u64> + '_ {
        self.groups.iter().map(|quota| quota.spawned)
    }

    /// Each path, and its group.
    pub fn trails(&self) -> impl Iterator<Item = (usize, &Trail)> {
        self.agents.values().filter_map(|it| Some((it.group, it.trail.as_ref()?)))
    }

    fn halve_largest_group(&mut self) {
        let quotas = self.groups.iter_mut().take(MAX_PATHS).enumerate();
        let Some((group, quota)) = quotas.max_by_key(|(_, quota)| quota.chosen) else { return };
        quota.stride *= 2;
        quota.chosen = quota.chosen.div_ceil(2);
        self.agents.retain(|_, it| it.group != group || it.ordinal.is_multiple_of(quota.stride));
    }
}
