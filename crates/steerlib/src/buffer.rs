/// Makes room for `count` items in all. Doubling would waste up to half of a buffer that is as long as the crowd.
pub fn make_room<T>(buffer: &mut Vec<T>, count: usize) {
    if buffer.capacity() < count {
        let slack = if buffer.capacity() == 0 { 0 } else { count / 8 };
        buffer.reserve_exact(count + slack - buffer.len());
    }
}
