use crate::runtime::stored;
use crate::{
    agent::{AgentId, Layers, Motion, position_of},
    runtime::{Frames, SteeringSettings},
};
use bevy::ecs::entity::MapEntities;
use bevy::prelude::*;
use rand::Rng;
use serde::{Deserialize, Serialize};
use steerlib::{
    AgentRng,
    grid::{Grid, Hit, Member},
};

/// Marks an entity as one of many targets, of which [`Target::Nearest`](crate::Target::Nearest) picks the nearest.
///
/// It can be an agent or anything else with a `Transform`.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// const FOOD: Layers = Layers::layer(4);
/// world.spawn((Beacon::new(FOOD), Transform::from_xyz(90.0, 20.0, 0.0)));
/// world.spawn(Seek::new(Target::Nearest(FOOD)).with_range(200.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::targets::beacon"]
#[require(Transform, AgentId)]
#[non_exhaustive]
#[serde(default)]
pub struct Beacon {
    /// The kinds of target that it is. They are separate from an agent's own layers. Default: layer 0.
    pub layers: Layers,
}

impl Beacon {
    /// A beacon on `layers`.
    pub const fn new(layers: Layers) -> Self {
        Self { layers }
    }
}

/// The beacons have a grid of their own, so that finding one hawk does not mean searching all the sparrows.
#[derive(Resource, Clone, Default, Serialize, Deserialize)]
#[component(map_entities)]
pub(crate) struct Beacons {
    grid: Grid,
    #[serde(with = "stored")]
    entities: Vec<Entity>,
    /// Changes whenever a beacon comes, goes, moves or changes its layers.
    pub fingerprint: u64,
}

impl MapEntities for Beacons {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        self.entities.map_entities(mapper);
    }
}

impl Beacons {
    pub fn with_id(&self, id: u64) -> Option<Entity> {
        self.on_layers(Layers::ALL).find(|&(other, ..)| other == id).map(|(_, entity, _)| entity)
    }

    /// Each beacon on any of `layers`, with its id and position, in no fixed order.
    pub fn on_layers(&self, layers: Layers) -> impl Iterator<Item = (u64, Entity, Vec2)> {
        let all = self.grid.members().iter().zip(&self.entities);
        all.filter(move |(member, _)| layers.intersects(Layers(member.layers)))
            .map(|(member, &entity)| (member.id, entity, member.position))
    }

    pub fn nearest(&self, to: Vec2, layers: Layers, except: Entity) -> Option<Entity> {
        let fits = |hit: &Hit| {
            layers.intersects(Layers(self.grid.members()[hit.index].layers))
                && self.entities[hit.index] != except
        };
        let mut found = [Hit::default()];
        (self.grid.nearest(to, f32::INFINITY, fits, &mut found) == 1).then(|| self.entities[found[0].index])
    }
}

pub(super) fn any_now_or_before(beacons: Query<(), With<Beacon>>, index: Res<Beacons>) -> bool {
    !beacons.is_empty() || !index.entities.is_empty()
}

pub(super) fn index(
    beacons: Query<(Entity, &Beacon, &AgentId, Option<&Motion>)>,
    frames: Frames,
    settings: Res<SteeringSettings>,
    mut index: ResMut<Beacons>,
) {
    let (Beacons { grid, entities, fingerprint }, space) = (&mut *index, settings.bounds.space());
    grid.clear();
    entities.clear();
    *fingerprint = 0;
    let mut extent = Rect::EMPTY;
    for (entity, beacon, id, motion) in &beacons {
        let Some(position) = position_of(entity, motion, &frames).map(|at| space.wrap(at)) else { continue };
        grid.push(Member::new(id.get(), position, Vec2::ZERO, Vec2::X, 0.0, beacon.layers.0));
        entities.push(entity);
        let words = [beacon.layers.0, position.x.to_bits(), position.y.to_bits()];
        let hash = words.into_iter().fold(id.get(), |hash, word| AgentRng::new(hash, word.into()).next_u64());
        *fingerprint = fingerprint.wrapping_add(hash);
        extent = extent.union_point(position);
    }
    // About one beacon to a search.
    grid.sort(space, extent.size().max_element() / (entities.len() as f32).sqrt());
}
