//! The three flocking rules, which share one pass over the neighbours.

mod alignment;
mod cohesion;
mod rule;
mod separation;

pub use alignment::Alignment;
pub use cohesion::Cohesion;
pub use separation::Separation;

use crate::{
    Agent, Motion, Steering, SteeringSettings, SteeringSystems, behaviour,
    neighbours::{Announce, Snapshot},
    schedule::AddToTick,
    workers::Workers,
};
use bevy::prelude::*;
use rule::Outlook;
use steerlib::flock::{BLOCK, Pass, Rules, Urges};

/// The three rules of a flock. They only react to neighbours, so add [`Wander`](super::Wander) or a goal to
/// set the flock going.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let loose = Flock { cohesion: Cohesion::default().with_weight(0.3), ..default() };
/// world.spawn((loose, Wander::default()));
/// ```
#[derive(Bundle, Clone, Copy, Debug, Default)]
pub struct Flock {
    /// Keeps a distance.
    pub separation: Separation,
    /// Flies the same way.
    pub alignment: Alignment,
    /// Stays together.
    pub cohesion: Cohesion,
}

type AnyRule = AnyOf<(&'static Separation, &'static Alignment, &'static Cohesion)>;

/// The input and output of the pass, kept so that a steady tick allocates nothing.
#[derive(Resource, Default)]
struct Buffers {
    /// A run of agents with equal rules shares one entry, so a uniform flock needs just the one.
    rules: Vec<Rules>,
    /// By index.
    rules_of: Vec<u32>,
    /// By slot.
    by_slot: Vec<Urges>,
    /// By index.
    urges: Vec<Urges>,
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Buffers>()
        .register_type::<Separation>()
        .register_type::<Alignment>()
        .register_type::<Cohesion>()
        .add_to_tick(
            collect_rules.run_if(anyone_flocks).in_set(Announce).in_set(SteeringSystems::Neighbours),
        );
    behaviour::watch::<Separation>(app);
    behaviour::watch::<Alignment>(app);
    behaviour::watch::<Cohesion>(app);
    behaviour::add_in_turn(app, steer.run_if(anyone_flocks));
}

fn anyone_flocks(agents: Query<(), Or<(With<Separation>, With<Alignment>, With<Cohesion>)>>) -> bool {
    !agents.is_empty()
}

fn collect_rules(
    agents: Query<(&Agent, &Motion, AnyRule)>,
    mut snapshot: ResMut<Snapshot>,
    mut buffers: ResMut<Buffers>,
    time: Res<Time>,
) {
    let Buffers { rules, rules_of, .. } = &mut *buffers;
    rules.clear();
    rules.push(Rules::NONE);
    rules_of.clear();
    rules_of.resize(snapshot.entities.len(), 0);
    let (mut last, mut last_reach, mut reach) =
        (([Outlook::BLIND; 3], Rules::NONE.mismatch), 0.0, snapshot.reach);
    let dt = time.delta_secs();
    agents.iter().for_each(|(agent, motion, (separation, alignment, cohesion))| {
        let Some(rules_of) = rules_of.get_mut(motion.index as usize).filter(|_| motion.sound) else { return };
        let outlooks =
            [Outlook::of(separation, agent), Outlook::of(alignment, agent), Outlook::of(cohesion, agent)];
        let mismatch = agent.body(motion, dt).mismatch();
        if (outlooks, mismatch) != last {
            let [separation, alignment, cohesion] = outlooks.map(Outlook::sight);
            let next = Rules { separation, alignment, cohesion, mismatch };
            rules.push(next);
            (last, last_reach) = ((outlooks, mismatch), next.reach());
        }
        *rules_of = rules.len() as u32 - 1;
        reach.add(last_reach);
    });
    snapshot.reach = reach;
}

fn steer(
    mut agents: Query<(&Agent, &Motion, &mut Steering, AnyRule)>,
    mut buffers: ResMut<Buffers>,
    snapshot: Res<Snapshot>,
    settings: Res<SteeringSettings>,
    workers: Workers,
) {
    let Buffers { rules, rules_of, by_slot, urges } = &mut *buffers;
    let grid = &snapshot.grid;
    if rules_of.len() != snapshot.entities.len() {
        // The first rule was inserted in the middle of this tick.
        return;
    }
    by_slot.resize(rules_of.len(), Urges::default());
    urges.resize(rules_of.len(), Urges::default());
    let pass = Pass::new(grid, rules, rules_of, settings.max_candidates);
    workers.chunks(by_slot, BLOCK, 8, |first, urges| pass.run(first, urges));
    // In a loop this tight the cache misses overlap. In the one below, each would stall it.
    workers.chunks(urges, BLOCK, 1, |first, urges| {
        (first..).zip(urges).for_each(|(index, urges)| *urges = by_slot[grid.slot(index)]);
    });

    workers.each(&mut agents, 2, |(agent, motion, mut steering, (separation, alignment, cohesion))| {
        if let Some(urges) = urges.get(motion.index as usize).filter(|_| motion.is_steered()) {
            let steering = steering.bypass_change_detection();
            rule::propose(alignment, urges, agent, steering);
            rule::propose(separation, urges, agent, steering);
            rule::propose(cohesion, urges, agent, steering);
        }
    });
}
