use crate::steering::prelude::*;
use steerlib::internal::crowd::personal_space::PersonalSpaceParams;

/// Tunes a [`Pedestrian`](crate::agent::Pedestrian) who walks by [`CrowdModel::PersonalSpace`](crate::agent::CrowdModel), in
/// metres and seconds. One who has none takes the defaults.
///
/// Each person claims a footprint, and loses the part that is nearer to someone else or behind a wall. They move
/// towards the centroid of the rest, and slow down as the room ahead shrinks.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let aloof = PersonalSpace::default().with_radius(1.4);
/// world.spawn((Pedestrian::new(CrowdModel::PersonalSpace), aloof));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[doc(alias = "Voronoi")]
#[serde(default)]
pub struct PersonalSpace {
    /// The radius of the footprint at rest, from 0.01 to 100. Default: 0.9.
    pub radius: f32,
    /// How much farther the footprint reaches ahead at full speed, in radii, up to 4. Default: 0.6.
    pub stretch: f32,
    /// The weight of the penalty force: the speed towards the centroid for each metre to it, up to 10.
    /// Default: 3.
    pub strength: f32,
    /// How many people a square metre halve the pace, beyond the density at which footprints begin to touch.
    /// Default: 1.75.
    pub crowding: f32,
    /// The time that a change of velocity takes. Default: 0.2.
    pub relaxation_time: f32,
    /// Whom it makes room for. Default: everyone.
    pub layers: LayerFilter,
}

impl Default for PersonalSpace {
    fn default() -> Self {
        Self {
            radius: 0.9,
            stretch: 0.6,
            strength: 3.0,
            crowding: 1.75,
            relaxation_time: 0.2,
            layers: LayerFilter::All,
        }
    }
}

setters!(PersonalSpace {
    with_radius => radius: f32,
    with_stretch => stretch: f32,
    with_strength => strength: f32,
    with_crowding => crowding: f32,
    with_relaxation_time => relaxation_time: f32,
    with_layers => layers: LayerFilter,
});

impl PersonalSpace {
    const RADII: (f32, f32) = (0.01, 100.0);
    const MAX_STRETCH: f32 = 4.0;
    /// Any stronger, and people would overshoot the centroid between two updates.
    const MAX_STRENGTH: f32 = 10.0;

    /// The same in world units. Zones may have taken it out of range.
    pub(super) fn params(&self, agent: &Agent, metre: f32) -> PersonalSpaceParams {
        let mut params = PersonalSpaceParams::default();
        params.radius = self.radius.max(Self::RADII.0).min(Self::RADII.1) * metre;
        params.stretch = self.stretch.min(Self::MAX_STRETCH);
        params.strength = self.strength.min(Self::MAX_STRENGTH);
        params.crowding = (self.crowding / (metre * metre)).max(f32::MIN_POSITIVE);
        params.relaxation = self.relaxation_time;
        params.layers = self.layers.resolve(agent.layers).0;
        params
    }
}

impl Validate for PersonalSpace {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::within("radius", self.radius, Self::RADII.0..=Self::RADII.1)?;
        validate::within("stretch", self.stretch, 0.0..=Self::MAX_STRETCH)?;
        validate::within("strength", self.strength, 0.0..=Self::MAX_STRENGTH)?;
        validate::positive("crowding", self.crowding)?;
        validate::non_negative("relaxation_time", self.relaxation_time)
    }
}
