use std::{ops::Index, sync::Arc};

/// A vector whose clones share pages of `PAGE` items, so that changing one item of a clone copies one page.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct PagedVec<T, const PAGE: usize>(Vec<Arc<[T; PAGE]>>);

impl<T: Clone + Default, const PAGE: usize> PagedVec<T, PAGE> {
    /// The number of items, with the defaults that fill the last page.
    pub fn len(&self) -> usize {
        self.0.len() * PAGE
    }

    /// The item at `index`, to change. The vector grows to hold it.
    pub fn get_mut(&mut self, index: usize) -> &mut T {
        while self.len() <= index {
            self.0.push(Arc::new(std::array::from_fn(|_| T::default())));
        }
        &mut Arc::make_mut(&mut self.0[index / PAGE])[index % PAGE]
    }

    /// The indices at which it differs from `other`, which is as long. Shared pages are not read.
    pub fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = usize> + 'a
    where
        T: PartialEq,
    {
        let pages =
            self.0.iter().zip(&other.0).enumerate().filter(|(_, (ours, theirs))| !Arc::ptr_eq(ours, theirs));
        pages.flat_map(|(page, (ours, theirs))| {
            (0..PAGE).filter(|&at| ours[at] != theirs[at]).map(move |at| page * PAGE + at)
        })
    }
}

impl<T: Default, const PAGE: usize> FromIterator<T> for PagedVec<T, PAGE> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items = items.into_iter().fuse().peekable();
        let page = || {
            items
                .peek()
                .is_some()
                .then(|| Arc::new(std::array::from_fn(|_| items.next().unwrap_or_default())))
        };
        Self(std::iter::from_fn(page).collect())
    }
}

impl<T, const PAGE: usize> Index<usize> for PagedVec<T, PAGE> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        &self.0[index / PAGE][index % PAGE]
    }
}
