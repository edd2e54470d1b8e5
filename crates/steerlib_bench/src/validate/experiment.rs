use super::trials::Trials;
use crate::manual::Section;
use bevy_steerlib::prelude::*;

pub(super) struct Experiment {
    /// What `--only` calls it, and the name of its chart's file.
    pub name: &'static str,
    /// Its heading on the page.
    pub title: &'static str,
    /// The crowd models that it tries.
    pub models: &'static [CrowdModel],
    pub run: fn(&Trials) -> Section,
}
