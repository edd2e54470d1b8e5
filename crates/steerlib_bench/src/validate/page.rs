//! Updates the manual's page, one section at a time.

use super::experiment::Experiment;
use crate::manual::{Section, files};

const PAGE: &str = "validation.md";

const INTRODUCTION: &str = "\
# Validation

`cargo xtask validate` runs these experiments and writes this page, so edit `crates/steerlib_bench/src/validate` instead.
Routes are checked in [routes.md](routes.md#validation).

| Option | Effect |
|---|---|
| `--only corridor,doors` | Runs those experiments, and rewrites only their sections. A wrong name lists the right ones. |
| `--model social-force` | Tries one model, and only prints. |
| `--seeds 10` | Changes the number of runs of each case, and only prints. |
| `--data DIR` | Also checks routes. |

Every run goes through the plugin's whole tick, in a world in metres. Unless a section says otherwise, the models have their
default parameters, and people have a radius of 0.2 m and want to walk at 1.34 m/s. A figure is the mean ± the standard deviation
over the seeds. One marked pass or **miss** is a required check, and a miss makes the command fail. A case misses if any of its
runs is out of time. References marked † come from other people's accounts of a paper, and not from the paper itself.";

/// Replaces the section of `experiment`, and its chart. The page has `all` of them in order.
pub fn write(experiment: &Experiment, section: &Section, all: &[Experiment]) -> Result<(), String> {
    let body = files::write_chart(section, &format!("validation-{}", experiment.name))?;
    let titles: Vec<_> = all.iter().map(|experiment| experiment.title).collect();
    files::write(PAGE, &splice(&files::read(PAGE)?, &titles, experiment.title, &body))
}

/// The page with `body` under `title`, and with what `old` has under the rest of `titles`.
fn splice(old: &str, titles: &[&str], title: &str, body: &str) -> String {
    let kept: Vec<_> = old.split("\n## ").skip(1).filter_map(|section| section.split_once('\n')).collect();
    let mut page = format!("{INTRODUCTION}\n");
    for &heading in titles {
        let kept = kept.iter().find(|(old, _)| *old == heading).map(|(_, body)| body.trim());
        if let Some(body) = if heading == title { Some(body) } else { kept } {
            page += &format!("\n## {heading}\n\n{body}\n");
        }
    }
    page
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_section_is_replaced_in_its_place_and_the_others_are_kept() {
        let titles = ["A", "B", "C"];
        let mut page = String::from("# Old\n\n## Dropped\n\nStale.\n");
        for (title, body) in [("C", "Three."), ("A", "One.\n\nMore."), ("B", "Two."), ("B", "Again.")] {
            page = splice(&page, &titles, title, body);
        }
        let sections = "\n\n## A\n\nOne.\n\nMore.\n\n## B\n\nAgain.\n\n## C\n\nThree.\n";
        assert_eq!(page.strip_prefix(INTRODUCTION), Some(sections));
    }
}
