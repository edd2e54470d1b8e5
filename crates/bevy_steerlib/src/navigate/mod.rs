//! Getting to a goal among walls.

mod journey;
mod plan;
mod settle;

pub use journey::Journey;

use crate::{
    Agent, AgentStatus, Arrived, Neighbours, Steer, SteeringSettings, SteeringSystems, Subject, Target,
    Targets, Walls, behaviour,
    behaviours::PathEnded,
    crowd::Pedestrian,
    schedule::AddToTick,
    validate::{self, InvalidField, Validate},
    walls::IndexWalls,
};
use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};
use plan::Planner;
use settle::Settlers;

/// A pedestrian has arrived within this many metres, because no crowd model stops on a point.
const STRIDE: f32 = 0.3;

/// Goes to a target by the shortest way that its body fits through, and stops there.
///
/// The route renews itself when walls change, the target moves or the agent is stuck. Many agents with one goal
/// share a flow field, and settle round the goal. It triggers [`Arrived`], [`Blocked`] and [`NoRoute`]. A goal
/// inside a wall stands for the nearest place outside it. Routes do not cross the seams of a wrapping world.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Obstacle::circle(50.0), Transform::from_xyz(100.0, 0.0, 0.0)));
/// world.spawn(NavigateTo::new(Vec2::new(200.0, 0.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component, Default)]
#[require(Agent, Journey)]
#[component(on_remove = forget_journey)]
#[non_exhaustive]
pub struct NavigateTo {
    /// Where to go. Default: nowhere.
    pub target: Target,
    /// How near is near enough. Default: right on a point, as near as a crowd allows, or touching an agent. For a
    /// [`Pedestrian`] it is at least 0.3 metres.
    pub tolerance: Option<f32>,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl NavigateTo {
    /// Goes to `target`.
    pub fn new(target: impl Into<Target>) -> Self {
        Self { target: target.into(), tolerance: None, weight: 1.0, priority: 0, enabled: true }
    }
}

impl Default for NavigateTo {
    fn default() -> Self {
        Self::new(Target::None)
    }
}

behaviour!(NavigateTo { with_tolerance => tolerance: f32 });

impl Validate for NavigateTo {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("tolerance", self.tolerance)
    }
}

/// Triggered on an agent when it has a route but has made no headway for a while. It keeps trying.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Blocked {
    /// The agent.
    pub entity: Entity,
}

/// Triggered on an agent, once, when there is no way to its goal. It looks again whenever the walls change.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NoRoute {
    /// The agent.
    pub entity: Entity,
}

/// Despawns an agent on [`Arrived`] or [`PathEnded`], after their observers have run.
///
/// With [`NavigateTo`], the agent does not slow down for its goal.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((NavigateTo::new(Vec2::new(200.0, 0.0)), DespawnOnArrival));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
pub struct DespawnOnArrival;

pub(crate) fn plugin(app: &mut App) {
    let plan = plan::plan.run_if(plan::has_work).after(IndexWalls).in_set(SteeringSystems::Prepare);
    app.init_resource::<Planner>()
        .init_resource::<Settlers>()
        .register_type::<NavigateTo>()
        .register_type::<DespawnOnArrival>()
        .add_observer(despawn::<Arrived>)
        .add_observer(despawn::<PathEnded>)
        .add_to_tick(plan);
    behaviour::watch::<NavigateTo>(app);
    behaviour::add_in_turn(app, (settle::count, steer).chain().run_if(any_with_component::<NavigateTo>));
}

fn despawn<E: EntityEvent>(event: On<E>, leavers: Query<(), With<DespawnOnArrival>>, mut commands: Commands) {
    if leavers.contains(event.event_target()) {
        commands.entity(event.event_target()).try_despawn();
    }
}

/// Inserting it again keeps the journey, so a game can send the same order on every frame.
fn forget_journey(mut world: DeferredWorld, context: HookContext) {
    if let Some(mut journey) = world.get_mut::<Journey>(context.entity) {
        *journey = Journey::default();
    }
}

fn steer(
    mut steer: Steer<NavigateTo, (&mut Journey, Has<DespawnOnArrival>, Option<&Pedestrian>)>,
    targets: Targets,
    neighbours: Neighbours,
    walls: Res<Walls>,
    planner: Res<Planner>,
    settlers: Res<Settlers>,
    settings: Res<SteeringSettings>,
) {
    steer.each_with(|order, agent: &mut Subject, (mut journey, leaves, pedestrian)| {
        let target = targets.locate(agent, order.target)?;
        let journey = journey.bypass_change_detection();
        journey.aim(agent, target.position, &walls, planner.epoch());
        let touching = (target.radius > 0.0 || leaves).then_some(1.1 * (agent.radius + target.radius));
        let stride = pedestrian.filter(|pedestrian| pedestrian.enabled).map(|_| STRIDE * settings.metre());
        let tolerance = order.tolerance.or(touching.into_iter().chain(stride).reduce(f32::max));
        if settle::is_settled(journey, agent, tolerance, stride.unwrap_or(0.0), &neighbours, &settlers) {
            if !std::mem::replace(&mut journey.announced, true) {
                agent.trigger(Arrived { entity: agent.entity, target: target.target });
            }
            agent.report(AgentStatus::Arrived);
            return None;
        }
        let wanted = journey.walk(agent, &walls, planner.epoch(), leaves)?;
        Some(agent.snap_to(wanted))
    });
}
