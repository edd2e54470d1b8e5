//! Brings the walls up to date, as they are for everyone and for agents on each set of layers that makes a difference.

use super::{CostRegion, GridMap, Obstacle, RouteLink, Walls};
use crate::{
    agent::{Agent, Layers},
    runtime::Frames,
    world::Placements,
};
use bevy::prelude::*;
use steerlib::{
    internal::saved::maps_of,
    walls::{Solid, Walls as Index},
};

/// Every component that the walls are made of, in world space.
#[derive(Clone, Default)]
pub(super) struct Parts {
    pub obstacles: Placements<Obstacle>,
    pub maps: Placements<GridMap>,
    pub regions: Placements<CostRegion>,
    pub links: Placements<RouteLink>,
}

/// What has changed in a tick.
#[derive(Default)]
struct Edits {
    /// The obstacles that have gone, and the new ones.
    obstacles: [Vec<(Entity, (Solid, Layers))>; 2],
    maps: bool,
    regions: bool,
    links: bool,
}

impl Edits {
    fn solids(&self, layers: Layers) -> [impl Iterator<Item = Solid>; 2] {
        self.obstacles.each_ref().map(|all| {
            all.iter()
                .filter(move |(_, (_, through))| !through.intersects(layers))
                .map(|(_, (solid, _))| solid.clone())
        })
    }

    fn set_newcomers(&self, layers: Layers, index: &mut Index) {
        let [_, added] = self.solids(layers);
        index.set_newcomers(added);
    }

    fn is_empty(&self) -> bool {
        self.obstacles.iter().all(Vec::is_empty) && !self.maps && !self.regions && !self.links
    }
}

impl Parts {
    /// A copy whose next update compares every value.
    pub fn snapshot(&self) -> Self {
        let Self { obstacles, maps, regions, links } = self;
        Self {
            obstacles: obstacles.snapshot(),
            maps: maps.snapshot(),
            regions: regions.snapshot(),
            links: links.snapshot(),
        }
    }

    fn is_empty(&self) -> bool {
        self.obstacles.is_empty() && self.maps.is_empty() && self.regions.is_empty() && self.links.is_empty()
    }

    /// The layers that make any difference.
    fn mask(&self) -> u32 {
        let limited =
            self.regions.iter().map(|(_, it)| it.1).chain(self.links.iter().map(|(_, it)| it.layers));
        let maps = self
            .maps
            .iter()
            .flat_map(|(_, it)| it.overrides.iter().map(|it| it.layers).chain([it.lets_through]));
        let all = self
            .obstacles
            .iter()
            .map(|(_, it)| it.1)
            .chain(maps)
            .chain(limited.filter(|&it| it != Layers::ALL));
        all.fold(0, |mask, layers| mask | layers.0)
    }

    /// Makes the `edits` to the walls of agents on `layers`.
    fn apply(&self, edits: &Edits, layers: Layers, index: &mut Index) {
        let [removed, added] = edits.solids(layers);
        index.edit_obstacles(removed, added);
        if edits.maps {
            let maps: Vec<_> =
                self.maps.iter().filter_map(|(_, map)| map.for_layers(layers, maps_of(index))).collect();
            index.set_maps(maps);
        }
        if edits.regions {
            let regions =
                self.regions.iter().filter(|(_, (_, to))| *to == Layers::ALL || to.intersects(layers));
            index.set_regions(regions.map(|(_, (region, _))| region.clone()));
        }
        if edits.links {
            let open = self.links.iter().filter(|(_, link)| link.is_for(layers));
            index.set_links(open.flat_map(|(_, link)| [link.way(false), link.way(true)]).flatten());
        }
    }

    /// The walls of agents on `layers`, made from the `common` ones so that the two share what they can.
    pub fn view(&self, common: &Index, layers: Layers) -> Index {
        let mut view = common.clone();
        *view.views_mut() = default();
        let passable = self.obstacles.iter().filter(|(_, (_, through))| through.intersects(layers));
        view.edit_obstacles(passable.map(|(_, (solid, _))| solid.clone()), []);
        view.set_newcomers([]);
        self.apply(&Edits { maps: true, regions: true, links: true, ..default() }, layers, &mut view);
        view
    }
}

pub(super) fn any_now_or_before(
    components: Query<(), Or<(With<Obstacle>, With<GridMap>, With<CostRegion>, With<RouteLink>)>>,
    walls: Res<Walls>,
) -> bool {
    !components.is_empty() || !walls.parts.is_empty() || !walls.moved.is_empty()
}

pub(super) fn update(
    obstacles: Query<(Entity, Ref<Obstacle>)>,
    maps: Query<(Entity, Ref<GridMap>)>,
    regions: Query<(Entity, Ref<CostRegion>)>,
    links: Query<(Entity, Ref<RouteLink>)>,
    frames: Frames,
    mut walls: ResMut<Walls>,
) {
    let Walls { parts, index, moved, .. } = walls.bypass_change_detection();
    let edits = Edits {
        obstacles: parts.obstacles.update(&obstacles, &frames).unwrap_or_default(),
        maps: parts.maps.update(&maps, &frames).is_some(),
        regions: parts.regions.update(&regions, &frames).is_some(),
        links: parts.links.update(&links, &frames).is_some(),
    };
    edits.set_newcomers(Layers::NONE, index);
    index.views_mut().walls.iter_mut().for_each(|(&key, view)| edits.set_newcomers(Layers(key), view));
    moved.clear();
    if edits.is_empty() {
        return;
    }
    walls.edit();
    let Walls { parts, index, moved, .. } = &mut *walls;
    parts.apply(&edits, Layers::NONE, index);
    let views = index.views_mut();
    let is_for_some = |(_, (_, through)): &(Entity, (Solid, Layers))| *through != Layers::NONE;
    if edits.maps || edits.regions || edits.links || edits.obstacles.iter().flatten().any(is_for_some) {
        views.mask = parts.mask();
    }
    let mask = views.mask;
    views.walls.retain(|key, _| key & mask == *key);
    views.walls.iter_mut().for_each(|(&key, view)| parts.apply(&edits, Layers(key), view));
    let [removed, _] = edits.obstacles;
    moved.extend(removed.into_iter().map(|(entity, (solid, _))| (entity, solid)));
}

pub(super) fn differs_by_layer(walls: Res<Walls>) -> bool {
    walls.views().mask != 0
}

/// Makes a view for each agent that needs one and has none.
pub(super) fn add_views(agents: Query<&Agent>, mut walls: ResMut<Walls>) {
    for agent in &agents {
        let key = walls.view_of(agent.layers);
        if key != 0 && !walls.views().walls.contains_key(&key) {
            let view = walls.parts.view(&walls.index, Layers(key));
            walls.edit().views_mut().walls.insert(key, view);
        }
    }
}

pub(super) fn find_changes(mut walls: ResMut<Walls>) {
    let walls = walls.bypass_change_detection();
    walls.changes = walls.before.take().map_or_else(default, |before| walls.index.changes_since(&before));
}
