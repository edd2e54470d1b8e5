use super::{
    Corner, Edge, Solid,
    bvh::Bvh,
    solid::{self, Interior},
};

/// Some [`Solid`]s, indexed.
#[derive(Debug, Default)]
pub(super) struct Obstacles {
    pub edges: Bvh<Edge>,
    pub interiors: Bvh<Interior>,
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
        Self { edges: Bvh::new(edges), interiors: Bvh::new(interiors), corners }
    }
}
