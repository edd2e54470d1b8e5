//! The floor-field cellular automaton (Burstedde 2001; Kirchner and Schadschneider 2002).
//!
//! People stand one to a cell. Each picks a free neighbouring cell, or its own, with the weight
//! `M exp(kS S + kD D)`. `M` is its preference for that direction, the static field `S` rises towards its goal, and
//! the dynamic field `D` counts the traces that others have left. Of several who pick one cell, at most one moves.
//!
//! The papers move everyone once a step, whatever the step's length. Here a step takes its length divided by the
//! agent's speed, and those who wait choose again at each common time step. With equal speeds and equal steps, that is
//! the papers' parallel update.

mod cell_search;
mod cells;
mod choice;
mod claims;
mod conflicts;
mod couplings;
mod dirty_region;
mod dynamic_field;
mod expansion_log;
mod floor;
mod gradient;
mod lattice;
mod nav_grid;
mod occupancy;
mod pedestrian;
mod placement;
mod saved;
mod static_field;
mod static_fields;
mod view;

pub use couplings::Couplings;
pub use floor::{Floor, FloorContext, FloorParams};
pub use lattice::{Layout, Neighbourhood, Tiling};
pub use pedestrian::{CellAgent, CellState};
pub use saved::SavedFloor;
pub use view::CellView;
