//! A hierarchy is saved as what it is built from, and built again when it is loaded.

use super::hierarchy::Hierarchy;
use crate::walls::saved::{LoadError, WallTable};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct SavedHierarchy {
    walls: usize,
    radius: f32,
}

impl SavedHierarchy {
    pub fn new(hierarchy: &Hierarchy, table: &mut WallTable) -> Self {
        Self { walls: table.add(&hierarchy.walls), radius: hierarchy.radius }
    }
}

/// What saved solvers are made again from.
pub struct Loader {
    /// The snapshots that they refer to.
    pub walls: WallTable,
    /// The last of each radius. The next is an update of it, and shares most of its memory.
    built: Vec<Hierarchy>,
}

impl Loader {
    /// A loader that has built nothing yet.
    pub fn new(walls: WallTable) -> Self {
        Self { walls, built: Vec::new() }
    }

    pub(super) fn hierarchy(&mut self, saved: SavedHierarchy) -> Result<Arc<Hierarchy>, LoadError> {
        let (walls, radius) = (self.walls.get(saved.walls)?, saved.radius);
        if !(1e-5..1e16).contains(&radius) {
            return Err("a route is for a body of no possible size");
        }
        if let Some(hierarchy) = self.built.iter_mut().find(|hierarchy| hierarchy.radius == radius) {
            hierarchy.update(walls, &mut 0);
            return Ok(Arc::new(hierarchy.clone()));
        }
        let hierarchy = Hierarchy::new(walls, radius);
        self.built.push(hierarchy.clone());
        Ok(Arc::new(hierarchy))
    }
}
