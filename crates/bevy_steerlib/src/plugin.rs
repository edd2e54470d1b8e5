use crate::{
    agent, behaviours, crowd, draw, navigation,
    runtime::{self, Bounds, SteeringSettings, validate},
    state, steering, tick, world,
};
use bevy::{
    ecs::schedule::{InternedScheduleLabel, ScheduleLabel},
    prelude::*,
};

/// Steers every [`Agent`](crate::Agent), and draws them if the app has a renderer.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// App::new().add_plugins((MinimalPlugins, SteeringPlugin::default().with_seed(7).with_tick_rate(30.0)));
/// ```
#[derive(Clone, Debug)]
pub struct SteeringPlugin {
    schedule: InternedScheduleLabel,
    tick_rate: Option<f64>,
    settings: SteeringSettings,
}

impl Default for SteeringPlugin {
    fn default() -> Self {
        Self { schedule: FixedUpdate.intern(), tick_rate: None, settings: default() }
    }
}

impl SteeringPlugin {
    /// Ticks in `schedule` instead of `FixedUpdate`, by the delta of the generic `Time` resource.
    ///
    /// Frames are interpolated only for Bevy's fixed schedules, and motion repeats only if the deltas do.
    pub fn with_schedule(self, schedule: impl ScheduleLabel) -> Self {
        Self { schedule: schedule.intern(), ..self }
    }

    /// Sets `Time<Fixed>`, which the whole app shares, to this many ticks a second. By default it is left alone.
    pub fn with_tick_rate(self, ticks_per_second: f64) -> Self {
        Self { tick_rate: Some(ticks_per_second), ..self }
    }

    /// Sets [`SteeringSettings::seed`].
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Sets [`SteeringSettings::bounds`].
    pub fn with_bounds(mut self, bounds: Bounds) -> Self {
        self.settings.bounds = bounds;
        self
    }

    /// Sets [`SteeringSettings::units_per_metre`].
    #[doc(alias = "with_units_per_meter")]
    pub fn with_units_per_metre(mut self, units_per_metre: f32) -> Self {
        self.settings.units_per_metre = units_per_metre;
        self
    }

    /// Sets all the settings at once.
    pub fn with_settings(self, settings: SteeringSettings) -> Self {
        Self { settings, ..self }
    }
}

impl Plugin for SteeringPlugin {
    fn build(&self, app: &mut App) {
        if let Some(rate) = self.tick_rate {
            match validate::within("tick_rate", rate as f32, runtime::TICK_RATES) {
                Ok(()) => drop(app.insert_resource(Time::<Fixed>::from_hz(rate))),
                Err(error) => error!("SteeringPlugin keeps the app's tick rate: {error}"),
            }
        }
        app.insert_resource(self.settings.clone());
        runtime::plugin(app, self.schedule);
        // This order is that of the proposals, and so decides the motion.
        for part in [
            agent::plugin,
            world::plugin,
            steering::plugin,
            tick::plugin,
            behaviours::plugin,
            navigation::plugin,
            crowd::plugin,
            #[cfg(feature = "life")]
            crate::life::plugin,
            #[cfg(feature = "terrain")]
            behaviours::slopes::plugin,
            steering::register::add_pending,
            // An entity gets its `Group` first, when it is restored as when it is spawned.
            #[cfg(feature = "scenario")]
            crate::scenario::plugin,
            state::plugin,
            draw::plugin,
        ] {
            part(app);
        }
    }

    fn finish(&self, app: &mut App) {
        draw::finish(app);
        #[cfg(feature = "_level")]
        world::level::finish(app);
        #[cfg(feature = "scenario")]
        crate::scenario::finish(app);
    }
}
