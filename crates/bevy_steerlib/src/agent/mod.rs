//! The components that describe an agent, apart from its behaviours.

mod blending;
mod component;
mod control;
mod id;
mod layers;
mod motion;
mod record;
mod status;
mod steering;
mod thought;
mod vehicle;

pub use blending::{BlendMode, Blending};
pub use control::Control;
pub use id::AgentId;
pub use layers::{LayerFilter, Layers};
pub use motion::Motion;
pub use record::RecordProposals;
pub use status::AgentStatus;
pub use steering::Steering;
pub use vehicle::Vehicle;

pub(crate) use motion::Drawn;
pub(crate) use steering::Tally;
pub(crate) use thought::Thought;

pub use component::Agent;

use crate::requirements::require;
use bevy::prelude::*;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<id::NextId>()
        .register_type::<Agent>()
        .register_type::<AgentId>()
        .register_type::<Motion>()
        .register_type::<Steering>()
        .register_type::<Blending>()
        .register_type::<Control>()
        .register_type::<RecordProposals>()
        .register_type::<Vehicle>();
    require::<Control, Agent>(app);
}
