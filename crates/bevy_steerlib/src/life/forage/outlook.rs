use super::roll::{Member, Peers};
use crate::steering::Sighting;

/// What a forager knows in this tick.
pub(super) struct Outlook {
    pub home: Sighting,
    /// Its partner, if that is at home.
    pub partner: Option<(Member, Sighting)>,
    pub grounds: Option<Sighting>,
    /// The site that it has chosen, while that still has food for it.
    pub site: Option<Sighting>,
    pub peers: Peers,
    pub fullness: f32,
}
