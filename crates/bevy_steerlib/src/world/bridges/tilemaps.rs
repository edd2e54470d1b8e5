use super::{
    BridgePart, Passability,
    parts::{self, Parts, Unclaimed},
    tile_layout::Layout,
};
use crate::{
    agent::Layers,
    runtime::Frames,
    world::{GridMap, Tiles, map_frame, names},
};
use bevy::{
    ecs::{entity::EntityHashMap, system::SystemParam},
    prelude::*,
};
use bevy_ecs_tilemap::prelude::*;
use steerlib::Frame;

/// Makes walls of the tiles of `bevy_ecs_tilemap`, and follows them as they come and go. That covers `bevy_ecs_tiled`
/// and `bevy_ecs_ldtk`, which draw with it.
///
/// The tiles of a tilemap block if its `Name`, or that of its layer in the editor, is one of the [`walls`](Self::walls).
/// A [`Passability`] on a tilemap or a tile decides otherwise. Of the tiles in one place, a wall or the highest cost counts.
///
/// Square and diamond tiles become one [`GridMap`], whose border is a wall but where it touches another. Each other
/// tile, and each that lets some through, becomes an [`Obstacle`](crate::Obstacle). They are the tilemap's children.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// App::new().add_plugins((MinimalPlugins, SteeringPlugin::default(), TilemapWallsPlugin::default()));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[doc(alias = "bevy_ecs_tilemap", alias = "bevy_ecs_tiled", alias = "bevy_ecs_ldtk")]
pub struct TilemapWallsPlugin {
    /// The names of the tilemaps that block, in any case. Default: those with wall, collision, obstacle or solid in them.
    pub walls: Vec<String>,
}

impl TilemapWallsPlugin {
    /// Sets [`walls`](Self::walls).
    #[must_use]
    pub fn with_walls<'a>(self, names: impl IntoIterator<Item = &'a str>) -> Self {
        Self { walls: names.into_iter().map(Into::into).collect() }
    }

    fn is_wall(&self, name: &str) -> bool {
        // `bevy_ecs_tiled` names a tilemap after both its layer and its tileset.
        let layer = name.strip_prefix("TiledTilemap(").and_then(|both| both.rsplit_once(", "));
        let name = layer.map_or(name, |(layer, _)| layer);
        self.walls.iter().any(|wall| wall.eq_ignore_ascii_case(name))
            || self.walls.is_empty() && names::is_like_a_wall(name)
    }
}

impl Plugin for TilemapWallsPlugin {
    fn build(&self, _: &mut App) {}

    fn finish(&self, app: &mut App) {
        let follow = follow_tiles.with_input(self.clone());
        parts::add_bridge(app, "TilemapWallsPlugin", follow);
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Tilemap {
    entity: Entity,
    layout: Layout,
    frame: Frame,
    /// That of its tiles that have none of their own.
    passability: Option<Passability>,
}

#[derive(SystemParam)]
struct Sources<'w, 's> {
    tilemaps: Query<
        'w,
        's,
        (
            (Entity, Option<&'static Name>, Option<&'static Passability>),
            (&'static TilemapSize, &'static TilemapGridSize, &'static TilemapTileSize, &'static TilemapType),
            Option<&'static TilemapAnchor>,
        ),
    >,
    frames: Frames<'w, 's>,
    tiles: Query<'w, 's, (&'static TilemapId, &'static TilePos, Option<&'static Passability>)>,
    marked: Query<'w, 's, (), (With<TilePos>, With<Passability>)>,
    edited:
        Query<'w, 's, (), (With<TilePos>, Or<(Changed<TilePos>, Changed<TilemapId>, Changed<Passability>)>)>,
    known: Local<'s, (Vec<Tilemap>, [usize; 2])>,
}

impl Sources<'_, '_> {
    /// Brings `known` up to date, and returns whether any tile or tilemap has changed.
    fn update(&mut self, settings: &TilemapWallsPlugin) -> bool {
        let current = self.tilemaps.iter().filter_map(|((entity, name, own), parts, anchor)| {
            let (&size, &spacing, &picture, &kind) = parts;
            let layout = Layout { size, spacing, picture, kind, anchor: anchor.copied().unwrap_or_default() };
            let by_name = || name.is_some_and(|name| settings.is_wall(name)).then_some(Passability::WALL);
            let (frame, passability) = (self.frames.of(entity)?, own.copied().or_else(by_name));
            (size.x.min(size.y) > 0).then_some(Tilemap { entity, layout, frame, passability })
        });
        // Counts show removals, whose messages a tick may miss.
        let counts = [self.tiles.iter().len(), self.marked.iter().len()];
        let is_same = counts == self.known.1
            && self.edited.is_empty()
            && current.clone().eq(self.known.0.iter().copied());
        if !is_same {
            *self.known = (current.collect(), counts);
        }
        !is_same
    }
}

/// The tiles of all the tilemaps that lie on each other.
struct Grid {
    parent: Entity,
    local: Frame,
    in_world: Frame,
    tiles: Tiles,
}

/// The index of the grid that `tilemap` is on, which is added if it is the first.
fn find_grid(grids: &mut Vec<Grid>, tilemap: &Tilemap) -> Option<usize> {
    let (local, size) = (tilemap.layout.grid()?, UVec2::from(tilemap.layout.size));
    let in_world = tilemap.frame.frame(&local);
    grids.iter().position(|grid| grid.in_world == in_world && grid.tiles.size() == size).or_else(|| {
        let tiles = Tiles::from_fn(size, |_| Tiles::FREE)?;
        grids.push(Grid { parent: tilemap.entity, local, in_world, tiles });
        Some(grids.len() - 1)
    })
}

fn follow_tiles(
    InMut(settings): InMut<TilemapWallsPlugin>,
    mut sources: Sources,
    mut parts: Parts,
    mut maps: Maps,
) {
    let is_own = |part: &BridgePart| !matches!(part, BridgePart::Collider(_));
    if !(sources.update(settings) | parts.have_changed(is_own)) {
        return;
    }
    parts.keep(is_own, |parts, unclaimed| {
        let mut grids = Vec::new();
        // A layer of walls has its border even while it is empty.
        let mut tilemaps = EntityHashMap::from_iter(sources.known.0.iter().map(|tilemap| {
            (tilemap.entity, (tilemap, tilemap.passability.map(|_| find_grid(&mut grids, tilemap))))
        }));
        for (id, &tile, own) in &sources.tiles {
            let Some((tilemap, grid)) = tilemaps.get_mut(&id.0) else { continue };
            let size = tilemap.layout.size;
            let passability = own.copied().or(tilemap.passability).filter(|_| tile.within_map_bounds(&size));
            let Some(passability @ Passability { cost, lets_through }) = passability else { continue };
            match *grid.get_or_insert_with(|| find_grid(&mut grids, tilemap)) {
                _ if cost == Tiles::FREE => {}
                Some(grid) if lets_through == Layers::NONE => grids[grid].tiles.raise(tile.into(), cost),
                _ => {
                    let part = BridgePart::Tile(tile.y.wrapping_mul(size.x).wrapping_add(tile.x));
                    parts.claim_shape(unclaimed, (id.0, part), tilemap.layout.shape(tile), passability);
                }
            }
        }
        grids.into_iter().for_each(|grid| maps.claim(grid, parts, unclaimed));
    });
}

#[derive(SystemParam)]
struct Maps<'w, 's> {
    maps: Query<'w, 's, &'static mut GridMap>,
    children: Query<'w, 's, &'static Children>,
}

impl Maps<'_, '_> {
    /// Edits the map that `grid` had, so that only the routes near a change are searched again.
    fn claim(
        &mut self,
        Grid { parent, local, tiles, .. }: Grid,
        parts: &mut Parts,
        unclaimed: &mut Unclaimed,
    ) {
        let numbers = [local.x_axis, local.y_axis, local.origin, tiles.size().as_vec2()];
        let bytes = numbers.map(|it| it.to_array().map(f32::to_le_bytes));
        let part = BridgePart::Tilemap(crc32fast::hash(bytes.as_flattened().as_flattened()));
        // A sheared map is on a child of the part.
        let old = unclaimed
            .get(&(Some(parent), part))
            .map(|&it| self.children.iter_leaves(it).next().unwrap_or(it));
        let Some(mut map) = old.and_then(|entity| self.maps.get_mut(entity).ok()) else {
            let map = GridMap::new(tiles, 1.0).with_joined(true);
            return map_frame::insert(&mut parts.spawn(parent, part), map, local);
        };
        unclaimed.remove(&(Some(parent), part));
        for tile in Vec::from_iter(tiles.differences(map.tiles())) {
            map.tiles_mut().set(tile, tiles.cost(tile));
        }
    }
}
