use super::*;

#[test]
fn peers_agree_whatever_their_entities_and_their_drawing() {
    let (mut one, mut other) = (town(30), app());
    let others: Vec<_> = (0..50).map(|_| other.spawn(Vec2::ZERO, ())).collect();
    others.iter().step_by(3).for_each(|&entity| _ = other.world_mut().despawn(entity));
    populate(&mut other, 30);
    let player = the::<Player>(&mut other);
    other.insert(player, (Name::new("me"), bevy_steerlib::RecordProposals));
    other.settings().max_threads = 1;
    (0..10).for_each(|_| assert_in_step(&mut one, &mut other, 9));
}

#[test]
fn the_least_difference_shows_at_once() {
    fn nudge(value: &mut f32) {
        *value = value.next_up();
    }
    let changes: [fn(&mut Game, Entity); 8] = [
        |game, walker| nudge(&mut game.edit::<Motion>(walker).velocity.x),
        |game, walker| nudge(&mut game.edit::<Transform>(walker).translation.y),
        |game, walker| nudge(&mut game.edit::<NavigateTo>(walker).weight),
        |game, walker| game.edit::<NavigateTo>(walker).target = walker.into(),
        |game, walker| _ = game.world_mut().entity_mut(walker).remove::<AvoidAgents>(),
        |game, _| game.settings().seed += 1,
        |game, _| game.world_mut().resource_mut::<Clock>().0 += 1,
        |game, _| {
            let map = the::<GridMap>(game);
            game.edit::<GridMap>(map).tiles_mut().set(UVec2::splat(3), 2);
        },
    ];
    let mut game = town(8);
    step(&mut game, 4);
    let walker =
        game.world_mut().query_filtered::<Entity, With<NavigateTo>>().iter(game.world()).min().unwrap();
    let state = capture(&mut game);
    for (index, change) in changes.into_iter().enumerate() {
        change(&mut game, walker);
        assert_ne!(capture(&mut game).checksum(), state.checksum(), "change {index}");
        state.restore(game.world_mut()).unwrap();
        assert_eq!(capture(&mut game).checksum(), state.checksum(), "change {index}");
    }
}

#[test]
fn two_agents_that_swap_a_component_differ() {
    let checksum = |speeds: [f32; 2]| {
        let mut game = Game::new();
        speeds
            .into_iter()
            .for_each(|speed| _ = game.spawn(Vec2::ZERO, Agent::default().with_max_speed(speed)));
        capture(&mut game).checksum()
    };
    assert_ne!(checksum([1.0, 2.0]), checksum([2.0, 1.0]));
}
