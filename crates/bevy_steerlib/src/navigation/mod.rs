//! Getting to a goal among walls.

mod despawn;
mod events;
mod journey;
mod order;
mod plan;
mod settle;

pub use journey::Journey;

pub use order::NavigateTo;

pub use events::{Blocked, NoRoute};

pub use despawn::DespawnOnArrival;
pub(crate) use despawn::despawn_on_arrival;

use crate::{
    agent::Pedestrian,
    runtime::{AddToTick, SteeringSystems},
    steering::{Arrived, prelude::*, register},
    world::IndexWalls,
};
use plan::Planner;
use settle::Settlers;

/// A pedestrian has arrived within this many metres, because no crowd model stops on a point.
const STRIDE: f32 = 0.3;

pub(crate) fn plugin(app: &mut App) {
    let plan = plan::plan.run_if(plan::has_work).after(IndexWalls).in_set(SteeringSystems::Prepare);
    app.init_resource::<Planner>()
        .init_resource::<Settlers>()
        .register_type::<NavigateTo>()
        .register_type::<Journey>()
        .register_type::<DespawnOnArrival>()
        .add_observer(despawn_on_arrival::<Arrived>)
        .add_to_tick(plan);
    register::check::<NavigateTo>(app);
    register::add_in_order(app, (settle::count, steer).chain().run_if(any_with_component::<NavigateTo>));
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
        (!order.only_plans).then(|| agent.snap_to(wanted))
    });
}
