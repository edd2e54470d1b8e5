use super::{
    horde,
    play::{Game, Play},
    skirmish, tower_defence,
};
use crate::round;
use bevy::{
    ecs::{entity::EntityHashMap, system::SystemState},
    prelude::*,
};
use bevy_steerlib::prelude::*;
use std::time::Duration;

/// How long a unit that has a way to go may stay within its radius of one place.
const STUCK: Duration = Duration::from_secs(5);

/// The same for one that is queueing or hemmed in by others, as among a thousand at one door.
const QUEUEING: Duration = Duration::from_secs(10);

/// Where a unit has been since when, and when it was last in a queue.
#[derive(Clone, Copy)]
struct Stay {
    at: Vec2,
    since: Duration,
    queued: Duration,
}

/// Plays to the end, and fails if a unit is stuck on the way.
fn finish(play: &mut Play) -> bool {
    let mut state =
        SystemState::<(Query<(Entity, &Agent, &Motion, &Steering)>, Pathfinder, Neighbours, Res<Time>)>::new(
            play.app.world_mut(),
        );
    let mut stays = EntityHashMap::<Stay>::default();
    while play.step().is_some() {
        let (units, mut pathfinder, neighbours, time) = state.get_mut(play.app.world_mut()).unwrap();
        let (now, before) = (time.elapsed(), std::mem::take(&mut stays));
        for (entity, agent, motion, steering) in &units {
            let (at, status) = (motion.position(), steering.status());
            let old = before.get(&entity).filter(|stay| stay.at.distance(at) < agent.radius);
            let mut stay = old.copied().unwrap_or(Stay { at, since: now, queued: now });
            // Only those who have stood for a while are worth the question.
            let is_late = now - stay.queued > STUCK / 2;
            let is_cut_off = is_late
                && steering.goal().is_some_and(|goal| !pathfinder.is_reachable(agent, at, goal.position));
            if is_cut_off || matches!(status, AgentStatus::Idle | AgentStatus::Arrived | AgentStatus::NoRoute)
            {
                continue;
            }
            let is_hemmed_in =
                is_late && neighbours.within(at, 3.0 * agent.radius).except(entity).iter().count() >= 3;
            stay.queued = if status == AgentStatus::Waiting || is_hemmed_in { now } else { stay.queued };
            assert!(
                now - stay.queued < STUCK && now - stay.since < QUEUEING,
                "{agent:?} is {status:?} at {at} from {:?} to {now:?}: {:?}",
                stay.since,
                steering.goal()
            );
            stays.insert(entity, stay);
        }
    }
    play.is_won().expect("it never ends")
}

fn checksum(play: &mut Play) -> u64 {
    SteeringState::capture(play.app.world_mut()).checksum()
}

/// A bot can win it, one who does nothing loses it, and the same touches give the same bits.
fn check(game: &Game, seeds: u64) {
    let outcomes = (0..seeds).map(|seed| {
        let mut play = game.start(seed);
        (finish(&mut play), checksum(&mut play))
    });
    let outcomes: Vec<_> = outcomes.collect();
    assert!(outcomes.iter().any(|&(is_won, _)| is_won) && outcomes[0].1 != outcomes[1].1, "{outcomes:?}");

    let mut replay = game.start(0);
    while replay.step().is_some() {}
    assert_eq!(checksum(&mut replay), outcomes[0].1);
    assert!(!finish(&mut Play { bot: |_, _| Vec::new(), ..game.start(0) }));
}

#[test]
fn tower_defence() {
    check(&tower_defence::GAME, 6);
}

#[test]
fn horde() {
    check(&horde::GAME, 2);
}

#[test]
fn skirmish() {
    check(&skirmish::GAME, 4);
}

#[test]
fn a_skirmish_that_is_loaded_after_its_end_plays_to_the_same_end() {
    let mut play = skirmish::GAME.start(1);
    (0..500).for_each(|_| _ = play.step().unwrap());
    let (file, rng, ticks) =
        (SteeringState::capture(play.app.world_mut()).to_bytes().unwrap(), play.rng.clone(), play.ticks);
    let end = (finish(&mut play), checksum(&mut play));

    round::restart(play.app.world_mut());
    SteeringState::from_bytes(&file).unwrap().restore(play.app.world_mut()).unwrap();
    (play.rng, play.ticks) = (rng, ticks);
    assert_eq!((finish(&mut play), checksum(&mut play)), end);
}
