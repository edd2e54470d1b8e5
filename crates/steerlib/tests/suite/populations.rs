use rand::RngExt;
use std::f64::consts::TAU;
use steerlib::{
    AgentRng,
    populations::{Fit, LotkaVolterra, lag, period},
};

const TRUTH: LotkaVolterra = LotkaVolterra::new(0.08, 0.004, 0.00025, 0.05);
const START: [f64; 2] = [380.0, 14.0];

fn sampled(start: [f64; 2], interval: f64, count: usize) -> (Vec<f64>, Vec<f64>) {
    TRUTH.orbit(start, interval).take(count).map(|[prey, predators]| (prey, predators)).unzip()
}

fn wave(period: f64, delay: f64) -> Vec<f64> {
    (0..300).map(|at| 50.0 + 20.0 * libm::sin(TAU * (f64::from(at) - delay) / period)).collect()
}

#[track_caller]
fn assert_within(tolerance: f64, found: f64, expected: f64) {
    assert!((found / expected - 1.0).abs() < tolerance, "{found} is not {expected}");
}

#[track_caller]
fn assert_recovered(tolerance: f64, model: LotkaVolterra) {
    assert_within(tolerance, model.growth, TRUTH.growth);
    assert_within(tolerance, model.predation, TRUTH.predation);
    assert_within(tolerance, model.conversion, TRUTH.conversion);
    assert_within(tolerance, model.mortality, TRUTH.mortality);
}

#[test]
fn an_orbit_stays_on_its_closed_curve_for_a_hundred_cycles() {
    let conserved = |[n, m]: [f64; 2]| {
        TRUTH.conversion * n - TRUTH.mortality * libm::log(n) + TRUTH.predation * m
            - TRUTH.growth * libm::log(m)
    };
    for pair in TRUTH.orbit(START, 10.0).take(1100) {
        assert_within(1e-5, conserved(pair), conserved(START));
    }
}

#[test]
fn a_small_orbit_closes_after_the_shortest_period_with_predators_a_quarter_behind() {
    let ([prey, predators], cycle) = (TRUTH.equilibrium(), TRUTH.shortest_period());
    let start = [1.01 * prey, predators];
    let end = TRUTH.orbit(start, cycle).nth(1).unwrap();
    (0..2).for_each(|kind| assert_within(1e-5, end[kind], start[kind]));

    let (prey, predators) = sampled(start, 2.0, 300);
    assert_within(0.005, period(&prey, 2.0).unwrap(), cycle);
    assert_within(0.01, lag(&prey, &predators, 2.0).unwrap().seconds, cycle / 4.0);
}

#[test]
fn a_fit_recovers_the_constants() {
    let (prey, predators) = sampled(START, 2.0, 200);
    let fit = Fit::of(&prey, &predators, 2.0).unwrap();
    assert_recovered(1e-4, fit.model);
    assert!(fit.explained > 0.9999);
}

#[test]
fn a_fit_sees_through_noise_and_stops_at_an_extinction() {
    let (mut prey, mut predators) = sampled(START, 2.0, 200);
    let mut rng = AgentRng::new(1, 0);
    for count in prey.iter_mut().chain(&mut predators) {
        *count = (*count * rng.random_range(0.85..1.15)).round();
    }
    predators[180..].fill(0.0);
    let fit = Fit::of(&prey, &predators, 2.0).unwrap();
    assert_recovered(0.08, fit.model);
    assert!((0.9..0.99).contains(&fit.explained), "{fit:?}");
}

#[test]
fn lag_and_period_fall_between_samples() {
    let (leader, follower) = (wave(41.5, 0.0), wave(41.5, 7.3));
    assert_within(0.005, period(&leader, 0.5).unwrap(), 20.75);
    let found = lag(&leader, &follower, 0.5).unwrap();
    assert_within(0.01, found.seconds, 3.65);
    assert!(found.correlation > 0.99);
    assert_within(0.01, lag(&follower, &leader, 0.5).unwrap().seconds, -3.65);
}

#[test]
fn series_with_no_cycle_have_no_figures() {
    let (prey, predators) = sampled(START, 2.0, 200);
    assert_eq!(Fit::of(&predators, &prey, 2.0), None, "the hunters lead");
    assert_eq!(Fit::of(&prey, &predators, 0.0), None);
    for flat in [&[][..], &[3.0], &[7.0; 50], &[f64::NAN; 50]] {
        assert_eq!((period(flat, 1.0), lag(&prey, flat, 1.0), Fit::of(&prey, flat, 1.0)), (None, None, None));
    }
    assert_eq!(period(&(0..50).map(f64::from).collect::<Vec<_>>(), 1.0), None);
}
