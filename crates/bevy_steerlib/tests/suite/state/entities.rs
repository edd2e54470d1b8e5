//! Which entities a restore keeps, spawns and despawns.

use super::*;
use bevy::ecs::{entity::EntityHashMap, entity_disabling::Disabled};

/// A component that is not saved.
#[derive(Component)]
struct Picture;

fn target(game: &mut Game) -> Entity {
    let seeker = the::<Seek>(game);
    let Target::Entity(target) = game.get::<Seek>(seeker).target else { panic!("no entity") };
    target
}

#[test]
fn in_its_own_world_it_keeps_what_survives_and_leaves_the_rest_of_the_game_alone() {
    let mut game = Game::new();
    let [kept, lost] = [0.0, 50.0].map(|x| game.agent(x, 0.0, Picture));
    game.insert(kept, Seek::new(lost));
    let state = capture(&mut game);
    game.world_mut().despawn(lost);
    game.insert(kept, Wander::default());
    let (newcomer, menu) = (game.agent(9.0, 9.0, ()), game.spawn(Vec2::ONE, Picture));
    step(&mut game, 5);

    let mut map = EntityHashMap::default();
    state.restore_with(game.world_mut(), &mut map).unwrap();
    assert_eq!(Vec::from_iter(map), [(lost, target(&mut game))]);
    assert!(game.world().get_entity(newcomer).is_err() && game.world().entity(menu).contains::<Picture>());
    assert!(
        game.world().entity(kept).contains::<Picture>() && !game.world().entity(kept).contains::<Wander>()
    );
}

#[test]
fn a_file_is_restored_onto_the_entities_that_alone_have_its_names() {
    let level = |x: f32| {
        let mut game = Game::new();
        let flag = game.spawn(Vec2::new(x, 0.0), (Name::new("flag"), Picture));
        game.agent(0.0, x, (Name::new("hero"), Seek::new(flag), Picture));
        (0..2).for_each(|_| _ = game.agent(x, x, (Name::new("rat"), Picture)));
        (game, flag)
    };
    let ((mut first, _), (second, flag)) = (level(100.0), level(-70.0));
    let mut second = reload(&mut first, second);
    assert_eq!((target(&mut second), second.drawn(flag).x), (flag, 100.0));
    let mut names = second.world_mut().query::<(&Name, Has<Picture>)>();
    let mut names: Vec<_> = names.iter(second.world()).map(|(name, has)| (name.as_str(), has)).collect();
    names.sort();
    assert_eq!(names, [("flag", true), ("hero", true), ("rat", false), ("rat", false)]);
}

#[test]
fn parents_targets_and_disabled_agents_come_along_and_do_not_pile_up() {
    let mut game = Game::new();
    let (ship, flag) = (game.spawn(Vec2::splat(100.0), ()), game.spawn(Vec2::new(0.0, 300.0), ()));
    let deck = game.spawn(Vec2::X * 20.0, ChildOf(ship));
    game.agent(5.0, 0.0, (ChildOf(deck), Seek::new(flag)));
    game.agent(0.0, 0.0, (Wander::default(), Disabled));
    step(&mut game, 10);
    let mut other = Game::new();
    for _ in 0..3 {
        other = reload(&mut game, other);
        assert_in_step(&mut game, &mut other, 10);
        let mut placed = other.world_mut().query_filtered::<&Transform, Allow<Disabled>>();
        assert_eq!(placed.iter(other.world()).count(), 5);
    }
}

#[test]
fn a_target_that_was_gone_names_nobody_in_the_new_world() {
    let mut game = Game::new();
    let flag = game.spawn(Vec2::X * 300.0, ());
    game.agent(0.0, 0.0, Seek::new(flag));
    game.world_mut().despawn(flag);
    let mut other = Game::new();
    assert_eq!(other.spawn(Vec2::Y * 300.0, ()), flag);
    let lost = other.record::<TargetLost>();
    let mut other = reload(&mut game, other);
    assert_in_step(&mut game, &mut other, 5);
    assert_eq!(lost.count(), 1);
}

#[test]
fn children_keep_their_order() {
    let mut game = Game::new();
    let parent = game.agent(0.0, 0.0, ());
    let children = [0.0, 1.0, 2.0].map(|x| game.agent(x, 0.0, ChildOf(parent)));
    game.edit::<Children>(parent).swap(0, 2);
    game.insert(children[1], Wander::default());
    let order = |game: &mut Game| {
        let parent = the::<Children>(game);
        Vec::from_iter(game.get::<Children>(parent).iter().map(|child| game.drawn(child).x))
    };
    let (state, mut loaded) = (capture(&mut game), reload(&mut game, Game::new()));
    game.world_mut().despawn(children[2]);
    state.restore(game.world_mut()).unwrap();
    assert_eq!([order(&mut game), order(&mut loaded)], [[2.0, 1.0, 0.0]; 2]);
}
