//! Random bodies, behaviours and crowd models for agents.

use crate::arena::random_point;
use bevy::{prelude::*, reflect::TypeRegistry};
use bevy_steerlib::prelude::*;
use rand::RngExt;

/// Every component that [`behaviours`] can give, apart from the [`built_ins`].
type OtherBehaviours = (
    (Blending, Facing, NavigateTo, DespawnOnArrival),
    (Life, Herd, Graze, FleePredators, DefendYoung, FollowParent, Hunt, Hunger, Forage),
);

const WOLVES: Layers = Layers::layer(1);

pub fn body(rng: &mut AgentRng) -> Agent {
    let speed = if rng.random_bool(0.05) { 1200.0 } else { rng.random_range(30.0..200.0) };
    let layers = if rng.random_bool(0.1) { WOLVES } else { Layers::DEFAULT };
    Agent::new(rng.random_range(2.0..12.0), speed, speed * rng.random_range(1.0..8.0)).with_layers(layers)
}

/// The components of the `behaviours` module, sorted by path. Reflection finds them, so a new one needs no edit here.
fn built_ins(registry: &TypeRegistry) -> Vec<(&str, &ReflectComponent, &ReflectDefault)> {
    let all = registry.iter().filter_map(|it| Some((it.type_info().type_path(), it.data()?, it.data()?)));
    let mut found: Vec<_> =
        all.filter(|(path, ..)| path.starts_with("bevy_steerlib::behaviours::")).collect();
    found.sort_by_key(|&(path, ..)| path);
    found
}

/// Replaces the behaviours of `agent`. `other` is another agent, or the same one, to steer by.
pub fn behaviours(agent: &mut EntityWorldMut, other: Entity, roadmap: Entity, rng: &mut AgentRng) {
    let points = [(); 4].map(|()| random_point(rng));
    // A few goals are shared, so that there are flow fields and queues.
    let shared = Vec2::new(-300.0 + 290.0 * rng.random_range(0..3) as f32, 150.0);
    let target =
        [points[0].into(), shared.into(), other.into(), Target::Nearest(Layers::ALL)][rng.random_range(0..4)];
    let mode = [BlendMode::Priority, BlendMode::Budget, BlendMode::Context][rng.random_range(0..3)];
    let registry = agent.resource::<AppTypeRegistry>().clone();
    let registry = registry.read();
    let built_ins = built_ins(&registry);
    built_ins.iter().for_each(|(_, component, _)| component.remove(agent));
    agent.remove::<OtherBehaviours>();
    match rng.random_range(0..23) {
        0 => agent,
        1 => agent.insert((Flock::default(), Wander::default(), AvoidObstacles::default())),
        2 => agent.insert((Seek::new(target), Flee::new(other).with_range(80.0), Blending::new(mode))),
        3 => agent.insert((Arrive::new(target), Queue::default())),
        4 => agent.insert((Pursue::new(other), Facing::new(FacingMode::Towards(target)))),
        5 => agent.insert((Evade::new(other), Hide::new(target), StayWithin::circle(Vec2::ZERO, 400.0))),
        6..=8 => agent.insert(NavigateTo::new(target)),
        9 => agent.insert((NavigateTo::new(shared), DespawnOnArrival)),
        10 => agent.insert(Detour::new(target)),
        11 => agent.insert((FollowWall::default(), HoldCourse::new(points[0]))),
        12 => agent.insert((FollowPath::new(points).with_mode(PathMode::Loop), Formation::default())),
        13 => agent.insert((School::default(), StayOnPath::new(points))),
        14 => agent.insert((
            FollowLeader::new(other),
            InFormation::new(other),
            SharesLead::default().with_endurance(1.0),
        )),
        15 => agent.insert((OffsetPursuit::new(other, Vec2::splat(20.0)), Interpose::new(other, target))),
        16 => agent.insert((MatchVelocity::new(other), HoldSpeed::default())),
        17 => {
            let life = Life::default()
                .with_maturity(1.0)
                .with_life_span(10.0)
                .with_fertility(0.4)
                .with_cap(30)
                .with_resistance(0.5);
            agent.insert((
                life,
                Herd::default(),
                Graze::default(),
                FleePredators::new(WOLVES),
                FollowParent::default(),
                DefendYoung::default().with_min_adults(1),
            ))
        }
        18 => agent.insert((
            Hunt::default().with_cuts_out(rng.random()),
            Hunger::default().with_endurance(10.0),
            Wander::default(),
        )),
        19 => agent.insert(Forage::default().with_home(target).with_max_commute(150.0)),
        20 => agent.insert((FlockTo::new(target), FollowFlow::default())),
        21 => agent.insert(FollowRoadmap::new(roadmap, target)),
        _ => {
            let (_, component, default) = built_ins[rng.random_range(0..built_ins.len())];
            component.insert(agent, &*default.default(), &registry);
            agent
        }
    };
}

/// Replaces what keeps `agent` out of the others' way.
pub fn model(agent: &mut EntityWorldMut, rng: &mut AgentRng) {
    use CrowdModel::*;
    let pedestrian = Pedestrian::new([SocialForce, FloorField, PersonalSpace, Swarm][rng.random_range(0..4)]);
    match rng.random_range(0..8) {
        0 => agent.remove::<(Pedestrian, AvoidAgents, Vehicle)>(),
        1 => agent.remove::<Pedestrian>().insert((AvoidAgents::default(), Vehicle::default())),
        2 | 3 => agent.remove::<(Pedestrian, Vehicle)>().insert(AvoidAgents::default()),
        _ => agent.remove::<(AvoidAgents, Vehicle)>().insert(pedestrian),
    };
}
