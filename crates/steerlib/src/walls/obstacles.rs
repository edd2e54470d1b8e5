use super::{Bounded, Corner, Edge, Solid, bvh::Bvh, solid::Interior};

/// Some [`Solid`]s, indexed.
#[derive(Clone, Debug, Default)]
pub(super) struct Obstacles {
    pub edges: Bvh<Edge>,
    pub interiors: Bvh<Interior>,
}

impl Obstacles {
    pub fn new(solids: impl IntoIterator<Item = Solid>) -> Self {
        Self::default().edited([], solids)
    }

    pub fn edited(
        &self,
        removed: impl IntoIterator<Item = Solid>,
        added: impl IntoIterator<Item = Solid>,
    ) -> Self {
        let ((old_edges, old), (new_edges, new)) = (parts(removed), parts(added));
        Self { edges: self.edges.edited(old_edges, new_edges), interiors: self.interiors.edited(old, new) }
    }

    pub fn solids(&self) -> Vec<Solid> {
        self.interiors.items().into_iter().map(|interior| interior.solid).collect()
    }

    /// What has to be taken out of `old`, and what put in, to make these.
    pub fn edits_since(&self, old: &Self) -> [Vec<Solid>; 2] {
        let mut edits = [Vec::new(), Vec::new()];
        self.interiors.differences(&old.interiors, &mut |item| {
            edits[usize::from(self.count(item) > old.count(item))].push(item.solid.clone());
        });
        edits
    }

    fn count(&self, item: &Interior) -> usize {
        let mut count = 0;
        self.interiors.any_in(item.bounds(), |other| {
            count += usize::from(other == item);
            false
        });
        count
    }

    pub fn corners(&self) -> Vec<Corner> {
        let mut corners = Vec::new();
        self.interiors.items().iter().for_each(|interior| interior.solid.add_corners(&mut corners));
        corners.sort_unstable_by_key(|at| {
            [at.point.x, at.point.y, at.radius, at.normal.x, at.normal.y, at.sweep].map(f32::to_bits)
        });
        corners
    }
}

fn parts(solids: impl IntoIterator<Item = Solid>) -> (Vec<Edge>, Vec<Interior>) {
    let (mut edges, mut interiors) = (Vec::new(), Vec::new());
    for solid in solids {
        edges.extend(solid.edges());
        interiors.push(Interior::new(solid));
    }
    (edges, interiors)
}
