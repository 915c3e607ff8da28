//! The day on which an audit is taken to run.

use std::str::FromStr;
use std::time::SystemTime;

/// A day of the calendar, for [`Auditor::today`](crate::Auditor::today). It parses from `YYYY-MM-DD`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date(time::Date);

/// Text that is no [`Date`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not a date of the form YYYY-MM-DD")]
pub struct InvalidDate(String);

impl Date {
    /// The system's date in UTC.
    pub(crate) fn of_system() -> Option<Self> {
        let seconds = SystemTime::UNIX_EPOCH.elapsed().ok()?.as_secs().try_into().ok()?;
        Some(Self(time::UtcDateTime::from_unix_timestamp(seconds).ok()?.date()))
    }

    /// Whether a date is after tomorrow. One day is allowed for the difference between time zones.
    pub(crate) fn is_well_before(self, (year, month, day): (u16, u8, u8)) -> bool {
        let tomorrow = self.0.next_day().map(|it| (it.year(), it.month().into(), it.day()));
        tomorrow.is_some_and(|tomorrow| (year.into(), month, day) > tomorrow)
    }
}

impl FromStr for Date {
    type Err = InvalidDate;

    fn from_str(text: &str) -> Result<Self, InvalidDate> {
        let parse = || {
            let (year, rest) = text.split_once('-').filter(|(year, _)| year.len() == 4)?;
            let (month, day) = rest.split_once('-')?;
            let month = month.parse::<u8>().ok()?.try_into().ok()?;
            time::Date::from_calendar_date(year.parse().ok()?, month, day.parse().ok()?).ok()
        };
        parse().map(Self).ok_or_else(|| InvalidDate(text.to_owned()))
    }
}
