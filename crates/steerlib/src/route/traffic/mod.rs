//! What a route has to allow for apart from walls: bodies that never yield, obstacles that move, and congestion.
//!
//! These change too often for the hierarchy, and not every body heeds them. So a route is found without them, then
//! [surveyed](Traffic::survey), and mended by a [`DetourSearch`] where they are in its way.

mod blocker;
mod conditions;
mod congestion;
mod detour;
mod search;

pub use blocker::{Blocker, Traveller};
pub use conditions::{Survey, Traffic};
pub use detour::Detour;
pub use search::{DetourSearch, SavedDetourSearch};
