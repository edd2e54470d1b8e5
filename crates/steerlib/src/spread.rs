/// A way to work through independent parts, on one thread or several. No result depends on which.
#[doc(alias = "executor", alias = "parallel_for")]
pub trait Spread {
    /// Calls `work` once with each of `parts`, in any order.
    fn each<T: Send>(&self, parts: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync);
}

/// Does all parts on the caller's thread.
#[derive(Clone, Copy, Debug, Default)]
pub struct Serial;

impl Spread for Serial {
    fn each<T: Send>(&self, parts: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
        parts.for_each(work);
    }
}
