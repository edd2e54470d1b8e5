//! Walls that differ by layer.

use super::Walls;
use std::collections::BTreeMap;

/// The walls as they are for bodies on some layers, such as fliers or the team that owns a gate.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Views {
    /// The layers that make any difference.
    pub mask: u32,
    /// By which of those a body is on. For one that is on none, there is no view.
    pub walls: BTreeMap<u32, Walls>,
}

impl Walls {
    /// The walls for a body on `layers`. They are these, unless there is a view for it.
    #[inline]
    pub fn for_layers(&self, layers: u32) -> &Self {
        match layers & self.views.mask {
            0 => self,
            key => self.views.walls.get(&key).unwrap_or(self),
        }
    }

    /// Its views.
    pub fn views(&self) -> &Views {
        &self.views
    }

    /// Its views, to change. Of the edits to the walls themselves, only that of the cliffs reaches them.
    pub fn views_mut(&mut self) -> &mut Views {
        &mut self.views
    }
}
