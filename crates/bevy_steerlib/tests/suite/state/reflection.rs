//! Copies made by Bevy's own means. `examples/rollback` tries the real `DynamicWorld`, which needs another build of Bevy.

use super::*;
use bevy::ecs::{entity::EntityHashMap, relationship::RelationshipHookMode};

/// Copies every reflected field of every placed entity, as a scene does.
fn copy(from: &mut World, into: &mut World) -> EntityHashMap<Entity> {
    let placed: Vec<_> = from.query_filtered::<Entity, With<Transform>>().iter(from).collect();
    let mut map: EntityHashMap<_> = placed.iter().map(|&entity| (entity, into.spawn_empty().id())).collect();
    let registry = from.resource::<AppTypeRegistry>().read();
    for entity in placed {
        for (_, component) in registry.iter_with_data::<ReflectComponent>() {
            if let Some(value) = component.reflect(from.entity(entity)) {
                let (value, mut copy) = (value.to_dynamic(), into.entity_mut(map[&entity]));
                component.apply_or_insert_mapped(
                    &mut copy,
                    &*value,
                    &registry,
                    &mut map,
                    RelationshipHookMode::Skip,
                );
            }
        }
    }
    map
}

/// Behind a wall from the origin, with one way round.
const GOAL: Vec2 = Vec2::new(280.0, 24.0);

fn walled() -> (Game, Entity) {
    let mut game = Game::new();
    let tiles = Tiles::from_fn(UVec2::splat(20), |at| u8::from(at.x != 10 || (14..18).contains(&at.y)));
    game.spawn(Vec2::ZERO, GridMap::new(tiles.unwrap(), CELL));
    let flag = game.spawn(GOAL, ());
    let walker = game.agent(24.0, 24.0, (NavigateTo::new(flag), AvoidAgents::default()));
    (game, walker)
}

#[test]
fn a_reflected_world_has_its_map_its_orders_and_its_velocities() {
    for ticks in [0, 1, 90] {
        let (mut game, walker) = walled();
        let chaser = game.spawn(Vec2::new(24.0, 300.0), (game.limits(8.0, 5.0, 400.0), Pursue::new(walker)));
        step(&mut game, ticks);
        let mut other = Game::new();
        (0..7).for_each(|_| _ = other.spawn(Vec2::ONE, ()));
        let map = copy(game.world_mut(), other.world_mut());
        assert_eq!(other.get::<Pursue>(map[&chaser]).target, map[&walker].into());
        assert_eq!(other.velocity(map[&walker]), game.velocity(walker));

        let [own, copied] = [(&mut game, walker), (&mut other, map[&walker])]
            .map(|(game, walker)| game.until(20.0, |game| game.position(walker).distance(GOAL) < 10.0));
        assert!(own > 3.0 && (own - copied).abs() < 0.3, "{own} s against {copied}");
    }
}

#[test]
fn a_clone_is_an_agent_of_its_own_with_the_same_orders() {
    for ticks in [0, 1, 90] {
        let (mut game, walker) = walled();
        step(&mut game, ticks);
        let clone = game.world_mut().entity_mut(walker).clone_and_spawn();
        game.edit::<Transform>(clone).translation.y += 40.0;
        game.until(20.0, |game| [walker, clone].iter().all(|&it| game.status(it) == AgentStatus::Arrived));
        assert_ne!(game.get::<AgentId>(walker), game.get::<AgentId>(clone));
        assert!(game.position(clone).distance(GOAL) < 30.0 && game.distance(walker, clone) > 15.0);
    }
}

#[test]
fn cloned_wanderers_go_their_own_ways() {
    let mut game = Game::new();
    let first = game.agent(0.0, 0.0, Wander::default());
    game.run(1.0);
    let second = game.world_mut().entity_mut(first).clone_and_spawn();
    game.run(8.0);
    assert!(game.distance(first, second) > 20.0);
}
