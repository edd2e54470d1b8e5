use super::RaisedBy;
use crate::{
    navigation::{Follower, Routes},
    steering::{Facing, FacingMode, prelude::*},
};
use steerlib::steer;

/// Runs to the parent that it is [`RaisedBy`], round whatever is in the way, when that is too far off. It proposes
/// nothing when the parent is near, or there is none.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let hen = world.spawn(Wander::default()).id();
/// world.spawn((RaisedBy(hen), FollowParent::default().with_faces(true)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent, Facing)]
#[non_exhaustive]
#[serde(default)]
pub struct FollowParent {
    /// How far apart their centres may be. Default: twice the sum of their radii.
    pub distance: Option<f32>,
    /// Whether it points its [`Facing`] at the parent. Default: false.
    pub faces: bool,
    /// What its proposal is multiplied by. Default: 2.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl Default for FollowParent {
    fn default() -> Self {
        Self { distance: None, faces: false, weight: 2.0, priority: 0, enabled: true }
    }
}

behaviour!(FollowParent { with_distance => distance: f32, with_faces => faces: bool });

impl Validate for FollowParent {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::optional("distance", self.distance)
    }
}

pub(super) fn face(mut young: Query<(&FollowParent, Option<&RaisedBy>, &mut Facing)>) {
    for (follow, parent, mut facing) in young.iter_mut().filter(|(follow, ..)| follow.faces) {
        let parent = parent.filter(|_| follow.enabled);
        let mode = parent.map_or(FacingMode::Heading, |parent| FacingMode::Towards(Target::Entity(parent.0)));
        if facing.mode != mode {
            facing.mode = mode;
        }
    }
}

pub(super) fn steer(mut steer: Steer<FollowParent, (&RaisedBy, Follower)>, targets: Targets, routes: Routes) {
    steer.each_with(|follow, agent, (parent, follower)| {
        let parent = targets.sight(agent.entity, agent.position, parent.0.into())?;
        let near = follow.distance.unwrap_or(2.0 * (agent.radius + parent.radius));
        let (direction, distance) = parent.offset.normalize_and_length();
        if distance <= near {
            return None;
        }
        if let Some(wanted) = routes.velocity(agent, follower, parent.offset) {
            return Some(agent.ease_to(wanted));
        }
        // It aims a little inside the limit, so that it gets there.
        agent.report_goal(Goal::new(agent.position + parent.offset).with_stops(false));
        Some(agent.ease_to(steer::arrive(agent, direction * (distance - 0.8 * near), parent.velocity)))
    });
}
