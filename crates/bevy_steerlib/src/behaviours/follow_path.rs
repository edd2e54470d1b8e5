use crate::{agent::Avoider, navigation::DespawnOnArrival, steering::prelude::*};
use steerlib::path::{Course, Progress};

/// Passes through waypoints in order, slows for bends, and stops exactly on the last.
///
/// It triggers [`WaypointReached`] and [`PathEnded`]. Points may be added while it runs. To start again, insert it again.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let corners = [Vec2::new(100.0, 0.0), Vec2::new(100.0, 100.0), Vec2::ZERO];
/// world.spawn(FollowPath::new(corners).with_mode(PathMode::Loop));
/// ```
#[derive(Component, Reflect, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[doc(alias = "patrol", alias = "waypoints")]
#[serde(default)]
pub struct FollowPath {
    /// The waypoints, in world space. Default: none.
    pub points: Vec<Vec2>,
    /// What comes after the last. Default: it stops.
    pub mode: PathMode,
    /// The cruising speed, as a fraction of the top speed. Default: 1.
    pub pace: f32,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
    progress: PathProgress,
}

/// It is reflected, so that an agent from a scene carries on where it was.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Deref, Serialize, Deserialize)]
#[reflect(opaque, Clone, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
struct PathProgress(Progress);

impl FollowPath {
    /// Follows `points` once.
    pub fn new(points: impl IntoIterator<Item = Vec2>) -> Self {
        Self {
            points: points.into_iter().collect(),
            mode: PathMode::Once,
            pace: 1.0,
            weight: 1.0,
            priority: 0,
            enabled: true,
            progress: default(),
        }
    }

    /// The index of the waypoint that it is heading for, or `None` once it has ended.
    pub fn next_waypoint(&self) -> Option<usize> {
        self.course().index(self.progress.step())
    }

    fn course(&self) -> Course<'_> {
        match self.mode {
            PathMode::Once => Course::once(&self.points),
            PathMode::Loop => Course::looped(&self.points),
            PathMode::BackAndForth => Course::back_and_forth(&self.points),
        }
    }
}

behaviour!(FollowPath, default: new([]) { with_mode => mode: PathMode, with_pace => pace: f32 });

impl Validate for FollowPath {
    fn validate(&self) -> Result<(), InvalidField> {
        self.points.iter().try_for_each(|point| validate::point("points", *point))?;
        validate::within("pace", self.pace, 0.0..=1.0)
    }
}

/// What a follower does after the last waypoint.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[reflect(Default)]
#[non_exhaustive]
pub enum PathMode {
    /// It stops.
    #[default]
    Once,
    /// It carries on to the first.
    Loop,
    /// It turns round, and again at the first.
    BackAndForth,
}

/// Triggered on an agent for each waypoint of its [`FollowPath`] that it passes.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct WaypointReached {
    /// The agent.
    pub entity: Entity,
    /// The waypoint's index.
    pub index: usize,
}

/// Triggered on an agent when it has stopped on the last waypoint of its [`FollowPath`].
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PathEnded {
    /// The agent.
    pub entity: Entity,
}

pub(super) fn steer(mut steer: Steer<FollowPath, (Has<DespawnOnArrival>, Option<&Avoider>)>) {
    steer.each_with(|path, agent, (despawns, avoider)| {
        let (mut body, entity, mut progress) = (**agent, agent.entity, *path.progress);
        body.max_speed *= path.pace;
        // If each stopped on the exit, those behind would have to queue.
        let (leaves, course) =
            (despawns && avoider.is_some_and(|avoider| avoider.layers != 0), path.course());
        let course = if leaves { course.passing_through() } else { course };
        let preferred =
            progress.follow(&body, course, |index| agent.trigger(WaypointReached { entity, index }));
        if preferred.is_none() && progress.step() > path.progress.step() {
            agent.trigger(PathEnded { entity });
        }
        if preferred.is_none() && !path.points.is_empty() {
            agent.report(AgentStatus::Arrived);
        }
        path.progress = PathProgress(progress);
        let next = path.next_waypoint().map(|index| path.points[index]).or(path.points.last().copied());
        let is_last = path.course().index(progress.step() + 1).is_none();
        next.into_iter().for_each(|point| agent.report_goal(Goal::new(point).with_stops(is_last && !leaves)));
        preferred.map(|preferred| agent.snap_to(preferred))
    });
}
