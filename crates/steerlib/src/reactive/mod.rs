//! Steering by the [`Walls`](crate::walls::Walls) that are in sight, with no search.
//!
//! It is cheap and looks natural, but a maze defeats it. For that there are [routes](crate::route).

mod cover;
mod detour;
mod escape;
mod feeler;
mod silhouette;
mod wall_following;

pub use cover::hiding_place;
pub use detour::Bypass;
pub use escape::escape;
pub use feeler::Feeler;
pub use wall_following::follow_wall;
