use crate::runtime::validate::{self, InvalidField, Validate};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use steerlib::internal::crowd::social_force::SocialForceParams;

/// Tunes [`CrowdModel::SocialForce`](crate::agent::CrowdModel) for one [`Pedestrian`](crate::agent::Pedestrian), in SI units.
///
/// The defaults are calibrated to real corridors and doors, for bodies of about 0.2 m radius.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// // In a panic nobody keeps their distance.
/// world.spawn((Pedestrian::new(CrowdModel::SocialForce), SocialForce::default().with_time_gap(0.0)));
/// world.spawn((Pedestrian::new(CrowdModel::SocialForce), SocialForce::HELBING));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(crate::agent::Agent)]
#[non_exhaustive]
#[doc(alias = "SFM", alias = "Helbing")]
#[serde(default)]
pub struct SocialForce {
    /// Its mass, in kilograms. Default: 80.
    pub mass: f32,
    /// The seconds in which it reaches 63% of a new velocity. Default: 0.5.
    pub relaxation_time: f32,
    /// The social force of someone who just touches it, in newtons. Default: 500.
    pub repulsion: f32,
    /// The same for a wall. Default: 200.
    pub wall_repulsion: f32,
    /// The gap over which a social force falls to 37%, in metres. Default: 0.08.
    pub range: f32,
    /// The body force, in newtons for each metre of overlap. Default: 120,000.
    pub stiffness: f32,
    /// The sliding friction, in newtons for each metre of overlap and each metre a second. Default: 240,000.
    pub friction: f32,
    /// The seconds that it keeps behind whoever walks ahead. This is what slows a dense crowd. Default: 0.5.
    pub time_gap: f32,
    /// How sharply it veers round someone who stands in the way or comes the other way. At 1 it turns by up to 45
    /// degrees. Default: 2.
    pub sidestep: f32,
    /// The force that it withstands without taking a step while it stands, in newtons. Default: 60.
    pub stance: f32,
}

impl SocialForce {
    /// The model of Helbing, Farkas and Vicsek (2000), for bodies of 0.25 to 0.35 m radius: both repulsions are
    /// 2000, and there is no time gap, sidestep or stance.
    pub const HELBING: Self = {
        let from = SocialForceParams::HELBING;
        Self {
            mass: from.mass,
            relaxation_time: from.relaxation_time,
            repulsion: from.repulsion,
            wall_repulsion: from.wall_repulsion,
            range: from.range,
            stiffness: from.stiffness,
            friction: from.friction,
            time_gap: from.time_gap,
            sidestep: from.sidestep,
            stance: from.stance,
        }
    };

    pub(super) fn params(&self) -> SocialForceParams {
        let mut to = SocialForceParams::HELBING;
        (to.mass, to.relaxation_time, to.range) = (self.mass, self.relaxation_time, self.range);
        (to.repulsion, to.wall_repulsion) = (self.repulsion, self.wall_repulsion);
        (to.stiffness, to.friction) = (self.stiffness, self.friction);
        (to.time_gap, to.sidestep, to.stance) = (self.time_gap, self.sidestep, self.stance);
        to
    }
}

impl Default for SocialForce {
    fn default() -> Self {
        Self {
            repulsion: 500.0,
            wall_repulsion: 200.0,
            time_gap: 0.5,
            sidestep: 2.0,
            stance: 60.0,
            ..Self::HELBING
        }
    }
}

setters!(SocialForce {
    with_mass => mass: f32,
    with_relaxation_time => relaxation_time: f32,
    with_repulsion => repulsion: f32,
    with_wall_repulsion => wall_repulsion: f32,
    with_range => range: f32,
    with_stiffness => stiffness: f32,
    with_friction => friction: f32,
    with_time_gap => time_gap: f32,
    with_sidestep => sidestep: f32,
    with_stance => stance: f32,
});

impl Validate for SocialForce {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::positive("mass", self.mass)?;
        validate::positive("relaxation_time", self.relaxation_time)?;
        validate::non_negative("repulsion", self.repulsion)?;
        validate::non_negative("wall_repulsion", self.wall_repulsion)?;
        validate::positive("range", self.range)?;
        validate::non_negative("stiffness", self.stiffness)?;
        validate::non_negative("friction", self.friction)?;
        validate::non_negative("time_gap", self.time_gap)?;
        validate::non_negative("sidestep", self.sidestep)?;
        validate::non_negative("stance", self.stance)
    }
}
