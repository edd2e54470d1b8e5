//! Saves many snapshots of the walls, each as the edits that lead to it from the one before.

use super::{Cliffs, Link, Map, Region, Slopes, Solid, Tiles, Walls};
use crate::Frame;
use glam::{UVec2, Vec2};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Why a saved solver cannot be made again.
pub type LoadError = &'static str;

/// Snapshots of the walls, which others refer to by number. A search under way holds the walls that it began among.
#[derive(Default)]
pub struct WallTable(Vec<Walls>);

/// A [`WallTable`] as it is stored.
#[derive(Serialize, Deserialize)]
pub struct SavedWalls {
    snapshots: Vec<Edits>,
    cliffs: Vec<SavedCliffs>,
}

#[derive(Serialize, Deserialize)]
struct Edits {
    removed: Vec<Solid>,
    added: Vec<Solid>,
    newcomers: Vec<Solid>,
    maps: Vec<SavedMap>,
    /// An index into [`SavedWalls::cliffs`].
    cliffs: Option<usize>,
    #[serde(default)]
    regions: Vec<Region>,
    #[serde(default)]
    links: Vec<Link>,
}

#[derive(Serialize, Deserialize)]
enum SavedMap {
    New {
        frame: Frame,
        tiles: Tiles,
        #[serde(default)]
        is_joined: bool,
    },
    Edited {
        index: usize,
        costs: Vec<(UVec2, u8)>,
    },
}

#[derive(Serialize, Deserialize)]
struct SavedCliffs {
    steep: Vec<Vec<Vec2>>,
    fences: Vec<Vec<Vec2>>,
    slopes: Option<Slopes>,
}

/// The tile maps of `walls`.
pub fn maps_of(walls: &Walls) -> &[Arc<Map>] {
    &walls.maps
}

impl WallTable {
    /// Returns the number of `walls`.
    pub fn add(&mut self, walls: &Walls) -> usize {
        self.0.push(walls.clone());
        self.0.len() - 1
    }

    /// The snapshot with this `number`.
    pub fn get(&self, number: usize) -> Result<&Walls, LoadError> {
        self.0.get(number).ok_or("it refers to walls that it does not have")
    }

    /// Finds the edits between its snapshots.
    pub fn save(&self) -> SavedWalls {
        let (none, mut cliffs) = (Walls::default(), Vec::<&Arc<Cliffs>>::new());
        let mut snapshots = Vec::new();
        for (walls, old) in self.0.iter().zip([&none].into_iter().chain(&self.0)) {
            let [removed, added] = walls.obstacles.edits_since(&old.obstacles);
            let maps = walls.maps.iter().map(|map| SavedMap::new(map, old)).collect();
            let cliffs = walls.cliffs.as_ref().map(|own| {
                cliffs.iter().position(|other| Arc::ptr_eq(own, other)).unwrap_or_else(|| {
                    cliffs.push(own);
                    cliffs.len() - 1
                })
            });
            let (newcomers, regions, links) =
                (walls.newcomers.solids(), walls.regions.items(), walls.links.to_vec());
            snapshots.push(Edits { removed, added, newcomers, maps, cliffs, regions, links });
        }
        let save = |cliffs: &Arc<Cliffs>| SavedCliffs {
            steep: cliffs.outlines().into(),
            fences: cliffs.fences().into(),
            slopes: cliffs.slopes.clone(),
        };
        SavedWalls { snapshots, cliffs: cliffs.into_iter().map(save).collect() }
    }
}

impl SavedWalls {
    /// Makes the edits again, so that the snapshots share memory as they did.
    pub fn load(self) -> Result<WallTable, LoadError> {
        let cliffs: Vec<_> = self.cliffs.into_iter().map(SavedCliffs::load).collect::<Result<_, _>>()?;
        let (mut table, mut walls) = (WallTable::default(), Walls::default());
        for edits in self.snapshots {
            let edges = edits.added.iter().chain(&edits.newcomers).flat_map(Solid::edges);
            check_points(edges.flat_map(|edge| [edge.a, edge.b, Vec2::splat(edge.radius)]))?;
            walls.edit_obstacles(edits.removed, edits.added);
            walls.set_newcomers(edits.newcomers);
            walls
                .set_maps(edits.maps.into_iter().map(|map| map.load(&walls)).collect::<Result<Vec<_>, _>>()?);
            check_points(edits.regions.iter().flat_map(Region::outline).copied())?;
            check_points(
                edits.links.iter().flat_map(|link| [link.from, link.to, Vec2::splat(link.cost.sqrt())]),
            )?;
            walls.set_regions(edits.regions);
            walls.set_links(edits.links);
            let find =
                |index: usize| cliffs.get(index).cloned().ok_or("it refers to cliffs that it does not have");
            walls.cliffs = edits.cliffs.map(find).transpose()?;
            table.add(&walls);
        }
        Ok(table)
    }
}

impl SavedMap {
    fn new(map: &Map, old: &Walls) -> Self {
        let is_alike = |other: &Arc<Map>| {
            other.is_placed_like(&map.tiles, map.frame) && other.is_joined() == map.is_joined()
        };
        match old.maps.iter().position(is_alike) {
            Some(index) => {
                let edited = map.tiles.differences(&old.maps[index].tiles);
                Self::Edited { index, costs: edited.map(|tile| (tile, map.tiles.cost(tile))).collect() }
            }
            None => Self::New { frame: map.frame, tiles: map.tiles().clone(), is_joined: map.is_joined() },
        }
    }

    fn load(self, old: &Walls) -> Result<Arc<Map>, LoadError> {
        let map = match self {
            Self::New { frame, tiles, is_joined } => {
                Map::new(Arc::new(tiles), frame).map(|it| it.joined(is_joined))
            }
            Self::Edited { index, costs } => old.maps.get(index).and_then(|map| {
                let mut tiles = map.tiles().clone();
                costs.into_iter().for_each(|(tile, cost)| tiles.set(tile, cost));
                map.edited(Arc::new(tiles), map.frame)
            }),
        };
        map.map(Arc::new).ok_or("a tile map has no place")
    }
}

impl SavedCliffs {
    fn load(self) -> Result<Arc<Cliffs>, LoadError> {
        check_points(self.steep.iter().chain(&self.fences).flatten().copied())?;
        if self.slopes.as_ref().is_some_and(|slopes| !slopes.is_whole()) {
            return Err("the slopes lack some samples");
        }
        Ok(Arc::new(Cliffs::new(self.steep, self.fences, self.slopes)))
    }
}

fn check_points(mut points: impl Iterator<Item = Vec2>) -> Result<(), LoadError> {
    points.all(Vec2::is_finite).then_some(()).ok_or("a wall is not finite")
}
