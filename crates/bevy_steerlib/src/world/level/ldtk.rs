//! Reads LDtk projects, from version 0.8 on. It declares only the fields that walls need, which those versions share.

use super::{
    plan::{Kind, Layer, Plan, TileCount},
    shape::Shape,
    source::{Fetch, text_of},
};
use bevy::prelude::*;
use serde::Deserialize;
use std::collections::BTreeMap;
use steerlib::Frame;

macro_rules! json {
    ($(struct $name:ident $fields:tt)*) => {
        $(#[derive(Default, Deserialize)] #[serde(default, rename_all = "camelCase")] struct $name $fields)*
    };
}

json! {
    struct Project { json_version: String, defs: Definitions, levels: Vec<LevelData>, worlds: Vec<WorldData> }
    struct WorldData { identifier: String, levels: Vec<LevelData> }
    struct Definitions { layers: Vec<LayerDefinition>, tilesets: Vec<Tileset> }
    struct LayerDefinition { uid: i64, int_grid_values: Vec<IntGridValue> }
    struct IntGridValue { value: i64, identifier: Option<String> }
    struct Tileset { uid: i64, enum_tags: Vec<Tag> }
    struct Tag { enum_value_id: String, tile_ids: Vec<i64> }
    struct LevelData {
        identifier: String,
        iid: String,
        px_wid: u32,
        px_hei: u32,
        external_rel_path: Option<String>,
        layer_instances: Option<Vec<LayerData>>,
    }
    struct LayerData {
        #[serde(rename = "__identifier")] name: String,
        #[serde(rename = "__cWid")] columns: u32,
        #[serde(rename = "__cHei")] rows: u32,
        #[serde(rename = "__gridSize")] cell: u32,
        #[serde(rename = "__pxTotalOffsetX")] offset_x: f32,
        #[serde(rename = "__pxTotalOffsetY")] offset_y: f32,
        #[serde(rename = "__tilesetDefUid")] tileset: Option<i64>,
        layer_def_uid: i64,
        int_grid_csv: Vec<i64>,
        int_grid: Vec<serde::de::IgnoredAny>,
        grid_tiles: Vec<Tile>,
        auto_layer_tiles: Vec<Tile>,
        entity_instances: Vec<EntityData>,
    }
    struct Tile { px: Vec2, t: i64 }
    struct EntityData {
        #[serde(rename = "__identifier")] name: String,
        #[serde(rename = "__tags")] tags: Vec<String>,
        #[serde(rename = "__pivot")] pivot: Vec2,
        px: Vec2,
        width: f32,
        height: f32,
    }
}

pub(super) fn read(text: &str, fetch: Fetch) -> Result<Vec<Plan>, String> {
    let Project { json_version, defs, levels, worlds } =
        serde_json::from_str(text).map_err(|error| error.to_string())?;
    if json_version.is_empty() {
        return Err("it is JSON, but no LDtk project. Give the `.ldtk` file, or for Tiled a `.tmx`".into());
    }
    let worlds = [WorldData { identifier: String::new(), levels }].into_iter().chain(worlds);
    let levels =
        worlds.flat_map(|world| world.levels.into_iter().map(move |level| (world.identifier.clone(), level)));
    // All are fetched before any is read, since the asset loader starts over for each.
    let levels = levels.map(|(world, level)| {
        let path = level.external_rel_path.as_ref().filter(|_| level.layer_instances.is_none());
        Ok((world, path.map(|path| fetch(path)).transpose()?, level))
    });
    let (mut plans, mut count) = (Vec::new(), TileCount::default());
    for (world, file, mut level) in levels.collect::<Result<Vec<_>, String>>()? {
        if let Some(file) = file {
            let read = text_of(&file)
                .and_then(|text| serde_json::from_str(&text).map_err(|error| error.to_string()));
            level = read.map_err(|cause| format!("in {}: {cause}", file.name()))?;
        }
        plans.push(
            plan(&level, &world, &defs, &mut count)
                .map_err(|cause| format!("in {}: {cause}", level.identifier))?,
        );
    }
    if plans.is_empty() { Err("it has no levels".into()) } else { Ok(plans) }
}

fn plan(level: &LevelData, world: &str, defs: &Definitions, count: &mut TileCount) -> Result<Plan, String> {
    let (size, layers) =
        (UVec2::new(level.px_wid, level.px_hei), level.layer_instances.as_deref().unwrap_or_default());
    for layer in layers {
        count.add(UVec2::new(layer.columns, layer.rows))?;
        if !layer.int_grid.is_empty() && layer.int_grid_csv.is_empty() {
            return Err("it is from before LDtk 0.8; save it in a later version".into());
        } else if ![0, (layer.columns * layer.rows) as usize].contains(&layer.int_grid_csv.len()) {
            return Err(format!(
                "`{}` has {} values for {} by {} cells",
                layer.name,
                layer.int_grid_csv.len(),
                layer.columns,
                layer.rows
            ));
        }
    }
    // Rows count from the top, so a part of the last may lie below the level.
    let finest =
        layers.iter().filter(|it| it.cell > 0).min_by_key(|it| (it.int_grid_csv.is_empty(), it.cell));
    let grid = finest.map(|layer| {
        let (cell, cells) = (layer.cell as f32, UVec2::new(layer.columns, layer.rows));
        let origin = Vec2::Y * (size.y as f32 - cell * cells.y as f32);
        (Frame { x_axis: Vec2::X * cell, y_axis: Vec2::Y * cell, origin }, cells)
    });
    let full_name = (!world.is_empty()).then(|| format!("{world}/{}", level.identifier));
    Ok(Plan {
        names: full_name
            .into_iter()
            .chain([level.identifier.clone(), level.iid.clone()])
            .filter(|it| !it.is_empty())
            .collect(),
        size: size.as_vec2(),
        grid,
        is_clipped: false,
        layers: layers.iter().map(|data| layer(data, defs, size.y as f32)).collect(),
    })
}

fn layer(data: &LayerData, defs: &Definitions, height: f32) -> Layer {
    let place = |pixel: Vec2| Vec2::new(pixel.x + data.offset_x, height - pixel.y - data.offset_y);
    let downwards = |size: Vec2| Shape::rectangle(size.with_y(-size.y));
    let (mut layer, mut known) = (Layer { names: vec![data.name.clone()], ..default() }, BTreeMap::new());
    let mut add = |number: i64, pixel: Option<Vec2>, names: &dyn Fn() -> Vec<String>| {
        let kind = *known.entry(number).or_insert_with(|| {
            let (outline, is_value) =
                (downwards(Vec2::splat(data.cell as f32)), !data.int_grid_csv.is_empty());
            layer.kinds.push(Kind { names: names(), is_value, outline, ..default() });
            layer.kinds.len() as u32 - 1
        });
        layer.items.extend(pixel.map(|pixel| (kind, place(pixel))));
    };

    let values =
        defs.layers.iter().filter(|it| it.uid == data.layer_def_uid).flat_map(|it| &it.int_grid_values);
    values.for_each(|it| add(it.value, None, &|| it.identifier.iter().cloned().collect()));
    for (at, &value) in (0..).zip(&data.int_grid_csv).filter(|(_, value)| **value != 0) {
        add(
            value,
            Some(UVec2::new(at % data.columns, at / data.columns).as_vec2() * data.cell as f32),
            &Vec::new,
        );
    }
    // The tiles of an IntGrid only draw its values.
    let tags = defs.tilesets.iter().filter(|it| Some(it.uid) == data.tileset).flat_map(|it| &it.enum_tags);
    for tile in data.grid_tiles.iter().chain(&data.auto_layer_tiles).filter(|_| data.int_grid_csv.is_empty())
    {
        let own = || {
            tags.clone()
                .filter(|tag| tag.tile_ids.contains(&tile.t))
                .map(|tag| tag.enum_value_id.clone())
                .collect()
        };
        add(tile.t, Some(tile.px), &own);
    }
    for entity in &data.entity_instances {
        let (size, names) =
            (Vec2::new(entity.width, entity.height), [&entity.name].into_iter().chain(&entity.tags).cloned());
        layer.items.push((layer.kinds.len() as u32, place(entity.px - entity.pivot * size)));
        layer.kinds.push(Kind {
            names: names.collect(),
            object: Some(entity.name.clone()),
            outline: downwards(size),
            ..default()
        });
    }
    layer
}
