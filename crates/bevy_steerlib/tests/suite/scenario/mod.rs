mod files;
mod literals;
mod mistakes;
mod spawning;
mod values;
#[cfg(all(feature = "life", feature = "terrain"))]
pub mod version_1;

use crate::game::Game;
use bevy::prelude::*;
use bevy_steerlib::{ScenarioError, SideFile, prelude::*};

/// A game's own component, with one field of each kind.
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[reflect(Component, Default)]
struct Loot {
    coins: u8,
    label: String,
    owner: Option<Entity>,
    odds: Vec<f64>,
    purse: Purse,
    metal: Metal,
    pair: (bool, [i16; 2]),
    map: SideFile,
}

#[derive(Reflect, Clone, Debug, PartialEq)]
struct Purse {
    size: f32,
    open: bool,
}

#[derive(Reflect, Clone, Debug, PartialEq)]
enum Metal {
    Tin,
    Alloy { gold: f32, stamp: Option<char> },
}

impl Default for Loot {
    fn default() -> Self {
        let (purse, pair) = (Purse { size: 3.0, open: true }, (false, [0; 2]));
        Self {
            coins: 5,
            label: default(),
            owner: None,
            odds: vec![0.1; 3],
            purse,
            metal: Metal::Tin,
            pair,
            map: default(),
        }
    }
}

fn game() -> Game {
    let mut game = Game::new();
    game.register_type::<Loot>();
    game
}

fn parse(game: &Game, entries: &str) -> Result<Scenario, ScenarioError> {
    Scenario::parse("test.ron", &format!("(version: 1, spawn: [{entries}])"), game.world())
}

fn play(entries: &str) -> Game {
    let mut game = game();
    parse(&game, entries).unwrap().start(game.world_mut()).unwrap();
    game
}

/// Every `C`, in the order of the agents' ids.
fn all<C: Component + Clone>(game: &mut Game) -> Vec<C> {
    let mut query = game.world_mut().query_filtered::<(Option<&AgentId>, &C), With<Group>>();
    let mut found: Vec<_> =
        query.iter(game.world()).map(|(id, value)| (id.copied(), value.clone())).collect();
    found.sort_by_key(|(id, _)| *id);
    found.into_iter().map(|(_, value)| value).collect()
}

const SAMPLE: &str = r##"#![enable(implicit_some)]
// Ένα σχόλιο
(
    version: 1, seed: 0xFFFF_FFFF_FFFF_FFFF, tick_rate: 30, units_per_metre: 16,
    bounds: Wrap(min: (-400, -300), max: (4e2, 300.0)), /* nested /* comment */ */
    spawn: [
        (name: "鷹", at: Point((300, 200)), with: {"Seek": (target: Entity("oiseaux é"), range: Some(900)),}),
        (name: r#"oiseaux é"#, count: 20, at: Rect(min: (-40, -30), max: (40, 30)), degrees: Range(0, 360), with: {
            "Agent": (radius: Normal(mean: 8, deviation: 1), layers: OneOf([1, 2])),
            "Separation": (radius: 16, weight: 1.5), "Alignment": (layers: Only(3)), "Wander": (),
            "BoidSprite": (color: "#ff8800"), "Loot": (odds: [1, 2], metal: Alloy(gold: 0.5), label: "a\"\u{e9}\n"),
        },),
    ],
)
"##;
