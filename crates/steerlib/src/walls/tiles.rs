use glam::UVec2;

/// A rectangle of tiles, each with a cost of crossing. Tile `(0, 0)` is at the bottom left.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tiles {
    size: UVec2,
    costs: Vec<u8>,
}

impl Tiles {
    /// The cost of a tile that cannot be crossed.
    pub const BLOCKED: u8 = 0;
    /// The cost of ordinary ground. Routes count a tile of cost `n` as `n` times as long.
    pub const FREE: u8 = 1;
    /// The most tiles along a side.
    pub const MAX_SIDE: u32 = 4096;

    /// Tiles with the costs that `cost` gives, or `None` if a side is over [`MAX_SIDE`](Self::MAX_SIDE).
    pub fn from_fn(size: UVec2, cost: impl FnMut(UVec2) -> u8) -> Option<Self> {
        let tiles = (0..size.y).flat_map(|y| (0..size.x).map(move |x| UVec2::new(x, y)));
        (size.max_element() <= Self::MAX_SIDE).then(|| Self { size, costs: tiles.map(cost).collect() })
    }

    /// How many columns and rows there are.
    #[inline]
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// The cost of `tile`. Outside the map it is [`BLOCKED`](Self::BLOCKED).
    #[inline]
    pub fn cost(&self, tile: UVec2) -> u8 {
        if tile.cmplt(self.size).all() {
            self.costs[(tile.y * self.size.x + tile.x) as usize]
        } else {
            Self::BLOCKED
        }
    }

    /// Sets the cost of `tile`, if it is on the map.
    pub fn set(&mut self, tile: UVec2, cost: u8) {
        if tile.cmplt(self.size).all() {
            self.costs[(tile.y * self.size.x + tile.x) as usize] = cost;
        }
    }

    pub(super) fn has_rough_ground(&self) -> bool {
        self.costs.iter().any(|&cost| cost > Self::FREE)
    }
}
