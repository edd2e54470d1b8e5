use crate::{allocation, game::Game};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

fn count<C: Component>(game: &mut Game) -> usize {
    game.world_mut().query::<&C>().iter(game.world()).count()
}

fn barren() -> Life {
    Life::default().with_fertility(0.0).with_life_span(1e6)
}

#[derive(Component, Clone, PartialEq, Debug)]
struct Brand(u8);

#[test]
fn a_newborn_is_a_clone_beside_its_mother_that_speeds_up_and_leaves_her_when_grown() {
    let mut game = Game::at_rate(20.0);
    let births = game.record::<Born>();
    let life = barren().with_age(20.0).with_maturity(10.0).with_fertility(5.0).with_cap(2);
    let mother = game.spawn(
        Vec2::new(300.0, 40.0),
        (life, Brand(7), Hunger::default().with_endurance(1e6), children![Brand(8)]),
    );
    game.until(10.0, |_| births.count() == 1);
    let young = births.all()[0].entity;
    game.update();
    assert_eq!((game.get::<RaisedBy>(young).0, game.get::<Brand>(young)), (mother, &Brand(7)));
    assert_eq!((count::<Brand>(&mut game), game.get::<AgentId>(young).get()), (4, 1));
    assert_eq!(game.distance(mother, young), 16.0);
    assert!((game.get::<Hunger>(mother).fullness + game.get::<Hunger>(young).fullness - 0.75).abs() < 1e-3);

    game.insert(young, Seek::new(Vec2::X * 1e5));
    game.run(5.0);
    assert!((game.velocity(young).length() - 75.0).abs() < 1.0, "{}", game.velocity(young));
    game.run(6.0);
    assert!(game.velocity(young).length() > 99.9 && count::<RaisedBy>(&mut game) == 0);
    assert_eq!(births.count(), 1);
}

#[test]
fn no_species_passes_its_own_cap_however_fertile() {
    let mut game = Game::at_rate(5.0);
    for (layer, cap) in [(0, 30), (1, 11)] {
        let agent = Agent::default().with_layers(Layers::layer(layer));
        game.spawn(Vec2::ZERO, (agent, barren().with_maturity(0.0).with_fertility(1e3).with_cap(cap)));
    }
    game.run(10.0);
    assert_eq!(count::<Life>(&mut game), 41);
}

#[test]
fn crowding_lowers_fertility_and_life_span() {
    let outcome = |cap: u32, fertility: f32| {
        let mut game = Game::at_rate(10.0);
        let (births, deaths) = (game.record::<Born>(), game.record::<Died>());
        let life = Life::default()
            .with_age(15.0)
            .with_life_span(30.0)
            .with_strain(0.6)
            .with_fertility(fertility)
            .with_cap(cap);
        game.scatter(400, Vec2::splat(900.0), life);
        game.run(2.0);
        assert!(deaths.all().iter().all(|died| died.cause == CauseOfDeath::Age));
        (births.count(), deaths.count())
    };
    let (roomy, crowded) = (outcome(100_000, 0.1), outcome(500, 0.1));
    assert!((60..100).contains(&roomy.0) && crowded.0 < 2 * roomy.0 / 3, "{roomy:?} {crowded:?}");
    assert!(roomy.1 == 0 && crowded.1 > 50, "{roomy:?} {crowded:?}");
}

#[test]
fn the_hungry_starve_once_unless_they_graze_or_are_fed() {
    let mut game = Game::at_rate(20.0);
    let deaths = game.record::<Died>();
    let hunger = Hunger::default().with_endurance(20.0);
    game.spawn(Vec2::X * 300.0, FoodSite::new(60.0).with_nourishment(0.3));
    game.spawn(Vec2::X * 130.0, Obstacle::circle(40.0));
    let idler = game.spawn(Vec2::Y * 500.0, hunger);
    let ewe = game.spawn(Vec2::ZERO, (hunger, Graze::default().with_pace(0.6)));
    let elsewhere = Agent::default().with_layers(Layers::layer(3));
    let lamb = game.spawn(Vec2::Y * 20.0, (elsewhere, hunger, RaisedBy(ewe), FollowParent::default()));
    game.run(60.0);
    assert_eq!(
        deaths.all().iter().map(|died| (died.entity, died.cause)).collect::<Vec<_>>(),
        [(idler, CauseOfDeath::Starvation)]
    );
    assert!(game.get::<Hunger>(lamb).fullness > 0.9 && game.distance(ewe, lamb) < 45.0);

    game.world_mut().despawn(ewe);
    game.run(25.0);
    assert_eq!(deaths.all()[1].entity, lamb);
}

#[test]
fn the_pull_of_the_herd_weakens_with_age() {
    let mut game = Game::new();
    let herd =
        [0.0, 30.0].map(|age| game.spawn(Vec2::ZERO, (Herd::default(), Life::default().with_age(age))));
    game.update();
    assert_eq!(herd.map(|one| game.get::<Cohesion>(one).weight), [1.0, 0.825]);
}

#[test]
fn an_hour_of_births_kills_and_deaths_leaves_memory_flat() {
    let mut game = Game::at_rate(2.0);
    game.settings().max_threads = 1;
    #[derive(Resource, Default)]
    struct Kills(usize);
    game.init_resource::<Kills>().add_observer(|_: On<Killed>, mut kills: ResMut<Kills>| kills.0 += 1);
    let life = Life::default().with_maturity(2.0).with_life_span(20.0).with_fertility(1.0).with_cap(30);
    let roam =
        (Wander::default().with_pace(0.3), StayWithin::circle(Vec2::ZERO, 300.0), FollowParent::default());
    game.scatter(25, Vec2::splat(200.0), (life, roam, FleePredators::default()));
    let wolf = Agent::default().with_layers(Layers::layer(1));
    game.scatter(5, Vec2::splat(200.0), (wolf, life.with_fertility(2.0).with_cap(6), roam, Hunt::default()));
    game.set_frame(0.5);
    game.world_mut().resource_mut::<Time<Virtual>>().set_max_delta(std::time::Duration::from_secs(1));
    // Bevy makes a table for each set of components when it first meets one, and some sets are rare.
    game.run(4500.0);
    let (held, kills) = (allocation::held(), game.world().resource::<Kills>().0);
    game.run(3600.0);
    assert!(game.world().resource::<Kills>().0 > kills + 200 && count::<Hunt>(&mut game) > 0);
    assert!(allocation::held() - held < 4096, "it grew by {} bytes", allocation::held() - held);
}

#[test]
fn a_full_herd_has_no_young_while_a_straggler_does() {
    let mut game = Game::at_rate(10.0);
    let births = game.record::<Born>();
    let life = barren().with_age(15.0).with_fertility(0.5).with_local_cap(10);
    game.scatter(11, Vec2::splat(50.0), life);
    let straggler = game.spawn(Vec2::X * 900.0, life);
    game.run(10.0);
    assert!(births.count() > 0 && births.all().iter().all(|born| born.mother == straggler));
}

#[test]
fn the_young_of_a_mother_with_no_transform_sync_start_beside_her() {
    for has_parent in [false, true] {
        let mut game = Game::at_rate(20.0);
        let births = game.record::<Born>();
        let mother = game.spawn(Vec2::ZERO, (Seek::new(Vec2::X * 1e5), NoTransformSync));
        if has_parent {
            let parent = game.world_mut().spawn(Transform::from_xyz(70.0, 90.0, 0.0)).id();
            game.insert(mother, ChildOf(parent));
        }
        game.run(5.0);
        game.insert(mother, barren().with_age(20.0).with_maturity(10.0).with_fertility(5.0).with_cap(2));
        game.until(10.0, |_| births.count() == 1);
        game.update();
        assert!((15.0..18.0).contains(&game.distance(mother, births.all()[0].entity)));
    }
}

#[test]
fn an_agent_that_is_a_child_of_the_mother_is_copied_to_the_same_place_on_her_young() {
    let mut game = Game::at_rate(20.0);
    let births = game.record::<Born>();
    let mother = game.agent(0.0, 0.0, ());
    game.agent(0.0, 40.0, ChildOf(mother));
    game.run(0.5);
    game.insert(mother, barren().with_age(20.0).with_maturity(10.0).with_fertility(5.0).with_cap(2));
    game.until(10.0, |_| births.count() == 1);
    game.update();
    let young = births.all()[0].entity;
    let offset = game.position(game.get::<Children>(young)[0]) - game.position(young);
    assert!(offset.distance(Vec2::Y * 40.0) < 0.1, "{offset}");
}
