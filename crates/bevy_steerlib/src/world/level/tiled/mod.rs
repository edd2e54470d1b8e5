//! Reads Tiled's maps, through the `tiled` crate.

mod geometry;
mod kinds;
mod xml;

use super::{
    plan::{Layer, Plan, TileCount, check_size},
    source::{Fetch, text_of},
};
use bevy::prelude::*;
use geometry::Geometry;
use std::{collections::BTreeMap, io, path::Path};
use steerlib::Frame;
use tiled::{ChunkData, LayerTile, LayerType, Loader, Orientation, ResourceReader, TileLayer};

/// The most tilesets and templates.
const MAX_FILES: usize = 128;

/// A file is read once for each way of spelling its path. One that is read more often than this names itself.
const MAX_READS: usize = 6;

struct Files<'a> {
    map: Option<&'a str>,
    fetch: Fetch<'a>,
    tiles: TileCount,
    names: Vec<String>,
}

impl ResourceReader for Files<'_> {
    type Resource = io::Cursor<String>;
    type Error = io::Error;

    fn read_from(&mut self, path: &Path) -> io::Result<Self::Resource> {
        let text = match self.map.take() {
            Some(text) => xml::rewrite(text, &mut self.tiles),
            None if self.names.len() == MAX_FILES => Err(format!("it names more than {MAX_FILES} files")),
            None => (self.fetch)(&path.to_string_lossy()).and_then(|file| {
                self.names.push(file.name().into());
                if self.names.iter().filter(|name| *name == file.name()).count() > MAX_READS {
                    return Err(format!("{} names itself", file.name()));
                }
                let text = text_of(&file).and_then(|text| xml::rewrite(&text, &mut self.tiles));
                text.map_err(|cause| format!("in {}: {cause}", file.name()))
            }),
        };
        text.map(io::Cursor::new).map_err(io::Error::other)
    }
}

pub(super) fn read(text: &str, fetch: Fetch) -> Result<Plan, String> {
    let files =
        Files { map: Some(text), fetch: &mut |path| fetch(path), tiles: default(), names: Vec::new() };
    let map = Loader::with_reader(files).load_tmx_map("map.tmx").map_err(|error| match error {
        tiled::Error::ResourceLoadingError { err, .. } => err.to_string(),
        other => other.to_string(),
    })?;
    let geometry = Geometry::new(&map);
    let mut reader = Reader { geometry: &geometry, layers: Vec::new(), used: IRect::EMPTY };
    map.layers().try_for_each(|layer| reader.add(layer, &default(), Vec2::ZERO))?;
    let Reader { mut layers, used, .. } = reader;

    // An infinite map is as large as its chunks in use, as in Tiled.
    let declared = UVec2::new(map.width, map.height);
    let area = if map.infinite() && used != IRect::EMPTY {
        used
    } else {
        check_size(declared).map(|()| IRect::from_corners(IVec2::ZERO, declared.as_ivec2()))?
    };
    check_size(area.size().as_uvec2())?;
    if area.is_empty() || geometry.tile.min_element() == 0.0 {
        return Err("it has no area".into());
    }
    let (bounds, up) = (geometry.bounds(area), Vec2::new(1.0, -1.0));
    let place = |point: Vec2| (point - bounds.min.with_y(bounds.max.y)) * up;
    for layer in &mut layers {
        layer.items.iter_mut().for_each(|(_, at)| *at = place(*at));
        let shapes =
            layer.kinds.iter_mut().flat_map(|kind| kind.collision.iter_mut().chain([&mut kind.outline]));
        shapes.flat_map(|shape| &mut shape.points).for_each(|point| *point *= up);
    }
    let grid = geometry.grid(area).map(|(it, size)| {
        (Frame { x_axis: it.x_axis * up, y_axis: it.y_axis * up, origin: place(it.origin) }, size)
    });
    grid.map_or(Ok(()), |(_, size)| check_size(size))?;
    let is_clipped =
        grid.is_some() && matches!(map.orientation, Orientation::Staggered | Orientation::Hexagonal);
    Ok(Plan { names: Vec::new(), size: bounds.size(), grid, is_clipped, layers })
}

struct Reader<'a> {
    geometry: &'a Geometry,
    layers: Vec<Layer>,
    /// The cells of all chunks.
    used: IRect,
}

impl Reader<'_> {
    /// Hidden layers count, as those for collisions often are.
    fn add(&mut self, data: tiled::Layer, group: &Layer, offset: Vec2) -> Result<(), String> {
        let names = group.names.iter().chain([&data.name]).cloned().collect();
        let mut layer = Layer { names, cost: kinds::cost(&data.properties)?.or(group.cost), ..default() };
        let offset = offset + Vec2::new(data.offset_x, data.offset_y);
        match data.layer_type() {
            LayerType::Group(group) => {
                return group.layers().try_for_each(|data| self.add(data, &layer, offset));
            }
            LayerType::Image(_) => return Ok(()),
            LayerType::Objects(objects) => {
                layer.kinds = objects
                    .objects()
                    .map(|it| kinds::object(&it, self.geometry))
                    .collect::<Result<_, _>>()?;
                layer.items = (0..layer.kinds.len() as u32).map(|kind| (kind, offset)).collect();
            }
            LayerType::Tiles(tiles) => self.add_tiles(&tiles, offset, &mut layer)?,
        }
        self.layers.push(layer);
        Ok(())
    }

    fn add_tiles(&mut self, tiles: &TileLayer, offset: Vec2, layer: &mut Layer) -> Result<(), String> {
        let mut areas = match tiles {
            TileLayer::Finite(it) => vec![IRect::new(0, 0, it.width() as i32, it.height() as i32)],
            TileLayer::Infinite(it) => Vec::from_iter(it.chunks().map(|(at, _)| IRect {
                min: IVec2::from(at) * ChunkData::WIDTH as i32,
                max: (IVec2::from(at) + 1) * ChunkData::WIDTH as i32,
            })),
        };
        areas.sort_unstable_by_key(|area| (area.min.y, area.min.x));
        let key = |tile: &LayerTile| (tile.tileset_index(), tile.id(), tile.flip_h, tile.flip_v, tile.flip_d);
        let mut known = BTreeMap::new();
        for area in areas.into_iter().filter(|area| !area.is_empty()) {
            self.used = self.used.union(area);
            for cell in
                (area.min.y..area.max.y).flat_map(|y| (area.min.x..area.max.x).map(move |x| IVec2::new(x, y)))
            {
                let Some(tile) = tiles.get_tile(cell.x, cell.y) else { continue };
                let kind = *known.entry(key(&tile)).or_insert(layer.kinds.len());
                if kind == layer.kinds.len() {
                    layer.kinds.push(kinds::tile(&tile, self.geometry)?);
                }
                layer.items.push((kind as u32, offset + self.geometry.place(cell)));
            }
        }
        Ok(())
    }
}
