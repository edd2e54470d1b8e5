//! Reads and writes files of the manual, by their paths within it.

use super::section::Section;
use std::{fs, io::ErrorKind, path::Path};

const FOLDER: &str = "docs";

/// Fails if there is nowhere to write.
pub fn check_folder() -> Result<(), String> {
    if Path::new(FOLDER).join("images").is_dir() {
        return Ok(());
    }
    Err(format!("there is no {FOLDER}/images here: run from the root of the checkout"))
}

/// The text of a page, which is empty if there is no such page.
pub fn read(page: &str) -> Result<String, String> {
    match fs::read_to_string(Path::new(FOLDER).join(page)) {
        Ok(text) => Ok(text.replace("\r\n", "\n")),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(String::new()),
        Err(error) => Err(format!("cannot read {FOLDER}/{page}: {error}")),
    }
}

pub fn write(file: &str, text: &str) -> Result<(), String> {
    fs::write(Path::new(FOLDER).join(file), text)
        .map_err(|error| format!("cannot write {FOLDER}/{file}: {error}"))
}

/// Saves the chart of `section` under `name`, if it has one, and returns the Markdown that shows it.
pub fn write_chart(section: &Section, name: &str) -> Result<String, String> {
    let image = format!("images/{name}.svg");
    if let Some(chart) = &section.chart {
        write(&image, &chart.svg().map_err(|error| format!("cannot draw {image}: {error}"))?)?;
    }
    Ok(section.markdown(Some(&image)))
}
