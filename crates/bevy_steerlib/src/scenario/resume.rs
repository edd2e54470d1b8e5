//! Carries on with a scenario from a save.

use super::Scenario;
use crate::state::{Origin, StateError, SteeringState};
use bevy::prelude::*;

impl Scenario {
    /// [Restores](SteeringState::restore) `state`, if that was captured while this scenario was playing.
    ///
    /// The file may have been moved, and its layout, comments, title, description and view may have changed. The seed
    /// and the counts are the state's. To load a save whatever has become of its scenario, restore it directly.
    pub fn resume(&self, state: &SteeringState, world: &mut World) -> Result<(), StateError> {
        let own = self.origin();
        Err(StateError::OtherScenario(match state.origin() {
            Some(saved) if saved.fingerprint == own.fingerprint => return state.restore(world),
            Some(saved) if saved.name == own.name => format!("{} as it was before an edit", saved.name),
            Some(saved) => format!("{}, and not {}", saved.name, own.name),
            None => format!("a world that was not started from {} or any other", own.name),
        }))
    }

    pub(super) fn origin(&self) -> Origin {
        let name = self.source.name.rsplit(['/', '\\']).next().unwrap_or_default();
        Origin { name: name.into(), fingerprint: self.source.fingerprint }
    }
}
