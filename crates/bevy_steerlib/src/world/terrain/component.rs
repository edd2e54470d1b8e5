use super::{
    height_map, obj,
    shape::{Shape, SharedShape, UpAxis},
};
use crate::runtime::stored;
use crate::{
    runtime::validate::{self, InvalidField, Validate},
    world::{MapError, Place, SideFile},
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};
use steerlib::{Frame, terrain::Patch};

/// Ground with heights, placed by its `Transform`. Slopes slow agents down, and steep ground is a wall.
///
/// In a scenario, it is `(file: "hills.png", size: (800, 600), height_scale: 90)`, with any file that
/// [`from_file`](Self::from_file) reads. Ask [`Ground`](super::Ground) for the height at a point.
///
/// Scaling the entity scales the heights too, and its z changes nothing. Each change or move indexes it afresh.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let cone = |sample: UVec2| (20.0 - sample.as_vec2().distance(Vec2::splat(32.0))).max(0.0);
/// let hill = Terrain::from_heights(UVec2::splat(65), cone).unwrap();
/// world.spawn(hill.with_size(Vec2::splat(640.0)).with_height_scale(5.0));
/// ```
#[derive(Component, Reflect, Clone, Debug, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::terrain::component"]
#[require(Transform)]
#[non_exhaustive]
#[serde(default)]
pub struct Terrain {
    /// Stretches it to this width and length, with its bottom-left corner on the entity. Default: a mesh keeps its
    /// own coordinates, and the samples of a height map lie 1 apart.
    pub size: Option<Vec2>,
    /// Multiplies its heights, so in a picture it is the height of white. Default: 1.
    pub height_scale: f32,
    /// The axis that is up in a mesh. Default: y, as most tools write OBJ files.
    pub up: UpAxis,
    /// The steepest walkable slope in degrees, from 1 to 90, where nothing is too steep. Default: 45.
    pub max_slope_degrees: f32,
    /// Divides top speeds by `1 + slowing × rise`, where the rise is over each unit of distance ahead, and a fall
    /// counts as half a rise. Default: 1.5.
    pub slowing: f32,
    /// Whether its border, and that of each hole, is a wall. Default: true.
    pub fenced: bool,
    /// Its colours, evenly spaced from its lowest point to its highest. With none it is not drawn. Default: from
    /// dark green to sand.
    #[serde(with = "stored")]
    pub colors: Vec<Color>,
    /// The colour of ground that is too steep. Default: a dark brown.
    #[serde(with = "stored")]
    pub cliff_color: Color,
    file: SideFile,
    /// The shape, if it has no file.
    own_shape: Option<SharedShape>,
    /// Reflection sets `file` alone, so the shape is read from it when it is first wanted.
    #[reflect(ignore)]
    #[serde(skip)]
    read: OnceLock<Result<Arc<Shape>, MapError>>,
}

impl Terrain {
    /// Terrain from an OBJ mesh, or from a PNG of 8 or 16 bits in which black is 0 high, white is 1 and clear pixels
    /// are holes. It goes by what is in the file, and not by its name.
    ///
    /// ```
    /// # use bevy_steerlib::{SideFile, prelude::*};
    /// let error = Terrain::from_file(SideFile::new("hill.obj", b"v 0 0 0\nv 1 0\n".as_slice())).unwrap_err();
    /// assert_eq!(error.to_string(), "hill.obj, line 2: a vertex needs 3 coordinates, but this has 2");
    /// ```
    pub fn from_file(file: SideFile) -> Result<Self, MapError> {
        read(&file).map(|shape| Self { file, read: Ok(Arc::new(shape)).into(), ..default() })
    }

    /// Terrain from a lattice of 2 to 1025 `samples` each way, with `(0, 0)` at the bottom left. A height that is not
    /// a number leaves a hole.
    pub fn from_heights(samples: UVec2, height: impl FnMut(UVec2) -> f32) -> Result<Self, MapError> {
        let shape = height_map::lattice(samples, Vec2::ONE, height);
        shape.map(Self::of).map_err(|cause| MapError::new("the height map", None, cause))
    }

    /// Terrain from `triangles`, whose corners are indices of `vertices`, with z [`up`](Self::up).
    pub fn from_triangles(vertices: Vec<Vec3>, triangles: Vec<[u32; 3]>) -> Result<Self, MapError> {
        let error = |cause: String| Err(MapError::new("the mesh", None, cause));
        if let Some(vertex) = vertices.iter().find(|vertex| check_vertex("vertices", **vertex).is_err()) {
            return error(format!("the vertex {vertex} is not within ±1e12"));
        }
        match triangles.as_flattened().iter().find(|&&corner| corner as usize >= vertices.len()) {
            Some(corner) => error(format!("there is no vertex {corner}: it has {}", vertices.len())),
            None => Ok(Self::of(Shape { vertices, triangles, ..default() }).with_up(UpAxis::Z)),
        }
    }

    fn of(shape: Shape) -> Self {
        Self { own_shape: Some(SharedShape(Arc::new(shape))), ..default() }
    }

    fn shape(&self) -> Result<&Arc<Shape>, InvalidField> {
        let unusable = |found: String| InvalidField::new("file", "an OBJ mesh or a PNG height map", found);
        if let Some(own) = &self.own_shape {
            return Ok(&own.0);
        } else if self.read.get().is_none() && self.file == default() {
            return Err(unusable("missing".into()));
        }
        let shape = self.read.get_or_init(|| read(&self.file).map(Arc::new));
        shape.as_ref().map_err(|error| unusable(format!("not: {error}")))
    }
}

impl Place for Terrain {
    type Placed = (Self, Patch);
    const IF_INVALID: &str = "is not ground";

    fn place(&self, frame: &Frame, _: Option<&Self::Placed>) -> Result<Option<Self::Placed>, InvalidField> {
        let shape = self.shape()?;
        let plan = shape.upright(self.up).map(Vec3::truncate);
        let own = plan.fold(Rect::EMPTY, |all, point| all.union_point(point));
        let rise = self.height_scale * frame.x_axis.perp_dot(frame.y_axis).abs().sqrt();
        let place = |vertex: Vec3| {
            let fit = |size: Vec2| (vertex.truncate() - own.min) / own.size() * size;
            frame.point(self.size.map_or(vertex.truncate(), fit)).extend(vertex.z * rise)
        };
        shape.upright(self.up).try_for_each(|vertex| check_vertex("Transform", place(vertex)))?;
        Ok(shape
            .mesh(self.up, place)
            .map(|mesh| (self.clone(), Patch::new(mesh, self.max_slope_degrees, self.slowing, self.fenced))))
    }
}

fn read(file: &SideFile) -> Result<Shape, MapError> {
    if file.is_png() {
        height_map::read_png(file.bytes()).map_err(|cause| MapError::new(file.name(), None, cause))
    } else {
        obj::read(file)
    }
}

fn check_vertex(field: &'static str, vertex: Vec3) -> Result<(), InvalidField> {
    validate::point(field, vertex.truncate()).and_then(|()| validate::finite(field, vertex.z))
}

impl Default for Terrain {
    fn default() -> Self {
        let colors = [(30, 66, 62), (52, 96, 68), (104, 124, 76), (164, 148, 104)];
        Self {
            size: None,
            height_scale: 1.0,
            up: default(),
            max_slope_degrees: 45.0,
            slowing: 1.5,
            fenced: true,
            colors: colors.map(|(red, green, blue)| Color::srgb_u8(red, green, blue)).into(),
            cliff_color: Color::srgb_u8(92, 72, 66),
            file: default(),
            own_shape: None,
            read: default(),
        }
    }
}

setters!(Terrain {
    with_size => size: Vec2,
    with_height_scale => height_scale: f32,
    with_up => up: UpAxis,
    with_max_slope_degrees => max_slope_degrees: f32,
    with_slowing => slowing: f32,
    with_fenced => fenced: bool,
    with_colors => colors: Vec<Color>,
    with_cliff_color => cliff_color: Color,
});

impl PartialEq for Terrain {
    fn eq(&self, other: &Self) -> bool {
        let settings = |it: &Self| {
            (it.size, it.height_scale, it.up, it.max_slope_degrees, it.slowing, it.fenced, it.cliff_color)
        };
        let shapes = (self.shape(), other.shape());
        settings(self) == settings(other)
            && self.colors == other.colors
            && (matches!(shapes, (Ok(ours), Ok(theirs)) if Arc::ptr_eq(ours, theirs)) || shapes.0 == shapes.1)
    }
}

impl Validate for Terrain {
    fn validate(&self) -> Result<(), InvalidField> {
        if let Some(size) = self.size {
            validate::positive("size", size.x).and(validate::positive("size", size.y))?;
        }
        validate::finite("height_scale", self.height_scale)?;
        validate::within("max_slope_degrees", self.max_slope_degrees, 1.0..=90.0)?;
        validate::non_negative("slowing", self.slowing)?;
        if self.shape()?.has_area(self.up) {
            return Ok(());
        }
        Err(InvalidField::new("up", "an axis along which a face can be seen", format_args!("{:?}", self.up)))
    }
}
