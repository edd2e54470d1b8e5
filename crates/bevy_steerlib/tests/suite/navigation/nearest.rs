//! `Target::Nearest` goes by route.

use super::*;

fn nearest() -> NavigateTo {
    NavigateTo::new(Target::Nearest(Layers::DEFAULT))
}

fn beacon(game: &mut Game, x: f32, y: f32) -> Entity {
    game.spawn(Vec2::new(x, y), Beacon::default())
}

/// The walls of a pen round `(x, 0)`.
fn pen(game: &mut Game, x: f32) -> [Entity; 4] {
    [(0.0, -35.0, 80.0, 10.0), (0.0, 35.0, 80.0, 10.0), (-35.0, 0.0, 10.0, 60.0), (35.0, 0.0, 10.0, 60.0)]
        .map(|(dx, y, width, height)| game.block(x + dx, y, width, height))
}

#[test]
fn it_does_not_dither_when_the_way_to_each_leads_past_the_other() {
    for (count, start) in [(1, -100.0), (1, 0.0), (20, -100.0)] {
        in_every_variant(|game, mirror| {
            game.block(-225.0 * mirror, 40.0, 750.0, 16.0);
            game.block(225.0 * mirror, -40.0, 750.0, 16.0);
            let (arrivals, south) = (game.record::<Arrived>(), beacon(game, 80.0 * mirror, -90.0));
            beacon(game, -80.0 * mirror, 90.0);
            let all: Vec<_> = (0..count).map(|_| game.agent(start * mirror, 0.0, nearest())).collect();
            let trail = arrive(game, &all, 6.0);
            assert!(length(&trail) < if start == 0.0 { 450.0 } else { 350.0 }, "{}", length(&trail));
            assert!(
                arrivals.count() == count
                    && (start == 0.0 || arrivals.all().iter().all(|it| it.target == south.into()))
            );
        });
    }
}

#[test]
fn one_that_is_walled_in_counts_only_once_it_is_let_out() {
    for opens in [false, true] {
        in_every_variant(|game, mirror| {
            let walls = pen(game, 100.0 * mirror);
            let [penned, open] = [100.0, -400.0].map(|x| beacon(game, x * mirror, 0.0));
            let monster = game.agent(0.0, 0.0, nearest());
            assert!(ticks_to_set_off(game, &[monster]) <= 3);
            if opens {
                game.world_mut().despawn(walls[0]);
            }
            arrive(game, &[monster], 5.0);
            assert!(game.position(monster).distance(game.drawn(if opens { penned } else { open })) < 1.0);
        });
    }
}

#[test]
fn it_takes_in_beacons_that_come_and_go() {
    let mut game = Game::new();
    pen(&mut game, 100.0);
    beacon(&mut game, 100.0, 0.0);
    let (lost, monster) = (game.record::<TargetLost>(), game.agent(0.0, 0.0, nearest()));
    game.until(0.1, |game| game.status(monster) == AgentStatus::NoRoute);
    let far = beacon(&mut game, -900.0, 0.0);
    game.until(0.5, |game| game.velocity(monster).x < 0.0);
    let near = beacon(&mut game, 0.0, 200.0);
    arrive(&mut game, &[monster], 3.0);
    assert!(game.position(monster).distance(game.drawn(near)) < 1.0);
    game.world_mut().despawn(near);
    game.run(0.1);
    arrive(&mut game, &[monster], 11.0);
    assert!(game.position(monster).distance(game.drawn(far)) < 1.0 && lost.count() == 0);
}

#[test]
fn a_crowd_in_rooms_leaves_by_the_nearest_exits_while_one_of_them_moves() {
    let mut game = Game::new();
    let level = map(&mut game, 79, rooms);
    let mut spots = spots(&game, level, 78);
    spots.by_ref().take(3).for_each(|at| _ = beacon(&mut game, at.x, at.y));
    game.spawn(
        spots.next().unwrap(),
        (Beacon::default(), Wander::default(), Agent::default().with_max_speed(30.0)),
    );
    let all: Vec<_> = spots.take(300).map(|at| game.spawn(at, (nearest(), DespawnOnArrival))).collect();
    game.until(16.0, |game| all.iter().all(|&agent| game.world().get_entity(agent).is_err()));
}
