/// The `N` items of lowest rank among those offered, on the stack.
pub(crate) struct TopK<T, const N: usize> {
    items: [T; N],
    ranks: [f32; N],
    len: usize,
}

impl<T: Copy, const N: usize> TopK<T, N> {
    #[inline]
    pub fn new(filler: T) -> Self {
        Self { items: [filler; N], ranks: [0.0; N], len: 0 }
    }

    /// Keeps `item` if its `rank` is among the lowest.
    #[inline]
    pub fn offer(&mut self, rank: f32, item: T) {
        if self.len < N {
            (self.items[self.len], self.ranks[self.len]) = (item, rank);
            self.len += 1;
            return;
        }
        let worst = (1..N).fold(0, |worst, at| if self.ranks[at] > self.ranks[worst] { at } else { worst });
        if rank < self.ranks[worst] {
            (self.items[worst], self.ranks[worst]) = (item, rank);
        }
    }

    /// Sorts by rising rank.
    #[inline]
    pub fn sort(&mut self) {
        for mut at in 1..self.len {
            while at > 0 && self.ranks[at - 1] > self.ranks[at] {
                self.items.swap(at - 1, at);
                self.ranks.swap(at - 1, at);
                at -= 1;
            }
        }
    }

    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items[..self.len]
    }
}
