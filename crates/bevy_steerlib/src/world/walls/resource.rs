use super::{PlacedFlow, RouteLink, Tiles, parts::Parts};
use crate::agent::Layers;
use bevy::prelude::*;
use std::borrow::Cow;
use steerlib::{
    Frame,
    internal::Changes,
    walls::{Edge, Solid},
};

/// Every valid [`Obstacle`](super::Obstacle) and [`GridMap`](super::GridMap) in world space, and the cliffs of any terrain, as of the last tick.
///
/// It dereferences to [`steerlib::walls::Walls`], which has the queries. Those count every wall: for one agent, ask
/// [`for_layers`](Self::for_layers). A [`Pathfinder`](crate::Pathfinder) answers questions about routes.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn look(walls: Res<Walls>) {
///     info!("in sight: {}", walls.is_clear(Vec2::ZERO, Vec2::new(200.0, 0.0), 0.0));
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, look).update();
/// ```
#[derive(Resource, Default, Deref)]
pub struct Walls {
    #[deref]
    pub(super) index: steerlib::walls::Walls,
    pub(super) parts: Parts,
    /// Where they differ from those of the tick before.
    pub(crate) changes: Changes,
    /// The obstacles that have moved or gone in this tick, with the shapes that they had.
    pub(crate) moved: Vec<(Entity, Solid)>,
    /// Counts changes.
    pub(crate) version: u64,
    /// The index as this tick began, once it has been edited.
    pub(super) before: Option<steerlib::walls::Walls>,
}

impl Walls {
    /// The shape of each obstacle in world space, in no fixed order.
    pub fn obstacles(&self) -> impl Iterator<Item = (Entity, &Solid)> {
        self.parts.obstacles.iter().map(|(entity, (solid, _))| (entity, solid))
    }

    /// Each tile map, with the frame that takes its tile coordinates to world space, in no fixed order.
    pub fn maps(&self) -> impl Iterator<Item = (Entity, &Tiles, Frame)> {
        self.parts.maps.iter().map(|(entity, placed)| (entity, placed.map.tiles(), placed.map.frame()))
    }

    /// The outline of each [`CostRegion`](super::CostRegion) in world space, in no fixed order.
    pub fn regions(&self) -> impl Iterator<Item = (Entity, &[Vec2])> {
        self.parts.regions.iter().map(|(entity, (region, _))| (entity, region.outline()))
    }

    /// The unit vector of the [`FlowTiles`](super::FlowTiles) at `point`, for an agent on `layers`. Where several
    /// overlap it is their mean.
    pub fn flow_at(&self, point: Vec2, layers: Layers) -> Option<Vec2> {
        // Whole numbers add up to the same in any order.
        const SCALE: f32 = 16_777_216.0;
        let directions = self
            .flows()
            .filter(|flow| flow.tiles.layers.admits(layers))
            .filter_map(|flow| flow.direction_at(point));
        directions.map(|it| (it * SCALE).as_i64vec2()).reduce(|a, b| a + b)?.as_vec2().try_normalize()
    }

    pub(crate) fn flows(&self) -> impl Iterator<Item = &PlacedFlow> {
        self.parts.flows.iter().map(|(_, flow)| flow)
    }

    /// Each [`RouteLink`] that is open, with its ends in world space, in no fixed order.
    pub fn route_links(&self) -> impl Iterator<Item = (Entity, &RouteLink)> {
        self.parts.links.iter()
    }

    /// The walls as they are for an agent on `layers`, if there has been one in a tick.
    #[inline]
    pub fn for_layers(&self, layers: Layers) -> &steerlib::walls::Walls {
        self.index.for_layers(layers.0)
    }

    /// The same whether or not there has.
    pub(crate) fn for_any_layers(&self, layers: Layers) -> Cow<'_, steerlib::walls::Walls> {
        match self.view_of(layers) {
            key if key == 0 || self.views().walls.contains_key(&key) => {
                Cow::Borrowed(self.for_layers(layers))
            }
            key => Cow::Owned(self.parts.view(&self.index, Layers(key))),
        }
    }

    /// A number that agents share if the walls are the same for them. It is itself such a set of layers.
    pub(crate) fn view_of(&self, layers: Layers) -> u32 {
        layers.0 & self.views().mask
    }

    /// The shape of an obstacle, and whom it lets through.
    pub(crate) fn obstacle(&self, entity: Entity) -> Option<&(Solid, Layers)> {
        self.parts.obstacles.get(entity)
    }

    pub(crate) fn route_link(&self, entity: Entity) -> Option<&RouteLink> {
        self.parts.links.get(entity)
    }

    /// The obstacle or the map that `edge` belongs to, for an agent on `layers` that meets it at `point`.
    pub(crate) fn owner(&self, edge: &Edge, point: Vec2, normal: Vec2, layers: Layers) -> Option<Entity> {
        let obstacles = self.parts.obstacles.iter().filter(|(_, (_, through))| !through.intersects(layers));
        let obstacle =
            obstacles.filter(|(_, (solid, _))| solid.edges().any(|it| it == *edge)).map(|it| it.0).min();
        obstacle.or_else(|| {
            let maps = self.parts.maps.iter().filter(|(_, it)| !it.lets_through.intersects(layers));
            let costs = maps.flat_map(|(entity, it)| {
                let step = normal * 0.01 * it.map.frame().x_axis.length();
                [step, -step].map(|step| Some((it.map.cost_at(point + step)?, entity)))
            });
            // Of two that meet there, it is the one with the blocked tile.
            costs.flatten().min().map(|(_, entity)| entity)
        })
    }

    pub(in crate::world) fn edit(&mut self) -> &mut steerlib::walls::Walls {
        self.version += 1;
        self.before.get_or_insert_with(|| self.index.clone());
        &mut self.index
    }
}
