//! What the examples and their tests share.

use bevy::{prelude::*, time::TimeUpdateStrategy};
use bevy_steerlib::prelude::*;

/// An app with no window, in which each update is one tick.
pub fn headless<M>(plugins: impl bevy::app::Plugins<M>) -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, TransformPlugin, plugins))
        .insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
    app.finish();
    app.cleanup();
    app
}

/// Plays `seconds`, then prints the walls within `area` and where the agents went. Returns how many have arrived.
pub fn play_and_print(app: &mut App, seconds: u32, area: Rect) -> usize {
    const CHARACTER: Vec2 = Vec2::new(8.0, 16.0);
    let size = (area.size() / CHARACTER).as_uvec2();
    let (mut agents, mut visited) = (app.world_mut().query::<(&Transform, &Steering)>(), Vec::new());
    for _ in 0..64 * seconds {
        app.update();
        let places = agents.iter(app.world()).map(|(it, _)| (it.translation.xy() - area.min) / CHARACTER);
        visited.extend(places.map(|place| place.as_uvec2()));
    }
    let walls = app.world().resource::<Walls>();
    for y in (0..size.y).rev() {
        let row = (0..size.x).map(|x| match UVec2::new(x, y) {
            cell if walls.contains(area.min + (cell.as_vec2() + 0.5) * CHARACTER) => '#',
            cell if visited.contains(&cell) => 'o',
            _ => '.',
        });
        println!("{}", String::from_iter(row));
    }
    let arrived = agents.iter(app.world()).filter(|(_, it)| it.status() == AgentStatus::Arrived).count();
    println!("{arrived} arrived\n");
    arrived
}
