//! A crowd that crosses itself, against dodgy_2d and RVO2.

use super::peers::{CrowdStats, Peers};
use super::targets::{Targets, Threshold, cell, thousands};
use super::{flock, timing};
use crate::harness::{self, DT};
use crate::manual::Section;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::RngExt;

const COLUMNS: u32 = 100;
const SPACING: f32 = 5.0;
pub const AGENTS: u32 = COLUMNS * COLUMNS;
pub const SIDE: f32 = COLUMNS as f32 * SPACING;

/// It takes as long as the default agent to reach its top speed.
const BODY: Agent = Agent::new(1.5, 2.0, 8.0);

/// Our default for that body, in seconds.
const HORIZON: f32 = 3.5;

/// The peers consider this many of the nearest, within a range that is just enough to hold them.
const NEAREST: usize = 10;
const RANGE: f32 = 12.0;

/// In this many ticks the agents get up to speed and meet. The rounds carry on from there.
const WARM_UP: u32 = 60;
const TICKS: u32 = 4;

/// Where each agent starts, and its goal.
fn trips() -> Vec<[Vec2; 2]> {
    let mut rng = AgentRng::new(1, 0);
    let trip = |index: u32| {
        let start = UVec2::new(index % COLUMNS, index / COLUMNS).as_vec2() * SPACING;
        [start, Vec2::new(rng.random(), rng.random()) * SIDE]
    };
    (0..AGENTS).map(trip).collect()
}

/// The crowd, once it is under way.
pub fn app() -> App {
    let agent = |[start, goal]: [Vec2; 2]| {
        let avoid = AvoidAgents::default().with_horizon(HORIZON);
        (BODY, Arrive::new(goal), avoid, Transform::from_translation(start.extend(0.0)))
    };
    let mut app = harness::app(Bounds::Open, 1);
    app.world_mut().spawn_batch(trips().into_iter().map(agent));
    harness::run(&mut app, WARM_UP);
    app
}

/// Counts neighbours as the peers do.
pub fn stats(app: &mut App) -> CrowdStats {
    flock::stats(app, RANGE, NEAREST)
}

pub fn measure(rounds: u32, peers: &Peers, targets: &mut Targets) -> Section {
    let agents: Vec<_> = trips().iter().map(|[start, goal]| [start.x, start.y, goal.x, goal.y]).collect();
    let parameters =
        [BODY.radius, BODY.max_speed, HORIZON, NEAREST as f32, RANGE, DT, WARM_UP as f32, TICKS as f32];
    let [mut dodgy, mut rvo2] = ["dodgy_2d", "RVO2"].map(|name| peers.start(name, &parameters, &agents));
    let mut app = app();
    let best =
        timing::best(&mut [timing::continuing(&mut app, TICKS), dodgy.contender(), rvo2.contender()], rounds);

    let speedup = |at: usize| Some(best[at]? / best[0]?);
    let work = |peer: &str| format!("{} agents with `AvoidAgents`, against {peer}", thousands(AGENTS));
    targets.add(work("dodgy_2d"), Threshold::Speedup(3.0), speedup(1));
    targets.add(work("RVO2"), Threshold::Speedup(6.0), speedup(2));

    let row = |at: usize, name: &str, stats: Option<CrowdStats>| {
        vec![
            name.to_owned(),
            cell(stats.map(|stats| stats.neighbours), 1),
            cell(stats.map(|stats| stats.speed), 2),
            cell(best[at].map(|time| time / f64::from(AGENTS)), 0),
            cell(speedup(at), 2),
        ]
    };
    let mut section = Section::default();
    section.paragraph(format!(
        "{} agents of radius {} and top speed {}, which start {SPACING} apart and steer to random goals, on one thread. \
         Neighbours are the nearest {NEAREST} within {RANGE}.",
        thousands(AGENTS), BODY.radius, BODY.max_speed
    ));
    section.table(
        &["Contender", "Neighbours", "Mean speed", "Nanoseconds an agent", "Times ours"],
        &[
            row(0, "Whole tick", Some(stats(&mut app))),
            row(1, "dodgy_2d with kiddo", dodgy.stats()),
            row(2, "RVO2's `do_step`", rvo2.stats()),
        ],
    );
    dodgy.report_skip(&mut section);
    rvo2.report_skip(&mut section);
    section
}
