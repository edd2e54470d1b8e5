//! Numbers and strings mean what they do to the `ron` crate.

use super::*;
use rand::{RngExt, seq::IndexedRandom};
use serde::{Deserialize, de::DeserializeOwned};

#[derive(Component, Reflect, Clone, Debug, Default, PartialEq, Deserialize)]
#[reflect(Component, Default)]
#[serde(default)]
struct Literals {
    float: f32,
    double: f64,
    byte: u8,
    whole: i32,
    huge: u64,
    text: String,
    letter: char,
}

/// Whatever `ron` reads as the `field` must be read alike. Returns how many of `literals` that was.
fn compare<T: DeserializeOwned>(field: &str, literals: impl IntoIterator<Item = impl AsRef<str>>) -> usize {
    let mut game = game();
    game.register_type::<Literals>();
    let valid = literals.into_iter().filter(|literal| ron::from_str::<T>(literal.as_ref()).is_ok());
    let compared = valid.filter_map(|literal| {
        let value = format!("({field}: {})", literal.as_ref());
        // A file means the same after git has changed its line endings.
        let expected: Literals = ron::from_str(&value.replace("\r\n", "\n")).ok()?;
        let scenario = parse(&game, &format!(r#"(with: {{"Literals": {value}}})"#));
        scenario.unwrap_or_else(|error| panic!("{value}: {error}")).start(game.world_mut()).unwrap();
        assert_eq!(format!("{:?}", all::<Literals>(&mut game)), format!("{:?}", [expected]), "{value}");
        let spawned = game.world_mut().query_filtered::<Entity, With<Literals>>().single(game.world());
        Some(game.world_mut().despawn(spawned.unwrap()))
    });
    compared.count()
}

/// Up to `most` of `pieces`, joined in many ways.
fn joined(pieces: &[&'static str], most: usize) -> Vec<String> {
    let mut rng = AgentRng::new(1, 0);
    let mut one = || (0..rng.random_range(1..=most)).map(|_| *pieces.choose(&mut rng).unwrap()).collect();
    let all: std::collections::BTreeSet<String> = (0..30_000).map(|_| one()).collect();
    all.into_iter().collect()
}

#[test]
fn numbers() {
    let pieces = "- + 0 1 7 25 255 . e E _ 0x 0o 0b A f f32 f64 u8 i32 u64 inf NaN b'a' b'\\x7f'";
    let mut literals = joined(&pieces.split(' ').collect::<Vec<_>>(), 4);
    literals.extend(["1.5f32", "-0x10", "1_0.0_1e-1_0f64", "18446744073709551615"].map(Into::into));
    let counts = [
        compare::<f32>("float", &literals),
        compare::<f64>("double", &literals),
        compare::<u8>("byte", &literals),
        compare::<i32>("whole", &literals),
        compare::<u64>("huge", &literals),
    ];
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn strings_and_characters() {
    let pieces = [
        "a",
        "é",
        " ",
        "\n",
        "\r\n",
        "\t",
        "\"",
        "'",
        "#",
        "\\",
        "\\n",
        "\\r",
        "\\t",
        "\\0",
        "\\\\",
        "\\\"",
        "\\'",
        "\\x41",
        "\\xc3\\xa9",
        "\\u{1F427}",
        "\\u{41}",
        "\\\n",
        "//",
        "/*",
    ];
    let bodies = joined(&pieces, 3);
    let quoted = |open: &'static str, close: &'static str| {
        bodies.iter().map(move |body| format!("{open}{body}{close}"))
    };
    let texts =
        quoted("\"", "\"").chain(quoted("r\"", "\"").step_by(9)).chain(quoted("r##\"", "\"##").step_by(9));
    let counts = [compare::<String>("text", texts), compare::<char>("letter", quoted("'", "'"))];
    assert!(counts[0] > 1000 && counts[1] > 10, "{counts:?}");
}

#[test]
fn a_backslash_continues_a_line() {
    let mut game = play("(with: {\"Loot\": (label: \"one \\\n     two\")})");
    assert_eq!(all::<Loot>(&mut game)[0].label, "one two");
}
