//! Ten minutes of the `predators` scene.

use crate::{
    harness,
    validate::{Experiment, chart::Chart, sample::Sample, section::Section, trials::Trials},
};
use bevy::prelude::*;
use bevy_steerlib::{prelude::*, steerlib::populations};

pub const EXPERIMENT: Experiment =
    Experiment { name: "predators", title: "Predators and prey", models: &[], run };

const SECONDS: u32 = 600;
const SEEDS: u64 = 10;

/// The seconds between two counts.
const INTERVAL: u32 = 5;

/// The share of the seeds in which both species must survive, and cycle.
const REQUIRED: f64 = 0.9;

/// Numbers cycle if the predators' follow the prey's with at least this correlation.
const CORRELATION: f64 = 0.5;

/// Chases and catches, by lone hunters and by packs.
#[derive(Resource, Default, Clone, Copy)]
struct Chases([(u32, u32); 2]);

struct Outcome {
    prey: Vec<f64>,
    predators: Vec<f64>,
    chases: Chases,
}

impl Outcome {
    fn survives(&self) -> bool {
        !self.prey.contains(&0.0) && !self.predators.contains(&0.0)
    }

    fn period(&self) -> Option<f64> {
        populations::period(&self.prey, INTERVAL.into())
    }

    fn lag(&self) -> Option<populations::Lag> {
        populations::lag(&self.prey, &self.predators, INTERVAL.into())
    }

    fn cycles(&self) -> bool {
        let lags = self.lag().is_some_and(|lag| lag.seconds > 0.0 && lag.correlation >= CORRELATION);
        self.survives() && self.period().is_some() && lags
    }

    fn row(&self, seed: usize) -> Vec<String> {
        let range = |counts: &[f64]| {
            let (least, most) = counts
                .iter()
                .fold((f64::MAX, 0.0_f64), |(least, most), &count| (least.min(count), most.max(count)));
            format!("{least} to {most}")
        };
        let or_none = |figure: Option<f64>, digits: usize| {
            figure.map_or("none".into(), |figure| format!("{figure:.digits$}"))
        };
        let (lag, correlation) = self.lag().map(|lag| (lag.seconds, lag.correlation)).unzip();
        vec![
            seed.to_string(),
            range(&self.prey),
            range(&self.predators),
            or_none(self.period(), 0),
            or_none(lag, 0),
            or_none(correlation, 2),
        ]
    }
}

fn live(seed: u64) -> Result<Outcome, String> {
    let mut app = super::play("predators", seed)?;
    app.init_resource::<Chases>().add_observer(|ended: On<ChaseEnded>, mut chases: ResMut<Chases>| {
        let (count, caught) = &mut chases.0[usize::from(ended.hunters > 1)];
        (*count, *caught) = (*count + 1, *caught + u32::from(ended.caught));
    });
    let ticks = (f64::from(INTERVAL) / app.world().resource::<Time>().delta_secs_f64()).round() as u32;
    let mut groups = app.world_mut().query::<&Group>();
    let (mut prey, mut predators) = (Vec::new(), Vec::new());
    for _ in 0..=SECONDS / INTERVAL {
        let mut count =
            |name: &str| groups.iter(app.world()).filter(|group| group.name() == name).count() as f64;
        prey.push(count("prey"));
        predators.push(count("predator"));
        (0..ticks).for_each(|_| harness::tick(&mut app));
    }
    Ok(Outcome { prey, predators, chases: *app.world().resource() })
}

fn chart(outcome: &Outcome) -> Chart {
    let mut chart = Chart::new("Seconds", "Animals");
    let times = || (0..=SECONDS).step_by(INTERVAL as usize).map(f64::from);
    let fit = populations::Fit::of(&outcome.prey, &outcome.predators, INTERVAL.into());
    for (kind, (name, counts)) in
        [("Prey", &outcome.prey), ("Predators", &outcome.predators)].into_iter().enumerate()
    {
        chart.measured(
            name,
            times(),
            &counts.iter().map(|&count| Sample::from_iter([count])).collect::<Vec<_>>(),
        );
        if let Some(fit) = fit {
            let orbit = fit.model.orbit(fit.start, INTERVAL.into()).map(|pair| pair[kind]);
            chart.reference(format!("{name}, fitted"), times().zip(orbit));
        }
    }
    chart
}

fn run(trials: &Trials) -> Section {
    let mut section = Section::default();
    let outcomes = match trials
        .run(&[()], SEEDS, |(), seed| live(seed))
        .into_iter()
        .flatten()
        .collect::<Result<Vec<_>, _>>()
    {
        Ok(outcomes) => outcomes,
        Err(error) => {
            section.check(false, error);
            return section;
        }
    };
    section.paragraph(format!(
        "The scene `predators` runs for {SECONDS} s, and nobody is added except by birth. The period is the first peak of the
        prey's autocorrelation. The lag is the delay at which the predators' numbers are most like the prey's. A run cycles if
        it has a period, and a positive lag with a correlation of {CORRELATION}. The chart shows seed 1, with the Lotka-Volterra
        orbit that fits it best."
    ));
    let rows: Vec<_> = (1..).zip(&outcomes).map(|(seed, outcome)| outcome.row(seed)).collect();
    section.table(&["Seed", "Prey", "Predators", "Period (s)", "Lag (s)", "Correlation"], &rows);

    for (what, holds) in [("survive", Outcome::survives as fn(&Outcome) -> bool), ("cycle", Outcome::cycles)]
    {
        let count = outcomes.iter().filter(|outcome| holds(outcome)).count();
        let sentence = format!("Both species {what} on {count} of {} seeds", outcomes.len());
        let mark = section.check(count as f64 >= REQUIRED * outcomes.len() as f64, format!("{sentence}."));
        section.paragraph(format!("{sentence}: {mark}."));
    }
    let total = |kind: usize| {
        outcomes.iter().map(|run| run.chases.0[kind]).fold((0, 0), |a, b| (a.0 + b.0, a.1 + b.1))
    };
    let [(lone, alone), (packs, together)] =
        [0, 1].map(total).map(|(count, caught)| (count, 100.0 * f64::from(caught) / f64::from(count)));
    let sentence = format!(
        "Packs catch prey in {together:.0}% of {packs} chases, and lone hunters in {alone:.0}% of {lone}"
    );
    let mark = section.check(together > alone, format!("{sentence}."));
    section.paragraph(format!("{sentence}: {mark}."));
    section.chart = outcomes.first().map(chart);
    section
}
