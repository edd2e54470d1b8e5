//! Debug drawing and outlines, which need the demo's gizmos and meshes.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use crate::phone::{Phone, UPRIGHT};

fn recorded(phone: &mut Phone) -> usize {
    phone.count(|steering: &Steering| !steering.proposals().is_empty())
}

#[test]
fn the_switch_watches_a_few_agents_and_changes_no_motion() {
    let [mut plain, mut drawn] = [UPRIGHT; 2].map(Phone::new);
    drawn.press("Debug switch");
    drawn.wait(60);
    assert_eq!(recorded(&mut drawn), DebugDraw::default().max_agents);

    drawn.press("Debug switch");
    drawn.wait(2);
    assert_eq!(recorded(&mut drawn), 0);
    plain.wait(70);
    assert!(drawn.motion() == plain.motion());
}

#[test]
fn a_marked_agent_is_watched_alone() {
    let mut phone = Phone::new(UPRIGHT);
    let marked = phone.0.world_mut().spawn((Wander::default(), DebugAgent)).id();
    phone.wait(3);
    assert_eq!(recorded(&mut phone), 1);

    phone.0.world_mut().entity_mut(marked).remove::<DebugAgent>();
    phone.wait(2);
    assert_eq!(recorded(&mut phone), 0);
}

#[test]
fn outlines_are_shared_skip_what_is_invalid_and_go_with_their_agents() {
    let mut phone = Phone::new(UPRIGHT);
    let meshes = |phone: &mut Phone| phone.count(|_: &Mesh2d| true);
    let before = meshes(&mut phone);
    let agents = [Vec2::ONE, Vec2::ONE, Vec2::NAN].map(|end| {
        let line = [Vec2::ZERO, end];
        phone
            .0
            .world_mut()
            .spawn((FollowPath::new(line), StayOnPath::new(line), Arrive::new(end), Evade::new(end)))
            .id()
    });
    phone.wait(2);
    assert_eq!(meshes(&mut phone), before + 4);

    for agent in agents {
        phone.0.world_mut().despawn(agent);
    }
    phone.wait(2);
    assert_eq!(meshes(&mut phone), before);
}

#[test]
fn every_valid_wall_is_drawn_until_it_goes_or_walls_are_hidden() {
    let mut phone = Phone::new(UPRIGHT);
    let meshes = |phone: &mut Phone| phone.count(|_: &Mesh2d| true);
    let before = meshes(&mut phone);
    let world = phone.0.world_mut();
    world.spawn_batch((0..100).map(|x| (Obstacle::circle(1.0), Transform::from_xyz(x as f32, 0.0, 0.0))));
    world.spawn(Obstacle::wall(Vec2::ZERO, Vec2::NAN));
    world.spawn((Obstacle::rectangle(1.0, 1.0), Transform::from_xyz(f32::NAN, 0.0, 0.0)));
    let map = world.spawn(GridMap::new(Tiles::parse(b"#.3").unwrap(), 16.0)).id();
    phone.wait(2);
    assert_eq!(meshes(&mut phone), before + 101);

    phone.0.world_mut().despawn(map);
    phone.wait(2);
    assert_eq!(meshes(&mut phone), before + 100);

    phone.0.world_mut().resource_mut::<Outlines>().walls = None;
    phone.wait(2);
    assert_eq!(meshes(&mut phone), before);
}
