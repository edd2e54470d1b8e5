use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

fn troop(game: &mut Game, shape: FormationShape, count: usize) -> (Entity, Vec<Entity>) {
    let anchor = game.agent(0.0, 0.0, Formation::new(shape));
    let mut recruit = |i: usize| {
        let agent = game.limits(8.0, 60.0 + 60.0 * i as f32 / (count - 1) as f32, 400.0);
        game.spawn(
            Vec2::from_angle(2.4 * i as f32) * (30.0 + 9.0 * i as f32),
            (agent, InFormation::new(anchor)),
        )
    };
    (anchor, (0..count).map(&mut recruit).collect())
}

/// How far the emptiest of `slots`, given from the anchor, is from having a member on it.
fn error(game: &Game, anchor: Entity, members: &[Entity], slots: &[(f32, f32)]) -> f32 {
    assert_eq!(members.len(), slots.len());
    let gap = |slot: Vec2| {
        game.positions(members)
            .iter()
            .map(|at| at.distance(game.position(anchor) + slot))
            .fold(f32::INFINITY, f32::min)
    };
    slots.iter().map(|&slot| gap(slot.into())).fold(0.0, f32::max)
}

#[test]
fn a_square_marches_at_its_slowest_pace_and_turns_about() {
    in_both_units(60.0, |game| {
        let (anchor, members) = troop(game, FormationShape::Grid { columns: 3 }, 9);
        let slots: Vec<_> = (0..9).map(|i| (28.0 * (i / 3 - 1) as f32, 28.0 * (i % 3 - 1) as f32)).collect();
        game.run(4.0);
        let stations = |game: &Game| {
            game.positions(&members).iter().map(|at| at - game.position(anchor)).collect::<Vec<_>>()
        };
        let start = stations(game);
        for (goal, reached) in [(5000.0, 280.0..320.0), (-5000.0, -20.0..40.0)] {
            game.insert(anchor, Arrive::new(game.at(goal, 0.0)));
            game.watch(6.0, |game| {
                assert!(
                    error(game, anchor, &members, &slots) < 10.0 && game.velocity(anchor).length() <= 60.0
                );
                assert!(
                    stations(game).iter().zip(&start).all(|(now, start)| now.distance(*start) < 10.0),
                    "they crossed"
                );
            });
            assert!(reached.contains(&game.position(anchor).x), "{}", game.position(anchor));
        }
    });
}

#[test]
fn a_line_wheels_without_breaking_up() {
    in_both_units(60.0, |game| {
        let (anchor, members) = troop(game, FormationShape::Line, 5);
        game.run(4.0);
        game.insert(anchor, Arrive::new(game.at(0.0, 400.0)));
        game.watch(12.0, |game| assert!(game.closest(&members) > 24.0));
        assert!(error(game, anchor, &members, &[-56.0, -28.0, 0.0, 28.0, 56.0].map(|x| (x, 0.0))) < 1.0);
    });
}

#[test]
fn every_shape_forms_and_closes_its_gaps() {
    let custom = FormationShape::Custom(vec![Vec2::new(10.0, 5.0), Vec2::new(-30.0, 40.0)]);
    let shapes = [
        (FormationShape::Line, [(0.0, -28.0), (0.0, 0.0), (0.0, 28.0)]),
        (FormationShape::Column, [(-28.0, 0.0), (0.0, 0.0), (28.0, 0.0)]),
        (FormationShape::Wedge, [(0.0, 0.0), (-22.4, 16.8), (-22.4, -16.8)]),
        (FormationShape::Circle, [(28.0, 0.0), (-14.0, 24.25), (-14.0, -24.25)]),
        (FormationShape::Grid { columns: 2 }, [(14.0, 14.0), (14.0, -14.0), (-14.0, 0.0)]),
        (custom, [(10.0, 5.0), (-30.0, 40.0), (-58.0, 0.0)]),
    ];
    for (shape, slots) in shapes {
        let mut game = Game::new();
        let (anchor, mut members) = troop(&mut game, shape.clone(), 5);
        game.run(4.0);
        for dead in [members.remove(3), members.remove(0)] {
            game.world_mut().despawn(dead);
        }
        game.run(3.0);
        assert!(error(&game, anchor, &members, &slots) < 0.2, "{shape:?}");
        assert!(members.iter().all(|&member| game.status(member) == AgentStatus::Arrived));
    }
}

#[test]
fn slots_go_to_the_nearest() {
    let mut game = Game::new();
    let anchor = game.agent(0.0, 0.0, Formation::new(FormationShape::Line));
    let members: Vec<_> = (0..100)
        .map(|i| game.agent(-20.0, 28.0 * (i * 37 % 100) as f32 - 1386.0, InFormation::new(anchor)))
        .collect();
    game.update();
    let start = game.positions(&members);
    game.run(3.0);
    assert!(game.positions(&members).iter().zip(start).all(|(end, start)| end.distance(start) < 21.0));
}

#[test]
fn the_lead_passes_round_all_members_in_turn_even_after_one_is_lost() {
    for shape in [FormationShape::Wedge, FormationShape::Column] {
        let mut game = Game::at_rate(30.0);
        let anchor = game.agent(0.0, 0.0, (Formation::new(shape), HoldCourse::default().with_pace(0.5)));
        let member = (InFormation::new(anchor), SharesLead::default().with_endurance(4.0));
        let mut all: Vec<_> = (0..7).map(|at| game.agent(-20.0 * at as f32, 0.0, member)).collect();
        for _ in 0..2 {
            let turns = game.record::<TookLead>();
            game.until(60.0, |_| turns.count() == all.len());
            game.run(3.0);
            let leaders: Vec<_> = turns.all().iter().map(|turn| turn.entity).collect();
            assert!(all.iter().all(|goose| leaders.contains(goose)), "{leaders:?}");
            let leader = *leaders.last().unwrap();
            assert!(all.iter().all(|&goose| game.position(goose).x <= game.position(leader).x));
            all.retain(|&goose| goose != leader);
            game.world_mut().despawn(leader);
        }
    }
}

#[test]
fn an_unseen_anchor_leads_fliers_over_a_wall_and_is_in_nobodys_way() {
    const FLIERS: Layers = Layers::layer(1);
    let mut game = Game::new();
    game.spawn(Vec2::X * 200.0, Obstacle::rectangle(20.0, 4000.0).with_lets_through(FLIERS));
    let (body, goal) = (game.limits(8.0, 100.0, 400.0).with_layers(FLIERS), Vec2::X * 400.0);
    let anchor = game.spawn(Vec2::ZERO, (body, Unseen, Formation::default(), NavigateTo::new(goal)));
    let members = [-30.0, 5.0, 30.0]
        .map(|y| game.spawn(Vec2::Y * y, (body, InFormation::new(anchor), AvoidAgents::default())));
    game.run(10.0);
    assert!(game.position(anchor).distance(goal) < 8.0);
    assert!(error(&game, anchor, &members, &[(0.0, -28.0), (0.0, 0.0), (0.0, 28.0)]) < 6.0);
}

#[test]
fn members_who_share_the_lead_turn_about_without_crossing() {
    let mut game = Game::at_rate(30.0);
    let anchor = game.agent(0.0, 0.0, (Formation::default(), HoldCourse::default().with_pace(0.5)));
    let member = (InFormation::new(anchor), SharesLead::default().with_endurance(600.0));
    let line: Vec<_> = (-2..=2).map(|at| game.agent(0.0, 28.0 * at as f32, member)).collect();
    game.run(3.0);
    game.edit::<HoldCourse>(anchor).direction = Vec2::NEG_X;
    game.watch(5.0, |game| assert!(game.positions(&line).is_sorted_by_key(|at| at.y)));
    assert!(game.velocity(anchor).x < -20.0);
}

#[test]
fn two_squads_that_are_sent_to_one_place_both_arrive() {
    let mut game = Game::at_rate(30.0);
    let mut members = Vec::new();
    for x in [-150.0, 150.0] {
        let formation = Formation::new(FormationShape::Grid { columns: 3 });
        let anchor = game.agent(x, 0.0, (Unseen, formation, Arrive::new(Vec2::ZERO)));
        let member = (InFormation::new(anchor), AvoidAgents::default());
        members
            .extend((0..9).map(|at| game.agent(x + 28.0 * (at % 3) as f32, 28.0 * (at / 3) as f32, member)));
    }
    game.run(20.0);
    assert!(
        members.iter().all(|&it| game.status(it) == AgentStatus::Arrived && game.velocity(it).length() < 4.0)
    );
}

#[test]
fn a_squad_halts_facing_ahead_without_turning_round() {
    for (rate, is_vehicle) in [(30.0, false), (30.0, true), (60.0, false), (60.0, true)] {
        for (at, body) in
            [Agent::new(5.0, 58.0, 400.0), Agent::new(13.0, 46.0, 120.0)].repeat(4).into_iter().enumerate()
        {
            let mut game = Game::at_rate(rate);
            let goal = Vec2::X * (60.0 + 7.3 * at as f32);
            let anchor = game.spawn(Vec2::ZERO, (body, Unseen, Formation::default(), NavigateTo::new(goal)));
            let members = [-1.75, 1.75].map(|side| {
                game.spawn(
                    Vec2::Y * side * body.radius,
                    (body, InFormation::new(anchor), AvoidAgents::default()),
                )
            });
            for member in members.into_iter().filter(|_| is_vehicle) {
                game.insert(member, Vehicle::default().with_turn_degrees(120.0));
            }
            game.watch(8.0, |game| {
                assert!(members.iter().all(|&it| game.heading(it).x > 0.0), "{rate} {is_vehicle} {at}");
            });
            for member in members {
                assert_eq!(
                    (game.status(member), game.heading(member)),
                    (AgentStatus::Arrived, game.heading(anchor))
                );
            }
        }
    }
}

#[test]
fn members_who_come_from_all_sides_end_up_facing_ahead() {
    let mut game = Game::new();
    let (_, members) = troop(&mut game, FormationShape::Grid { columns: 3 }, 9);
    members.iter().step_by(2).for_each(|&member| game.insert(member, Vehicle::default()));
    game.run(10.0);
    game.watch(1.0, |game| assert!(members.iter().all(|&member| game.heading(member) == Vec2::X)));
}
