use crate::runtime::{
    AddToTick, SteeringSystems, WarnOnce,
    validate::{self, InvalidField, Validate},
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;
use steerlib::Space;

/// The tick rates that the plugin accepts, in ticks a second.
pub(crate) const TICK_RATES: RangeInclusive<f32> = 0.1..=10_000.0;

const METRE: f32 = 32.0;

/// Settings for the whole simulation. All of them may change while it runs.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// let settings = SteeringSettings::default().with_units_per_metre(1.0).with_max_threads(2);
/// App::new().add_plugins(SteeringPlugin::default().with_settings(settings));
/// ```
#[derive(Resource, Reflect, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Resource, Default)]
#[type_path = "bevy_steerlib::settings"]
#[non_exhaustive]
#[serde(default)]
pub struct SteeringSettings {
    /// Seeds the random stream of each agent that is spawned from now on. Default: 0.
    pub seed: u64,
    /// The shape of the world. Default: open.
    pub bounds: Bounds,
    /// The world's scale, for models whose constants are in SI units. Default: 32.
    #[doc(alias = "units_per_meter")]
    pub units_per_metre: f32,
    /// The most agents that one agent examines in a tick, which keeps a pile from costing more than a crowd.
    /// Past it the agent takes an even sample. About a third of those examined are within its radius.
    /// Default: 192.
    pub max_candidates: usize,
    /// How much route searching one tick may do. A unit takes roughly 100 ns. More gives routes sooner, and
    /// longer ticks meanwhile. Default: 8000, and 1 for each navigating agent.
    pub route_budget: Option<usize>,
    /// The most threads of Bevy's compute pool to use. It never changes the result. Default: all.
    #[serde(skip)]
    pub max_threads: usize,
    /// Whether frames between two ticks draw agents between their two positions. Default: true.
    #[serde(skip)]
    pub interpolate: bool,
}

impl Default for SteeringSettings {
    fn default() -> Self {
        Self {
            seed: 0,
            bounds: Bounds::Open,
            units_per_metre: METRE,
            max_candidates: 192,
            route_budget: None,
            max_threads: usize::MAX,
            interpolate: true,
        }
    }
}

setters!(SteeringSettings {
    with_seed => seed: u64,
    with_bounds => bounds: Bounds,
    with_units_per_metre => units_per_metre: f32,
    with_max_candidates => max_candidates: usize,
    with_route_budget => route_budget: usize,
    with_max_threads => max_threads: usize,
    with_interpolate => interpolate: bool,
});

impl SteeringSettings {
    /// The length of a metre, or the default one while that setting is invalid.
    #[inline]
    pub(crate) fn metre(&self) -> f32 {
        if self.units_per_metre > 0.0 && self.units_per_metre.is_finite() {
            self.units_per_metre
        } else {
            METRE
        }
    }
}

impl Validate for SteeringSettings {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::positive("units_per_metre", self.units_per_metre)?;
        validate::positive("max_candidates", self.max_candidates.min(1) as f32)?;
        self.bounds.validate()
    }
}

/// The shape of the world. To steer agents back inside an area, use
/// [`StayWithin`](crate::behaviours::StayWithin).
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Default)]
#[type_path = "bevy_steerlib::settings"]
#[non_exhaustive]
pub enum Bounds {
    /// An endless plane.
    #[default]
    Open,
    /// A rectangle whose opposite edges are joined. Agents see and steer across the edges.
    Wrap {
        /// The bottom-left corner.
        min: Vec2,
        /// The top-right corner.
        max: Vec2,
    },
}

impl Bounds {
    /// The geometry of these bounds. Invalid ones are open.
    pub fn space(self) -> Space {
        match self {
            Self::Wrap { min, max } => Space::wrapping(min, max).unwrap_or(Space::OPEN),
            Self::Open => Space::OPEN,
        }
    }
}

impl Validate for Bounds {
    fn validate(&self) -> Result<(), InvalidField> {
        match *self {
            Self::Wrap { min, max } => validate::rectangle("bounds", min, max),
            Self::Open => Ok(()),
        }
    }
}

pub(crate) fn plugin(app: &mut App) {
    let check = warn_if_invalid.run_if(resource_changed::<SteeringSettings>);
    app.register_type::<SteeringSettings>().add_to_tick(check.in_set(SteeringSystems::Prepare));
}

fn warn_if_invalid(settings: Res<SteeringSettings>, mut warning: Local<WarnOnce>) {
    warning.check::<SteeringSettings, _>("steering falls back on a default", settings.validate());
}
