//! In a scene whose agents find their way over a tile map, a press sends them somewhere or changes the map.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_steerlib::{prelude::*, steerlib::math};

use crate::{input::zoom::UserZoom, scenes::Opened};

/// The brush's radius on the screen, in logical pixels.
const BRUSH: f32 = 8.0;
/// Its least radius in tiles, which leaves no gaps in a stroke however far the view is zoomed in.
const FINEST_BRUSH: f32 = 0.75;

/// What a press does.
#[derive(Resource, Default, Clone, Copy, PartialEq)]
pub(crate) enum Tool {
    #[default]
    Send,
    Draw,
    Erase,
}

/// Whether the scene takes orders, in place of the pointer force.
#[derive(SystemParam)]
pub(crate) struct TakesOrders<'w, 's> {
    maps: Query<'w, 's, (), With<GridMap>>,
    units: Query<'w, 's, (), With<NavigateTo>>,
}

impl TakesOrders<'_, '_> {
    pub fn get(&self) -> bool {
        !self.maps.is_empty() && !self.units.is_empty()
    }
}

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Tool>()
        .add_observer(|_: On<Opened>, mut tool: ResMut<Tool>| *tool = Tool::Send)
        .add_observer(tap)
        .add_observer(drag);
}

fn tap(tap: On<Pointer<Click>>, mut orders: Orders) {
    let point = tap.pointer_location.position;
    if orders.accepts(tap.original_event_target(), tap.button) {
        if *orders.tool == Tool::Send {
            orders.send(point)
        } else {
            orders.paint(point, point)
        };
    }
}

/// Nothing happens as a finger lands, because it may be the first of a pinch.
fn drag(drag: On<Pointer<Drag>>, mut orders: Orders) {
    let point = drag.pointer_location.position;
    if orders.accepts(drag.original_event_target(), drag.button) && *orders.tool != Tool::Send {
        orders.paint(point - drag.delta, point);
    }
}

/// Carries out presses. Points are on the screen, in logical pixels.
#[derive(SystemParam)]
struct Orders<'w, 's> {
    tool: Res<'w, Tool>,
    zoom: Res<'w, UserZoom>,
    takes_orders: TakesOrders<'w, 's>,
    windows: Query<'w, 's, (), With<Window>>,
    camera: Single<'w, 's, (&'static Camera, &'static GlobalTransform)>,
    maps: Query<'w, 's, (&'static mut GridMap, &'static GlobalTransform)>,
    units: Query<'w, 's, &'static mut NavigateTo>,
}

impl Orders<'_, '_> {
    fn accepts(&self, pressed: Entity, button: PointerButton) -> bool {
        self.windows.contains(pressed)
            && button == PointerButton::Primary
            && !self.zoom.pinching
            && self.takes_orders.get()
    }

    fn in_world(&self, point: Vec2) -> Option<Vec2> {
        let (camera, placement) = *self.camera;
        camera.viewport_to_world_2d(placement, point).ok()
    }

    /// A map's border is a wall, so a tap off every map is ignored.
    fn send(&mut self, point: Vec2) {
        let is_on_a_map =
            |goal: &Vec2| self.maps.iter().any(|(map, place)| map.tile_at(local(place, *goal)).is_some());
        if let Some(goal) = self.in_world(point).filter(is_on_a_map) {
            self.units.iter_mut().for_each(|mut order| order.target = Target::Point(goal));
        }
    }

    fn paint(&mut self, from: Vec2, to: Vec2) {
        let [Some(from), Some(to), Some(rim)] = [from, to, to + Vec2::X * BRUSH].map(|at| self.in_world(at))
        else {
            return;
        };
        let cost = if *self.tool == Tool::Draw { Tiles::BLOCKED } else { Tiles::FREE };
        for (mut map, place) in &mut self.maps {
            let [from, to, rim] = [from, to, rim].map(|point| local(place, point) / map.cell_size);
            for tile in stroke(from, to, to.distance(rim).max(FINEST_BRUSH), map.tiles().size()) {
                // Any write to the map renews every route.
                if map.tiles().cost(tile) != cost {
                    map.tiles_mut().set(tile, cost);
                }
            }
        }
    }
}

fn local(place: &GlobalTransform, point: Vec2) -> Vec2 {
    place.affine().inverse().transform_point3(point.extend(0.0)).xy()
}

/// The tiles of a map of `size` whose middles are within `radius` of the line from `from` to `to`.
fn stroke(from: Vec2, to: Vec2, radius: f32, size: UVec2) -> impl Iterator<Item = UVec2> {
    let (min, max) =
        ((from.min(to) - radius).as_uvec2(), (from.max(to) + radius).ceil().as_uvec2().min(size));
    (min.y..max.y).flat_map(move |y| (min.x..max.x).map(move |x| UVec2::new(x, y))).filter(move |tile| {
        let middle = tile.as_vec2() + 0.5;
        math::nearest_on_segment(middle, from, to).distance(middle) <= radius
    })
}
