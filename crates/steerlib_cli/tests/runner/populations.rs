use crate::Folder;
use roxmltree::Document;
use serde_json::{Value, json};

/// The mice fill their cap, and the flies die of age within 2.6 seconds.
const LIVES: &str = r#"tick_rate: 10, spawn: [
    (name: "mice", count: 2, with: {"Life": (maturity: 0, fertility: 5, cap: 9, life_span: 9000)}),
    (name: "flies", count: 4, with: {"Agent": (layers: 2), "Life": (life_span: 2)}),
]"#;

/// The heights of the points of each line, from the top of its chart.
fn lines(svg: &Document) -> Vec<Vec<f64>> {
    let height = |point: &str| point.split_once(',').unwrap().1.parse().unwrap();
    let points = svg.descendants().filter_map(|node| node.attribute("points"));
    points.map(|points| points.split(' ').map(height).collect()).collect()
}

#[test]
fn each_group_has_a_line_of_bounded_length() {
    let text = Folder::new(LIVES).run("--seconds 300 --populations -");
    let [mice, flies] = &lines(&Document::parse(&text).unwrap())[..] else { panic!("{text}") };
    assert_eq!((mice.len(), flies.len()), (1001, 1001));
    assert!(mice.iter().rev().is_sorted() && flies.is_sorted());
    // The scales reach 10 and 5, over 200 pixels.
    assert_eq!([mice[0], mice[1000], flies[0], flies[1000]], [160.0, 20.0, 40.0, 200.0]);
    assert!(text.contains("2 to 9, ending at 9") && text.contains("0 to 4, ending at 0"));
}

#[test]
fn odd_runs_still_make_a_picture() {
    let text = Folder::with_awkward_names().run("--seconds 0 --populations -");
    assert_eq!(lines(&Document::parse(&text).unwrap()).len(), 10);
    assert!(text.contains("10 of 11 groups") && !text.contains("NaN"));
    Document::parse(&Folder::new("spawn: []").run("--seconds 1 --populations -")).unwrap();
    Folder::new(LIVES).refuses("run scene.ron --seconds 1 --plot a.svg --populations a.svg", "--plot");
}

#[test]
fn the_report_counts_births_kills_and_deaths() {
    let life = |fields: &str| {
        let report: Value =
            serde_json::from_str(&Folder::new(fields).run("--seconds 20 --report -")).unwrap();
        [&report["groups"][0], &report["groups"][1], &report["all"]].map(|stats| stats["life"].clone())
    };
    let counts = |births: u32, kills: u32, age: u32, predator: u32| json!({"births": births, "kills": kills, "deaths": {"age": age, "starvation": 0, "predator": predator}});
    assert_eq!(life(LIVES), [counts(7, 0, 0, 0), counts(0, 0, 4, 0), counts(7, 0, 4, 0)]);

    let hunt = r#"spawn: [
        (name: "hen", at: Point((60, 0)), with: {"Agent": ()}),
        (name: "fox", with: {"Agent": (layers: 2), "Hunt": ()}),
    ]"#;
    assert_eq!(life(hunt), [counts(0, 0, 0, 1), counts(0, 1, 0, 0), counts(0, 1, 0, 1)]);
}
