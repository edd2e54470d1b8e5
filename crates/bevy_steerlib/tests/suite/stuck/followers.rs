//! Those who follow find their own way.

use super::*;
use crate::game::in_both_units;

#[test]
fn every_follower_finds_its_way_out_of_a_dead_end_to_its_leader() {
    let kinds: &[fn(&mut Game, Entity, Entity)] = &[
        |game, follower, leader| game.insert(follower, FollowLeader::new(leader)),
        |game, follower, leader| game.insert(follower, OffsetPursuit::new(leader, game.at(-30.0, 10.0))),
        |game, follower, leader| game.insert(follower, Interpose::new(leader, game.at(100.0, 60.0))),
        |game, follower, leader| {
            game.insert(leader, Formation::default());
            game.insert(follower, InFormation::new(leader));
        },
        #[cfg(feature = "life")]
        |game, follower, leader| game.insert(follower, (RaisedBy(leader), FollowParent::default())),
    ];
    for kind in kinds {
        in_both_units(60.0, |game| {
            let spiral =
                [(-60.0, 20.0), (-60.0, 60.0), (0.0, 60.0), (0.0, -60.0), (-120.0, -60.0), (-120.0, 120.0)];
            for side in spiral.windows(2) {
                let [from, to] = [side[0], side[1]].map(|(x, y)| game.at(x, y));
                game.spawn(Vec2::ZERO, Obstacle::wall(from, to));
            }
            let (follower, leader) = (game.agent(-20.0, 30.0, ()), game.agent(100.0, 0.0, ()));
            kind(game, follower, leader);
            game.until(7.0, |game| game.distance(follower, leader) < 45.0);
        });
    }
}

#[test]
fn an_escort_keeps_its_place_by_a_leader_that_is_an_obstacle() {
    let mut game = Game::new();
    let cart = game.spawn(Vec2::ZERO, Obstacle::rectangle(60.0, 30.0));
    let escorts = [
        game.agent(-200.0, 0.0, FollowLeader::new(cart).with_distance(80.0)),
        game.agent(0.0, -200.0, OffsetPursuit::new(cart, Vec2::Y * 50.0)),
    ];
    game.run(6.0);
    assert!(
        game.position(escorts[0]).distance(Vec2::X * -80.0) < 2.0
            && game.position(escorts[1]).distance(Vec2::Y * 50.0) < 1.0
    );
}

#[test]
fn two_followers_on_one_agent_share_a_journey_and_give_it_up() {
    let mut game = Game::new();
    wall_with_gaps(&mut game, &[280.0, 320.0]);
    let leader = game.agent(200.0, 0.0, ());
    let follower = game.agent(
        -100.0,
        0.0,
        (OffsetPursuit::new(leader, Vec2::Y * -150.0).with_weight(3.0), FollowLeader::new(leader)),
    );
    game.until(3.0, |game| game.position(follower).y > 100.0);
    game.world_mut().despawn(leader);
    game.until(0.2, |game| game.get::<Journey>(follower).route().is_none());
}

#[test]
fn a_line_narrows_for_a_gap_and_forms_again() {
    in_both_units(60.0, |game| {
        wall_with_gaps(game, &[-14.0, 14.0]);
        let body = game.limits(8.0, 100.0, 400.0).with_layers(Layers::NONE);
        let anchor =
            game.spawn(Vec2::X * -250.0, (body, Formation::default(), NavigateTo::new(game.at(400.0, 0.0))));
        // With no avoidance, only their slots keep them apart.
        let members: Vec<_> =
            (-3..=3).map(|place| game.agent(-250.0, 28.0 * place as f32, InFormation::new(anchor))).collect();
        let mut most_in_gap = 0;
        game.until(25.0, |game| {
            most_in_gap =
                most_in_gap.max(game.positions(&members).iter().filter(|at| at.x.abs() < 6.0).count());
            have_arrived(game, &members) && have_arrived(game, &[anchor])
        });
        assert!(most_in_gap <= 2, "{most_in_gap}");
        assert!(
            game.positions(&members).iter().all(|at| (at.x - 400.0).abs() < 2.0)
                && game.closest(&members) > 27.0
        );
    });
}
