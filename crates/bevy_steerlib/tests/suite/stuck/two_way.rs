//! Crowds that meet where there is little room.

use super::*;
use crate::game::in_both_units;

/// Spawns 20 columns of `rows` beside x = 0, half on each side if `is_two_way`, bound for `distance` beyond it.
fn crowds(
    game: &mut Game,
    rows: usize,
    is_two_way: bool,
    distance: f32,
    kind: impl Bundle + Clone,
) -> Vec<Entity> {
    let spawn = |index: usize| {
        let (side, index) = if is_two_way { ([-1.0, 1.0][index % 2], index / 2) } else { (-1.0, index) };
        let (x, y) =
            (70.0 + 22.0 * (index / rows) as f32, 22.0 * ((index % rows) as f32 - 0.5 * (rows - 1) as f32));
        let order = NavigateTo::new(game.at(-side * distance, 0.0)).with_tolerance(60.0 * game.unit);
        game.agent(side * x, y + (index * 7 % 5) as f32 - 2.0, (order, DespawnOnArrival, kind.clone()))
    };
    (0..20 * rows).map(spawn).collect()
}

fn corridor(game: &mut Game, width: f32) {
    for side in [-1.0, 1.0] {
        game.spawn(
            Vec2::Y * side * (100.0 + 0.5 * width),
            Obstacle::rectangle(9000.0 * game.unit, 200.0 * game.unit),
        );
    }
}

/// The seconds that crowds of `rows` take to pass a door. Those who wait must keep still, and not count as blocked.
fn door_time(width: f32, rows: usize, is_two_way: bool) -> f32 {
    let mut game = Game::new();
    wall_with_gaps(&mut game, &[-0.5 * width, 0.5 * width]);
    let blocked = game.record::<Blocked>();
    let agents = crowds(&mut game, rows, is_two_way, 400.0, AvoidAgents::default());
    let (mut headings, mut turned, mut waited) = (vec![Vec2::X; agents.len()], 0.0, 0.0);
    let seconds = game.until(120.0, |game| {
        for (&agent, heading) in agents.iter().zip(&mut headings) {
            let Some(motion) = game.world().get::<Motion>(agent) else { continue };
            let turn = std::mem::replace(heading, motion.heading()).angle_to(*heading).abs();
            if motion.velocity.length() < 20.0 {
                (turned, waited) = (turned + turn.to_degrees(), waited + game.dt());
            }
        }
        let left: Vec<_> = agents.iter().copied().filter(|&agent| !are_gone(game, &[agent])).collect();
        assert!(game.closest(&left) > 15.2);
        left.is_empty()
    });
    assert!(turned / waited < 40.0 && blocked.count() == 0, "{} degrees a second", turned / waited);
    seconds
}

#[test]
fn a_door_passes_two_crowds_nearly_as_fast_as_one() {
    for width in [24.0, 52.0] {
        // One run differs from the next by a tenth.
        let [one_way, two_way] = [false, true]
            .map(|is_two_way| (5..9).map(|rows| door_time(width, rows, is_two_way)).sum::<f32>());
        println!("{width} wide: {one_way} s one way, and {two_way} s both");
        assert!(two_way <= 1.4 * one_way);
    }
}

#[test]
fn a_corridor_passes_two_crowds_in_every_model() {
    use CrowdModel::*;
    for model in [None, Some(SocialForce), Some(FloorField), Some(PersonalSpace), Some(Swarm)] {
        let [one_way, two_way] = [false, true].map(|is_two_way| {
            let mut game = Game::at_rate(30.0);
            game.settings().units_per_metre = 40.0;
            corridor(&mut game, 120.0);
            let pedestrian = Pedestrian::new(model.unwrap_or_default()).with_enabled(model.is_some());
            let agents = crowds(&mut game, 5, is_two_way, 500.0, (pedestrian, AvoidAgents::default()));
            game.until(120.0, |game| are_gone(game, &agents))
        });
        println!("{model:?}: {one_way} s one way, and {two_way} s both");
        assert!(two_way <= 3.0 * one_way);
    }
}

#[test]
fn an_endless_stream_lets_one_from_the_other_side_through() {
    for side in [-1.0, 1.0] {
        let mut game = Game::new();
        wall_with_gaps(&mut game, &[-12.0, 12.0]);
        let (lone, mut ticks) = (traveller(&mut game, Vec2::X * side * 500.0, Vec2::X * side * -100.0), 0);
        game.until(45.0, |game| {
            ticks += 1;
            if ticks % 20 == 1 {
                let next =
                    traveller(game, vec2(side * -250.0, (ticks % 3 * 30) as f32), Vec2::X * side * 200.0);
                game.insert(next, DespawnOnArrival);
            }
            have_arrived(game, &[lone])
        });
    }
}

#[test]
fn one_in_a_dead_end_gets_out_whoever_wants_to_get_in() {
    for side in [-1.0, 1.0] {
        for priority in [0, 1] {
            in_both_units(60.0, |game| {
                for (from, to) in [
                    ((0.0, 11.0), (100.0, 11.0)),
                    ((100.0, 11.0), (100.0, -11.0)),
                    ((100.0, -11.0), (0.0, -11.0)),
                ] {
                    let [from, to] = [from, to].map(|(x, y)| game.at(side * x, y));
                    game.spawn(Vec2::ZERO, Obstacle::wall(from, to));
                }
                let pair = [(90.0, -100.0), (-20.0, 90.0)]
                    .map(|(from, to)| traveller(game, Vec2::X * side * from, Vec2::X * side * to));
                game.edit::<AvoidAgents>(pair[1]).priority = priority;
                game.until(15.0, |game| have_arrived(game, &pair));
                assert!(game.position(pair[1]).distance(Vec2::X * side * 90.0) < 1.0);
            });
        }
    }
}
