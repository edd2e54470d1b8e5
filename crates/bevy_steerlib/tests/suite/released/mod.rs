//! Bevy's saved scenes name types by their reflected paths, which follow the files unless `#[type_path]` says otherwise.

use crate::game::Game;
use bevy::{
    prelude::*,
    reflect::{TypeInfo, enums::VariantInfo},
};

/// A line for each released type: its path, then its fields or variants. Lines are only ever added, at a release.
const TYPES: &str = include_str!("types.txt");

fn lines() -> impl Iterator<Item = (&'static str, Vec<&'static str>)> {
    TYPES.lines().map(|line| {
        let mut parts = line.split(" | ");
        (parts.next().unwrap(), parts.collect())
    })
}

/// Whether the type with this `path` has been released, with this `field` if one is given.
pub fn has(path: &str, field: Option<&str>) -> bool {
    let is_field = |member: &&str| member.split(':').next() == field;
    lines().any(|(released, members)| released == path && (field.is_none() || members.iter().any(is_field)))
}

/// The plugin does not register these public types, since no reflected field has them. A game's own fields may.
fn game() -> Game {
    #[cfg_attr(not(feature = "life"), expect(unused_mut))]
    let mut game = Game::new();
    #[cfg(feature = "life")]
    {
        use bevy_steerlib::life::{CauseOfDeath, ForagePhase, HuntPhase};
        game.register_type::<CauseOfDeath>().register_type::<ForagePhase>().register_type::<HuntPhase>();
    }
    game
}

fn members(info: &TypeInfo) -> Vec<String> {
    let field = |name: &dyn ToString, path: &str| format!("{}: {}", name.to_string(), ShortName(path));
    match info {
        TypeInfo::Struct(info) => info.iter().map(|it| field(&it.name(), it.type_path())).collect(),
        TypeInfo::TupleStruct(info) => info.iter().map(|it| field(&it.index(), it.type_path())).collect(),
        TypeInfo::Enum(info) => Vec::from_iter(info.iter().flat_map(|variant| {
            let fields: Vec<_> = match variant {
                VariantInfo::Struct(info) => {
                    info.iter().map(|it| field(&it.name(), it.type_path())).collect()
                }
                VariantInfo::Tuple(info) => {
                    info.iter().map(|it| field(&it.index(), it.type_path())).collect()
                }
                VariantInfo::Unit(info) => return vec![info.name().into()],
            };
            fields.iter().map(|field| format!("{}.{field}", variant.name())).collect()
        })),
        _ => Vec::new(),
    }
}

#[test]
#[cfg_attr(
    not(all(
        feature = "debug",
        feature = "outlines",
        feature = "scenario",
        feature = "life",
        feature = "terrain"
    )),
    ignore = "needs every feature"
)]
fn every_released_type_keeps_its_path_and_its_fields() {
    let game = game();
    let registry = game.world().resource::<AppTypeRegistry>().read();
    assert!(lines().count() > 80);
    for (path, released) in lines() {
        let now = members(registry.get_with_type_path(path).expect(path).type_info());
        for member in released {
            assert!(now.iter().any(|it| it == member), "{path} has lost `{member}`");
        }
    }
}

/// An asset has a path but no reflected fields.
#[test]
#[cfg(feature = "scenario")]
fn the_scenario_asset_keeps_its_path() {
    assert_eq!(bevy_steerlib::Scenario::type_path(), "bevy_steerlib::scenario::contents::Scenario");
}

#[test]
#[ignore = "prints types.txt, for a release"]
fn list() {
    let game = game();
    let registry = game.world().resource::<AppTypeRegistry>().read();
    let ours =
        registry.iter().map(|it| it.type_info()).filter(|it| it.type_path().starts_with("bevy_steerlib"));
    let mut lines: Vec<_> =
        ours.map(|it| [vec![it.type_path().into()], members(it)].concat().join(" | ")).collect();
    lines.sort();
    println!("{}", lines.join("\n"));
}
