//! The one place where the clock is read.

use jiff::civil::Date;

use crate::site;

#[derive(clap::Args, Clone, Copy, Default)]
pub struct Day {
    /// The day that decides what is released [default: today]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = date)]
    date: Option<Date>,
}

impl Day {
    pub fn get(self) -> Date {
        self.date.unwrap_or_else(|| jiff::ZonedDateTime::now().date())
    }
}

fn date(text: &str) -> Result<Date, &'static str> {
    site::parse_date(text).ok_or("write a date such as 2027-09-06, with the year first")
}
