//! Experiments on the living worlds. They play the demo's own scenes.

pub mod colony;
pub mod predators;

use crate::harness;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

/// Starts the scene `name` with this `seed`. Each [`harness::tick`] then takes the scene's own time step.
fn start_scene(name: &str, seed: u64) -> Result<App, String> {
    let mut app = harness::app(Bounds::Open, 1);
    let scenario = Scenario::load(format!("assets/scenarios/{name}.ron"), app.world());
    let started = scenario.and_then(|scenario| scenario.with_seed(seed).start(app.world_mut()));
    started.map_err(|error| error.to_string())?;
    let step = app.world().resource::<Time<Fixed>>().timestep();
    app.world_mut().resource_mut::<Time>().advance_by(step);
    Ok(app)
}
