use crate::{
    runtime::Frames,
    steering::prelude::*,
    world::{Place, Placements},
};
use steerlib::{Frame, Space};

/// A round place with food that never runs out: a pasture, or a fishing ground. Its entity is no agent.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((FoodSite::new(80.0).with_range(400.0), Transform::from_xyz(200.0, 0.0, 0.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Transform)]
#[non_exhaustive]
#[serde(default)]
pub struct FoodSite {
    /// Agents feed within this distance of it, in world units. Default: 64.
    pub radius: f32,
    /// They notice it within this distance. Default: from anywhere.
    pub range: Option<f32>,
    /// The [fullness](super::Hunger::fullness) that it gives each of them in a second. Default: 0.1.
    pub nourishment: f32,
    /// Who can eat here. Default: those on layer 0.
    pub layers: Layers,
}

impl FoodSite {
    /// A site of this `radius`.
    pub const fn new(radius: f32) -> Self {
        Self { radius, range: None, nourishment: 0.1, layers: Layers::DEFAULT }
    }
}

impl Default for FoodSite {
    fn default() -> Self {
        Self::new(64.0)
    }
}

setters!(FoodSite { with_range => range: f32, with_nourishment => nourishment: f32, with_layers => layers: Layers });

impl Validate for FoodSite {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::positive("radius", self.radius)?;
        validate::optional("range", self.range)?;
        validate::non_negative("nourishment", self.nourishment)
    }
}

impl Place for FoodSite {
    type Placed = (Vec2, Self);
    const IF_INVALID: &str = "feeds nobody";

    fn place(&self, frame: &Frame, _: Option<&Self::Placed>) -> Result<Option<Self::Placed>, InvalidField> {
        Ok(Some((frame.origin, *self)))
    }
}

/// A [`FoodSite`], as an agent sees it.
#[derive(Clone, Copy, Deref)]
pub(super) struct FoodSiteView {
    pub entity: Entity,
    /// From the agent to its centre.
    pub offset: Vec2,
    #[deref]
    site: FoodSite,
}

/// Every valid site, as seen from the origin, in an order that does not depend on storage.
#[derive(Resource, Default)]
pub(super) struct FoodSites {
    sites: Vec<FoodSiteView>,
    space: Space,
    placements: Placements<FoodSite>,
}

impl FoodSites {
    /// The sites that an agent at `position` on `layers` notices, or stands on.
    pub fn in_range(&self, position: Vec2, layers: Layers) -> impl Iterator<Item = FoodSiteView> + Clone {
        let edible = self.sites.iter().filter(move |site| site.layers.intersects(layers));
        edible
            .map(move |site| FoodSiteView { offset: self.space.offset(position, site.offset), ..*site })
            .filter(|site| site.range.is_none_or(|range| site.offset.length() <= range.max(site.radius)))
    }

    /// A site that such an agent stands on.
    pub fn at(&self, position: Vec2, layers: Layers) -> Option<FoodSiteView> {
        self.in_range(position, layers).find(|site| site.offset.length_squared() <= site.radius * site.radius)
    }
}

pub(super) fn needs_update(components: Query<(), With<FoodSite>>, known: Res<FoodSites>) -> bool {
    !components.is_empty() || !known.placements.is_empty()
}

pub(super) fn update(
    components: Query<(Entity, Ref<FoodSite>)>,
    frames: Frames,
    settings: Res<SteeringSettings>,
    mut known: ResMut<FoodSites>,
) {
    let FoodSites { sites, space, placements } = &mut *known;
    *space = settings.bounds.space();
    if placements.update(&components, &frames).is_some() {
        sites.clear();
        let view = |(entity, &(offset, site))| FoodSiteView { entity, offset, site };
        sites.extend(placements.iter().map(view));
        sites.sort_unstable_by_key(|site| {
            [site.offset.x, site.offset.y, site.radius, site.nourishment].map(f32::to_bits)
        });
    }
}
