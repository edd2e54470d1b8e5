//! Walls that let some layers through.

use super::*;

const TEAM: Layers = Layers::layer(1);

fn member() -> Agent {
    Agent::default().with_layers(Layers::DEFAULT | TEAM)
}

#[test]
fn a_gate_lets_its_own_team_through_and_nobody_else() {
    for rule in crowd_rules() {
        let mut game = Game::new();
        map(&mut game, 30, |x, y| u8::from(!(14..16).contains(&x) || (13..17).contains(&y)));
        let gate = game.spawn(Vec2::splat(240.0), Obstacle::rectangle(32.0, 64.0).with_lets_through(TEAM));
        let order = go(&game, 400.0, 240.0);
        let team = Vec::from_iter(
            (0..9_u8).map(|it| game.spawn(Vec2::new(100.0, 140.0 + 24.0 * f32::from(it)), (member(), order))),
        );
        let (stranger, rammer) =
            (game.agent(40.0, 40.0, order), game.agent(40.0, 420.0, Seek::new(Vec2::new(400.0, 100.0))));
        team.iter().chain([&stranger]).for_each(|&agent| rule(&mut game, agent));
        game.until(30.0, |game| team.iter().all(|&agent| game.position(agent).x > 300.0));
        assert!(game.status(stranger) == AgentStatus::NoRoute && game.position(rammer).x < 224.0);
        game.world_mut().despawn(rammer);

        game.edit::<Obstacle>(gate).lets_through = Layers::DEFAULT;
        game.until(30.0, |game| game.position(stranger).x > 300.0);
    }
}

#[test]
fn a_flier_goes_straight_over_a_map_and_lands_by_changing_its_layers() {
    let mut game = Game::new();
    let map = map(&mut game, 40, rooms);
    game.edit::<GridMap>(map).lets_through = TEAM;
    let flier = game.spawn(Vec2::splat(40.0), (member(), go(&game, 600.0, 560.0), AvoidObstacles::default()));
    assert!(until_arrived(&mut game, &[flier], 9.0) < 8.0);
    game.insert(flier, go(&game, 40.0, 40.0));
    game.run(0.5);
    game.world_mut().entity_mut(flier).remove::<AvoidObstacles>().insert(Agent::default());
    game.update();
    assert!(length(&arrive(&mut game, &[flier], 20.0)) > 780.0);
}
