//! Keeps bodies from walking into each other.
//!
//! Each step, enter the walkers in a [`Crowd`], let each [decide](Crowd::decide), move them, and then
//! [resolve](Contacts::resolve) what overlap is left. A decision is optimal reciprocal collision avoidance (ORCA),
//! with four rules for the jams that ORCA leaves: keep right, swing wide at a corner, queue at a bottleneck, and
//! make way for a stronger claim.
//!
//! Everything goes by [slot](crate::grid::Grid::slot), so that neighbours lie together in memory. Walkers decide in batches, one
//! in each lane of a vector, and no lane has any effect on another.

mod batch;
mod corner;
mod crowd;
mod decision;
mod dodge;
mod figure;
mod half_plane;
mod manner;
mod meeting;
mod nearby;
mod neighbour;
mod overlap;
mod queue;
mod right_of_way;
mod room;
mod solve;
mod walker;
mod walled;

pub use decision::Decision;
pub use half_plane::{HalfPlane, escape};
pub use manner::Manner;
pub use overlap::{Contacts, Place, slowed};
pub use solve::{MAX_PLANES, solve};
pub use walker::Walker;

pub use crowd::Crowd;
