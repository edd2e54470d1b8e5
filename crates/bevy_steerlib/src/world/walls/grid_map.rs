use super::map_file;
use crate::{
    agent::Layers,
    runtime::stored,
    runtime::validate::{self, InvalidField, Validate},
    world::{MapError, Place, SideFile},
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};
use steerlib::{
    Frame,
    walls::{Map, Tiles},
};

/// A map of square tiles, each blocked or with a cost of crossing. The entity stands at its bottom-left corner.
///
/// Its border is a wall, unless it is [`joined`](Self::joined). Costs steer routes, and do not slow anyone down. In a scenario, it is
/// `(file: "cave.map", cell_size: 16)`, with any file that [`from_file`](Self::from_file) reads.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let tiles = Tiles::from_fn(UVec2::new(40, 30), |tile| if tile.x == 20 { Tiles::BLOCKED } else { Tiles::FREE });
/// let mut map = GridMap::new(tiles.unwrap(), 16.0);
/// map.tiles_mut().set(UVec2::new(20, 15), Tiles::FREE);
/// world.spawn(map);
/// ```
#[derive(Component, Reflect, Clone, Debug, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::walls::grid_map"]
#[require(Transform)]
#[non_exhaustive]
#[serde(default)]
pub struct GridMap {
    /// The side of a tile. Default: 16.
    pub cell_size: f32,
    /// Whether its border is open where it touches another joined map, as the chunks of a world do. Default: false.
    #[doc(alias = "chunk", alias = "streaming")]
    pub joined: bool,
    /// It has no walls and no costs for agents on any of these layers. Default: none.
    pub lets_through: Layers,
    /// The tiles that cost some agents more or less than others. The first that applies counts. Default: none.
    pub cost_overrides: Vec<CostOverride>,
    file: SideFile,
    /// The tiles, if they were given or have been edited. They take the place of the file's.
    own_tiles: Option<SharedTiles>,
    /// Reflection sets `file` alone, so the tiles are read from it when they are first wanted.
    #[reflect(ignore)]
    #[serde(skip)]
    read: OnceLock<(Arc<Tiles>, Option<MapError>)>,
}

setters!(GridMap {
    with_joined => joined: bool,
    with_lets_through => lets_through: Layers,
    with_cost_overrides => cost_overrides: Vec<CostOverride>,
});

/// Makes the tiles of one cost have another for some agents, so that water can be open to boats and blocked to carts.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Default)]
#[type_path = "bevy_steerlib::walls::grid_map"]
#[non_exhaustive]
#[doc(alias = "area cost")]
pub struct CostOverride {
    /// It applies to agents on any of these.
    pub layers: Layers,
    /// The cost in the map.
    pub from: u8,
    /// The cost for those agents. Either may be [`Tiles::BLOCKED`].
    pub to: u8,
}

impl CostOverride {
    /// An override from all its parts.
    pub const fn new(layers: Layers, from: u8, to: u8) -> Self {
        Self { layers, from, to }
    }
}

/// A map in world space.
#[derive(Clone, PartialEq)]
pub(crate) struct PlacedMap {
    pub map: Arc<Map>,
    pub lets_through: Layers,
    pub overrides: Vec<CostOverride>,
}

impl PlacedMap {
    /// The map for agents on `layers`, if there is one. It takes what it can from those that they had `before`.
    pub fn for_layers(&self, layers: Layers, before: &[Arc<Map>]) -> Option<Arc<Map>> {
        let overrides: Vec<_> = self.overrides.iter().filter(|it| it.layers.intersects(layers)).collect();
        if self.lets_through.intersects(layers) {
            return None;
        } else if overrides.is_empty() {
            return Some(self.map.clone());
        }
        let (own, frame) = (self.map.tiles(), self.map.frame());
        let cost = |cost: u8| overrides.iter().find(|it| it.from == cost).map_or(cost, |it| it.to);
        let tiles = Arc::new(Tiles::from_fn(own.size(), |tile| cost(own.cost(tile)))?);
        let map = match before.iter().find(|map| map.frame() == frame) {
            Some(old) => old.edited(tiles, frame),
            None => Map::new(tiles, frame),
        };
        Some(Arc::new(map?.joined(self.map.is_joined())))
    }
}

#[derive(Reflect, Clone, Debug, Serialize, Deserialize)]
#[reflect(opaque, Clone, Serialize, Deserialize)]
#[type_path = "bevy_steerlib::walls::grid_map"]
#[serde(transparent)]
struct SharedTiles(#[serde(with = "stored")] Arc<Tiles>);

impl GridMap {
    /// A map of `tiles`, each `cell_size` wide.
    pub fn new(tiles: Tiles, cell_size: f32) -> Self {
        Self { cell_size, own_tiles: Some(SharedTiles(Arc::new(tiles))), ..default() }
    }

    /// A map from a text file, in a format of [`Tiles::parse`], or from a PNG, whose dark pixels are blocked and
    /// whose light or clear ones are free. A PNG needs the `scenario` feature.
    ///
    /// ```
    /// # use bevy_steerlib::{SideFile, prelude::*};
    /// let error = GridMap::from_file(SideFile::new("yard.map", b"..#\n..\n".as_slice()), 16.0).unwrap_err();
    /// assert_eq!(error.to_string(), "yard.map, line 2: the row has 2 tiles, but the map is 3 wide");
    /// ```
    pub fn from_file(file: SideFile, cell_size: f32) -> Result<Self, MapError> {
        map_file::read(&file).map(|tiles| Self {
            cell_size,
            file,
            read: (Arc::new(tiles), None).into(),
            ..default()
        })
    }

    /// A map with a tile for each pixel of `image`. Dark pixels are blocked, and light or clear ones are free.
    #[cfg(feature = "sprites")]
    pub fn from_image(image: &Image, cell_size: f32) -> Result<Self, MapError> {
        map_file::read_image(image).map(|tiles| Self::new(tiles, cell_size))
    }

    /// Its tiles.
    pub fn tiles(&self) -> &Tiles {
        self.contents().0
    }

    /// Its tiles, to change. Routes are updated.
    pub fn tiles_mut(&mut self) -> &mut Tiles {
        let tiles = self.contents().0.clone();
        if self.contents().1.is_none() {
            (self.file, self.read) = default();
        }
        Arc::make_mut(&mut self.own_tiles.insert(SharedTiles(tiles)).0)
    }

    /// The tile at `point` in the entity's own frame, or `None` off the map.
    pub fn tile_at(&self, point: Vec2) -> Option<UVec2> {
        let tile = point / self.cell_size;
        (tile.cmpge(Vec2::ZERO) & tile.cmplt(self.tiles().size().as_vec2())).all().then(|| tile.as_uvec2())
    }

    /// The frame of its tile coordinates, given that of its entity.
    pub(crate) fn tile_frame(&self, frame: &Frame) -> Frame {
        Frame { x_axis: frame.x_axis * self.cell_size, y_axis: frame.y_axis * self.cell_size, ..*frame }
    }

    /// Its tiles, and what is wrong with its file.
    fn contents(&self) -> (&Arc<Tiles>, Option<&MapError>) {
        let (tiles, error) =
            self.read.get_or_init(|| match (self.file != default()).then(|| map_file::read(&self.file)) {
                Some(Ok(tiles)) => (Arc::new(tiles), None),
                Some(Err(error)) => (default(), Some(error)),
                None => default(),
            });
        (self.own_tiles.as_ref().map_or(tiles, |own| &own.0), error.as_ref())
    }
}

impl Place for GridMap {
    type Placed = PlacedMap;
    const IF_INVALID: &str = "blocks nothing";
    const IS_SAME: fn(&PlacedMap, &PlacedMap) -> bool = PartialEq::eq;

    fn place(&self, frame: &Frame, old: Option<&PlacedMap>) -> Result<Option<PlacedMap>, InvalidField> {
        let (tiles, frame) = (self.contents().0.clone(), self.tile_frame(frame));
        let map = match old {
            Some(old) => old.map.edited(tiles, frame),
            None => Map::new(tiles, frame),
        };
        let (lets_through, overrides) = (self.lets_through, self.cost_overrides.clone());
        Ok(map.map(|map| PlacedMap { map: Arc::new(map.joined(self.joined)), lets_through, overrides }))
    }
}

impl Default for GridMap {
    fn default() -> Self {
        Self {
            cell_size: 16.0,
            joined: false,
            lets_through: Layers::NONE,
            cost_overrides: Vec::new(),
            file: default(),
            own_tiles: None,
            read: default(),
        }
    }
}

impl PartialEq for GridMap {
    fn eq(&self, other: &Self) -> bool {
        (self.cell_size, self.joined, self.lets_through)
            == (other.cell_size, other.joined, other.lets_through)
            && self.cost_overrides == other.cost_overrides
            && self.contents() == other.contents()
    }
}

impl Validate for GridMap {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::positive("cell_size", self.cell_size)?;
        match self.contents().1 {
            Some(error) => Err(InvalidField::new("file", "a tile map", format_args!("not: {error}"))),
            None => Ok(()),
        }
    }
}
