//! Borrows the agent's [`NavigateTo`] to plan routes.

use crate::{
    navigation::{Journey, NavigateTo},
    steering::{Subject, Target},
};
use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};

/// Keeps a route to `goal` planned, and returns the direction along it once there is one.
pub(super) fn direction_to(
    goal: Option<Vec2>,
    agent: &Subject,
    (mut navigate, journey): (Mut<NavigateTo>, &Journey),
) -> Option<Vec2> {
    // It would hold a route so exactly that no herd could form on one.
    let order = NavigateTo { only_plans: true, ..NavigateTo::new(goal.map_or(Target::None, Target::Point)) };
    // In the tick that the order changes, the route is still that of the last one.
    let is_current = !navigate.set_if_neq(order) && goal.is_some();
    journey.route().filter(|_| is_current)?.velocity(agent).try_normalize()
}

/// Gives it back, unless the game has put an order of its own there.
pub(super) fn release(mut navigate: Mut<NavigateTo>) {
    if navigate.only_plans {
        *navigate = NavigateTo::default();
    }
}

pub(super) fn on_remove(mut world: DeferredWorld, context: HookContext) {
    if let Some(navigate) = world.get_mut(context.entity) {
        release(navigate);
    }
}
