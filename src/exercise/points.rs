//! Points, counted in hundredths so that sums are exact.

use std::fmt;
use std::iter::Sum;
use std::ops::Add;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points(i64);

impl Points {
    pub const ZERO: Points = Points(0);

    pub fn whole(points: u32) -> Points {
        Points(i64::from(points) * 100)
    }

    pub fn from_hundredths(hundredths: i64) -> Points {
        Points(hundredths)
    }

    pub fn hundredths(self) -> i64 {
        self.0
    }

    pub fn as_f64(self) -> f64 {
        self.0 as f64 / 100.0
    }

    /// Reads `2`, `-0.5`, `2,25` or `1½`. It refuses what is finer than a hundredth.
    pub fn parse(text: &str) -> Option<Points> {
        let text = text.trim();
        let negative = text.strip_prefix(['-', '−', '–']);
        let digits = negative.or(text.strip_prefix('+')).unwrap_or(text).trim_start();
        let vulgar = [('¼', "25"), ('½', "5"), ('¾', "75")]
            .into_iter()
            .find_map(|(sign, decimals)| Some((digits.strip_suffix(sign)?.trim_end(), decimals)));
        let (whole, decimals) =
            vulgar.or(digits.split_once(['.', ',', '٫'])).unwrap_or((digits, ""));
        let all = [whole, decimals].concat();
        let decimals = decimals.trim_end_matches('0');
        if all.is_empty() || !all.bytes().all(|it| it.is_ascii_digit()) || decimals.len() > 2 {
            return None;
        }
        // Parsing as 32 bits leaves room for any sum.
        let hundredths = i64::from(format!("{whole}{decimals:0<2}").parse::<u32>().ok()?);
        Some(Points(if negative.is_some() { -hundredths } else { hundredths }))
    }
}

/// Whole points have no decimals.
impl fmt::Display for Points {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (sign, size) = (if self.0 < 0 { "-" } else { "" }, self.0.abs());
        let decimals = format!(".{:02}", size % 100);
        let decimals = decimals.trim_end_matches('0').trim_end_matches('.');
        out.pad(&format!("{sign}{}{decimals}", size / 100))
    }
}

#[cfg(feature = "cli")]
impl serde::Serialize for Points {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0 % 100 == 0 {
            serializer.serialize_i64(self.0 / 100)
        } else {
            serializer.serialize_f64(self.as_f64())
        }
    }
}

impl Add for Points {
    type Output = Points;

    fn add(self, other: Points) -> Points {
        Points(self.0 + other.0)
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Points>>(points: I) -> Points {
        points.fold(Points::ZERO, Add::add)
    }
}
