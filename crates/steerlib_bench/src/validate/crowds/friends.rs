//! A flock of friends that crosses a crowd, or goes along with it.

use super::sim::{BODY, CrowdSim};
use crate::manual::{Sample, Section};
use crate::validate::{Experiment, Trials};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

pub const EXPERIMENT: Experiment =
    Experiment { name: "friends", title: "A flock in a crowd", models: &[CrowdModel::PersonalSpace], run };

#[derive(Clone, Copy, PartialEq)]
enum Travellers {
    Flock,
    Aligned,
    Alone,
}

/// Each group of travellers, and its published seconds in each of the [`CASES`].
const TRAVELLERS: [(Travellers, &str, [f64; 4]); 3] = [
    (Travellers::Flock, "Flock of ten", [59.6, 83.8, 64.0, 57.4]),
    (Travellers::Aligned, "Ten, alignment only", [63.8, 55.6, 57.5, 55.0]),
    (Travellers::Alone, "One alone", [38.9, 39.0, 34.7, 43.0]),
];

/// The travellers' direction, and the size of the crowd, which walks up and down.
const CASES: [(&str, Vec2, usize); 4] = [
    ("Across, empty", Vec2::X, 0),
    ("Across, crowd", Vec2::X, CROWD),
    ("Along, empty", Vec2::Y, 0),
    ("Along, crowd", Vec2::Y, CROWD),
];

const CROWD: usize = 990;
const FIELD: Rect = Rect { min: Vec2::new(-25.0, -30.0), max: Vec2::new(25.0, 30.0) };
const DISTANCE: f32 = 40.0;

/// The length of the starting line that each traveller has.
const SPACING: f32 = 0.5;
const FLOCK_RADIUS: f32 = 5.0;

const LIMIT: f64 = 240.0;
const RATE: u32 = 20;
const SEEDS: u64 = 20;

impl Travellers {
    fn size(self) -> usize {
        if self == Self::Alone { 1 } else { 10 }
    }

    fn rules(self) -> Flock {
        let (flocks, aligns) = (self == Self::Flock, self != Self::Alone);
        Flock {
            separation: Separation::default().with_weight(0.4).with_enabled(flocks),
            alignment: Alignment::default().with_radius(FLOCK_RADIUS).with_weight(0.5).with_enabled(aligns),
            cohesion: Cohesion::default().with_radius(FLOCK_RADIUS).with_weight(0.5).with_enabled(flocks),
        }
    }
}

/// The seconds until the last traveller has gone the distance.
fn time(group: Travellers, direction: Vec2, crowd: usize, seed: u64) -> Option<f64> {
    let mut sim = CrowdSim::new(seed, RATE, Bounds::Wrap { min: FIELD.min, max: FIELD.max });
    let pedestrian = Pedestrian::new(CrowdModel::PersonalSpace);
    // On a layer of their own, friends flock only with each other.
    let friend = BODY.with_layers(Layers::layer(1));
    for place in 0..group.size() {
        let aside = SPACING * (place as f32 - 0.5 * (group.size() - 1) as f32);
        let start = direction.perp() * aside - 0.5 * DISTANCE * direction;
        let spot = sim.free_spot(Rect::from_center_size(start, Vec2::splat(SPACING)), friend.radius);
        sim.spawn(spot, friend, (pedestrian, HoldCourse::new(direction), group.rules()));
    }
    for heading in [Vec2::Y, Vec2::NEG_Y].into_iter().cycle().take(crowd) {
        sim.place(FIELD, (pedestrian, HoldCourse::new(heading)));
    }
    // Positions wrap, so progress is summed instead.
    let mut progress = vec![0.0; group.size()];
    sim.time_until(LIMIT, |sim| {
        for (gone, person) in progress.iter_mut().zip(sim.people()) {
            *gone += person.velocity.dot(direction) / RATE as f32;
        }
        progress.iter().all(|&gone| gone >= DISTANCE)
    })
}

/// Sets the two large published effects beside ours. Both tables are by travellers and then by case.
fn effects(ours: [[f64; 4]; 3], published: [[f64; 4]; 3]) -> String {
    if ours.as_flattened().iter().any(|time| time.is_nan()) {
        return String::new();
    }
    let flock_over_alone =
        |[flock, _, alone]: [[f64; 4]; 3]| flock.iter().sum::<f64>() / alone.iter().sum::<f64>();
    let delays = |times: [[f64; 4]; 3]| times.map(|[empty, crowd, ..]| 100.0 * (crowd / empty - 1.0));
    let list = |[a, b, c]: [f64; 3]| format!("{a:+.0}%, {b:+.0}% and {c:+.0}%");
    let speed = |[.., alone]: [[f64; 4]; 3]| 2.0 * f64::from(DISTANCE) / (alone[0] + alone[2]);
    // An effect counts if it has at least half the published size.
    let verdict = |ours: f64, published: f64| match ours / published {
        0.5.. => "That holds here",
        0.05.. => "Here it is much weaker",
        _ => "That does not show here",
    };
    let lead = |[flock, aligned, alone]: [f64; 3]| flock - aligned.max(alone);

    format!(
        "The first large published effect is that one alone is quicker than a flock. {}: over the four cases the flock takes
        {:.2} times as long, against a published {:.2}. The second is that a crossing crowd slows a cohesive flock most. {}:
        it changes the times of the three parties by {}, against a published {}. One alone walks the empty field at
        {:.2} m/s here, and at {:.2} m/s there.",
        verdict(flock_over_alone(ours) - 1.0, flock_over_alone(published) - 1.0),
        flock_over_alone(ours),
        flock_over_alone(published),
        verdict(lead(delays(ours)), lead(delays(published))),
        list(delays(ours)),
        list(delays(published)),
        speed(ours),
        speed(published),
    )
}

fn run(trials: &Trials) -> Section {
    let cases: Vec<_> =
        TRAVELLERS.iter().flat_map(|group| CASES.map(|case| (group.0, case.1, case.2))).collect();
    let times =
        trials.sample(&cases, SEEDS, |&(group, direction, crowd), seed| time(group, direction, crowd, seed));

    let mut section = Section::default();
    section.paragraph(format!(
        "Travellers with `PersonalSpace` start in a line and go {DISTANCE} m over a wrapping field of {} x {} m, which is
        empty or holds {CROWD} people who walk up and down it ({RATE} ticks a second, {}, at most {LIMIT} s). The flock sees
        {FLOCK_RADIUS} m, and weighs cohesion 0.5, separation 0.4, alignment 0.5 and its direction 1. The table gives the last
        traveller's seconds, with Bhushan's in brackets. Those are means of three runs that differ by up to 2.7 times, so
        only their large effects mean much, and none is required.",
        FIELD.width(),
        FIELD.height(),
        trials.describe_seeds(SEEDS)
    ));
    let row = |((_, name, published), ours): (&(Travellers, &str, [f64; 4]), &[Sample])| {
        let cells = ours.iter().zip(published).map(|(ours, published)| format!("{ours:.1} ({published:.1})"));
        [name.to_string()].into_iter().chain(cells).collect()
    };
    let rows: Vec<_> = TRAVELLERS.iter().zip(times.chunks(CASES.len())).map(row).collect();
    let header: Vec<_> = ["Travellers"].into_iter().chain(CASES.map(|case| case.0)).collect();
    section.table(&header, &rows);
    let means = [0, 1, 2].map(|group| [0, 1, 2, 3].map(|case| times[group * CASES.len() + case].mean()));
    section.paragraph(effects(means, TRAVELLERS.map(|group| group.2)));
    section
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_effects_hold_in_the_published_times_and_not_in_their_reverse() {
        let published @ [flock, aligned, alone] = TRAVELLERS.map(|group| group.2);
        assert_eq!(effects(published, published).matches("That holds").count(), 2);
        assert_eq!(effects([alone, aligned, flock], published).matches("That does not show").count(), 2);
    }
}
