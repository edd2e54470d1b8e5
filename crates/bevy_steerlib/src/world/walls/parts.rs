//! Makes the index of the walls from their components.

use super::{CostRegion, FlowTiles, GridMap, Obstacle, PlacedFlow, RouteLink};
use crate::{agent::Layers, world::Placements};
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
    pub flows: Placements<FlowTiles>,
    pub links: Placements<RouteLink>,
}

/// What has changed in a tick.
#[derive(Default)]
pub(super) struct Edits {
    /// The obstacles that have gone, and the new ones.
    pub obstacles: [Vec<(Entity, (Solid, Layers))>; 2],
    pub maps: bool,
    pub regions: bool,
    pub links: bool,
}

impl Edits {
    fn solids(&self, layers: Layers) -> [impl Iterator<Item = Solid>; 2] {
        self.obstacles.each_ref().map(|all| {
            all.iter()
                .filter(move |(_, (_, through))| !through.intersects(layers))
                .map(|(_, (solid, _))| solid.clone())
        })
    }

    pub fn set_newcomers(&self, layers: Layers, index: &mut Index) {
        let [_, added] = self.solids(layers);
        index.set_newcomers(added);
    }

    pub fn is_empty(&self) -> bool {
        self.obstacles.iter().all(Vec::is_empty) && !self.maps && !self.regions && !self.links
    }
}

impl Parts {
    /// A copy whose next update compares every value.
    pub fn snapshot(&self) -> Self {
        let Self { obstacles, maps, regions, flows, links } = self;
        Self {
            obstacles: obstacles.snapshot(),
            maps: maps.snapshot(),
            regions: regions.snapshot(),
            flows: flows.snapshot(),
            links: links.snapshot(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.obstacles.is_empty()
            && self.maps.is_empty()
            && self.regions.is_empty()
            && self.flows.is_empty()
            && self.links.is_empty()
    }

    /// The layers that make any difference.
    pub fn mask(&self) -> u32 {
        let limited =
            self.regions.iter().map(|(_, it)| it.1).chain(self.links.iter().map(|(_, it)| it.layers));
        let limited = limited.chain(self.flows.iter().map(|(_, it)| it.tiles.layers));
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
    pub fn apply(&self, edits: &Edits, layers: Layers, index: &mut Index) {
        let [removed, added] = edits.solids(layers);
        index.edit_obstacles(removed, added);
        if edits.maps {
            let maps: Vec<_> =
                self.maps.iter().filter_map(|(_, map)| map.for_layers(layers, maps_of(index))).collect();
            index.set_maps(maps);
        }
        if edits.regions {
            let regions = self.regions.iter().filter(|(_, (_, to))| to.admits(layers));
            let flows =
                self.flows.iter().map(|(_, flow)| flow).filter(|flow| flow.tiles.layers.admits(layers));
            let one_way = flows.flat_map(PlacedFlow::regions);
            index.set_regions(regions.map(|(_, (region, _))| region.clone()).chain(one_way));
        }
        if edits.links {
            let open = self.links.iter().filter(|(_, link)| link.layers.admits(layers));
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
