//! Numbers as spreadsheets, Fortran and word processors write them.

use std::borrow::Cow;

/// The character before a number's decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Comma,
}

/// Spaces and apostrophes that group thousands under either mark.
const GROUPING: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// The finite number in a word that a program wrote: `1.5E-03`, or Fortran's `1.5D-03` and `0.15-102`.
#[inline]
pub fn parse_number(word: &str) -> Option<f64> {
    short(word, b'.').or_else(|| parse_long(word))
}

/// A number with no more than 15 digits and a small exponent, as most are. The digits and the power of ten are then
/// exact, so one product or quotient rounds correctly (Clinger 1990).
#[inline]
fn short(text: &str, mark: u8) -> Option<f64> {
    #[rustfmt::skip]
    const POWERS: [f64; 23] = [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22,
    ];
    let (is_negative, unsigned) = match text.as_bytes() {
        [b'-', rest @ ..] => (true, rest),
        all => (false, all),
    };
    let (mut digits, mut rest) = take_digits(0, unsigned);
    let (whole, mut decimals) = (unsigned.len() - rest.len(), 0);
    if let [first, fraction @ ..] = rest
        && *first == mark
    {
        (digits, rest) = take_four(digits, fraction).unwrap_or((digits, fraction));
        (digits, rest) = take_digits(digits, rest);
        decimals = Some(fraction.len() - rest.len()).filter(|&count| count > 0)?;
    }
    let exponent = match rest {
        [] => 0,
        [b'e' | b'E', b'-', after @ ..] => -exponent(after)?,
        [b'e' | b'E', b'+', after @ ..] | [b'e' | b'E', after @ ..] => exponent(after)?,
        _ => return None,
    };
    let power = exponent - decimals as i64;
    let scale =
        POWERS.get(power.unsigned_abs() as usize).filter(|_| (1..=15).contains(&(whole + decimals)))?;
    let size = if power < 0 { digits as f64 / scale } else { digits as f64 * scale };
    Some(if is_negative { -size } else { size })
}

#[inline(always)]
fn digit(byte: u8) -> Option<i64> {
    byte.is_ascii_digit().then(|| i64::from(byte - b'0'))
}

#[inline(always)]
fn exponent(text: &[u8]) -> Option<i64> {
    match *text {
        [ones] => digit(ones),
        [tens, ones] | [b'0', tens, ones] => Some(10 * digit(tens)? + digit(ones)?),
        _ => None,
    }
}

/// Moves the leading digits of `text` to the end of `value`.
#[inline(always)]
fn take_digits(mut value: i64, mut text: &[u8]) -> (i64, &[u8]) {
    while let [first, rest @ ..] = text
        && let Some(digit) = digit(*first)
    {
        (value, text) = (value.wrapping_mul(10).wrapping_add(digit), rest);
    }
    (value, text)
}

/// The same for four digits at once, as the bytes of one word.
#[inline(always)]
fn take_four(value: i64, text: &[u8]) -> Option<(i64, &[u8])> {
    let (four, rest) = text.split_first_chunk()?;
    let digits = u32::from_le_bytes(*four) ^ u32::from_le_bytes(*b"0000");
    // A byte above 9 has its top bit set, or gets it from the sum.
    if (digits | digits.wrapping_add(0x7676_7676)) & 0x8080_8080 != 0 {
        return None;
    }
    let pairs = (10 * digits + (digits >> 8)) & 0x00ff_00ff;
    Some((value.wrapping_mul(10_000).wrapping_add(i64::from(100 * (pairs & 0xff) + (pairs >> 16))), rest))
}

fn parse_long(word: &str) -> Option<f64> {
    let respelt = || {
        let word = word.replace(['D', 'd'], "e").replace('−', "-");
        let (mantissa, exponent) = word.split_at_checked(word.len().saturating_sub(4))?;
        let lacks_e = mantissa.contains('.') && exponent.starts_with(['+', '-']);
        word.parse().ok().or_else(|| format!("{mantissa}e{exponent}").parse().ok().filter(|_| lacks_e))
    };
    word.parse().ok().or_else(respelt).filter(|value: &f64| value.is_finite())
}

/// The finite number that `text` is under this decimal mark.
#[inline]
pub(crate) fn parse(text: &str, mark: Mark) -> Option<f64> {
    short(text, if mark == Mark::Point { b'.' } else { b',' }).or_else(|| parse_spelt(text, mark))
}

fn parse_spelt(text: &str, mark: Mark) -> Option<f64> {
    let plain = if mark == Mark::Point { text.parse().ok() } else { with_comma(text) };
    plain.or_else(|| respell(text, mark)?.parse().ok()).filter(|value: &f64| value.is_finite())
}

/// The number under whichever mark reads it; the point if both do.
#[inline]
pub(crate) fn parse_either(text: &str) -> Option<f64> {
    let with_comma = || short(text, b',').filter(|_| !is_ambiguous(text));
    short(text, b'.').or_else(with_comma).or_else(|| parse_either_spelt(text))
}

fn parse_either_spelt(text: &str) -> Option<f64> {
    if text.starts_with(char::is_alphabetic) {
        return None;
    }
    let plain = text.parse().ok().or_else(|| with_comma(text).filter(|_| !is_ambiguous(text)));
    let respelt =
        || [Mark::Point, Mark::Comma].into_iter().find_map(|mark| respell(text, mark)?.parse().ok());
    plain.or_else(respelt).filter(|value: &f64| value.is_finite())
}

/// A number such as `-12,5e3`, without allocating.
fn with_comma(text: &str) -> Option<f64> {
    let comma = text.as_bytes().windows(2).position(|pair| pair[0] == b',' && pair[1].is_ascii_digit())?;
    let mut buffer = [0; 32];
    let bytes = buffer.get_mut(..text.len())?;
    bytes.copy_from_slice(text.as_bytes());
    bytes[comma] = b'.';
    str::from_utf8(bytes).ok()?.parse().ok()
}

/// Whether the two marks give different numbers, as for `1,186` and `1.186`.
#[inline]
pub(crate) fn is_ambiguous(text: &str) -> bool {
    if !matches!(text.as_bytes(), [.., b'.' | b',', _, _, _]) {
        return false;
    }
    let digits = match text.as_bytes() {
        digits @ [b'0'..=b'9', ..] | [b'-', digits @ ..] if digits[0].is_ascii_digit() => digits,
        _ => text.trim_start_matches(['-', '+', '−', '–']).as_bytes(),
    };
    match digits {
        [b'1'..=b'9', whole @ .., b'.' | b',', a, b, c] if whole.len() <= 2 => {
            whole.iter().chain([a, b, c]).all(u8::is_ascii_digit)
        }
        _ => false,
    }
}

/// Whether `text` is a number with this decimal mark in it, and can be read no other way.
pub(crate) fn shows(text: &str, mark: Mark) -> bool {
    text.contains(if mark == Mark::Point { '.' } else { ',' })
        && !is_ambiguous(text)
        && parse(text, mark).is_some()
}

/// Half a unit in the last place that `text` shows.
pub(crate) fn rounding(text: &str, mark: Mark) -> Option<f64> {
    let is_plain = mark == Mark::Point && short(text, b'.').is_some();
    let plain = if is_plain { Cow::Borrowed(text) } else { Cow::Owned(respell(text, mark)?) };
    let (mantissa, exponent) = plain.split_once(['e', 'E']).unwrap_or((&plain, "0"));
    let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    Some(0.5 * 10_f64.powf(exponent.parse::<f64>().ok()? - decimals as f64))
}

/// Whether `text` is how some program writes a number that it does not have.
pub(crate) fn is_missing(text: &str) -> bool {
    let word = text.trim_start_matches(['-', '+']).to_lowercase();
    matches!(word.as_str(), "nan" | "inf" | "infinity" | "na" | "n/a" | "null" | "none" | "#n/a" | "#name?")
        || (word.starts_with('#') && word.ends_with('!') && !word.contains(' '))
        || word.starts_with("***")
}

/// The number as Rust would write it, if its thousands are grouped properly.
fn respell(text: &str, mark: Mark) -> Option<String> {
    if text.starts_with(char::is_alphabetic) || text.is_empty() {
        return None;
    }
    let (decimal, thousands) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    // A spreadsheet puts an apostrophe before a number that it keeps as text.
    let text = text.strip_prefix('\'').unwrap_or(text).replace(['−', '–'], "-");
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with(['-', '+'])));
    let (mantissa, exponent) = unsigned.split_once(['e', 'E', 'd', 'D']).unwrap_or((unsigned, "0"));
    let (whole, decimals) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    let groups: Vec<&str> = whole.split(|c| c == thousands || GROUPING.contains(&c)).collect();
    let grouped = (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let digits = groups.iter().chain([&decimals]).all(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
    let plain = groups.len() == 1 || (grouped && mantissa == unsigned);
    // `2,` is more likely a number and a delimiter.
    let valid = digits && plain && !mantissa.ends_with(',');
    valid.then(|| format!("{sign}{}.{decimals}e{exponent}", groups.concat()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_gives_its_value() {
        for text in ["-1234.5", "−1234,5", "-1,234.5", "-1.234,5", "-1\u{a0}234,5", "-1'234.5", "-1.2345D+03"]
        {
            assert_eq!(parse_either(text), Some(-1234.5), "{text}");
        }
        for text in ["", "-", ".", "e5", "1,23,4", "1 2", "2,", "2-3", "NaN", "inf", "1e999", "1d", "0x10"] {
            assert_eq!(parse_either(text), None, "{text}");
        }
    }

    #[test]
    fn short_numbers_are_the_standard_library_s_to_the_bit() {
        let mut taken = 0;
        for seed in 1..40_000_u64 {
            let random = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let digits = &format!("{random:020}")[3 + seed as usize % 17..];
            let (whole, decimals) = digits.split_at((random >> 20) as usize % (digits.len() + 1));
            let (sign, exponent) = (["", "-"][seed as usize % 2], (random >> 40) as i64 % 61 - 30);
            for text in
                [format!("{sign}{whole}.{decimals}"), format!("{sign}{whole}.{decimals}E{exponent:+}")]
            {
                let expected = text.parse::<f64>().unwrap().to_bits();
                assert_eq!(parse_number(&text).map(f64::to_bits), Some(expected), "{text}");
                taken +=
                    usize::from(short(&text.replace('.', ","), b',').map(f64::to_bits) == Some(expected));
            }
        }
        assert!(taken > 40_000, "{taken}");
    }

    #[test]
    fn a_stray_character_never_makes_a_wrong_short_number() {
        let number = "-12.345678e-01";
        for stray in (0..=255).map(char::from) {
            for at in 0..number.len() {
                let text = format!("{}{stray}{}", &number[..at], &number[at + 1..]);
                assert!(short(&text, b'.').is_none_or(|value| text.parse() == Ok(value)), "{text}");
            }
        }
    }

    #[test]
    fn fortran_drops_the_e_before_three_digits() {
        let words = ["0.15-102", "-1.5D-03", "1.5+100", "2-300", "1.5-03", "1.5E+999", "NaN"];
        assert_eq!(
            words.map(parse_number),
            [Some(0.15e-102), Some(-1.5e-3), Some(1.5e100), None, None, None, None]
        );
    }

    #[test]
    fn a_number_is_ambiguous_just_when_the_marks_disagree() {
        for text in ["1,186", "-12.500", "123,456", "0,186", "1234,567", "1,18", "1,1860", "12", "1,186e3"] {
            let values = parse(text, Mark::Point).zip(parse(text, Mark::Comma));
            assert_eq!(is_ambiguous(text), values.is_some_and(|(a, b)| a != b), "{text}");
        }
    }

    #[test]
    fn rounding_follows_the_last_digit() {
        let rounding = |text| rounding(text, Mark::Point).unwrap();
        assert_eq!(["12", "1.0", "1.5E+03"].map(rounding), [0.5, 0.05, 50.0]);
    }
}
