//! Social forces (Helbing, Farkas and Vicsek, 2000). Everything here is in SI units.
//!
//! Contact is so stiff that an explicit step would have to be about 2 ms long. So each person takes one linearly
//! implicit step instead, which is stable at any tick rate and has the same equilibria and steady speeds.

mod anticipation;
mod implicit_euler;
mod neighbour;
mod neighbours;
mod params;
mod step;

pub use neighbour::Neighbour;
pub use neighbours::SocialForceNeighbours;
pub use params::SocialForceParams;
pub use step::SocialForceStep;
