//! Crowds as data: a RON file that names components and says where to spawn them.

mod asset;
mod contents;
mod document;
mod error;
mod group;
mod limits;
mod load;
mod overrides;
mod placement;
mod reflect;
mod resume;
mod spawn;
mod syntax;
mod types;

pub use asset::ActiveScenario;
pub use contents::Scenario;
pub use error::ScenarioError;
pub use group::Group;

use crate::state::save_looks;
use bevy::prelude::*;

pub(crate) fn plugin(app: &mut App) {
    app.register_type::<Transform>().register_type::<Name>().register_type::<Group>();
    save_looks::<Group>(app, "Group");
}

/// Runs once all plugins are in, so that it does not matter whether the asset server came first.
pub(crate) fn finish(app: &mut App) {
    asset::plugin(app);
}
