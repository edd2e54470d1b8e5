//! The floor-field cellular automaton (Burstedde 2001; Kirchner and Schadschneider 2002).
//!
//! People stand one to a cell. Each picks a free neighbouring cell, or its own, with the weight
//! `M exp(kS S + kD D)`. `M` is its preference for that direction, the static field `S` rises towards its goal, and
//! the dynamic field `D` counts the traces that others have left. Of several who pick one cell, at most one moves.
//!
//! The papers move everyone once a step, whatever the step's length. Here a step takes its length divided by the
//! walker's speed, and those who wait choose again on a common beat. With equal speeds and equal steps, that is the
//! papers' parallel update.

mod cells;
mod choice;
mod claims;
mod floor;
mod ground;
mod lattice;
mod leanings;
mod occupancy;
mod round;
mod seat_search;
mod seating;
mod slope;
mod static_field;
mod traces;
mod view;
mod walker;

pub use floor::{Floor, Rules, Scene};
pub use lattice::{Layout, Neighbourhood, Tiling};
pub use leanings::Leanings;
pub use view::CellView;
pub use walker::{Place, Walker};
