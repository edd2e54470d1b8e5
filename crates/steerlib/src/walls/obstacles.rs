use super::{
    Corner, Edge, Solid,
    solid::{self, Interior},
    tree::Tree,
};

/// Some [`Solid`]s, indexed.
#[derive(Debug, Default)]
pub(super) struct Obstacles {
    pub edges: Tree<Edge>,
    pub interiors: Tree<Interior>,
    pub corners: Vec<Corner>,
}

impl Obstacles {
    pub(super) fn new(solids: impl IntoIterator<Item = Solid>) -> Self {
        let (mut edges, mut interiors, mut corners) = (Vec::new(), Vec::new(), Vec::new());
        for solid in solids {
            solid.add_corners(&mut corners);
            match solid {
                Solid::Capsule(edge) => edges.push(edge),
                Solid::Polygon(points) => {
                    edges.extend(solid::sides(&points));
                    interiors.push(Interior::new(points));
                }
            }
        }
        corners.sort_unstable_by_key(|at| {
            [at.point.x, at.point.y, at.radius, at.normal.x, at.normal.y, at.sweep].map(f32::to_bits)
        });
        Self { edges: Tree::new(edges), interiors: Tree::new(interiors), corners }
    }
}
