use super::PersonalSpace;
use crate::{runtime::Frames, steering::prelude::*};
use steerlib::Space;

/// Changes the [`PersonalSpace`] of everyone in a circle round this entity. Overlapping zones multiply.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((PersonalSpaceZone::point_of_interest(200.0), Transform::from_xyz(0.0, 300.0, 0.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Transform, AgentId)]
#[non_exhaustive]
#[serde(default)]
pub struct PersonalSpaceZone {
    /// How far it reaches, in world units. Default: 100.
    pub radius: f32,
    /// The outer fraction of the radius, over which its effect fades. Default: 0.5.
    pub fade: f32,
    /// What the radius of a footprint is multiplied by. Default: 1.
    pub size: f32,
    /// What [`PersonalSpace::stretch`] is multiplied by. Default: 1.
    pub stretch: f32,
    /// What [`PersonalSpace::strength`] is multiplied by. Default: 1.
    pub strength: f32,
    /// What [`PersonalSpace::crowding`] is multiplied by. Default: 1.
    pub crowding: f32,
}

impl PersonalSpaceZone {
    /// A zone that changes nothing yet.
    pub const fn new(radius: f32) -> Self {
        Self { radius, fade: 0.5, size: 1.0, stretch: 1.0, strength: 1.0, crowding: 1.0 }
    }

    /// People put up with standing close, as before a stage: `size` is 0.4.
    pub const fn point_of_interest(radius: f32) -> Self {
        Self { size: 0.4, ..Self::new(radius) }
    }

    /// People claim the way ahead and press on in a crush: `size` is 0.7, and `stretch` and `crowding` are 2.
    pub const fn alarm(radius: f32) -> Self {
        Self { size: 0.7, stretch: 2.0, crowding: 2.0, ..Self::new(radius) }
    }
}

impl Default for PersonalSpaceZone {
    fn default() -> Self {
        Self::new(100.0)
    }
}

setters!(PersonalSpaceZone {
    with_fade => fade: f32,
    with_size => size: f32,
    with_stretch => stretch: f32,
    with_strength => strength: f32,
    with_crowding => crowding: f32,
});

impl Validate for PersonalSpaceZone {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::non_negative("radius", self.radius)?;
        validate::within("fade", self.fade, 0.0..=1.0)?;
        validate::positive("size", self.size)?;
        validate::non_negative("stretch", self.stretch)?;
        validate::non_negative("strength", self.strength)?;
        validate::positive("crowding", self.crowding)
    }
}

/// The valid zones and their centres, by id.
#[derive(Resource, Default)]
pub(super) struct Zones(Vec<(u64, Vec2, PersonalSpaceZone)>);

impl Zones {
    /// What the zones make of `own` at `position`.
    pub fn apply(&self, mut own: PersonalSpace, position: Vec2, space: Space) -> PersonalSpace {
        for (_, centre, zone) in &self.0 {
            let depth = zone.radius - space.offset(*centre, position).length();
            if depth > 0.0 {
                let fraction = (depth / (zone.fade * zone.radius)).min(1.0);
                own.radius *= 1.0.lerp(zone.size, fraction);
                own.stretch *= 1.0.lerp(zone.stretch, fraction);
                own.strength *= 1.0.lerp(zone.strength, fraction);
                own.crowding *= 1.0.lerp(zone.crowding, fraction);
            }
        }
        own
    }
}

pub(super) fn gather(
    entities: Query<(Entity, &PersonalSpaceZone, &AgentId, Option<&Motion>)>,
    frames: Frames,
    mut zones: ResMut<Zones>,
) {
    zones.0.clear();
    for (entity, zone, id, motion) in entities.iter().filter(|(_, zone, ..)| zone.validate().is_ok()) {
        let centre = crate::agent::position_of(entity, motion, &frames);
        zones.0.extend(centre.map(|centre| (id.get(), centre, *zone)));
    }
    zones.0.sort_unstable_by_key(|&(id, ..)| id);
}
