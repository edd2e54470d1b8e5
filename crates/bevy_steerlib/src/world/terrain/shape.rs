//! A terrain's faces as they were given, before they are placed in the world.

use bevy::{math::DVec2, prelude::*};
use earcut::Earcut;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use std::sync::Arc;
use steerlib::terrain::Mesh;

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Shape {
    pub vertices: Vec<Vec3>,
    pub triangles: Vec<[u32; 3]>,
    /// Faces with more corners. How to cut them up depends on which way is up.
    pub polygons: Vec<Vec<u32>>,
    /// The axis that is up whatever the terrain says.
    pub up: Option<UpAxis>,
}

/// A [`Shape`] as a reflected field.
#[derive(Reflect, Clone, Debug)]
#[reflect(opaque, Clone, Serialize, Deserialize)]
#[type_path = "bevy_steerlib::terrain::shape"]
pub(super) struct SharedShape(pub Arc<Shape>);

impl Serialize for SharedShape {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Shape::serialize(&self.0, serializer)
    }
}

impl<'de> Deserialize<'de> for SharedShape {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let shape = Shape::deserialize(deserializer)?;
        let corners = shape.triangles.iter().flatten().chain(shape.polygons.iter().flatten());
        match corners.max().filter(|&&corner| corner as usize >= shape.vertices.len()) {
            Some(corner) => Err(D::Error::custom(format_args!("the terrain has no vertex {corner}"))),
            None => Ok(Self(Arc::new(shape))),
        }
    }
}

impl Shape {
    /// Each vertex, turned so that z is up.
    pub fn upright(&self, up: UpAxis) -> impl Iterator<Item = Vec3> {
        self.vertices.iter().map(move |&vertex| self.turn(vertex, up))
    }

    /// Whether any face can be seen from above.
    pub fn has_area(&self, up: UpAxis) -> bool {
        let faces =
            self.triangles.iter().map(|face| &face[..]).chain(self.polygons.iter().map(Vec::as_slice));
        faces.flat_map(fan).any(|triangle| self.area(triangle, up) != 0.0)
    }

    /// Indexes it, with each upright vertex moved by `place`.
    pub fn mesh(&self, up: UpAxis, place: impl Fn(Vec3) -> Vec3) -> Option<Mesh> {
        let (mut triangles, mut cutter, mut cuts) =
            (self.triangles.clone(), Earcut::new(), Vec::<usize>::new());
        for face in &self.polygons {
            let areas = || fan(face).map(|triangle| self.area(triangle, up));
            // Modelling tools cut a bent quad from its first corner, so that is kept wherever it does not fold over.
            if areas().all(|area| area >= 0.0) || areas().all(|area| area <= 0.0) {
                triangles.extend(fan(face));
            } else {
                cutter.earcut(face.iter().map(|&corner| self.plan(corner, up).to_array()), &[], &mut cuts);
                triangles.extend(cuts.as_chunks().0.iter().map(|cut: &[usize; 3]| cut.map(|at| face[at])));
            }
        }
        Mesh::new(self.upright(up).map(place).collect(), triangles)
    }

    fn turn(&self, vertex: Vec3, up: UpAxis) -> Vec3 {
        match self.up.unwrap_or(up) {
            UpAxis::Y => Vec3::new(vertex.x, -vertex.z, vertex.y),
            UpAxis::Z => vertex,
        }
    }

    fn plan(&self, corner: u32, up: UpAxis) -> DVec2 {
        self.turn(self.vertices[corner as usize], up).truncate().as_dvec2()
    }

    fn area(&self, triangle: [u32; 3], up: UpAxis) -> f64 {
        let [a, b, c] = triangle.map(|corner| self.plan(corner, up));
        (b - a).perp_dot(c - a)
    }
}

fn fan(face: &[u32]) -> impl Iterator<Item = [u32; 3]> {
    face.windows(2).skip(1).map(|side| [face[0], side[0], side[1]])
}

/// The axis of a mesh that points at the sky.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[reflect(Default)]
#[type_path = "bevy_steerlib::terrain::shape"]
#[non_exhaustive]
pub enum UpAxis {
    /// The mesh's x and -z become the world's x and y, so that it is seen from above and not mirrored.
    #[default]
    Y,
    /// The mesh's x and y are the world's.
    Z,
}
