//! A level as either editor's file gives it, with y up from its bottom-left corner.

use super::shape::Shape;
use bevy::prelude::*;
use steerlib::{Frame, walls::Tiles};

/// The most tiles in all the layers of one file, empty ones included.
pub(super) const MAX_TILES: u64 = 1 << 23;

#[derive(Default)]
pub(super) struct Plan {
    /// What picks it out among those of its file. The first is the usual one.
    pub names: Vec<String>,
    pub size: Vec2,
    /// The tile map that its walls are put on, where they fit. Its border is the level's.
    pub grid: Option<(Frame, UVec2)>,
    /// Whether the grid reaches beyond the level, and is blocked there.
    pub is_clipped: bool,
    pub layers: Vec<Layer>,
}

#[derive(Default)]
pub(super) struct Layer {
    /// The names of its groups, and last its own.
    pub names: Vec<String>,
    pub cost: Option<u8>,
    pub kinds: Vec<Kind>,
    /// Its tiles and objects: an index among the kinds, and a place.
    pub items: Vec<(u32, Vec2)>,
}

/// A kind of tile, or one object. Its shapes are relative to the place of each item.
#[derive(Default)]
pub(super) struct Kind {
    /// Its class, its tags or its IntGrid value.
    pub names: Vec<String>,
    /// Whether it is an IntGrid value, which designers use as they do a layer.
    pub is_value: bool,
    /// An object stays an entity of its own, with this name.
    pub object: Option<String>,
    pub cost: Option<u8>,
    pub outline: Shape,
    pub collision: Vec<Shape>,
}

/// Counts tiles against the limits.
#[derive(Default)]
pub(super) struct TileCount(u64);

impl TileCount {
    pub fn add(&mut self, size: UVec2) -> Result<(), String> {
        check_size(size)?;
        self.0 += size.as_u64vec2().element_product();
        if self.0 <= MAX_TILES {
            Ok(())
        } else {
            Err(format!("its layers have more than {MAX_TILES} tiles in all"))
        }
    }
}

pub(super) fn check_size(UVec2 { x, y }: UVec2) -> Result<(), String> {
    if x.max(y) <= Tiles::MAX_SIDE {
        return Ok(());
    }
    Err(format!("it is {x} by {y} tiles, and a side may have {}", Tiles::MAX_SIDE))
}
