use glam::UVec2;
use steerlib::walls::Tiles;

const PLAIN: &str = "#..\n. #\n";
const MOVING_AI: &str = "type octile\nheight 2\nwidth 3\nmap\n@.G\nS.T\n";

#[test]
fn the_first_row_is_the_top_in_both_formats() {
    let blocked = [UVec2::new(0, 1), UVec2::new(2, 0)];
    let wanted = Tiles::from_fn(UVec2::new(3, 2), |tile| u8::from(!blocked.contains(&tile)));
    assert_eq!(Tiles::parse(PLAIN.as_bytes()).ok(), wanted);
    assert_eq!(Tiles::parse(MOVING_AI.as_bytes()).ok(), wanted);
}

#[test]
fn digits_are_costs_and_a_last_row_of_spaces_is_ground() {
    let tiles = Tiles::parse(b"19\n  \n\n").unwrap();
    assert_eq!(tiles.size(), UVec2::new(2, 2));
    assert_eq!([(0, 1), (1, 1), (0, 0)].map(|tile| tiles.cost(tile.into())), [1, 9, Tiles::FREE]);
}

#[test]
fn a_map_loads_the_same_however_an_editor_saved_it() {
    for clean in [PLAIN, MOVING_AI] {
        let windows = format!("\u{FEFF}{}\r\n \r\n", clean.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for saved in [
            clean.trim_end().into(),
            clean.replace('\n', "  \n").into_bytes(),
            format!("{clean}\n\n").into_bytes(),
            windows.into_bytes(),
            utf16,
        ] {
            assert_eq!(Tiles::parse(&saved).unwrap(), Tiles::parse(clean.as_bytes()).unwrap());
        }
    }
}

#[test]
fn mistakes_are_named_with_their_line() {
    let cases = [
        (String::new(), 1, "empty"),
        ("...\n..\n...".into(), 2, "has 2 tiles, but the map is 3 wide"),
        ("...\n\n...".into(), 2, "has 0 tiles"),
        ("...\n.é.".into(), 2, "'é' in column 2"),
        (".".repeat(4097), 1, "at most 4096"),
        (".\n".repeat(4097), 4097, "at most 4096"),
        (MOVING_AI.replace("octile", "hex"), 1, "`type octile`"),
        (MOVING_AI.replace("height 2", "height 99999999999"), 2, "at most 4096"),
        (MOVING_AI.replace("width 3", "width -3"), 3, "`width` and a whole number"),
        (MOVING_AI.replace("height 2", "height 5"), 6, "after 2 of its 5 rows"),
        (MOVING_AI.replace("height 2", "height 1"), 6, "there are 2 rows"),
        (MOVING_AI.replace('T', "?"), 6, "'?' in column 3"),
    ];
    for (text, line, cause) in cases {
        let error = Tiles::parse(text.as_bytes()).unwrap_err();
        assert!(error.line() == line && error.to_string().contains(cause), "{error}, not {line}: {cause}");
    }
}

#[test]
fn a_moving_ai_map_cut_anywhere_is_refused() {
    for length in 0..MOVING_AI.trim_end().len() {
        assert!(Tiles::parse(&MOVING_AI.as_bytes()[..length]).is_err(), "cut at {length}");
    }
}

#[test]
fn runs_join_like_tiles_and_skip_free_ground() {
    let tiles = Tiles::parse(b"....#\n##33.").unwrap();
    let runs =
        tiles.runs(steerlib::Frame::IDENTITY).map(|(cost, at)| (cost, at[0].to_array(), at[2].to_array()));
    assert!(runs.eq([(0, [0.0, 0.0], [2.0, 1.0]), (3, [2.0, 0.0], [4.0, 1.0]), (0, [4.0, 1.0], [5.0, 2.0])]));
}
