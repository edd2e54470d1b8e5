//! Counts each group whose agents have a [`Life`], every two simulated seconds.

use std::time::Duration;

use bevy::{platform::collections::HashSet, prelude::*};
use bevy_steerlib::{prelude::*, steerlib::populations::Fit};

use crate::scenes::CurrentScene;

/// The time between counts.
pub(crate) const INTERVAL: Duration = Duration::from_secs(2);
/// How many counts are kept: ten minutes of them, which holds a cycle or two.
const KEPT: usize = 301;
/// A fit to fewer counts than this says nothing yet.
const MIN_TO_FIT: usize = 30;

/// The living groups that the scene began with, in the order of its file but with the hunters last.
#[derive(Resource, Default)]
pub(crate) struct Populations {
    pub groups: Vec<Population>,
    /// The indices in `groups` of the first prey and its predator.
    food_chain: Option<[usize; 2]>,
}

pub(crate) struct Population {
    pub group: Group,
    /// The first of them, as the scene has it.
    pub original: Life,
    /// Oldest first.
    pub counts: Vec<f64>,
}

/// The simulated time since the last count.
#[derive(Resource, Default)]
struct SinceLastCount(Duration);

impl Populations {
    /// Whether anyone hunts anyone else.
    pub fn has_food_chain(&self) -> bool {
        self.food_chain.is_some()
    }

    /// The Lotka-Volterra orbit nearest to the counts: for the prey and the predator, its index and its curve.
    pub fn fitted(&self) -> Option<[(usize, Vec<f64>); 2]> {
        let indices = self.food_chain?;
        let ([prey, predators], seconds) =
            (indices.map(|at| &self.groups[at].counts), INTERVAL.as_secs_f64());
        let fit = (prey.len() >= MIN_TO_FIT).then(|| Fit::of(prey, predators, seconds))??;
        let (prey, predators) = fit.model.orbit(fit.start, seconds).take(prey.len()).map(Into::into).unzip();
        Some([(indices[0], prey), (indices[1], predators)])
    }

    fn count(&mut self, living: &Query<&Group, With<Life>>) {
        for Population { group, counts, .. } in &mut self.groups {
            if counts.len() == KEPT {
                counts.remove(0);
            }
            counts.push(living.iter().filter(|&other| other == group).count() as f64);
        }
    }
}

pub(crate) fn plugin(app: &mut App) {
    let begin = begin.run_if(resource_exists_and_changed::<CurrentScene>);
    app.init_resource::<Populations>()
        .init_resource::<SinceLastCount>()
        .add_systems(
            RunFixedMainLoop,
            begin.in_set(PopulationSetup).in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
        )
        .add_systems(FixedPostUpdate, count.run_if(has_life));
}

/// Finds the groups of a scene that has just started.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PopulationSetup;

pub(crate) fn has_life(populations: Res<Populations>) -> bool {
    !populations.groups.is_empty()
}

fn begin(
    mut populations: ResMut<Populations>,
    mut waited: ResMut<SinceLastCount>,
    agents: Query<(&AgentId, &Group, &Life, &Agent, Option<&Hunt>)>,
    living: Query<&Group, With<Life>>,
) {
    let mut firsts: Vec<_> = agents.iter().collect();
    firsts.sort_unstable_by_key(|&(id, .., hunt)| (hunt.is_some(), *id));
    let mut seen = HashSet::new();
    firsts.retain(|&(_, group, ..)| seen.insert(group));

    let food_chain = firsts.iter().enumerate().find_map(|(predator, &(.., hunt))| {
        let hunted = hunt?.prey;
        let prey = firsts[..predator].iter().position(|(.., agent, _)| agent.layers.intersects(hunted))?;
        Some([prey, predator])
    });
    let groups = firsts.iter().map(|&(_, group, &original, ..)| Population {
        group: group.clone(),
        original,
        counts: Vec::new(),
    });
    (*populations, *waited) = (Populations { groups: groups.collect(), food_chain }, default());
    populations.count(&living);
}

fn count(
    mut populations: ResMut<Populations>,
    mut waited: ResMut<SinceLastCount>,
    living: Query<&Group, With<Life>>,
    time: Res<Time>,
) {
    waited.0 += time.delta();
    while waited.0 >= INTERVAL {
        waited.0 -= INTERVAL;
        populations.count(&living);
    }
}
