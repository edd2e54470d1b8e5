//! A game's own behaviours, components and resources join in.

use super::*;
use bevy_steerlib::StateError;

/// Flies at its mark, and away from it, by turns.
#[derive(Component, Clone, Serialize, Deserialize)]
#[require(Agent)]
struct Harry {
    #[entities]
    mark: Target,
    ticks: u32,
}

impl Validate for Harry {}
impl Behaviour for Harry {}

fn harry(mut steer: Steer<Harry>, places: Query<&Transform>) {
    steer.each(|harry, agent| {
        let Target::Entity(mark) = harry.mark else { return None };
        let towards = places.get(mark).ok()?.translation.truncate() - agent.position;
        Some(if harry.ticks % 40 < 25 { towards } else { -towards })
    });
}

#[derive(Component, Clone, Serialize, Deserialize, PartialEq, Debug)]
#[component(immutable)]
struct Team(u8);

fn game() -> Game {
    let mut game = Game::new();
    game.add_behaviour::<Harry, _>(harry)
        .save_component::<Harry>("harry")
        .save_immutable_component::<Team>("team");
    let count = |mut all: Query<&mut Harry>| all.iter_mut().for_each(|mut harry| harry.ticks += 1);
    game.add_systems(FixedUpdate, count.before(SteeringSystems::Prepare));
    game
}

#[test]
fn a_behaviour_of_the_games_keeps_its_memory_and_its_entity() {
    let (mut first, mut second) = (game(), game());
    let mark = first.spawn(Vec2::new(200.0, 50.0), ());
    first.agent(0.0, 0.0, Harry { mark: mark.into(), ticks: 0 });
    (0..9).for_each(|_| _ = second.spawn(Vec2::ONE, ()));
    step(&mut first, 33);
    let mut second = reload(&mut first, second);
    assert_in_step(&mut first, &mut second, 90);
}

#[test]
fn immutable_components_and_resources_go_back_to_what_they_were() {
    let mut game = game();
    game.save_resource::<Clock>("clock");
    let banner = game.world_mut().spawn(Team(1)).id();
    let state = capture(&mut game);
    game.insert(banner, Team(2));
    game.insert_resource(Clock(5));
    state.restore(game.world_mut()).unwrap();
    assert!(*game.get::<Team>(banner) == Team(1) && !game.world().contains_resource::<Clock>());
}

#[derive(Component, Clone, Serialize, Deserialize)]
struct Health {
    points: u8,
}

#[test]
fn a_type_may_be_renamed_and_gain_fields_but_not_change_them() {
    #[derive(Component, Clone, Serialize, Deserialize)]
    struct Life {
        points: u32,
        #[serde(default)]
        armour: u32,
    }
    #[derive(Component, Clone, Serialize, Deserialize)]
    struct Wounds {
        points: String,
    }
    let (mut old, mut new, mut wrong) = (Game::new(), Game::new(), Game::new());
    old.save_component::<Health>("health").world_mut().spawn(Health { points: 7 });
    new.save_component::<Life>("health");
    wrong.save_component::<Wounds>("health");

    let mut new = reload(&mut old, new);
    let unit = the::<Life>(&mut new);
    assert_eq!(new.get::<Life>(unit).points, 7);
    let state = SteeringState::from_bytes(&capture(&mut old).to_bytes().unwrap()).unwrap();
    let error = state.restore(wrong.world_mut()).unwrap_err();
    assert!(matches!(&error, StateError::Unreadable { name, .. } if name == "health"), "{error}");
}

#[test]
fn an_app_that_lacks_a_type_refuses_the_state_and_plays_on() {
    let mut rich = town(5);
    rich.save_component::<Health>("health").world_mut().spawn(Health { points: 1 });
    let (state, mut poor, mut twin) = (capture(&mut rich), town(9), town(9));
    for state in [SteeringState::from_bytes(&state.to_bytes().unwrap()).unwrap(), state] {
        let error = state.restore(poor.world_mut()).unwrap_err();
        assert!(matches!(&error, StateError::Unregistered(name) if name == "health"), "{error}");
        assert_in_step(&mut poor, &mut twin, 10);
    }
}
