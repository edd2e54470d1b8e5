use crate::Frame;
use glam::UVec2;

/// Cells in which the cost of the ground varies, so that routes may have to turn on any of them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CostLattice {
    /// From cell units to the world.
    pub frame: Frame,
    pub size: UVec2,
}

impl CostLattice {
    /// The length of a cell's longer side.
    pub fn cell_size(&self) -> f32 {
        self.frame.x_axis.length().max(self.frame.y_axis.length())
    }
}
