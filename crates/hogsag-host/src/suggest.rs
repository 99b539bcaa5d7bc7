//! Help for a misspelt name.

/// The fix for an unknown name: the nearest of the `valid` ones if one is near, or else all of them.
pub fn suggest<'a>(unknown: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    let valid: Vec<_> = valid.into_iter().collect();
    // The work grows with the product of the two lengths.
    let folded = |name: &str| name[..name.floor_char_boundary(200)].to_lowercase();
    let unknown = folded(unknown);
    let likeness = |name: &str| {
        let name = folded(name);
        let edits = strsim::normalized_damerau_levenshtein(&unknown, &name);
        let part = unknown.len().min(name.len()) >= 4 && (name.contains(&unknown) || unknown.contains(&name));
        if part { edits.max(0.6) } else { edits }
    };
    match valid.iter().rev().map(|name| (likeness(name), name)).max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((likeness, name)) if likeness >= 0.6 => format!("did you mean `{name}`?"),
        Some(_) => format!("use {}", listing(valid, "or")),
        None => "there is none to choose from".into(),
    }
}

/// Names as prose: `` `a`, `b` or `c` ``. A long list is cut short.
pub fn listing<'a>(names: impl IntoIterator<Item = &'a str>, conjunction: &str) -> String {
    const MOST: usize = 24;
    let mut rest = names.into_iter();
    let mut names: Vec<_> = rest.by_ref().take(MOST).map(|name| format!("`{name}`")).collect();
    if let more @ 1.. = rest.count() {
        names[MOST - 1] = format!("{} more", more + 1);
    }
    match names.pop() {
        Some(last) if !names.is_empty() => format!("{} {conjunction} {last}", names.join(", ")),
        last => last.unwrap_or_default(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_name_is_offered_and_a_far_one_gets_the_list() {
        let valid = ["gamma", "pierson-moskowitz", "pierson-moskowitz-1964"];
        assert_eq!(suggest("Gama", valid), "did you mean `gamma`?");
        assert_eq!(suggest("pierson", valid), "did you mean `pierson-moskowitz`?");
        assert_eq!(suggest("x", valid), "use `gamma`, `pierson-moskowitz` or `pierson-moskowitz-1964`");
    }
}
