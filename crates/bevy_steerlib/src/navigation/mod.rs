//! Getting to a goal among walls.

mod arrival;
mod despawn;
mod events;
mod following;
mod journey;
mod nearest;
mod order;
mod plan;
mod progress;
mod settle;
mod tracking;
mod walking;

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
use nearest::Destinations;
use plan::Planner;
use settle::Settlers;

/// A pedestrian has arrived within this many metres, because no crowd model stops on a point.
const PEDESTRIAN_TOLERANCE: f32 = 0.3;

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
    destinations: Destinations,
    neighbours: Neighbours,
    walls: Res<Walls>,
    planner: Res<Planner>,
    settlers: Res<Settlers>,
    settings: Res<SteeringSettings>,
) {
    steer.each_with(|order, agent: &mut Subject, (mut journey, despawns, pedestrian)| {
        let journey = journey.bypass_change_detection();
        let target = destinations.locate(agent, order.target, journey)?;
        let is_check = journey.is_check_due(agent);
        journey.track(agent, &target, &walls, is_check);

        let touching = (target.radius > 0.0 || despawns).then_some(1.1 * (agent.radius + target.radius));
        let spacing = pedestrian
            .filter(|pedestrian| pedestrian.enabled)
            .map(|_| PEDESTRIAN_TOLERANCE * settings.metre());
        let tolerance = order.tolerance.or(touching.into_iter().chain(spacing).reduce(f32::max));
        let room = spacing.unwrap_or(0.0);
        let is_there =
            settle::is_settled(journey, agent, target.target, tolerance, room, &neighbours, &settlers);
        let wanted = if is_there {
            agent.report(AgentStatus::Arrived);
            journey.keep_up(agent, tolerance)
        } else {
            if is_check {
                journey.check(agent, &planner.router);
                destinations.check(agent, journey, &walls);
            }
            journey.advance(agent, &walls, planner.router.epoch());
            journey.confirm_nearest(target.target);
            journey.velocity(agent, tolerance, despawns)
        };
        journey.reported_goal().into_iter().for_each(|goal| agent.report_goal(goal));
        wanted.filter(|_| !order.only_plans).map(|wanted| agent.snap_to(wanted))
    });
}
