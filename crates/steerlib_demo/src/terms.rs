//! What the user has set a scene's living groups to.

use bevy::{platform::collections::HashMap, prelude::*};
use bevy_steerlib::prelude::*;

#[derive(Resource, Default)]
pub(crate) struct Living(pub HashMap<Group, Terms>);

/// What one group is set to. `None` leaves the scene's own value.
#[derive(Clone, Copy, Default)]
pub(crate) struct Terms {
    /// How many there are at the next reset.
    pub start: Option<usize>,
    pub cap: Option<u32>,
    pub life_span: Option<f32>,
}

impl Living {
    /// `scenario` with the chosen starting numbers.
    pub fn stock(&self, scenario: Scenario) -> Scenario {
        let starts = self.0.iter().filter_map(|(group, terms)| Some((group.name(), terms.start?)));
        starts.fold(scenario, |scenario, (name, count)| scenario.with_count(name, count))
    }
}
