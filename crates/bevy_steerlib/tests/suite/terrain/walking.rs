use crate::game::Game;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

const MODELS: [CrowdModel; 4] =
    [CrowdModel::SocialForce, CrowdModel::FloorField, CrowdModel::PersonalSpace, CrowdModel::Swarm];

/// A game on ground from the origin to (400, 400).
fn game_on(height: impl Fn(Vec2) -> f32) -> (Game, Entity) {
    let terrain = Terrain::from_heights(UVec2::splat(41), |at| height(10.0 * at.as_vec2())).unwrap();
    let mut game = Game::new();
    let terrain = game.spawn(Vec2::ZERO, terrain.with_size(Vec2::splat(400.0)).with_slowing(2.0));
    (game, terrain)
}

/// It runs from the bottom border, and leaves a pass at the top.
fn ridge(at: Vec2) -> f32 {
    if at.x == 200.0 && at.y < 280.0 { 60.0 } else { 0.0 }
}

#[test]
fn climbing_slows_most_and_going_along_a_slope_not_at_all() {
    let (mut game, _) = game_on(|at| 0.5 * at.x);
    for (way, speed) in [(Vec2::X, 50.0), (Vec2::NEG_X, 66.67), (Vec2::Y, 100.0)] {
        let agent = game.agent(200.0, 200.0, Seek::new(200.0 + 1000.0 * way));
        game.run(1.0);
        assert!((game.velocity(agent).length() - speed).abs() < 0.5, "{}", game.velocity(agent));
    }
}

#[test]
fn a_slope_slows_pedestrians_of_every_model() {
    for model in MODELS {
        let [level, uphill] = [0.0, 0.5].map(|rise| {
            let (mut game, _) = game_on(|at| rise * at.x);
            let walk = (NavigateTo::new(Vec2::new(380.0, 200.0)), Pedestrian::new(model));
            let agent = game.agent(30.0, 200.0, walk);
            game.run(5.0);
            game.position(agent).x - 30.0
        });
        assert!((0.3..0.65).contains(&(uphill / level)), "{model:?}: {uphill} against {level}");
    }
}

#[test]
fn cliffs_and_the_border_stop_agents_until_the_terrain_goes() {
    let (mut game, terrain) = game_on(ridge);
    let climber = game.agent(100.0, 100.0, Seek::new(Vec2::new(900.0, 100.0)));
    let leaver = game.agent(100.0, 100.0, Seek::new(Vec2::new(-900.0, 100.0)));
    game.run(2.0);
    assert!((180.0..184.0).contains(&game.position(climber).x), "{}", game.position(climber));
    assert!((game.position(leaver).x - 8.0).abs() < 0.2);

    game.edit::<Terrain>(terrain).fenced = false;
    game.run(1.0);
    assert!(game.position(leaver).x < 0.0 && game.position(climber).x < 184.0);

    game.world_mut().despawn(terrain);
    game.run(1.0);
    assert!(game.position(climber).x > 220.0 && game.world().resource::<Walls>().is_empty());
}

#[test]
fn every_kind_of_walker_finds_the_pass() {
    for model in MODELS.map(Some).into_iter().chain([None]) {
        let ((mut game, _), goal) = (game_on(ridge), Vec2::new(280.0, 200.0));
        let agent = game.agent(120.0, 200.0, NavigateTo::new(goal));
        if let Some(model) = model {
            game.insert(agent, Pedestrian::new(model));
        }
        game.until(25.0, |game| {
            let at = game.position(agent);
            assert_eq!(game.world().resource::<Ground>().height(at), Some(0.0), "{model:?} at {at}");
            at.distance(goal) < 20.0
        });
    }
}

#[test]
fn a_swarm_keeps_lower_the_more_it_heeds_the_ground() {
    let [careless, careful] = [0.0, 2.0].map(|weight| {
        let (mut game, _) = game_on(|at| (50.0 - 0.5 * at.distance(Vec2::splat(200.0))).max(0.0));
        let swarm = (Pedestrian::new(CrowdModel::Swarm), Swarm::default().with_terrain_weight(weight));
        let agent = game.agent(40.0, 180.0, (Arrive::new(Vec2::new(360.0, 200.0)), swarm));
        let mut highest = 0.0_f32;
        game.watch(12.0, |game| {
            highest = highest.max(game.world().resource::<Ground>().height(game.position(agent)).unwrap());
        });
        highest
    });
    assert!(careful < 0.7 * careless, "{careful} against {careless}");
}
