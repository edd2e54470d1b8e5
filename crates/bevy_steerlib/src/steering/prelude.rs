//! What most built-in behaviours and crowd models import, with Bevy's prelude.

pub(crate) use super::{Arrival, Behaviour, Neighbours, Snapshot, Steer, Subject, Target, Targets};
pub(crate) use crate::{
    agent::{Agent, AgentId, AgentStatus, Goal, LayerFilter, Layers, Motion, Steering},
    runtime::validate::{self, InvalidField, Validate},
    runtime::{SteeringSettings, Workers},
    world::Walls,
};
pub(crate) use bevy::prelude::*;
pub(crate) use serde::{Deserialize, Serialize};
