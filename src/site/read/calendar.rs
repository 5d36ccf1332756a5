//! Dates in settings, and the day that a build is for.

use std::fmt;

use jiff::ToSpan;
use jiff::civil::{Date, DateTime, Time};

const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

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

/// A `due` as an author gives it.
#[derive(Clone, Copy)]
pub struct Deadline {
    pub day: When,
    /// The day within a week, where Monday is 0.
    weekday: Option<i8>,
    time: Option<Time>,
}

/// When a sheet must be handed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Due {
    pub date: Date,
    /// With none, it is the end of the day.
    time: Option<Time>,
}

impl Deadline {
    /// Reads `2027-03-08` or `week 3 friday`, and then perhaps `12:00`. A week alone is refused,
    /// since it could mean its first day or its last.
    pub fn parse(text: &str) -> Option<Deadline> {
        let text = text.to_lowercase().replace(',', " ");
        let (mut day, mut time) = (text.trim(), None);
        if day.contains(':') {
            // TOML puts a `T` before the time.
            let (start, clock) = day.rsplit_once([' ', 't'])?;
            (day, time) = (start.trim_end(), parse_time(clock)?);
        }
        if let Some(date) = parse_date(day) {
            return Some(Deadline { day: When::On(date), weekday: None, time });
        }
        let (week, name) = day.rsplit_once(' ')?;
        let weekday = WEEKDAYS.iter().position(|it| name.len() >= 3 && it.starts_with(name))?;
        let day = When::parse(week).filter(|it| matches!(it, When::Week(_)))?;
        Some(Deadline { day, weekday: Some(weekday as i8), time })
    }

    /// `first` is the date of `self.day`. A course's weeks may start on any weekday.
    pub fn on(self, first: Date) -> Due {
        let offset = self.weekday.map_or(0, |it| it - first.weekday().to_monday_zero_offset());
        Due { date: first.saturating_add(offset.rem_euclid(7).days()), time: self.time }
    }
}

/// The inner `None` is `24:00`, the end of the day. Seconds are allowed, and ignored.
fn parse_time(text: &str) -> Option<Option<Time>> {
    let padded = if text.find(':') == Some(1) { format!("0{text}") } else { text.into() };
    let is_plain = text.bytes().all(|it| it.is_ascii_digit() || it == b':');
    let time = padded.parse::<Time>().ok().filter(|_| is_plain);
    if text == "24:00" { Some(None) } else { time.map(Some) }
}

impl Due {
    /// The last second that is in time. A deadline includes its whole minute.
    pub fn end(self) -> DateTime {
        let time = self.time.unwrap_or(Time::MAX);
        self.date.at(time.hour(), time.minute(), 59, 0)
    }
}

impl fmt::Display for Due {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", self.date)?;
        self.time.map_or(Ok(()), |it| write!(formatter, " {:02}:{:02}", it.hour(), it.minute()))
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
