use crate::steering::prelude::*;
use steerlib::{math, zones};

/// Swims by Couzin's three zones: away from the nearest, in line with the middle ones, and towards the farthest.
///
/// Widening [`orientation`](Self::orientation) turns a swarm into a mill, and then into a parallel school.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(School::default().with_orientation(96.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[doc(alias = "Couzin")]
#[serde(default)]
pub struct School {
    /// The radius of the inner zone. Default: twice the agent's radius.
    pub repulsion: Option<f32>,
    /// The radius of the middle zone. Default: 10 times that of the inner one.
    pub orientation: Option<f32>,
    /// The radius of the outer zone. Default: 14 times that of the inner one.
    pub attraction: Option<f32>,
    /// How wide the view cone opens, from edge to edge. Default: 270.
    pub view_degrees: f32,
    /// The fastest that it turns, in degrees a second. Default: 80.
    pub turn_degrees: f32,
    /// The deviation of its aim over a tenth of a second. Default: 3.
    pub noise_degrees: f32,
    /// Its speed, as a fraction of the top speed. Default: 0.8.
    pub pace: f32,
    /// Who counts as a neighbour. Default: those who share a layer with the agent.
    pub layers: LayerFilter,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl School {
    /// The radii of the three zones, for an agent of `radius`.
    pub(crate) fn zones(&self, radius: f32) -> [f32; 3] {
        let inner = self.repulsion.unwrap_or(2.0 * radius);
        [inner, self.orientation.unwrap_or(10.0 * inner), self.attraction.unwrap_or(14.0 * inner)]
    }
}

impl Default for School {
    fn default() -> Self {
        Self {
            repulsion: None,
            orientation: None,
            attraction: None,
            view_degrees: 270.0,
            turn_degrees: 80.0,
            noise_degrees: 3.0,
            pace: 0.8,
            layers: LayerFilter::Own,
            weight: 1.0,
            priority: 0,
            enabled: true,
        }
    }
}

behaviour!(School { with_repulsion => repulsion: f32, with_orientation => orientation: f32, with_attraction => attraction: f32, with_view_degrees => view_degrees: f32, with_turn_degrees => turn_degrees: f32, with_noise_degrees => noise_degrees: f32, with_pace => pace: f32, with_layers => layers: LayerFilter });

impl Validate for School {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::optional("repulsion", self.repulsion)?;
        validate::optional("orientation", self.orientation)?;
        validate::optional("attraction", self.attraction)?;
        validate::within("view_degrees", self.view_degrees, 0.0..=360.0)?;
        validate::non_negative("turn_degrees", self.turn_degrees)?;
        validate::non_negative("noise_degrees", self.noise_degrees)?;
        validate::within("pace", self.pace, 0.0..=1.0)
    }
}

pub(super) fn steer(mut steer: Steer<School>, neighbours: Neighbours) {
    steer.each(|school, agent| {
        let [inner, middle, outer] = school.zones(agent.radius);
        let seen =
            neighbours.of(agent, outer.max(middle).max(inner)).in_cone(agent.heading, school.view_degrees);
        let others = seen
            .on_layers(school.layers.resolve(agent.layers))
            .iter()
            .map(|other| (other.offset, other.heading));
        let preferred = zones::direction(agent.heading, inner, middle, others).unwrap_or(agent.heading);

        // Errors add up as a random walk, so they scale with the root of the step.
        let noise = school.noise_degrees.to_radians() * (10.0 * agent.dt).sqrt() * math::normal(agent.rng());
        let heading = math::turn_towards(
            agent.heading,
            preferred.rotate(math::direction(noise)),
            school.turn_degrees.to_radians() * agent.dt,
        );
        Some(agent.snap_to(heading * (school.pace * agent.max_speed)))
    });
}
