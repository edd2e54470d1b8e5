//! Each scenario file says what is right.

use super::*;

macro_rules! case {
    ($name:literal) => {
        start(include_str!(concat!("cases/", $name, ".ron")))
    };
}

/// Runs until all of these groups have arrived or gone, and checks that none of them is ever said to be blocked.
#[track_caller]
fn finish(game: &mut Game, names: &[&str], limit: f32, mut look: impl FnMut(&mut Game, &[Entity])) {
    let blocked = game.record::<Blocked>();
    let mut agents: Vec<_> = names.iter().flat_map(|name| group(game, name)).collect();
    assert!(!agents.is_empty());
    let seconds = game.until(limit, |game| {
        agents.retain(|&agent| !are_gone(game, &[agent]));
        look(game, &agents);
        have_arrived(game, &agents)
    });
    println!("done in {seconds} s");
    assert_eq!(blocked.count(), 0);
}

#[test]
fn a_player_by_a_wall_is_passed_on_the_open_side() {
    finish(&mut case!("stander_by_wall"), &["mover"], 4.0, |_, _| {});
}

#[test]
fn a_slow_cart_is_passed_without_a_touch() {
    finish(&mut case!("slow_cart"), &["mover"], 5.5, |game, mover| {
        assert_eq!(game.world().resource::<Walls>().nearest(game.position(mover[0]), 8.5), None);
    });
}

#[test]
fn a_walker_backs_out_of_a_notch() {
    finish(&mut case!("notch"), &["mover"], 8.0, |_, _| {});
}

#[test]
fn creeps_leave_at_the_end_of_their_path() {
    finish(&mut case!("creeps_at_exit"), &["creep"], 20.0, |_, _| {});
}

#[test]
fn attackers_fill_the_ring_round_their_target() {
    let mut game = case!("melee");
    game.run(20.0);
    let pack = group(&mut game, "pack");
    assert!(game.positions(&pack).iter().filter(|at| at.length() < 38.0).count() >= 11);
    assert!(have_arrived(&game, &pack));
}

#[test]
fn a_formation_follows_round_the_end_of_a_wall() {
    let mut game = case!("formation_corner");
    let members = group(&mut game, "member");
    game.run(12.0);
    assert!(game.positions(&members).iter().all(|at| at.distance(vec2(200.0, -100.0)) < 60.0));
}

#[test]
fn two_crowds_that_fill_a_corridor_pass_in_it() {
    finish(&mut case!("head_on"), &["east", "west"], 80.0, |game, agents| {
        assert!(game.positions(agents).iter().all(|at| at.y.abs() < 80.0));
    });
}

#[test]
fn the_automaton_takes_a_door_both_ways() {
    finish(&mut case!("floor_field_two_way"), &["p"], 30.0, |_, _| {});
}

#[test]
fn a_crowd_uses_a_second_door() {
    let mut by_far_door = std::collections::BTreeSet::new();
    finish(&mut case!("second_door"), &["crowd"], 55.0, |game, agents| {
        by_far_door.extend(
            agents.iter().filter(|&&agent| game.position(agent).distance(Vec2::Y * 170.0) < 15.0).copied(),
        );
    });
    assert!(by_far_door.len() >= 75, "{}", by_far_door.len());
}

#[test]
fn vehicles_take_turns_in_one_lane() {
    finish(&mut case!("vehicles_one_lane"), &["east", "west"], 40.0, |_, _| {});
}

#[test]
fn tanks_take_a_tight_door_at_a_slant() {
    finish(&mut case!("tank_door"), &["tank"], 7.5, |_, _| {});
}

#[test]
fn a_giant_gets_through_small_ones_who_then_go_back() {
    let mut game = case!("giant_in_street");
    let small = group(&mut game, "small");
    game.update();
    let posts = game.positions(&small);
    finish(&mut game, &["giant"], 16.0, |_, _| {});
    game.until(30.0, |game| {
        game.positions(&small).iter().zip(&posts).all(|(at, post)| at.distance(*post) < 1.0)
    });
}

#[test]
fn prey_breaks_out_of_a_corner() {
    let mut game = case!("flee_corner");
    let [hunter, prey] = ["hunter", "prey"].map(|name| group(&mut game, name)[0]);
    game.watch(20.0, |game| assert!(game.distance(hunter, prey) > 16.0));
}

#[test]
fn a_boat_arrives_far_from_the_origin() {
    finish(&mut case!("far_from_origin"), &["boat"], 15.0, |_, _| {});
}
