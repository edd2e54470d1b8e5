//! A bounding volume hierarchy. Unlike a grid it suits walls of any length, and finds each of them once.
//!
//! It is persistent: an edit copies the branches that it changes, and clones share the rest. Its shape depends only on
//! its items, and never on the edits that led there, so neither does the order of a query's hits.

mod bucket;

use super::{Bounded, Bounds};
use bucket::Bucket;
use glam::Vec2;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::sync::Arc;

const BUCKET_SIZE: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct Bvh<T>(Option<Arc<Node<T>>>);

#[derive(Debug)]
enum Node<T> {
    Bucket(Bucket<T>),
    Branch { bounds: Bounds, centres: Bounds, count: usize, plane: Plane, children: [Bvh<T>; 2] },
}

/// Divides items by their centres.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
struct Plane {
    /// The largest power of two that `at` is a multiple of.
    step: f64,
    axis: usize,
    at: f64,
}

impl Plane {
    /// The roundest coordinate that divides `centres`. Adding an item keeps it, or else gives a rounder one that has
    /// all the others on one side. A median would move with every edit.
    fn through(centres: Bounds) -> Option<Self> {
        let on_axis = |axis: usize| {
            let (low, high) = (f64::from(centres.min[axis]), f64::from(centres.max[axis]));
            if low < 0.0 && high >= 0.0 {
                return Some(Self { step: f64::INFINITY, axis, at: 0.0 });
            }
            // Clearing the mantissa rounds down to a power of two.
            let mut step = (low < high).then(|| f64::from_bits((high - low).to_bits() & 0x7FF << 52))?;
            while (0.5 * low / step).floor() != (0.5 * high / step).floor() {
                step *= 2.0;
            }
            Some(Self { step, axis, at: (high / step).floor() * step })
        };
        let (x, y) = (on_axis(0), on_axis(1));
        if x > y { x } else { y }
    }

    fn side(&self, centre: Vec2) -> usize {
        usize::from(f64::from(centre[self.axis]) >= self.at)
    }

    fn divide<T: Bounded>(&self, items: Vec<T>) -> [Vec<T>; 2] {
        items.into_iter().partition(|item| self.side(centre(item)) == 0).into()
    }
}

/// It is finite whatever the item is, or dividing would never end.
#[expect(clippy::manual_clamp, reason = "`clamp` keeps a NaN")]
fn centre(item: &impl Bounded) -> Vec2 {
    let Bounds { min, max } = item.bounds();
    (0.5 * (min + max)).map(|value| value.max(-1e30).min(1e30))
}

impl<T> Default for Bvh<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Bounded + Serialize> Serialize for Bvh<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.items().serialize(serializer)
    }
}

impl<'de, T: Bounded + Deserialize<'de>> Deserialize<'de> for Bvh<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::new)
    }
}

impl<T: Bounded> Bvh<T> {
    pub fn new(items: Vec<T>) -> Self {
        match (items.len() > BUCKET_SIZE)
            .then(|| Plane::through(Bounds::around(items.iter().map(centre))))
            .flatten()
        {
            Some(plane) => Self::join(plane, plane.divide(items).map(Self::new)),
            None => Self((!items.is_empty()).then(|| Arc::new(Node::Bucket(Bucket::new(items))))),
        }
    }

    /// A copy with one of each item in `removed` taken out, and with `added` put in.
    pub fn edited(&self, removed: Vec<T>, mut added: Vec<T>) -> Self {
        if removed.is_empty() && added.is_empty() {
            return self.clone();
        }
        let Some(Node::Branch { centres, plane: own, children, .. }) = self.0.as_deref() else {
            let mut items = self.items();
            removed.iter().for_each(|item| _ = take(&mut items, item));
            added.append(&mut items);
            return Self::new(added);
        };
        let plane = Plane::through(centres.union(Bounds::around(added.iter().map(centre)))).unwrap_or(*own);
        let [low, high] = if plane == *own { children.clone() } else { self.beside(plane) };
        let ([removed_low, removed_high], [added_low, added_high]) =
            (plane.divide(removed), plane.divide(added));
        Self::join(plane, [low.edited(removed_low, added_low), high.edited(removed_high, added_high)])
    }

    /// Calls `visit` with the items that only one of the two has. Shared branches are not read.
    pub fn differences(&self, other: &Self, visit: &mut impl FnMut(&T)) {
        let (one, two) = match (self.0.as_deref(), other.0.as_deref()) {
            (Some(ours), Some(theirs)) if std::ptr::eq(ours, theirs) => return,
            (
                Some(Node::Branch { plane, children, .. }),
                Some(Node::Branch { plane: theirs, children: rest, .. }),
            ) => {
                if theirs > plane {
                    return other.differences(self, visit);
                }
                (children, if plane == theirs { rest.clone() } else { other.beside(*plane) })
            }
            _ => {
                let mut ours = self.items();
                other.items().iter().filter(|item| !take(&mut ours, item)).for_each(&mut *visit);
                return ours.iter().for_each(visit);
            }
        };
        one.iter().zip(&two).for_each(|(one, two)| one.differences(two, visit));
    }

    pub fn bounds(&self) -> Bounds {
        match self.0.as_deref() {
            Some(Node::Bucket(bucket)) => bucket.bounds(),
            Some(Node::Branch { bounds, .. }) => *bounds,
            None => Bounds::EMPTY,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn items(&self) -> Vec<T> {
        let mut items = Vec::new();
        self.search(&|_| true, &mut |item| {
            items.push(item.clone());
            false
        });
        items
    }

    /// Whether `test` holds for any item that a disc of `radius` may touch on the way from `from` to `to`.
    #[inline]
    pub fn any(&self, from: Vec2, to: Vec2, radius: f32, mut test: impl FnMut(&T) -> bool) -> bool {
        !self.is_empty() && self.search(&|bounds| bounds.is_near(from, to, radius), &mut test)
    }

    /// Whether `test` holds for any item whose box overlaps `area`.
    pub fn any_in(&self, area: Bounds, mut test: impl FnMut(&T) -> bool) -> bool {
        self.search(&|bounds| bounds.overlaps(&area), &mut |item| item.bounds().overlaps(&area) && test(item))
    }

    fn search(&self, enters: &impl Fn(&Bounds) -> bool, test: &mut impl FnMut(&T) -> bool) -> bool {
        match self.0.as_deref() {
            Some(Node::Bucket(bucket)) => bucket.any(enters, test),
            Some(Node::Branch { bounds, children: [low, high], .. }) => {
                enters(bounds) && (low.search(enters, test) || high.search(enters, test))
            }
            None => false,
        }
    }

    /// The box round the centres of its items, and their number.
    fn extent(&self) -> (Bounds, usize) {
        match self.0.as_deref() {
            Some(Node::Bucket(bucket)) => {
                (Bounds::around(bucket.items.iter().map(centre)), bucket.items.len())
            }
            Some(Node::Branch { centres, count, .. }) => (*centres, *count),
            None => (Bounds::EMPTY, 0),
        }
    }

    /// Itself on its side of a plane that does not divide it, and nothing on the other.
    fn beside(&self, plane: Plane) -> [Self; 2] {
        let mut sides = [Self(None), Self(None)];
        sides[plane.side(self.extent().0.min)] = self.clone();
        sides
    }

    fn join(plane: Plane, [low, high]: [Self; 2]) -> Self {
        match (low.extent(), high.extent()) {
            ((_, 0), _) => high,
            (_, (_, 0)) => low,
            ((_, few), (_, more)) if few + more <= BUCKET_SIZE => {
                Self::new([low.items(), high.items()].concat())
            }
            ((below, few), (above, more)) => {
                let (bounds, centres) = (low.bounds().union(high.bounds()), below.union(above));
                Self(Some(Arc::new(Node::Branch {
                    bounds,
                    centres,
                    count: few + more,
                    plane,
                    children: [low, high],
                })))
            }
        }
    }
}

/// Removes one `item`, and returns whether there was any.
fn take<T: PartialEq>(items: &mut Vec<T>, item: &T) -> bool {
    items.iter().position(|other| other == item).map(|at| items.swap_remove(at)).is_some()
}
