use super::plan::Planner;
use crate::{runtime::frames, steering::prelude::*, world::Obstacle};
use bevy::ecs::system::SystemParam;
use rand::{Rng, RngExt};
use std::{collections::BTreeMap, f32::consts::TAU};
use steerlib::{
    internal::{Leg, Queries},
    math,
    route::Trip,
};

/// How many random points are tried.
const TRIES: usize = 64;

/// A way is too narrow, and not sealed, if a body of this fraction of the radius can take it.
const SLIM: f32 = 0.25;

/// Answers questions about routes at once, among the walls of the last tick. Asking never changes the motion.
///
/// Each question is for an [`Agent`], of which the radius and the layers count. The first for a size of body that no
/// navigating agent has is slow, as routes are prepared for it. Other agents are no obstacle.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn place_tower(mut pathfinder: Pathfinder, mut commands: Commands) {
///     let (tower, at) = (Obstacle::rectangle(32.0, 32.0), Transform::from_xyz(96.0, 0.0, 0.0));
///     let (gate, keep) = (Vec2::ZERO, Vec2::new(400.0, 0.0));
///     if !pathfinder.would_seal(&Agent::default(), &tower, at, [(gate, keep)]) {
///         commands.spawn((tower, at));
///     }
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, place_tower).update();
/// ```
#[derive(SystemParam)]
#[doc(alias = "NavMeshQuery", alias = "NavigationServer2D", alias = "pathfinding")]
pub struct Pathfinder<'w, 's> {
    walls: Res<'w, Walls>,
    planner: Res<'w, Planner>,
    /// By view of the walls.
    prepared: Local<'s, BTreeMap<u32, Queries>>,
}

/// A way from one place to another.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct FoundPath {
    /// The start, each turn and the goal.
    pub points: Vec<Vec2>,
    /// The index of each point that is the entrance of a [`RouteLink`](crate::RouteLink). The next is its exit.
    pub links: Vec<usize>,
    /// Its length, with each link counted as its cost.
    pub length: f32,
}

/// Why there is no way.
#[derive(thiserror::Error, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoRouteCause {
    /// A point or the radius is not a usable number.
    #[error("a point or the agent is invalid")]
    Invalid,
    /// The goal is inside a wall. An agent that is sent there goes beside it.
    #[error("the goal is inside a wall")]
    GoalInWall,
    /// One end is on a tile map, and the other is off all of them.
    #[error("the border of a map is in the way")]
    OffMap,
    /// There is a way for a body a quarter as wide.
    #[error("the way is too narrow")]
    TooNarrow,
    /// Walls shut one end off from the other, and no open link leads across.
    #[error("the way is sealed")]
    Sealed,
}

/// Where a ray first meets a wall.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WallHit {
    /// The [`Obstacle`] or the [`GridMap`](crate::GridMap). For a cliff it is the map that lies there, if any does.
    pub entity: Option<Entity>,
    /// The point on its surface.
    pub point: Vec2,
    /// The unit vector out of it.
    pub normal: Vec2,
    /// How far the ray had gone.
    pub distance: f32,
}

impl Pathfinder<'_, '_> {
    /// A nearly shortest way for `agent`, or why there is none.
    #[doc(alias = "find_path", alias = "CalculatePath")]
    pub fn path(&mut self, agent: &Agent, from: Vec2, to: Vec2) -> Result<FoundPath, NoRouteCause> {
        let trip = trip(agent, from, to).ok_or(NoRouteCause::Invalid)?;
        let queries = self.begin(agent);
        if queries.walls().contains(to) {
            return Err(NoRouteCause::GoalInWall);
        }
        let Some(legs) = queries.path(trip) else {
            return Err(if queries.walls().map_at(from).is_some() != queries.walls().map_at(to).is_some() {
                NoRouteCause::OffMap
            } else if queries.is_reachable(Trip::new(from, to, SLIM * agent.radius)) {
                NoRouteCause::TooNarrow
            } else {
                NoRouteCause::Sealed
            });
        };
        Ok(legs.into_iter().fold(FoundPath::default(), |mut path, Leg { points, link }| {
            path.length += points.windows(2).map(|it| it[0].distance(it[1])).sum::<f32>()
                + link.map_or(0.0, |it| it.cost);
            path.points.extend(points);
            path.links.extend(link.map(|_| path.points.len() - 1));
            path
        }))
    }

    /// Whether there is a way for `agent`. It takes no search.
    pub fn is_reachable(&mut self, agent: &Agent, from: Vec2, to: Vec2) -> bool {
        trip(agent, from, to).is_some_and(|trip| reaches(self.begin(agent), trip))
    }

    /// The place nearest to `to` that `agent` can get to from `from`. For an invalid point or agent it is `from`.
    #[doc(alias = "SamplePosition", alias = "closest_point")]
    pub fn nearest_reachable(&mut self, agent: &Agent, from: Vec2, to: Vec2) -> Vec2 {
        trip(agent, from, to).map_or(from, |trip| self.begin(agent).nearest(trip))
    }

    /// A random place within `range` of `from` that `agent` can get to, and fits in. It gives up after 64 tries.
    pub fn random_reachable(
        &mut self,
        agent: &Agent,
        from: Vec2,
        range: f32,
        rng: &mut impl Rng,
    ) -> Option<Vec2> {
        let queries = self.begin(agent);
        let points = (0..TRIES)
            .map(|_| from + math::direction(TAU * rng.random::<f32>()) * range * rng.random::<f32>().sqrt());
        let mut trips = points.filter_map(|to| trip(agent, from, to));
        trips
            .find(|&it| queries.walls().is_clear(it.to, it.to, it.radius) && reaches(queries, it))
            .map(|it| it.to)
    }

    /// The first wall between `from` and `to` that stops agents on `layers`. With a `radius` it sweeps a disc.
    #[doc(alias = "line of sight", alias = "shape_cast")]
    pub fn raycast(&self, from: Vec2, to: Vec2, radius: f32, layers: Layers) -> Option<WallHit> {
        let (touch, edge) = self.walls.for_any_layers(layers).cast(from, to - from, radius)?;
        let (point, normal) = (from.lerp(to, touch.share) - touch.normal * radius, touch.normal);
        let entity = self.walls.owner(&edge, point, normal, layers);
        Some(WallHit { entity, point, normal, distance: touch.share * from.distance(to) })
    }

    /// Whether `wall`, if it stood `at` this place in the world, would end any of the `trips` that `agent` can make now.
    /// Each is a start and a goal. Covering either ends it.
    pub fn would_seal(
        &mut self,
        agent: &Agent,
        wall: &Obstacle,
        at: Transform,
        trips: impl IntoIterator<Item = (Vec2, Vec2)>,
    ) -> bool {
        let frame = frames::flatten(&at);
        let is_wall =
            wall.validate().is_ok() && validate::is_point(frame.origin) && frame.inverse().is_some();
        if !is_wall || wall.lets_through.intersects(agent.layers) {
            return false;
        }
        let now = self.begin(agent);
        let trips = trips.into_iter().filter_map(|(from, to)| trip(agent, from, to));
        let open: Vec<_> = trips.filter(|&trip| reaches(now, trip)).collect();
        let (before, mut then) = (now.walls().clone(), now.clone());
        let mut walls = before.clone();
        walls.edit_obstacles([], [wall.shape.solid(&frame)]);
        then.begin(self.planner.router(self.walls.view_of(agent.layers)), &walls);
        open.into_iter()
            .any(|it| !reaches(&mut then, it) || walls.contains(it.from) && !before.contains(it.from))
    }

    fn begin(&mut self, agent: &Agent) -> &mut Queries {
        let view = self.walls.view_of(agent.layers);
        self.prepared
            .entry(view)
            .or_default()
            .begin(self.planner.router(view), &self.walls.for_any_layers(agent.layers))
    }
}

fn trip(agent: &Agent, from: Vec2, to: Vec2) -> Option<Trip> {
    (validate::is_point(from) && validate::is_point(to) && agent.validate().is_ok())
        .then(|| Trip::new(from, to, agent.radius))
}

fn reaches(queries: &mut Queries, trip: Trip) -> bool {
    !queries.walls().contains(trip.to) && queries.is_reachable(trip)
}
