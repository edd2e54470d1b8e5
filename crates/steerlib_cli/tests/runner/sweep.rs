use crate::Folder;

const RUNNERS: &str = r#"seed: 3, spawn: [
    (name: "runners", count: 2, with: {"Agent": (max_speed: Range(50, 110)), "Arrive": (target: Point((100, 0)))}),
]"#;

const SWEEP: &str = "sweep scene.ron --seconds 3 --seeds 2 --vary runners.Arrive.target=Point((100,0)),Point((9000,0)) \
    --vary runners.count=1,3 --measure runners.arrivals.travel_seconds.max --measure all.population.end";

fn sweep(folder: &Folder, flags: &str) -> String {
    let output = folder.command(&format!("{SWEEP} {flags}")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn each_row_sums_up_the_reports_of_its_runs() {
    let folder = Folder::new(RUNNERS);
    let table = sweep(&folder, "--threads 3");
    assert_eq!(table, sweep(&folder, "--threads 1"));
    type Row = (String, u32, Option<f64>, Option<f64>, u32, f64, f64, u32);
    let rows: Vec<Row> =
        csv::Reader::from_reader(table.as_bytes()).deserialize().map(Result::unwrap).collect();

    let [a, b] = [3, 4].map(|seed| {
        let report = folder.run(&format!("--seconds 3 --seed {seed} --set runners.count=3 --report -"));
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        report["all"]["arrivals"]["travel_seconds"]["max"].as_f64().unwrap()
    });
    let (_, count, mean, deviation, runs, ..) = rows[1];
    assert_eq!((rows.len(), count, runs), (4, 3, 2));
    assert!(a != b && (mean.unwrap() - a.midpoint(b)).abs() < 1e-9);
    assert!((deviation.unwrap() - (a - b).abs() / 2_f64.sqrt()).abs() < 1e-9);
    assert_eq!(rows[2], ("Point((9000,0))".into(), 1, None, None, 0, 1.0, 0.0, 2), "nobody gets so far");
}

#[test]
fn the_chart_has_a_point_for_each_row_that_was_measured() {
    let folder = Folder::new(RUNNERS);
    sweep(&folder, "--table table.csv --chart chart.svg");
    let chart = folder.read("chart.svg");
    let chart = roxmltree::Document::parse(&chart).unwrap();
    assert_eq!(chart.descendants().filter(|node| node.has_tag_name("circle")).count(), 2);
    assert!(chart.descendants().any(|node| node.text() == Some("runners.count = 3")));
}

#[test]
fn mistakes_are_found_before_the_first_run() {
    let folder = Folder::new(RUNNERS);
    for (flags, cause) in [
        ("--vary runners.Agent.radius=1,-1", "cannot set `runners.Agent.radius=-1`"),
        ("--vary runners.count=1 --measure runners.sped.mean", "the nearest is `runners.speed.mean`"),
        ("--vary runners.count=1,", "VALUE,VALUE"),
        ("--vary runners.count=1 --table scene.ron", "the same file as the scenario"),
        ("--vary runners.count=1,2 --seeds 900000", "a sweep may have"),
    ] {
        folder.refuses(&format!("sweep scene.ron --seconds 1e9 --measure all.speed.max {flags}"), cause);
    }
}
