use crate::{
    route::{Route, Waypoint},
    walls::Walls,
};
use glam::Vec2;

/// The way that a search has found.
#[derive(Clone, Debug)]
pub struct Detour {
    /// The last is where it rejoins the route.
    pub(super) points: Vec<Vec2>,
    pub(super) ends_at_goal: bool,
}

impl Detour {
    /// Puts it in place of the first part of `route`, unless that no longer passes the point where it rejoins.
    pub fn apply(&self, route: &mut Route, walls: &Walls) -> bool {
        let Some((&last, before)) = self.points.split_last() else { return false };
        let rest: Vec<_> = route.waypoints().skip_while(|it| it.position != last).collect();
        let mut next = match rest.first() {
            Some(&first) => first,
            None if self.ends_at_goal => route.end(),
            None => return false,
        };
        // A goal that has moved meanwhile is reached by way of where it was.
        let moved = (next.position != last).then_some(&last);
        let mut waypoints: Vec<_> = before
            .iter()
            .chain(moved)
            .rev()
            .map(|&point| {
                next = Waypoint::corner(point, next.cost + walls.toll(point, next.position));
                next
            })
            .collect();
        waypoints.reverse();
        waypoints.extend(&rest[..rest.len().saturating_sub(1)]);
        route.divert(waypoints);
        true
    }
}
