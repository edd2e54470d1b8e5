//! Keeps the walls that a bridge wants as children of their sources.
//!
//! They are never on the source itself, which a restored state would then own and despawn. A bridge remembers
//! nothing about them, so it takes over those of a save, and puts right those of a rollback.

use super::Passability;
use crate::{
    agent::ComponentChecks,
    runtime::{AddToTick, SteeringSystems, TickSchedule},
    world::{CostRegion, Obstacle, ObstacleShape, Tiles},
};
use bevy::{
    ecs::system::{ScheduleSystem, SystemParam},
    prelude::*,
};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A child that a bridge has made, with a number that tells it from its siblings.
#[derive(Component, Reflect, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[reflect(Component)]
#[type_path = "bevy_steerlib::bridges"]
#[require(Transform)]
pub(crate) enum BridgePart {
    /// One of a collider's shapes.
    Collider(u32),
    /// A tile that is not on a grid, by its index.
    Tile(u32),
    /// A whole grid, by the fingerprint of its frame and size.
    Tilemap(u32),
}

/// The parts that nothing has claimed yet, by their parents.
pub(super) type Unclaimed = BTreeMap<(Option<Entity>, BridgePart), Entity>;

/// Adds a bridge's system. It is for `Plugin::finish`, so that the order of the plugins does not matter.
pub(super) fn add_bridge<M>(app: &mut App, name: &str, system: impl IntoScheduleConfigs<ScheduleSystem, M>) {
    #[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
    struct Bridges;
    if !app.world().contains_resource::<TickSchedule>() {
        return error!("{name} makes no walls, as the app has no SteeringPlugin");
    }
    let system = system.in_set(Bridges).ambiguous_with(Bridges);
    app.add_to_tick(system.before(ComponentChecks).in_set(SteeringSystems::Prepare));
}

#[derive(SystemParam)]
pub(super) struct Parts<'w, 's> {
    parts: Query<'w, 's, (Entity, Ref<'static, BridgePart>, Option<&'static ChildOf>)>,
    shapes: Query<'w, 's, (&'static Transform, Option<&'static Obstacle>, Option<&'static CostRegion>)>,
    commands: Commands<'w, 's>,
    last_count: Local<'s, usize>,
}

impl Parts<'_, '_> {
    /// Whether any have been spawned, despawned or restored since the last call.
    pub fn have_changed(&mut self, is_own: fn(&BridgePart) -> bool) -> bool {
        let own = self.parts.iter().map(|(_, part, _)| part).filter(|part| is_own(part));
        let (count, is_any_new) = own.fold((0, false), |(count, any), it| (count + 1, any | it.is_changed()));
        std::mem::replace(&mut *self.last_count, count) != count || is_any_new
    }

    /// Despawns all of a bridge's parts but those that `claim` takes.
    pub fn keep(&mut self, is_own: fn(&BridgePart) -> bool, claim: impl FnOnce(&mut Self, &mut Unclaimed)) {
        let (mut unclaimed, mut twins) = (Unclaimed::new(), Vec::new());
        for (entity, part, of) in self.parts.iter().filter(|(_, part, _)| is_own(part)) {
            twins.extend(unclaimed.insert((of.map(ChildOf::parent), *part), entity));
        }
        claim(self, &mut unclaimed);
        unclaimed.into_values().chain(twins).for_each(|entity| self.commands.entity(entity).try_despawn());
    }

    pub fn spawn(&mut self, parent: Entity, part: BridgePart) -> EntityCommands<'_> {
        self.commands.spawn((part, ChildOf(parent)))
    }

    /// Claims a part that is this wall or costly ground, or else spawns one.
    pub fn claim_shape(
        &mut self,
        unclaimed: &mut Unclaimed,
        (parent, part): (Entity, BridgePart),
        (shape, place): (ObstacleShape, Transform),
        Passability { cost, lets_through }: Passability,
    ) {
        let (obstacle, region) = match cost {
            Tiles::BLOCKED => (Some(Obstacle::new(shape).with_lets_through(lets_through)), None),
            _ => (None, Some(CostRegion::new(shape, cost.into()))),
        };
        let old = unclaimed.get(&(Some(parent), part)).and_then(|&entity| self.shapes.get(entity).ok());
        if old == Some((&place, obstacle.as_ref(), region.as_ref())) {
            unclaimed.remove(&(Some(parent), part));
        } else if let Some(obstacle) = obstacle {
            self.spawn(parent, part).insert((obstacle, place));
        } else if let Some(region) = region {
            self.spawn(parent, part).insert((region, place));
        }
    }
}
