use super::{Swarm, footing::Footing};
use crate::{
    agent::{AgentId, CrowdModel, Motion, Steering},
    crowd::{Intent, Wishes},
    runtime::{SteeringSettings, Workers},
    steering::Snapshot,
};
use bevy::{platform::collections::HashMap, prelude::*};
use steerlib::internal::crowd::swarm::{Best, Particle, Scene, Walker};

/// A tick's walk costs about as much as this many light passes over an agent.
const COST: usize = 32;

/// Goals in one square of this side, in metres, are the same goal. Each agent works out its own copy of a goal,
/// so they differ by rounding. The odd size keeps round coordinates off the squares' edges.
const SAME_GOAL: f32 = 0.2371;

/// What a pedestrian remembers while it walks in a swarm.
#[derive(Component, Default)]
#[component(clone_behavior = Ignore)]
pub(super) struct Memory(Particle);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SwarmKey {
    Number(u32),
    Goal(IVec2),
}

impl SwarmKey {
    fn of(intent: &Intent, swarm: Option<&Swarm>, settings: &SteeringSettings) -> Option<Self> {
        let square = |goal: Vec2| settings.bounds.space().wrap(goal) / (SAME_GOAL * settings.metre());
        let by_goal = || intent.goal.map(|goal| Self::Goal((square(goal) + 0.5).floor().as_ivec2()));
        swarm.and_then(|swarm| swarm.number).map(Self::Number).or_else(by_goal)
    }
}

/// What people know of each other in this tick.
#[derive(Resource, Default)]
pub(super) struct Shared {
    /// Each swarm's best place, and the id of the member who knows it, which breaks ties.
    bests: HashMap<SwarmKey, (Best, u64)>,
}

/// Finds each swarm's best among its members' own. Nothing is kept, so it follows moving goals and changing members.
pub(super) fn share(
    people: Query<(&Intent, &Memory, &AgentId, Option<&Swarm>)>,
    mut shared: ResMut<Shared>,
    settings: Res<SteeringSettings>,
) {
    let bests = &mut shared.bests;
    bests.clear();
    for (intent, memory, id, swarm) in &people {
        if intent.is_for(CrowdModel::Swarm)
            && !intent.is_new
            && intent.goal.is_some()
            && let Some(best) = memory.0.best()
            && let Some(key) = SwarmKey::of(intent, swarm, &settings)
        {
            let leader = bests.entry(key).or_insert((best, id.get()));
            if (best.value, id.get()) < (leader.0.value, leader.1) {
                *leader = (best, id.get());
            }
        }
    }
}

pub(super) fn walk(
    mut people: Query<(&Intent, &mut Memory, &mut Motion, &mut Steering, Option<&Swarm>)>,
    shared: Res<Shared>,
    wishes: Res<Wishes>,
    snapshot: Res<Snapshot>,
    footing: Footing,
    settings: Res<SteeringSettings>,
    time: Res<Time>,
    workers: Workers,
) {
    let (walls, terrain) = (&footing.walls, |point: Vec2| footing.terrain_cost(point));
    let scene =
        Scene::new(&snapshot.grid, &wishes.velocities, walls, &terrain, settings.metre(), time.delta_secs());
    workers.each(&mut people, COST, |(intent, mut memory, mut motion, mut steering, swarm)| {
        if !intent.is_for(CrowdModel::Swarm) {
            return;
        }
        let particle = &mut memory.bypass_change_detection().0;
        if intent.is_new {
            *particle = default();
        }
        let mut walker = Walker::default();
        (walker.index, walker.wish, walker.speed) = (motion.index as usize, intent.wish, intent.speed);
        (walker.goal, walker.waypoint) = (intent.goal, intent.waypoint);
        if let Some(swarm) = swarm {
            (walker.shape, walker.habits) = (swarm.shape(settings.metre()), swarm.habits());
        }
        let swarm_best = || Some(shared.bests.get(&SwarmKey::of(intent, swarm, &settings)?)?.0.place);
        let velocity =
            particle.walk(&scene, &walker, swarm_best, &mut steering.bypass_change_detection().rng);
        Motion::set_velocity(&mut motion, velocity);
    });
}
