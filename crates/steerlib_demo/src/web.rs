//! The demo in a browser, where the address says what to show: `?scene=maze&agents=500&seed=7`.

use std::{fmt::Display, ops::RangeInclusive, str::FromStr};

use bevy::{log::LogPlugin, prelude::*};
use steerlib_demo::{DemoPlugin, DemoScene, Selection, Source};
use web_sys::{
    Url,
    wasm_bindgen::{self, JsValue},
};

/// A tab has less memory than a desktop.
const AGENTS: RangeInclusive<usize> = 1..=100_000;

pub fn run() -> AppExit {
    // The page shows what is thrown.
    let selection = selection().unwrap_or_else(|error| wasm_bindgen::throw_str(&error));
    let window = Window { prevent_default_event_handling: false, ..default() };
    App::new()
        .add_plugins((
            DefaultPlugins
                .set(WindowPlugin { primary_window: Some(window), ..default() })
                .set(LogPlugin { level: bevy::log::Level::WARN, ..default() }),
            DemoPlugin { selection, ..default() },
        ))
        .add_systems(Last, update_address.run_if(resource_changed::<Selection>))
        .run()
}

fn address() -> Option<Url> {
    Url::new(&web_sys::window()?.location().href().ok()?).ok()
}

fn selection() -> Result<Selection, String> {
    let query = address().ok_or("The page has no address.")?.search_params();
    let scene = query.get("scene").map_or(Ok(DemoScene::default()), |name| {
        let names: Vec<_> = DemoScene::all().map(DemoScene::name).collect();
        DemoScene::named(&name)
            .ok_or(format!("There is no scene \"{name}\". Choose from: {}.", names.join(", ")))
    })?;
    Ok(Selection {
        source: Source::Embedded(scene),
        agents: query.get("agents").map(|text| number("agents", &text, AGENTS)).transpose()?,
        seed: query.get("seed").map(|text| number("seed", &text, 0..=u64::MAX)).transpose()?,
    })
}

fn number<T: FromStr + PartialOrd + Display>(
    name: &str,
    text: &str,
    range: RangeInclusive<T>,
) -> Result<T, String> {
    text.parse().ok().filter(|value| range.contains(value)).ok_or_else(|| {
        format!("In the address, {name} must be a whole number from {} to {}.", range.start(), range.end())
    })
}

fn update_address(selection: Res<Selection>) {
    let Some((address, history)) = address().zip(web_sys::window().and_then(|it| it.history().ok())) else {
        return;
    };
    let query = address.search_params();
    query.set("scene", &selection.source.name());
    match selection.agents {
        Some(count) => query.set("agents", &count.to_string()),
        None => query.delete("agents"),
    }
    // A sandboxed frame may refuse, and the demo works all the same.
    history.replace_state_with_url(&JsValue::NULL, "", Some(&address.href())).ok();
}
