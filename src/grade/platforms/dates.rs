//! Parses the date and time in a submission's name, in any locale, to tell the latest and the late.

use jiff::ToSpan;
use jiff::civil::DateTime;

/// Prefixes of the months' names in European languages. The longest prefix that matches wins.
const MONTHS: [&str; 12] = [
    "jan jän ene gen ian tammi sty led oca янв ιαν",
    "feb fév fev helmi lut úno şub фев φεβ",
    "mar mär mrz maa mrt már maalis bře мар μαρ",
    "apr avr abr ápr huhti kwi dub nis апр απρ",
    "may mai maí maj máj mei mag touko kvě май мая μαΐ μαι",
    "jun juin jún giu iun kesä cze červ čvn haz июн ιουν",
    "jul juil júl lug iul heinä lip července červenec čvc tem июл ιουλ",
    "aug aoû aou ago ágú elo sie srp ağu авг αυγ",
    "sep set szep syys wrz zář eyl сен σεπ",
    "oct okt ott out loka paź říj eki окт οκτ",
    "nov nóv noi marras lis kas ноя νοε",
    "dec déc dez dic des joulu gru pro ara дек δεκ",
];
const MORNING: &str = "am fm vorm ap öö πμ 上午 午前 오전 ص";
const AFTERNOON: &str = "pm em nachm ip ös μμ 下午 午後 오후 م";

/// Year, month, day, hour, minute and second.
type Stamp = [u32; 6];

#[derive(Clone)]
pub struct HandInTime {
    pub text: String,
    /// The day-first and the month-first reading, since `03-04-2027` may be either.
    readings: [Option<Stamp>; 2],
    /// Unknown words, which may mean a month or a.m./p.m. Times compare only if these are equal.
    unknown: String,
    /// Whether the month is such a word. The readings then have January in its place.
    has_unknown_month: bool,
}

/// Whether a download's dates may have the day first, and whether they may have the month first.
#[derive(Clone, Copy)]
pub struct DateOrder([bool; 2]);

impl DateOrder {
    /// One date such as `25-03-2027` settles the order for all, unless another contradicts it.
    pub fn of<'a>(times: impl Iterator<Item = &'a HandInTime>) -> DateOrder {
        let fits = times.filter(|time| time.is_date()).fold([true; 2], |fits, time| {
            [0, 1].map(|order| fits[order] && time.readings[order].is_some())
        });
        DateOrder(if fits == [false; 2] { [true; 2] } else { fits })
    }
}

impl HandInTime {
    pub fn parse(text: &str) -> HandInTime {
        let lower = text.to_lowercase();
        let split = |is_kept: fn(char) -> bool| -> Vec<&str> {
            lower.split(|it| !is_kept(it)).filter(|part| !part.is_empty()).collect()
        };
        let (numbers, words) = (split(|it| it.is_ascii_digit()), split(char::is_alphabetic));
        // The last match wins, since `mar.` also means Tuesday, and weekdays come first.
        let month = words.iter().rev().find_map(|word| month(word));
        let mut readings = stamps(&numbers, month, &words);
        let ending = lower.rsplit(|it: char| it.is_ascii_digit()).next().unwrap_or_default();
        let mut unknown: String = ending.chars().filter(|it| it.is_alphabetic()).collect();
        if has_mark(MORNING, &words) || has_mark(AFTERNOON, &words) {
            unknown.clear();
        }
        let has_unknown_month = month.is_none() && readings == [None, None];
        if let Some(word) = words.first().filter(|_| has_unknown_month) {
            readings = stamps(&numbers, Some(1), &words);
            unknown += word;
        }
        HandInTime { text: text.into(), readings, unknown, has_unknown_month }
    }

    /// Every moment that it may mean. There is none if it cannot be read.
    pub fn moments(&self, DateOrder(fits): DateOrder) -> Vec<DateTime> {
        let moment = |order: usize| {
            let stamp = self.readings[order].filter(|_| fits[order] && !self.has_unknown_month)?;
            let [_, month, day, hour, minute, second] = stamp.map(|part| part as i8);
            DateTime::new(stamp[0] as i16, month, day, hour, minute, second, 0).ok()
        };
        // An unknown word after the time may mean a.m. or p.m.
        let other_half = |it: DateTime| match it.hour() {
            1..12 if !self.unknown.is_empty() => it.saturating_add(12.hours()),
            12 if !self.unknown.is_empty() => it.saturating_sub(12.hours()),
            _ => it,
        };
        (0..2).filter_map(moment).flat_map(|it| [it, other_half(it)]).collect()
    }

    pub fn is_date(&self) -> bool {
        self.readings != [None, None]
    }

    /// The index of the latest time, if the day-first and the month-first reading agree on it.
    pub fn latest(times: &[&HandInTime]) -> Option<usize> {
        if times.len() == 1 {
            return Some(0);
        } else if times.iter().any(|time| time.unknown != times[0].unknown) {
            return None;
        }
        let mut winners = [0, 1].into_iter().filter_map(|order| {
            let stamps: Vec<Stamp> =
                times.iter().map(|time| time.readings[order]).collect::<Option<_>>()?;
            let last = stamps.iter().max()?;
            let first_index = stamps.iter().position(|stamp| stamp == last);
            let last_index = stamps.iter().rposition(|stamp| stamp == last);
            Some(first_index.filter(|_| first_index == last_index))
        });
        let winner = winners.next()?;
        winner.filter(|_| winners.all(|other| other == winner))
    }
}

fn month(word: &str) -> Option<u32> {
    let starts = (1..).zip(MONTHS).flat_map(|(number, starts)| {
        starts.split(' ').filter(|start| word.starts_with(start)).map(move |it| (it.len(), number))
    });
    starts.max().map(|(_, number)| number)
}

fn stamps(numbers: &[&str], month: Option<u32>, words: &[&str]) -> [Option<Stamp>; 2] {
    let Some((date, time)) = numbers.split_at_checked(if month.is_some() { 2 } else { 3 }) else {
        return [None, None];
    };
    let date: Vec<u32> = date.iter().map(|number| number.parse().unwrap_or(0)).collect();
    let stamp = |year: u32, month: u32, day: u32| {
        let year = if year < 100 { 2000 + year } else { year };
        let [hour, minute, second] = clock(time, words)?;
        let is_real =
            (1990..2600).contains(&year) && (1..=12).contains(&month) && (1..=31).contains(&day);
        is_real.then_some([year, month, day, hour, minute, second])
    };
    match (&date[..], month) {
        (&[year @ (100..), day] | &[day, year], Some(month)) => [stamp(year, month, day); 2],
        (&[year @ (100..), month, day], _) => [stamp(year, month, day); 2],
        (&[first, second, year], _) => [stamp(year, second, first), stamp(year, first, second)],
        _ => [None, None],
    }
}

/// Parses the time of day. File names have no colon, so 9:15 is `915` or `9_15`.
fn clock(numbers: &[&str], words: &[&str]) -> Option<[u32; 3]> {
    let values: Vec<u32> = numbers.iter().map(|it| it.parse().ok()).collect::<Option<_>>()?;
    let [mut hour, minute, second] = match (&values[..], numbers.first()?.len()) {
        (&[time], 3 | 4) => [time / 100, time % 100, 0],
        (&[time], 5 | 6) => [time / 10_000, time / 100 % 100, time % 100],
        (&[hour, minute], _) => [hour, minute, 0],
        (&[hour, minute, second], _) => [hour, minute, second],
        _ => return None,
    };
    if hour < 12 && has_mark(AFTERNOON, words) {
        hour += 12;
    } else if hour == 12 && has_mark(MORNING, words) {
        hour = 0;
    }
    (hour < 24 && minute < 60 && second < 60).then_some([hour, minute, second])
}

/// Whether `words` have one of `marks`. `p. m.` is two words, and Chinese has no space before it.
fn has_mark(marks: &str, words: &[&str]) -> bool {
    let last_two = words[words.len().saturating_sub(2)..].concat();
    let is_in = |mark: &str, word: &str| word == mark || mark.len() > 5 && word.ends_with(mark);
    marks.split(' ').any(|mark| last_two == mark || words.iter().any(|word| is_in(mark, word)))
}
