//! Draws each tile map as square blocks, so that an edit makes only its own block's mesh again.

use super::{
    Outlines,
    map_mesh::{BLOCK, block_mesh},
    wall_frame::{DEPTH, valid_frame},
};
use crate::world::{GridMap, Tiles};
use bevy::{ecs::entity::EntityHashMap, math::Affine3A, prelude::*};
use std::collections::{BTreeMap, BTreeSet};
use steerlib::Frame;

/// What is shown of one map, apart from the game's own hierarchy.
#[derive(Default)]
pub(super) struct MapVisual {
    /// The tiles that the meshes were made from.
    tiles: Tiles,
    transform: GlobalTransform,
    /// By column and row. A block with nothing to show has no entity.
    blocks: BTreeMap<[u32; 2], Entity>,
}

impl MapVisual {
    /// The blocks that do not show `tiles`, which is all of them if `is_restyled`. It despawns those off the map.
    fn stale_blocks(
        &mut self,
        tiles: &Tiles,
        is_restyled: bool,
        commands: &mut Commands,
    ) -> BTreeSet<[u32; 2]> {
        if !is_restyled && tiles.size() == self.tiles.size() {
            return tiles.differences(&self.tiles).fold(BTreeSet::new(), |mut stale, tile| {
                stale.insert((tile / BLOCK).to_array());
                stale
            });
        }
        let [columns, rows] = tiles.size().to_array().map(|side| side.div_ceil(BLOCK));
        for (_, block) in self.blocks.extract_if(.., |&[x, y], _| x >= columns || y >= rows) {
            commands.entity(block).try_despawn();
        }
        (0..columns).flat_map(|x| (0..rows).map(move |y| [x, y])).collect()
    }

    fn despawn(self, commands: &mut Commands) {
        self.blocks.into_values().for_each(|block| commands.entity(block).try_despawn());
    }
}

pub(super) fn blocks(
    maps: Query<(Entity, Ref<GridMap>, Ref<GlobalTransform>)>,
    style: Res<Outlines>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<ColorMaterial>>,
    mut plain: Local<Option<Handle<ColorMaterial>>>,
    mut shown: Local<EntityHashMap<MapVisual>>,
    mut commands: Commands,
) {
    shown
        .extract_if(|&entity, _| !maps.contains(entity))
        .for_each(|(_, visual)| visual.despawn(&mut commands));
    for (entity, map, transform) in &maps {
        if !(style.is_changed() || map.is_changed() || transform.is_changed()) {
            continue;
        }
        let Some(frame) = valid_frame(&*map, &transform) else {
            if let Some(visual) = shown.remove(&entity) {
                visual.despawn(&mut commands);
            }
            continue;
        };
        let (visual, tiles) = (shown.entry(entity).or_default(), map.tiles());
        let transform = tile_transform(map.tile_frame(&frame), style.z - DEPTH);
        if std::mem::replace(&mut visual.transform, transform) != transform {
            visual.blocks.values().for_each(|&block| _ = commands.entity(block).try_insert(transform));
        }
        for at in visual.stale_blocks(tiles, style.is_changed(), &mut commands) {
            if let Some(mesh) = block_mesh(tiles, at.into(), &style) {
                let material = plain.get_or_insert_with(|| materials.add(ColorMaterial::default())).clone();
                let look = (Mesh2d(meshes.add(mesh)), MeshMaterial2d(material), transform);
                let block = *visual.blocks.entry(at).or_insert_with(|| commands.spawn_empty().id());
                // `Mesh2d` brings a `Transform`, which cannot hold shear and would overwrite the global one.
                commands.entity(block).try_insert(look).try_remove::<Transform>();
            } else if let Some(block) = visual.blocks.remove(&at) {
                commands.entity(block).try_despawn();
            }
        }
        visual.tiles = tiles.clone();
    }
}

/// From tile coordinates to the world, at depth `z`.
fn tile_transform(frame: Frame, z: f32) -> GlobalTransform {
    let [x_axis, y_axis] = [frame.x_axis, frame.y_axis].map(|axis| axis.extend(0.0).into());
    Affine3A::from_cols(x_axis, y_axis, Vec3A::Z, frame.origin.extend(z).into()).into()
}
