//! Couzin's zones: the model of a fish school (Couzin, Krause, James, Ruxton and Franks, 2002).

use glam::Vec2;

/// The way that a fish wants to swim, or `None` if it sees nobody.
///
/// `others` yields the offset and heading of each fish that it sees. Any within `repulsion` override all the
/// rest. Otherwise it lines up with those within `orientation`, and swims towards those beyond.
pub fn direction(
    heading: Vec2,
    repulsion: f32,
    orientation: f32,
    others: impl Iterator<Item = (Vec2, Vec2)>,
) -> Option<Vec2> {
    let (mut away, mut along, mut towards) = (None, None, Vec2::ZERO);
    others.for_each(|(offset, their_heading)| {
        let (unit, distance) = offset.normalize_and_length();
        if distance < repulsion {
            *away.get_or_insert(Vec2::ZERO) -= unit;
        } else if distance < orientation {
            *along.get_or_insert(heading) += their_heading;
        } else {
            towards += unit;
        }
    });
    away.unwrap_or(along.unwrap_or_default() + towards).try_normalize()
}
