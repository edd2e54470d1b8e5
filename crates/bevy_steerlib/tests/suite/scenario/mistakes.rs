use super::*;
use rand::{RngExt, seq::IndexedRandom};

#[test]
fn a_mistake_in_an_entry_is_named_with_its_line() {
    let cases = [
        (
            r#"(with: {"Seperation": ()})"#,
            "`Seperation` is not a registered component; the nearest is `Separation`",
        ),
        (
            r#"(with: {"Agent": (maxspeed: 3)})"#,
            "`maxspeed` is not a field of Agent; the nearest is `max_speed`",
        ),
        (r#"(cuont: 3)"#, "`cuont` is not a field of an entry; the nearest is `count`"),
        (r#"(at: Rec(min: (0, 0), max: (1, 1)))"#, "the nearest is `Rect`"),
        (r#"(at: Rect(min: (0, 0)))"#, "Rect needs the field `max`"),
        (r#"(at: Rect(min: (5, 0), max: (1, 1)))"#, "`min` below and left of `max`"),
        (r#"(at: Point(1, 2))"#, "Point takes 1 unnamed value"),
        (r#"(count: 3, at: Points([(1, 2)]))"#, "`count` is 3, but there are 1 points"),
        (r#"(count: -1)"#, "-1 is out of range"),
        (r#"(count: 2.5)"#, "expected a whole number, found 2.5"),
        (r#"(count: Range(1, 5))"#, "`count` cannot be a range"),
        (r#"(count: 4_000_001)"#, "at most 4000000 entities"),
        (r#"(count: 18446744073709551615)"#, "at most 4000000 entities"),
        (r#"(with: {"Agent": (radius: -1)})"#, "in Agent, `radius` must be 0 or more, but is -1"),
        (r#"(with: {"Agent": (radius: Normal(2, 1))})"#, "`radius` must be 0 or more, but is -1"),
        (r#"(with: {"Agent": (radius: Range(8, 4))})"#, "runs backwards"),
        (r#"(with: {"Agent": (radius: OneOf([1, "x", 2]))})"#, "expected a finite number, found \"x\""),
        (r#"(with: {"Agent": (radius: NaN)})"#, "expected a finite number, found `NaN`"),
        (r#"(with: {"Agent": (radius: 1e99)})"#, "expected a finite number"),
        (r#"(with: {"Agent": (radius: 1,5)})"#, "decimals take a point"),
        (r#"(with: {"Agent": (radius: 1, radius: 2)})"#, "`radius` is given twice"),
        (r#"(with: {"Agent": (), "Agent": ()})"#, "`Agent` is given twice"),
        (r#"(with: {"Wander": (weight: -2)})"#, "`weight` must be 0 or more"),
        (r#"(with: {"Motion": (velocity: (1e30, 0))})"#, "`velocity` must be"),
        (r#"(with: {"Loot": (coins: Range(0, 300))})"#, "300 is out of range for a u8"),
        (r#"(with: {"Loot": (map: "gone.map")})"#, "the side file \"gone.map\" cannot be read"),
        (r#"(with: {"Flock": ()})"#, "`Flock` is a bundle"),
        (
            r#"(name: "hare"), (with: {"Seek": (target: Entity("hair"))})"#,
            "`hair` is not the name of an entry that spawns anything; the nearest is `hare`",
        ),
        (
            r#"(name: "hare", count: 0), (with: {"Seek": (target: Entity("hare"))})"#,
            "`hare` is not the name of an entry",
        ),
        (r#"(name: “hare”)"#, "straight quotes"),
        (r#"(name: "a" count: 1)"#, "expected `,` or `)`, found `c`"),
        (r#"(name: "C:\maps")"#, "unknown escape"),
        (r#"(name: "open)"#, "no closing quote"),
    ];
    let mut game = game();
    for (entry, cause) in cases {
        let error = parse(&game, &format!("(),\n\n{entry}\n"))
            .and_then(|scenario| scenario.start(game.world_mut()))
            .unwrap_err();
        assert!(
            error.to_string().starts_with("test.ron:3:") && error.cause().contains(cause),
            "{entry}: {error}"
        );
        assert_eq!(all::<Group>(&mut game), []);
    }
}

#[test]
fn a_mistake_in_the_outline_is_named() {
    let deep = format!("(version: 1, spawn: {})", "[".repeat(1_000_000));
    let huge = " ".repeat(Scenario::MAX_BYTES + 1);
    let cases = [
        ("", "t:1:1: expected a value, found the end of the file"),
        (
            "(\nversion: 2, novelty: 1)",
            "t:2:10: this file has version 2, and this release reads up to 1; update SteerLib",
        ),
        ("(spawn: [])", "t:1:1: a scenario needs the field `version: 1`"),
        (
            "(version: 1,\ntick_rate: 0)",
            "t:2:12: in the scenario, `tick_rate` must be from 0.1 to 10000, but is 0",
        ),
        ("(version: 1, spawn: [\n()", "t:1:21: the file ends before this bracket's `]`"),
        ("(version: 1) x", "t:1:14: expected the end of the file, found `x`"),
        (&deep, "t:1:69: values may be nested at most 48 deep"),
        (&huge, "t: a scenario may have 64 MiB, and its side files as much again"),
    ];
    let game = game();
    for (text, message) in cases {
        assert_eq!(Scenario::parse("t", text, game.world()).unwrap_err().to_string(), message);
    }
}

#[test]
fn a_mangled_file_plays_or_is_refused_on_one_line() {
    let scraps = [
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ",",
        ":",
        "\"",
        "'",
        "r#",
        "/*",
        "//",
        "\\",
        "-",
        "0",
        "é",
        "1e38",
        "None",
        "Range(0, 1)",
        "OneOf([])",
        "()",
    ];
    let (mut game, mut rng, mut played) = (game(), AgentRng::new(4, 0), 0);
    for _ in 0..4000 {
        let mut text: Vec<char> = SAMPLE.chars().collect();
        for _ in 0..rng.random_range(1..3) {
            let at = rng.random_range(0..text.len());
            let end = text.len().min(at + rng.random_range(0..4));
            text.splice(at..end, scraps.choose(&mut rng).unwrap().chars().take(rng.random_range(0..20)));
        }
        let text = String::from_iter(text);
        match Scenario::parse("t", &text, game.world()).and_then(|scenario| scenario.start(game.world_mut()))
        {
            Ok(()) => {
                game.world_mut().run_schedule(FixedUpdate);
                played += 1;
            }
            Err(error) => assert!(
                error.line().unwrap() <= text.lines().count() + 1 && !error.to_string().contains('\n'),
                "{error}"
            ),
        }
    }
    assert!((100..3000).contains(&played), "{played}");
}
