use super::map_file;
use crate::{
    runtime::validate::{self, InvalidField, Validate},
    world::{MapError, Place, SideFile},
};
use bevy::prelude::*;
use std::sync::{Arc, OnceLock};
use steerlib::{
    Frame,
    walls::{Map, Tiles},
};

/// A map of square tiles, each blocked or with a cost of crossing. The entity stands at its bottom-left corner.
///
/// Its border is a wall. Costs steer routes, and do not slow anyone down. In a scenario, it is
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
#[derive(Component, Reflect, Clone, Debug)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::walls::grid_map"]
#[require(Transform)]
#[non_exhaustive]
pub struct GridMap {
    /// The side of a tile. Default: 16.
    pub cell_size: f32,
    file: SideFile,
    /// Reflection sets `file` alone, so the tiles are read from it when they are first wanted.
    #[reflect(ignore)]
    contents: OnceLock<Contents>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Contents {
    tiles: Arc<Tiles>,
    error: Option<MapError>,
}

impl GridMap {
    /// A map of `tiles`, each `cell_size` wide.
    pub fn new(tiles: Tiles, cell_size: f32) -> Self {
        Self { cell_size, file: default(), contents: Contents { tiles: Arc::new(tiles), error: None }.into() }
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
        map_file::read(&file).map(|tiles| Self { file, ..Self::new(tiles, cell_size) })
    }

    /// A map with a tile for each pixel of `image`. Dark pixels are blocked, and light or clear ones are free.
    #[cfg(feature = "sprites")]
    pub fn from_image(image: &Image, cell_size: f32) -> Result<Self, MapError> {
        map_file::read_image(image).map(|tiles| Self::new(tiles, cell_size))
    }

    /// Its tiles.
    pub fn tiles(&self) -> &Tiles {
        &self.contents().tiles
    }

    /// Its tiles, to change. Routes are updated.
    pub fn tiles_mut(&mut self) -> &mut Tiles {
        self.contents();
        Arc::make_mut(&mut self.contents.get_mut().expect("the line above fills it").tiles)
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

    fn contents(&self) -> &Contents {
        self.contents.get_or_init(|| match (self.file != default()).then(|| map_file::read(&self.file)) {
            Some(Ok(tiles)) => Contents { tiles: Arc::new(tiles), error: None },
            Some(Err(error)) => Contents { error: Some(error), ..default() },
            None => default(),
        })
    }
}

impl Place for GridMap {
    type Placed = Arc<Map>;
    const IF_INVALID: &str = "blocks nothing";

    fn place(&self, frame: &Frame, old: Option<&Arc<Map>>) -> Result<Option<Arc<Map>>, InvalidField> {
        let (tiles, frame) = (self.contents().tiles.clone(), self.tile_frame(frame));
        Ok(match old {
            Some(old) => old.edited(tiles, frame),
            None => Map::new(tiles, frame),
        }
        .map(Arc::new))
    }
}

impl Default for GridMap {
    fn default() -> Self {
        Self { cell_size: 16.0, file: default(), contents: OnceLock::new() }
    }
}

impl PartialEq for GridMap {
    fn eq(&self, other: &Self) -> bool {
        self.cell_size == other.cell_size && self.contents() == other.contents()
    }
}

impl Validate for GridMap {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::positive("cell_size", self.cell_size)?;
        match &self.contents().error {
            Some(error) => Err(InvalidField::new("file", "a tile map", format_args!("not: {error}"))),
            None => Ok(()),
        }
    }
}
