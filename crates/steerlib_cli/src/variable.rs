use std::str::FromStr;

/// A value of the scenario, and what it is set to in turn.
#[derive(Clone)]
pub struct Variable {
    pub path: String,
    pub values: Vec<String>,
}

impl FromStr for Variable {
    type Err = &'static str;

    /// Commas in brackets or quotes belong to their value.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const EXPECTED: &str = "expected GROUP.Component.field=VALUE,VALUE,...";
        let (path, list) = text.split_once('=').ok_or(EXPECTED)?;
        let (mut depth, mut is_quoted, mut is_escaped) = (0, false, false);
        let values = list.split(|letter| {
            match letter {
                '"' if !is_escaped => is_quoted = !is_quoted,
                '(' | '[' | '{' if !is_quoted => depth += 1,
                ')' | ']' | '}' if !is_quoted => depth -= 1,
                _ => {}
            }
            is_escaped = letter == '\\' && !is_escaped;
            letter == ',' && depth == 0 && !is_quoted
        });
        let values: Vec<_> = values.map(|value| value.trim().to_owned()).collect();
        if values.iter().any(String::is_empty) {
            Err(EXPECTED)
        } else {
            Ok(Self { path: path.into(), values })
        }
    }
}

/// Each way to pick a value of every variable. The last changes fastest.
pub fn combinations(variables: &[Variable]) -> Vec<Vec<&str>> {
    variables.iter().fold(vec![Vec::new()], |so_far, variable| {
        so_far
            .iter()
            .flat_map(|start| variable.values.iter().map(|value| [start, &[&**value][..]].concat()))
            .collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_commas_between_values_part_them() {
        let variable: Variable = r#"a.b=1, Range(2, 3),"x,\"(",[4,5]"#.parse().unwrap();
        assert_eq!(variable.values, ["1", "Range(2, 3)", r#""x,\"(""#, "[4,5]"]);
        assert!("a.b=1,,2".parse::<Variable>().is_err() && "a.b".parse::<Variable>().is_err());
    }
}
