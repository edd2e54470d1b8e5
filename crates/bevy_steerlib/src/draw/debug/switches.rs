use super::palette;
use crate::steering::Behaviour;
use bevy::prelude::*;

/// Whom and what the `debug` feature draws. By default it draws everything about each
/// [`DebugAgent`](crate::DebugAgent), and nobody else. The overlays, which are [`floor_fields`](Self::floor_fields),
/// [`footprints`](Self::footprints) and [`density`](Self::density), show the whole crowd in view and are off until
/// asked for. It never changes how anyone moves.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// App::new().insert_resource(DebugDraw::default().with_all(true).with_neighbours(false));
/// ```
#[derive(Resource, Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[doc(alias = "gizmos")]
pub struct DebugDraw {
    /// Whether to draw unmarked agents too. Default: false.
    pub all: bool,
    /// The most agents to draw: marked ones first, and then those in view with the lowest ids. Default: 32.
    pub max_agents: usize,
    /// An arrow for each behaviour's weighted proposal, in [its colour](Self::color_of). The top acceleration is 5
    /// radii long, and no arrow is over twice that. Default: true.
    pub forces: bool,
    /// A white arrow to where the agent would be in half a second. Default: true.
    pub velocities: bool,
    /// A circle of the agent's radius. Default: true.
    pub bodies: bool,
    /// The radius and view cone of each flocking rule, and of each zone of a school. Default: true.
    #[doc(alias = "view cones")]
    pub sights: bool,
    /// A line to each of the nearest 8 agents in each of those cones. Default: true.
    pub neighbours: bool,
    /// Paths, with a line to the next waypoint, and the middles of roads. Default: true.
    pub paths: bool,
    /// A square on the agent's slot in its formation. Default: true.
    pub slots: bool,
    /// What is left of the agent's route. Default: true.
    pub routes: bool,
    /// The flow field that the agent shares, as far as it is in view. Default: true.
    pub flow_fields: bool,
    /// With [`AvoidAgents`](crate::AvoidAgents), a grey line for the preferred velocity of the behaviour with the
    /// highest weight, and a red one from there to the actual velocity. Default: true.
    #[doc(alias = "avoidance")]
    pub dodges: bool,
    /// With the `life` feature, a line from each hunter to its prey: blue as it stalks, amber as it waits and red
    /// as it chases. These do not count towards [`max_agents`](Self::max_agents). Default: true.
    pub hunts: bool,
    /// The automaton's cells: the static field from blue far off to green at the goal, and the dynamic field as
    /// amber spots. Default: false.
    pub floor_fields: bool,
    /// The outline of each personal space, and a line to the centroid of what is left of it. Default: false.
    pub footprints: bool,
    /// A heat map of agents per square metre, in [these colours](Self::color_of_density). It lies under sprites and
    /// walls, leaves out agents that are on no layer, and needs the `sprites` feature. Default: false.
    pub density: bool,
}

impl Default for DebugDraw {
    fn default() -> Self {
        Self {
            all: false,
            max_agents: 32,
            forces: true,
            velocities: true,
            bodies: true,
            sights: true,
            neighbours: true,
            paths: true,
            slots: true,
            routes: true,
            flow_fields: true,
            dodges: true,
            hunts: true,
            floor_fields: false,
            footprints: false,
            density: false,
        }
    }
}

setters!(DebugDraw {
    with_all => all: bool,
    with_max_agents => max_agents: usize,
    with_forces => forces: bool,
    with_velocities => velocities: bool,
    with_bodies => bodies: bool,
    with_sights => sights: bool,
    with_neighbours => neighbours: bool,
    with_paths => paths: bool,
    with_slots => slots: bool,
    with_routes => routes: bool,
    with_flow_fields => flow_fields: bool,
    with_dodges => dodges: bool,
    with_hunts => hunts: bool,
    with_floor_fields => floor_fields: bool,
    with_footprints => footprints: bool,
    with_density => density: bool,
});

impl DebugDraw {
    /// The colour that `B` is drawn in. It depends only on the type's name.
    #[doc(alias = "colour_of")]
    pub fn color_of<B: Behaviour>() -> Color {
        palette::color(std::any::type_name::<B>())
    }

    /// The heat map's colour for this many agents per square metre: clear at 0, then blue, purple and red, and
    /// yellow from 6.
    #[doc(alias = "colour_of_density")]
    pub fn color_of_density(density: f32) -> Color {
        palette::heat(density).into()
    }
}
