//! Slows agents down on slopes.

use crate::{
    agent::Pedestrian,
    steering::{prelude::*, register},
    world::terrain::{Ground, Terrain},
};

/// It reads the speed limits of all that were registered before it.
pub(crate) fn plugin(app: &mut App) {
    register::add_in_order(app, limit_speed.run_if(any_with_component::<Terrain>));
}

/// Scales the speed that each agent would have on the level, so that the slow are slowed as well as the fast.
fn limit_speed(
    mut agents: Query<(&Agent, &Motion, &mut Steering, Option<&Pedestrian>)>,
    ground: Res<Ground>,
    settings: Res<SteeringSettings>,
    workers: Workers,
) {
    workers.each(&mut agents, 4, |(agent, motion, mut steering, pedestrian)| {
        let pace = if motion.is_steered() { ground.pace(motion.position, motion.heading) } else { 1.0 };
        if pace < 1.0 {
            let steering = steering.bypass_change_detection();
            let walk =
                pedestrian.filter(|it| it.enabled).map_or(f32::INFINITY, |it| it.speed(settings.metre()));
            steering.limit_speed(pace * agent.max_speed.min(walk).min(steering.forces.speed_limit));
        }
    });
}
