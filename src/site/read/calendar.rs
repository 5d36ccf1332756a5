//! Dates in settings, and the day that a build is for.

use jiff::ToSpan;
use jiff::civil::Date;

const LAST_WEEK: i32 = 999;

#[derive(Clone, Copy, Debug, Default)]
pub struct Calendar {
    /// The first day of week 1.
    pub start: Option<Date>,
    pub today: Date,
}

/// A day as an author gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum When {
    On(Date),
    Week(i32),
}

/// Only `2027-09-06`, since any other order means different days in different countries.
pub fn parse_date(text: &str) -> Option<Date> {
    let number = |part: &str, digits: std::ops::RangeInclusive<usize>| {
        let is_plain = digits.contains(&part.len()) && part.bytes().all(|it| it.is_ascii_digit());
        part.parse::<i16>().ok().filter(|_| is_plain)
    };
    let [year, month, day] = text.trim().splitn(4, '-').collect::<Vec<_>>()[..] else {
        return None;
    };
    let (month, day) = (number(month, 2..=2)? as i8, number(day, 2..=2)? as i8);
    Date::new(number(year, 4..=4)?, month, day).ok()
}

impl When {
    pub fn parse(text: &str) -> Option<When> {
        let text = text.trim().to_lowercase();
        let Some(number) = text.strip_prefix("week") else {
            return parse_date(&text).map(When::On);
        };
        let number =
            Some(number.trim_start()).filter(|it| it.bytes().all(|it| it.is_ascii_digit()));
        number?.parse().ok().filter(|week| (1..=LAST_WEEK).contains(week)).map(When::Week)
    }
}

impl Calendar {
    /// Returns `None` for a week if the course has no `start`.
    pub fn date(&self, when: When) -> Option<Date> {
        match when {
            When::On(date) => Some(date),
            When::Week(week) => Some(self.start?.saturating_add((week - 1).weeks())),
        }
    }

    /// The week that `date` is in, unless it is before the start.
    pub fn week(&self, date: Date) -> Option<i32> {
        let days = (date - self.start?).get_days();
        (days >= 0).then_some(days / 7 + 1)
    }
}
