//! Searches among the agents.

mod snapshot;

pub(crate) use snapshot::{Snapshot, plugin};

use crate::{
    agent::{AgentId, Layers},
    runtime::SteeringSettings,
    steering::Subject,
};
use bevy::{ecs::system::SystemParam, prelude::*};
use steerlib::{grid::Hit, math::Cone};

/// The system parameter for finding agents near a point.
///
/// It reads the snapshot of the last [`Neighbours`](crate::SteeringSystems::Neighbours) stage, so outside a tick
/// it is one step behind, and may name an entity that has since been despawned. Searches see across the edges
/// of a wrapping world, allocate nothing, and give their results in a repeatable order.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn sentry(neighbours: Neighbours) {
///     let watch = neighbours.within(Vec2::ZERO, 200.0).in_cone(Vec2::Y, 90.0).on_layers(Layers::layer(1));
///     for intruder in watch.nearest::<3>() {
///         info!("{} is {} away", intruder.entity, intruder.distance());
///     }
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, sentry).update();
/// ```
#[derive(SystemParam)]
#[doc(alias = "Neighbors")]
pub struct Neighbours<'w> {
    snapshot: Res<'w, Snapshot>,
    settings: Res<'w, SteeringSettings>,
}

impl Neighbours<'_> {
    /// Searches all agents whose centres are nearer than `radius` to `centre`. The radius may be infinite.
    pub fn within(&self, centre: Vec2, radius: f32) -> Search<'_> {
        let (heading, cone, layers) = (Vec2::X, Cone::FULL, Layers::ALL);
        Search {
            snapshot: &self.snapshot,
            centre,
            radius,
            heading,
            cone,
            layers,
            except: None,
            cap: usize::MAX,
        }
    }

    /// Searches the other agents nearer than `radius` to `agent`. In a pile, [`Search::iter`] takes an even
    /// sample of [`max_candidates`](SteeringSettings::max_candidates), so that a behaviour's cost stays linear.
    pub fn of(&self, agent: &Subject, radius: f32) -> Search<'_> {
        Search {
            cap: self.settings.max_candidates,
            ..self.within(agent.position, radius).except(agent.entity)
        }
    }
}

/// A search among the [`Neighbours`], which can be narrowed before it is run.
#[derive(Clone, Copy)]
#[must_use]
pub struct Search<'a> {
    snapshot: &'a Snapshot,
    centre: Vec2,
    radius: f32,
    heading: Vec2,
    cone: Cone,
    layers: Layers,
    except: Option<Entity>,
    cap: usize,
}

impl<'a> Search<'a> {
    /// Keeps those in a cone that opens by `degrees` round `direction`.
    pub fn in_cone(self, direction: Vec2, degrees: f32) -> Self {
        Self { heading: direction.normalize_or(Vec2::X), cone: Cone::from_degrees(degrees), ..self }
    }

    /// Keeps those on any of `layers`.
    pub fn on_layers(self, layers: Layers) -> Self {
        Self { layers, ..self }
    }

    /// Leaves out `entity`.
    pub fn except(self, entity: Entity) -> Self {
        Self { except: Some(entity), ..self }
    }

    /// All that are left, by cell and then by id.
    pub fn iter(self) -> impl Iterator<Item = Neighbour> + 'a {
        let hits = self.snapshot.grid.sample(self.centre, self.radius, self.cap);
        hits.filter(move |hit| self.keeps(hit)).map(move |hit| self.describe(hit))
    }

    /// The nearest `K` that are left, nearest first. For fewer, `take` them.
    pub fn nearest<const K: usize>(self) -> impl Iterator<Item = Neighbour> + 'a {
        let mut hits = [Hit::default(); K];
        let count = self.snapshot.grid.nearest(self.centre, self.radius, |hit| self.keeps(hit), &mut hits);
        hits.into_iter().take(count).map(move |hit| self.describe(hit))
    }

    #[inline]
    fn keeps(&self, hit: &Hit) -> bool {
        self.layers.intersects(Layers(self.snapshot.grid.members()[hit.index].layers))
            && self.cone.contains(self.heading, hit.offset)
            && self.except != Some(self.snapshot.entities[hit.index])
    }

    #[inline]
    fn describe(&self, hit: Hit) -> Neighbour {
        let member = &self.snapshot.grid.members()[hit.index];
        Neighbour {
            entity: self.snapshot.entities[hit.index],
            id: AgentId::new(member.id),
            position: member.position,
            offset: hit.offset,
            velocity: member.velocity,
            heading: member.heading,
            radius: member.radius,
            layers: Layers(member.layers),
            index: hit.index,
        }
    }
}

/// An agent that a [`Search`] found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "Neighbor")]
pub struct Neighbour {
    /// Its entity.
    pub entity: Entity,
    /// Its id.
    pub id: AgentId,
    /// Where it is.
    pub position: Vec2,
    /// The shortest way to it from the centre of the search, which may cross a wrap edge.
    pub offset: Vec2,
    /// How it moves.
    pub velocity: Vec2,
    /// The unit vector that it faces.
    pub heading: Vec2,
    /// Its size.
    pub radius: f32,
    /// The layers that it is on.
    pub layers: Layers,
    /// Its index in the snapshot.
    pub(crate) index: usize,
}

impl Neighbour {
    /// How far its centre is from the centre of the search.
    pub fn distance(&self) -> f32 {
        self.offset.length()
    }
}
