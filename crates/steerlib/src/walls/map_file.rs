//! Reads tile maps from text.

use super::Tiles;
use crate::text;
use glam::UVec2;

/// Room for the largest map in UTF-16, with its line ends and header.
const MAX_BYTES: usize = 2 * (Tiles::MAX_SIDE as usize + 8).pow(2);

/// Why a file is not a tile map.
#[derive(thiserror::Error, Clone, Debug, PartialEq, Eq)]
#[error("line {line}: {cause}")]
pub struct ParseTilesError {
    line: usize,
    cause: String,
}

impl ParseTilesError {
    /// The line of the mistake, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    fn new(line: usize, cause: impl Into<String>) -> Self {
        Self { line, cause: cause.into() }
    }
}

impl Tiles {
    /// Reads a map, whose first row is the top, in either of two formats:
    ///
    /// - plain text, where `.` or a space is free, `#` is blocked, and `1` to `9` are costs;
    /// - Moving AI's `.map`, which begins with `type octile`. `.`, `G` and `S` are free; `@`, `O`, `T` and `W` are
    ///   blocked.
    ///
    /// ```
    /// # use steerlib::walls::Tiles;
    /// let tiles = Tiles::parse(b"#..\n.5.\n")?;
    /// assert_eq!(tiles.cost((0, 1).into()), Tiles::BLOCKED);
    /// assert_eq!(tiles.cost((1, 0).into()), 5);
    /// # Ok::<(), steerlib::walls::ParseTilesError>(())
    /// ```
    pub fn parse(bytes: &[u8]) -> Result<Self, ParseTilesError> {
        if bytes.len() > MAX_BYTES {
            return Err(too_large(1, format_args!("the file has {} bytes", bytes.len())));
        }
        let text =
            text::decode(bytes).map_err(|error| ParseTilesError::new(error.line(), error.to_string()))?;
        if text.starts_with("type") { moving_ai(&text) } else { plain(&text) }
    }
}

/// What the characters of one format mean.
struct Legend {
    cost: fn(char) -> Option<u8>,
    help: &'static str,
}

const PLAIN: Legend = Legend {
    cost: |tile| match tile {
        '.' | ' ' => Some(Tiles::FREE),
        '#' => Some(Tiles::BLOCKED),
        '1'..='9' => Some(tile as u8 - b'0'),
        _ => None,
    },
    help: "write `.` or a space for free ground, `#` for a wall, or a cost from 1 to 9",
};

const MOVING_AI: Legend = Legend {
    cost: |tile| match tile {
        '.' | 'G' | 'S' => Some(Tiles::FREE),
        '@' | 'O' | 'T' | 'W' => Some(Tiles::BLOCKED),
        _ => None,
    },
    help: "a Moving AI map has `.`, `G` or `S` for free ground, and `@`, `O`, `T` or `W` for a wall",
};

fn plain(text: &str) -> Result<Tiles, ParseTilesError> {
    let mut width = text.lines().next().map_or(0, |row| row.chars().count());
    // Someone who writes ground as dots does not mean a last column of spaces.
    if text.contains('.') {
        width = width.min(text.lines().map(|row| row.trim_end().chars().count()).max().unwrap_or(0));
    }
    // A full row of spaces is free ground, and not a blank line.
    let blanks = text.lines().rev().take_while(|row| row.trim().is_empty() && row.len() != width.max(1));
    let height = text.lines().count() - blanks.count();
    let most = Tiles::MAX_SIDE as usize;
    if width == 0 || height == 0 {
        Err(ParseTilesError::new(1, "the line is empty, but should be the map's top row"))
    } else if width > most {
        Err(too_large(1, format_args!("the row has {width} tiles")))
    } else if height > most {
        Err(too_large(most + 1, format_args!("the map has {height} rows")))
    } else {
        read_rows((1..).zip(text.lines()), UVec2::new(width as u32, height as u32), &PLAIN)
    }
}

fn moving_ai(text: &str) -> Result<Tiles, ParseTilesError> {
    const HEADER: usize = 4;
    let lines = || (1..).zip(text.trim_end().lines());
    let words = |line: usize| text.lines().nth(line - 1).unwrap_or("").split_whitespace();
    let expect = |line: usize, wanted: &str| {
        let is_there = words(line).eq(wanted.split(' '));
        is_there.then_some(()).ok_or_else(|| ParseTilesError::new(line, format!("expected `{wanted}`")))
    };
    let side = |line: usize, name: &str| {
        let mut words = words(line);
        let number = words.next().filter(|&word| word == name).and(words.next());
        match number.and_then(|number| number.parse::<u128>().ok()).filter(|_| words.next().is_none()) {
            Some(0) | None => {
                Err(ParseTilesError::new(line, format!("expected `{name}` and a whole number above 0")))
            }
            Some(side) if side > Tiles::MAX_SIDE.into() => {
                Err(too_large(line, format_args!("the {name} is {side}")))
            }
            Some(side) => Ok(side as u32),
        }
    };
    expect(1, "type octile")?;
    let (height, width) = (side(2, "height")?, side(3, "width")?);
    expect(HEADER, "map")?;

    let (rows, promised) = (lines().skip(HEADER).count(), height as usize);
    if rows < promised {
        let cause = format!("the file is cut short: it ends after {rows} of its {height} rows");
        return Err(ParseTilesError::new(HEADER + rows, cause));
    }
    let tiles = read_rows(lines().skip(HEADER), UVec2::new(width, height), &MOVING_AI)?;
    if rows > promised {
        return Err(ParseTilesError::new(
            HEADER + promised + 1,
            format!("the height is {height}, but there are {rows} rows"),
        ));
    }
    Ok(tiles)
}

/// Reads the first `size.y` of `rows`, each of which comes with its line number.
fn read_rows<'a>(
    rows: impl Iterator<Item = (usize, &'a str)>,
    size: UVec2,
    legend: &Legend,
) -> Result<Tiles, ParseTilesError> {
    let mut tiles =
        Tiles::from_fn(size, |_| Tiles::FREE).ok_or_else(|| too_large(1, format_args!("it is {size}")))?;
    for (y, (line, row)) in (0..size.y).rev().zip(rows) {
        let row = match row.split_at_checked(size.x as usize) {
            Some((tiles, padding)) if padding.trim().is_empty() => tiles,
            _ => row,
        };
        for (x, tile) in (0..).zip(row.chars()) {
            let unknown = || {
                ParseTilesError::new(
                    line,
                    format!("{tile:?} in column {} is no tile; {}", x + 1, legend.help),
                )
            };
            tiles.set(UVec2::new(x, y), (legend.cost)(tile).ok_or_else(unknown)?);
        }
        if row.len() != size.x as usize {
            return Err(ParseTilesError::new(
                line,
                format!("the row has {} tiles, but the map is {} wide", row.len(), size.x),
            ));
        }
    }
    Ok(tiles)
}

fn too_large(line: usize, found: std::fmt::Arguments) -> ParseTilesError {
    ParseTilesError::new(line, format!("{found}, but a map has at most {0} by {0} tiles", Tiles::MAX_SIDE))
}
