//! Shortest routes for a disc among [`Walls`](crate::walls::Walls).
//!
//! On a tile map or among many cliffs a search runs over tiles, and elsewhere over the corners of the walls. Either
//! can be spread over many steps, and either can serve a whole crowd as a flow field.

mod corners;
mod follow;
mod graph;
mod lattice;
mod router;
mod search;
mod trip;

pub use follow::Route;
pub use router::{Answer, Clients, Router};
pub use search::Field;

pub use trip::Trip;
