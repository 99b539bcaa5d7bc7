//! Dates and times, as people and programs write them.

mod columns;
mod spelling;

pub use columns::Times;

use crate::Cell;
use std::fmt;

const DAY: i64 = crate::units::DAY as i64;

/// An instant, to the second. One that is written with no zone is taken as UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(i64);

/// How to read a date such as `01/02/2024`: the study key `dates`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// The first of February.
    DayFirst,
    /// The second of January.
    MonthFirst,
}

impl DateOrder {
    /// Their spellings in a study.
    pub const KEYS: [&str; 2] = ["day-first", "month-first"];

    /// The order that one of [`KEYS`](Self::KEYS) names.
    pub fn from_key(key: &str) -> Option<DateOrder> {
        Self::KEYS
            .into_iter()
            .zip([Self::DayFirst, Self::MonthFirst])
            .find(|pair| pair.0 == key)
            .map(|pair| pair.1)
    }
}

impl Time {
    /// The instant of a year, month and day at an hour, minute and second, if the Gregorian calendar has it.
    /// 24:00 is the end of its day.
    pub fn new([year, month, day]: [u32; 3], [hour, minute, second]: [u32; 3]) -> Option<Time> {
        let on_clock = (hour < 24 && minute < 60 && second <= 60) || [hour, minute, second] == [24, 0, 0];
        if !(on_clock && (1..=9999).contains(&year) && (1..=12).contains(&month) && day >= 1) {
            return None;
        }
        let days = month_start(year.into(), month) + i64::from(day) - 1;
        let clock = i64::from(3600 * hour + 60 * minute + second);
        (days < month_start(year.into(), month + 1)).then_some(Time(DAY * days + clock))
    }

    /// Seconds since the start of 1970.
    pub fn seconds(self) -> i64 {
        self.0
    }

    /// The whole second in which so many seconds have passed since it.
    pub fn after(self, seconds: f64) -> Time {
        Time(self.0.saturating_add(seconds.floor() as i64))
    }

    /// Its year, month and day.
    pub fn date(self) -> [u32; 3] {
        let days = self.0.div_euclid(DAY);
        // 400 years have 146 097 days, so this estimate is out by a year at most.
        let near = 1970 + (400 * days).div_euclid(146_097);
        let year =
            [near + 1, near].into_iter().find(|&year| month_start(year, 1) <= days).unwrap_or(near - 1);
        let month = (2..=12).rfind(|&month| month_start(year, month) <= days).unwrap_or(1);
        [year as u32, month, (days - month_start(year, month) + 1) as u32]
    }
}

/// Days from the start of 1970 to that of a month. Month 13 is the next January.
fn month_start(year: i64, month: u32) -> i64 {
    const BEFORE: [i64; 13] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
    let leap_days = |through: i64| through / 4 - through / 100 + through / 400;
    365 * (year - 1970) + leap_days(year - i64::from(month <= 2)) - leap_days(1969)
        + BEFORE[month as usize - 1]
}

/// As in `2024-02-01 12:30`.
impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([year, month, day], minutes) = (self.date(), self.0.rem_euclid(DAY) / 60);
        write!(f, "{year}-{month:02}-{day:02} {:02}:{:02}", minutes / 60, minutes % 60)
    }
}

impl Cell<'_> {
    /// Whether it is a date, with or without a time of day.
    pub fn is_time(self) -> bool {
        spelling::Spelt::read(self.text()).is_some_and(|spelt| spelt.readings().iter().any(Option::is_some))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn instants_agree_with_unix_time() {
        let seconds = |date, clock| Time::new(date, clock).map(Time::seconds);
        assert_eq!(seconds([2001, 9, 9], [1, 46, 40]), Some(1_000_000_000));
        assert_eq!(seconds([2038, 1, 19], [3, 14, 7]), Some(i32::MAX.into()));
        assert_eq!(seconds([1901, 12, 13], [20, 45, 52]), Some(i32::MIN.into()));
        assert_eq!(seconds([1999, 12, 31], [24, 0, 0]), seconds([2000, 1, 1], [0; 3]));
    }

    #[test]
    fn four_centuries_have_each_day_once() {
        let dates = (1800..2200).flat_map(|y| (0..14).flat_map(move |m| (0..33).map(move |d| [y, m, d])));
        let days: Vec<_> = dates.filter_map(|date| Some((date, Time::new(date, [0; 3])?))).collect();
        assert_eq!(days.len(), 146_097);
        assert!(days.iter().all(|(date, time)| time.date() == *date));
        assert!(days.windows(2).all(|pair| pair[1].1.0 - pair[0].1.0 == DAY));
    }
}
