//! What the user has set a scene's living groups to.

use bevy::{platform::collections::HashMap, prelude::*};
use bevy_steerlib::prelude::*;

#[derive(Resource, Default)]
pub(crate) struct LifeOverrides(pub HashMap<Group, GroupOverrides>);

/// What one group is set to. `None` leaves the scene's own value.
#[derive(Clone, Copy, Default)]
pub(crate) struct GroupOverrides {
    /// How many there are at the next reset.
    pub start: Option<usize>,
    pub cap: Option<u32>,
    pub life_span: Option<f32>,
}

impl LifeOverrides {
    /// `scenario` with the chosen starting numbers.
    pub fn with_start_counts(&self, scenario: Scenario) -> Scenario {
        let starts = self.0.iter().filter_map(|(group, values)| Some((group.name(), values.start?)));
        starts.fold(scenario, |scenario, (name, count)| scenario.with_count(name, count))
    }
}
