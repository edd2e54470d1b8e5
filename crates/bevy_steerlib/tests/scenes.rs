//! Pins the motion of every shipped scene, through the plugin.
//!
//! A refactoring leaves these hashes alone. A change of motion pins them again, in a commit that says why. This is a
//! binary of its own, so that `cargo xtask arm` can build it without the rest of the tests. The demo's
//! example `pinned_hashes` includes it, to check the same in a browser.

use bevy::{
    ecs::schedule::SingleThreadedExecutor,
    prelude::*,
    time::{TimePlugin, TimeUpdateStrategy},
};
use bevy_steerlib::prelude::*;

/// Relative to the package, where cargo runs tests.
#[cfg(test)]
const FOLDER: &str = "../../assets/scenarios";

/// A scene's name, how many ticks it is played for, and its hash.
type Pinned = (&'static str, u32, u64);
type Load = fn(&str, &World) -> Scenario;

fn new_app() -> App {
    let mut app = App::new();
    app.add_plugins((TimePlugin, SteeringPlugin::default()));
    app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    // Bevy's first frame has no length.
    app.update();
    app
}

/// A 64-bit FNV-1a hash, taken a word at a time, of every agent after every tick. Before each tick that `is_saved`, the
/// game moves to a new app through a save.
fn play(scene: &str, ticks: u32, load: Load, is_saved: fn(u32) -> bool) -> u64 {
    let mut app = new_app();
    load(scene, app.world()).start(app.world_mut()).unwrap();

    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for tick in 0..ticks {
        if is_saved(tick) {
            let file = SteeringState::capture(app.world_mut()).to_bytes().unwrap();
            app = new_app();
            SteeringState::from_bytes(&file).unwrap().restore(app.world_mut()).unwrap();
        }
        app.update();
        let mut agents = app.world_mut().query::<(&AgentId, &Motion, &Steering, &Transform)>();
        for (id, motion, steering, transform) in agents.iter(app.world()).sort::<&AgentId>() {
            let vectors = [motion.position(), motion.velocity, motion.heading(), transform.translation.xy()];
            let numbers = vectors.iter().flat_map(Vec2::to_array).chain(transform.rotation.to_array());
            for word in numbers.map(|it| u64::from(it.to_bits())).chain([id.get(), steering.status() as u64])
            {
                hash = (hash ^ word).wrapping_mul(0x100_0000_01b3);
            }
        }
    }
    hash
}

pub(crate) fn check((scene, ticks, pinned): Pinned, load: Load) {
    let hash = play(scene, ticks, load, |_| false);
    assert!(hash == pinned, "{scene} now moves as {hash:#018x}");
    // Searches are under way in the first few ticks.
    let resumed = play(scene, ticks, load, |tick| tick < 6 || tick % 197 == 23);
    assert!(resumed == hash, "{scene} moves differently after a save");
}

#[test]
fn every_scene_is_pinned() {
    for file in std::fs::read_dir(FOLDER).unwrap() {
        let file = file.unwrap().file_name().into_string().unwrap();
        let is_pinned = |scene| PINNED.iter().any(|pinned| pinned.0 == scene);
        assert!(file.strip_suffix(".ron").is_none_or(is_pinned), "{file} has no hash");
    }
}

macro_rules! pinned {
    ($($scene:ident: $ticks:literal ticks, $hash:literal;)*) => {
        pub(crate) const PINNED: &[Pinned] = &[$((stringify!($scene), $ticks, $hash)),*];

        $(#[test]
        fn $scene() {
            let load: Load = |scene, world| Scenario::load(format!("{FOLDER}/{scene}.ron"), world).unwrap();
            check((stringify!($scene), $ticks, $hash), load);
        })*
    };
}

// The living worlds run for long enough to have births, kills and whole foraging trips.
pinned! {
    behaviours: 1800 ticks, 0x1e97ba4c2c874e9f;
    circle: 600 ticks, 0x7cb30ab5fc267026;
    concert: 600 ticks, 0xc053fee2ed6c4950;
    counterflow: 600 ticks, 0x8752e71d65e20ed0;
    crossing: 600 ticks, 0x857bbe7dbb37d3ec;
    doorway: 600 ticks, 0x745c5fa700fd5dd3;
    evacuation: 600 ticks, 0xbd1392d7a24330f3;
    flock: 240 ticks, 0x6fad7039b03b9f9b;
    flock_in_crowd: 200 ticks, 0x439813d1e2d7ab03;
    formations: 1800 ticks, 0x4be8418c6272941d;
    friends: 600 ticks, 0x9c804478b81dd234;
    geese: 1200 ticks, 0x70b0941e61fcca62;
    herd_defence: 1200 ticks, 0xe7ba233fdd6457cf;
    lattices: 600 ticks, 0x41717f97553cf6b9;
    leader: 600 ticks, 0xddab11db05a49965;
    maze: 600 ticks, 0x7e34cbeda21f42ba;
    migration: 3000 ticks, 0x1431e2233f141cca;
    obstacles: 600 ticks, 0x925972d19f31545e;
    one_way_streets: 600 ticks, 0xb099a46cdd5e3cb7;
    penguins: 2400 ticks, 0xd4c702648af55063;
    predators: 1200 ticks, 0x74be2057df15a5b3;
    rescue: 600 ticks, 0x7dc43f041cfc1285;
    roadmaps: 600 ticks, 0x02e4e447e63868cc;
    school: 600 ticks, 0x7d2e7d2c3d7317c4;
    stress: 240 ticks, 0xf564f280caad3df7;
    swarm_influx: 600 ticks, 0xb91cbec7a51925f2;
    swarm_shapes: 600 ticks, 0x0c823b5c49fdb990;
    swarm_streams: 600 ticks, 0x87eda6cfff062144;
    swarm_targets: 600 ticks, 0x224c1077fd663760;
    swarm_terrains: 600 ticks, 0x9e7f6498b9dbbc54;
    swarms: 600 ticks, 0x1d416f2c669b4b8d;
}
