//! Keeps bodies from walking into each other.
//!
//! Each step, add the agents to a [`Crowd`], [solve](Crowd::solve_orca), move them, and then
//! [resolve](Contacts::resolve) what overlap is left. Three traffic rules first change each
//! agent's preferred velocity: sidestep, queue, and make way for a stronger claim. Optimal reciprocal collision avoidance
//! (ORCA) then picks the nearest safe velocity, unless a crowd model does that.
//!
//! Everything goes by [slot](crate::grid::Grid::slot), so that neighbours lie together in memory. Agents are solved in
//! batches, one in each lane of a vector, and no lane has any effect on another.

mod agent;
mod batch;
mod bottleneck;
mod candidates;
mod claim;
mod crowd;
mod half_plane;
mod lane;
mod local_boundary;
mod nearest;
mod neighbour;
mod orca;
mod overlap;
mod pairs;
mod proxy;
mod queue;
mod right_of_way;
mod sidestep;
mod solution;
mod solve;
mod state;
mod traffic_rules;
mod wall_constraints;

pub use agent::OrcaAgent;
pub use half_plane::{HalfPlane, orca_correction};
pub use overlap::{ContactBody, Contacts, velocity_after_push};
pub use solution::Solution;
pub use solve::{MAX_PLANES, solve};
pub use state::AvoidanceState;

pub use crowd::Crowd;
