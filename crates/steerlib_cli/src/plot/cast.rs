//! Chooses whose paths to draw, without knowing how many agents are still to be spawned.

use super::trail::Trail;
use bevy::prelude::Entity;
use std::collections::BTreeMap;

/// More paths than this make a smear, and a large file.
const MAX_PATHS: usize = 240;

/// Evenly spaced agents from each group. Large groups are thinned first, so a lone hawk is never left out.
#[derive(Default)]
pub struct Cast {
    pub roles: BTreeMap<Entity, Role>,
    groups: Vec<Quota>,
}

pub struct Role {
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

impl Cast {
    /// Considers an agent that has just been spawned.
    pub fn audition(&mut self, agent: Entity, group: usize) {
        if self.groups.len() <= group {
            self.groups.resize(group + 1, Quota { spawned: 0, chosen: 0, stride: 1 });
        }
        let quota = &mut self.groups[group];
        if quota.spawned.is_multiple_of(quota.stride) && group < MAX_PATHS {
            self.roles.insert(agent, Role { group, trail: None, ordinal: quota.spawned });
            quota.chosen += 1;
        }
        quota.spawned += 1;
        if self.roles.len() > MAX_PATHS {
            self.halve_largest_group();
        }
    }

    /// How many agents each group has had.
    pub fn group_sizes(&self) -> impl Iterator<Item = u64> + '_ {
        self.groups.iter().map(|quota| quota.spawned)
    }

    /// Each path, and its group.
    pub fn trails(&self) -> impl Iterator<Item = (usize, &Trail)> {
        self.roles.values().filter_map(|role| Some((role.group, role.trail.as_ref()?)))
    }

    fn halve_largest_group(&mut self) {
        let quotas = self.groups.iter_mut().take(MAX_PATHS).enumerate();
        let Some((group, quota)) = quotas.max_by_key(|(_, quota)| quota.chosen) else { return };
        quota.stride *= 2;
        quota.chosen = quota.chosen.div_ceil(2);
        self.roles.retain(|_, role| role.group != group || role.ordinal.is_multiple_of(quota.stride));
    }
}
