//! Works the demo as a user would: finds its buttons by their pixels, and clicks them through the X server.

use std::{
    collections::BTreeSet,
    time::{Duration, Instant},
};

use anyhow::{Result, ensure};

use crate::process::{self, Running};
use crate::{demo::Demo, mask::Shape, picture::Picture, screen::Screen};

/// The colour of a button that is not pressed.
const BUTTON: [u8; 3] = [38, 51, 77];
/// The width of the panels. To their right is only the scene.
const PANELS: usize = 390;
/// Tall enough for the picker not to scroll.
const WINDOW: &str = "1280x900";
/// A scene that has not changed for this long stands still.
const STILL: Duration = Duration::from_secs(2);

/// Tries the toolbar, and opens every scene from the picker.
pub fn run() -> Result<()> {
    let demo = Demo::build()?;
    let scenes = BTreeSet::from_iter(demo.scenes()?);
    let mut driver =
        Driver { program: process::start(demo.command().args(["--size", WINDOW]))?, screen: &demo.screen };
    let [picker, pause, step, _, reset] = driver.wait_for_toolbar()?;

    driver.wait_for_motion()?;
    driver.click(pause)?;
    let paused = driver.wait_for_rest()?;
    driver.click(reset)?;
    driver.wait_for_change(&paused)?;
    let start = driver.wait_for_rest()?;
    driver.click(step)?;
    driver.wait_for_change(&start)?;
    driver.wait_for_rest()?;
    driver.click(reset)?;
    driver.wait_for("a reset to undo the step", |screen| (screen.right_of(PANELS) == start).then_some(()))?;
    driver.click(pause)?;

    let mut opened = BTreeSet::new();
    for place in 0..scenes.len() {
        driver.click(picker)?;
        let sheet = driver.wait_for("a button for each scene", |screen| {
            Some(buttons(&screen)).filter(|buttons| buttons.len() == scenes.len())
        })?;
        driver.click(sheet[place])?;
        driver.wait_for_toolbar()?;
        driver.wait_for_motion()?;
        let title = demo.screen.xdotool("search --name SteerLib getwindowname")?;
        opened.insert(title.trim().trim_start_matches("SteerLib: ").to_owned());
    }
    ensure!(opened == scenes, "the picker opened {opened:?}, but the scenes are {scenes:?}");
    println!("clicks paused, stepped and reset the demo, and opened {} scenes, which all move", opened.len());
    Ok(())
}

struct Driver<'a> {
    program: Running,
    screen: &'a Screen,
}

impl Driver<'_> {
    fn wait_for<T>(&mut self, what: &str, find: impl FnMut(Picture) -> Option<T>) -> Result<T> {
        self.screen.wait_for(&mut self.program, what, find)
    }

    /// The toolbar's five buttons, which are the last. The picker's are not among the panels.
    fn wait_for_toolbar(&mut self) -> Result<[Shape; 5]> {
        let is_row = |row: &[Shape; 5]| {
            row.iter().map(Shape::middle).all(|[x, y]| x < PANELS && y == row[0].middle()[1])
        };
        self.wait_for("the toolbar", |screen| buttons(&screen).last_chunk().copied().filter(is_row))
    }

    /// Holds the mouse button until the press shows, because a frame can take longer than a click.
    fn click(&mut self, button: Shape) -> Result<()> {
        let [x, y] = button.middle();
        self.wait_for("a button to be released", |screen| {
            buttons(&screen).iter().any(|it| it.middle() == [x, y]).then_some(())
        })?;
        self.screen.xdotool(&format!("mousemove {x} {y} mousedown 1"))?;
        self.wait_for("a button to be pressed", |screen| {
            buttons(&screen).iter().all(|it| it.middle() != [x, y]).then_some(())
        })?;
        self.screen.xdotool("mouseup 1").map(drop)
    }

    /// Waits for three different pictures with something in them. Two could be the same moment, loaded by parts.
    fn wait_for_motion(&mut self) -> Result<()> {
        let mut seen = Vec::new();
        self.wait_for("the scene to move", |screen| {
            let scene = screen.right_of(PANELS).lit();
            if !scene.shapes().is_empty() && !seen.contains(&scene) {
                seen.push(scene);
            }
            (seen.len() == 3).then_some(())
        })
    }

    fn wait_for_change(&mut self, from: &Picture) -> Result<()> {
        self.wait_for("the scene to change", |screen| (screen.right_of(PANELS) != *from).then_some(()))
    }

    fn wait_for_rest(&mut self) -> Result<Picture> {
        let (mut last, mut since) = (None, Instant::now());
        self.wait_for("the scene to stand still", |screen| {
            let scene = screen.right_of(PANELS);
            if last.as_ref() != Some(&scene) {
                (last, since) = (Some(scene), Instant::now());
            }
            last.take_if(|_| since.elapsed() > STILL)
        })
    }
}

/// In reading order. The panels' borders have the same colour, but are hollower than a button with a picture.
fn buttons(screen: &Picture) -> Vec<Shape> {
    let is_button =
        |pixel: [u8; 3]| pixel.iter().zip(BUTTON).all(|(channel, wanted)| channel.abs_diff(wanted) <= 2);
    let mut shapes = screen.matching(is_button).shapes();
    shapes.retain(|shape| shape.size().iter().all(|&side| side >= 40) && shape.fill() > 0.2);
    shapes
}
