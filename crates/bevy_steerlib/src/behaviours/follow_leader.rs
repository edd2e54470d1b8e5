use crate::{
    behaviours::Separation,
    navigation::{Follower, Routes},
    steering::prelude::*,
};
use steerlib::steer;

/// How far ahead of a leader followers step aside, in multiples of a follower's time to reach top speed.
const LANE_LOOKAHEAD: f32 = 5.0;

/// Trails a leader, steps out of its way, and keeps apart from the other followers. When a wall comes between
/// them, it finds its own way to the leader.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let duck = world.spawn(Wander::default().with_pace(0.6)).id();
/// for _ in 0..8 {
///     world.spawn(FollowLeader::new(duck));
/// }
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent, Separation)]
#[non_exhaustive]
#[serde(default)]
pub struct FollowLeader {
    /// The leader. Default: nothing.
    #[entities]
    pub target: Target,
    /// How far behind the leader the first follower keeps. Default: twice their summed radii.
    pub distance: Option<f32>,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl FollowLeader {
    /// Follows `target`.
    pub fn new(target: impl Into<Target>) -> Self {
        Self { target: target.into(), distance: None, weight: 1.0, priority: 0, enabled: true }
    }

    /// A command that changes the leader: all who follow `from` now follow `to`, and the two swap their
    /// `FollowLeader`. What steers the new leader is up to you.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_steerlib::prelude::*;
    /// fn promote(mut commands: Commands, old: Entity, new: Entity) {
    ///     commands.queue(FollowLeader::hand_over(old, new));
    ///     commands.entity(old).remove::<Wander>();
    ///     commands.entity(new).insert(Wander::default());
    /// }
    /// ```
    pub fn hand_over(from: Entity, to: Entity) -> impl FnOnce(&mut World) + Send + 'static {
        move |world: &mut World| {
            let Ok(mut leader) = world.get_entity_mut(to) else { return };
            let follow = leader.take::<Self>();
            for mut follower in
                world.query::<&mut Self>().iter_mut(world).filter(|follower| follower.target == from.into())
            {
                follower.target = to.into();
            }
            if from != to
                && let (Some(follow), Ok(mut old)) = (follow, world.get_entity_mut(from))
            {
                old.insert(Self { target: to.into(), ..follow });
            }
        }
    }
}

behaviour!(FollowLeader, default: new(Target::None) { with_distance => distance: f32 });

impl Validate for FollowLeader {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("distance", self.distance)
    }
}

pub(super) fn steer(
    mut steer: Steer<FollowLeader, Follower>,
    targets: Targets,
    routes: Routes,
    neighbours: Neighbours,
) {
    steer.each_with(|follow, agent, follower| {
        let leader = targets.locate(agent, follow.target)?;
        if let Some(wanted) = routes.velocity(agent, follower, leader.offset) {
            return Some(agent.snap_to(wanted));
        }
        agent.report_goal(Goal::new(agent.position + leader.offset).with_stops(false));
        let clearance = agent.radius + leader.radius;
        let distance = follow.distance.unwrap_or(2.0 * clearance);
        let lane =
            distance + leader.velocity.length() * LANE_LOOKAHEAD * agent.max_speed / agent.max_acceleration;
        if let Some(aside) = steer::give_way(agent, leader.offset, leader.heading, lane, 1.75 * clearance) {
            return Some(agent.snap_to(aside));
        }
        let mut goal = leader.offset + routes.short_of_walls(&leader, -leader.heading * distance, agent);
        if leader.heading.dot(leader.offset) < 0.0 {
            // From the front, the way to the back is past the leader's side.
            goal = goal.project_onto_normalized(leader.heading);
        }
        // Pushing on behind another follower would only squeeze those in front.
        let ahead = neighbours.of(agent, 3.0 * agent.radius).in_cone(goal, 100.0).iter().next();
        Some(agent.ease_to(if ahead.is_some() {
            leader.velocity
        } else {
            steer::arrive(agent, 0.5 * goal, leader.velocity)
        }))
    });
}
