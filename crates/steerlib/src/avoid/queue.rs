//! Queueing at a bottleneck. A crowd that closed right up would wedge itself in a door, with no room to back off.

use super::{Walker, nearby::Neighbour};

/// A queue forms behind one who has been losing this share of its speed.
const SLOW: f32 = 0.35;

/// The gap that those in a queue leave, in summed radii.
const SPACING: f32 = 0.25;

/// The time that they keep behind each other on top of that, as a share of the horizon.
const HEADWAY: f32 = 0.15;

/// In a queue that has closed into a ring, places count up without end. Past this one, nobody waits.
const LAST_PLACE: u8 = 32;

/// A walker's part in a queue.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Turn {
    /// How many are ahead of it. Only one who is by a wall heads a queue, because in the open it is quicker to go
    /// round.
    place: Option<u8>,
    /// The share of its speed that it gives up.
    restraint: f32,
}

impl Turn {
    /// The turn of `walker` among the `others` who avoid it.
    pub fn next<'a>(
        walker: &Walker,
        is_by_wall: bool,
        others: impl Iterator<Item = (&'a Neighbour, &'a Walker)>,
    ) -> Self {
        let behind = others.filter_map(|(neighbour, other)| Self::behind(walker, neighbour, other));
        match behind.max_by(|a, b| a.restraint.total_cmp(&b.restraint)) {
            Some(turn) if turn.place > Some(LAST_PLACE) => Self { restraint: 0.0, ..turn },
            Some(turn) => turn,
            None => Self { place: is_by_wall.then_some(0), restraint: 0.0 },
        }
    }

    /// The share of its speed that it keeps.
    pub fn pace(self) -> f32 {
        1.0 - self.restraint
    }

    /// Whether it holds back for someone.
    pub fn is_waiting(self) -> bool {
        self.restraint > 0.0
    }

    /// The turn after that of `other`, if `walker` is close behind it on the same way.
    fn behind(walker: &Walker, neighbour: &Neighbour, other: &Walker) -> Option<Self> {
        let place = other
            .manner
            .turn
            .place
            .filter(|_| other.manner.held_up > SLOW && other.rank() >= walker.rank())?;
        let (forward, theirs) = (walker.wish.try_normalize()?, other.wish.try_normalize()?);
        let radii = walker.body.radius + other.body.radius;
        // Of two who converge, the one who heads more squarely at the other is behind. So they merge like a zip.
        let is_behind = (forward.dot(theirs) > 0.0 || walker.shares_goal(other))
            && (forward + theirs).dot(neighbour.offset) > 0.0
            && forward.dot(neighbour.offset) > 0.0
            && forward.perp_dot(neighbour.offset).abs() < radii;
        let pace = (neighbour.gap - SPACING * radii) / (HEADWAY * walker.horizon * walker.body.max_speed);
        (is_behind && pace < 1.0)
            .then(|| Self { place: Some(place.saturating_add(1)), restraint: 1.0 - pace.max(0.0) })
    }
}
