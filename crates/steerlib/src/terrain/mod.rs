//! Ground with heights: what lies under a point, how much it slows an agent, and where it is too steep to walk.

mod bins;
mod cliffs;
mod contour;
mod ground;
mod mesh;

pub use ground::{Ground, Patch};
pub use mesh::{Mesh, Spot};
