use super::*;

#[test]
fn a_games_own_component_takes_every_kind_of_field() {
    let mut game = play(
        r#"(with: {"Loot": (label: "t\tx", owner: "king", odds: [0.25], purse: (size: 9), pair: (true, (1, -2)),
                            metal: Alloy(gold: 1, stamp: 'k'))}),
           (name: "king", with: {Agent: (), "Name": "Rex"})"#,
    );
    let king = game.world_mut().query_filtered::<Entity, With<Agent>>().single(game.world()).unwrap();
    let expected = Loot {
        label: "t\tx".into(),
        owner: Some(king),
        odds: vec![0.25],
        purse: Purse { size: 9.0, open: true },
        metal: Metal::Alloy { gold: 1.0, stamp: Some('k') },
        pair: (true, [1, -2]),
        ..default()
    };
    assert_eq!(all::<Loot>(&mut game), [expected]);
    assert_eq!(game.get::<Name>(king).as_str(), "Rex");
}

#[test]
fn distributions_vary_a_crowd() {
    let mut game = play(
        r#"(count: 3000, with: {"Loot": (coins: Range(1, 3), label: OneOf(["a", "b"])),
            "Agent": (radius: Range(4, 8), max_speed: Normal(100, 10))})"#,
    );
    let (agents, loot) = (all::<Agent>(&mut game), all::<Loot>(&mut game));
    let mean = |value: fn(&Agent) -> f32| agents.iter().map(value).sum::<f32>() / 3000.0;
    assert!(
        agents
            .iter()
            .all(|agent| (4.0..=8.0).contains(&agent.radius) && (70.0..=130.0).contains(&agent.max_speed))
    );
    assert!(
        (mean(|agent| agent.radius) - 6.0).abs() < 0.1 && (mean(|agent| agent.max_speed) - 100.0).abs() < 0.6
    );
    assert!((mean(|agent| (agent.max_speed - 100.0).powi(2)).sqrt() - 10.0).abs() < 0.5);
    for coins in 1..=3 {
        assert!((900..1100).contains(&loot.iter().filter(|loot| loot.coins == coins).count()));
    }
    assert!((1400..1600).contains(&loot.iter().filter(|loot| loot.label == "a").count()));
}

#[test]
fn the_sample_reads_as_written() {
    let mut game = game();
    Scenario::parse("sample.ron", SAMPLE, game.world()).unwrap().start(game.world_mut()).unwrap();
    assert_eq!((game.settings().seed, game.settings().units_per_metre), (u64::MAX, 16.0));
    assert_eq!(game.dt(), Game::at_rate(30.0).dt());
    assert_eq!(
        game.settings().bounds,
        Bounds::Wrap { min: Vec2::new(-400.0, -300.0), max: Vec2::new(400.0, 300.0) }
    );
    assert_eq!(all::<Separation>(&mut game), [Separation::default().with_radius(16.0).with_weight(1.5); 20]);
    assert_eq!(all::<Alignment>(&mut game)[0].layers, LayerFilter::Only(Layers(3)));
    assert_eq!(all::<BoidSprite>(&mut game)[0].color, Some(Color::srgb_u8(255, 136, 0)));
    assert_eq!(all::<Loot>(&mut game)[0].label, "a\"é\n");
    let Target::Entity(prey) = all::<Seek>(&mut game)[0].target else { panic!("no entity") };
    assert_eq!((game.get::<AgentId>(prey).get(), game.get::<Group>(prey).name()), (1, "oiseaux é"));
}
