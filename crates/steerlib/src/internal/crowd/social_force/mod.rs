//! Social forces (Helbing, Farkas and Vicsek, 2000). Everything here is in SI units.
//!
//! Contact is so stiff that an explicit step would have to be about 2 ms long. So each person takes one linearly
//! implicit step instead, which is stable at any tick rate and has the same equilibria and steady speeds.

mod constants;
mod lookout;
mod other;
mod step;
mod system;
mod throng;

pub use constants::Constants;
pub use throng::Throng;

pub use other::Other;

pub use step::Step;
