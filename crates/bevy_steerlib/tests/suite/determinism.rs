use crate::game::*;
use bevy::{ecs::schedule::MultiThreadedExecutor, prelude::*};
use bevy_steerlib::prelude::*;

#[derive(Component)]
struct Unrelated;

/// Every agent's motion after each tick.
#[derive(Resource, Default)]
struct Trace(Vec<Vec<(AgentId, [u32; 4])>>);

fn trace(agents: Query<(&AgentId, &Motion, &Transform)>, mut trace: ResMut<Trace>) {
    let bits =
        |motion: &Motion, at: Vec3| [at.x, at.y, motion.velocity.x, motion.velocity.y].map(f32::to_bits);
    let mut all: Vec<_> = agents.iter().map(|(id, motion, at)| (*id, bits(motion, at.translation))).collect();
    all.sort();
    trace.0.push(all);
}

fn play(
    count: usize,
    ticks: usize,
    seed: u64,
    mut each_frame: impl FnMut(&mut Game, &[Entity]),
) -> Vec<(AgentId, [u32; 4])> {
    let half = Vec2::splat((count as f32).sqrt() * 8.0);
    let mut game = Game::wrapping(half);
    game.settings().seed = seed;
    game.init_resource::<Trace>().add_systems(FixedUpdate, trace.after(SteeringSystems::Sync));
    let flock = game.scatter(count, half, birds());
    for (i, &bird) in flock.iter().enumerate().step_by(5) {
        game.insert(
            bird,
            (Flee::new(flock[1]).with_range(90.0), Agent::default().with_radius(5.0 + (i % 7) as f32)),
        );
    }
    while game.world().resource::<Trace>().0.len() < ticks {
        each_frame(&mut game, &flock);
        game.update();
    }
    game.world_mut().resource_mut::<Trace>().0.swap_remove(ticks - 1)
}

#[test]
fn the_seed_decides() {
    assert!(play(100, 30, 1, |_, _| {}) == play(100, 30, 1, |_, _| {}));
    assert!(play(100, 30, 1, |_, _| {}) != play(100, 30, 2, |_, _| {}));
}

#[test]
fn threads_change_no_bit() {
    // Enough agents for every stage to be split.
    let on = |threads: usize| {
        play(35_000, 4, 1, |game, _| {
            game.settings().max_threads = threads;
            game.edit_schedule(FixedUpdate, |schedule| {
                schedule.set_executor(MultiThreadedExecutor::new());
            });
        })
    };
    let one = on(1);
    assert!(on(2) == one && on(4) == one);
}

#[test]
fn the_frame_rate_changes_no_bit() {
    let expected = play(300, 90, 1, |_, _| {});
    for rate in [13.0, 30.0, 144.0] {
        assert!(play(300, 90, 1, |game, _| game.set_frame(1.0 / rate)) == expected, "{rate}");
    }
}

#[test]
fn the_frame_rate_changes_no_bit_of_one_who_is_spawned_on_a_moving_parent() {
    let play = |rate: f64| {
        let mut game = Game::new();
        let parent = game.agent(0.0, 0.0, HoldCourse::new(Vec2::X));
        let hatch = move |mut commands: Commands, trace: Res<Trace>| {
            if trace.0.len() % 10 == 9 {
                commands.spawn((Wander::default(), Transform::from_xyz(20.0, 5.0, 0.0), ChildOf(parent)));
            }
        };
        game.init_resource::<Trace>()
            .add_systems(FixedUpdate, (trace, hatch).chain().after(SteeringSystems::Sync));
        game.set_frame(1.0 / rate);
        while game.world().resource::<Trace>().0.len() < 60 {
            game.update();
        }
        game.world_mut().resource_mut::<Trace>().0.swap_remove(59)
    };
    let expected = play(13.0);
    assert!(expected.len() == 7 && play(50.0) == expected && play(144.0) == expected);
}

#[test]
fn unrelated_entities_and_archetype_moves_change_no_bit() {
    let mut frame = 0;
    let shuffled = play(300, 90, 1, |game, flock| {
        frame += 1;
        game.world_mut().spawn(Transform::default());
        game.insert(flock[frame * 7 % 300], Unrelated);
        game.world_mut().entity_mut(flock[frame * 13 % 300]).remove::<Unrelated>();
    });
    assert!(shuffled == play(300, 90, 1, |_, _| {}));
}

#[test]
fn given_ids_make_spawn_order_irrelevant() {
    let play = |order: [u64; 4]| {
        let mut game = Game::new();
        let mut flock = order.map(|id| (id, game.spawn(Vec2::ZERO, (birds(), AgentId::new(id)))));
        flock.sort();
        let next = game.spawn(Vec2::ZERO, birds());
        assert_eq!(game.get::<AgentId>(next).get(), 41);
        game.run(2.0);
        flock.map(|(_, bird)| game.position(bird))
    };
    assert_eq!(play([3, 10, 11, 40]), play([40, 11, 3, 10]));
}
