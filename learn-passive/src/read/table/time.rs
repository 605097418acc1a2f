//! Times as logs and spreadsheets write them. Only their order matters.

/// How to read `01/02/2024` and `1,234`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Convention {
    /// The day comes first, and a comma is a decimal point.
    European,
    /// The month comes first, and a comma parts thousands.
    American,
}

/// A billionth of a second, or of whatever a plain number counts.
pub(super) type Instant = i128;

const BILLION: Instant = 1_000_000_000;
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

pub(super) struct Clock {
    convention: Convention,
    /// Whether the convention has decided anything.
    pub(super) has_guessed: bool,
}

impl Clock {
    pub(super) fn new(convention: Convention) -> Self {
        Self { convention, has_guessed: false }
    }

    /// A number, a date, a time of day, or a date with a time and perhaps an offset from UTC.
    pub(super) fn read(&mut self, text: &str) -> Option<Instant> {
        decimal(text).or_else(|| self.grouped_number(text)).or_else(|| self.moment(text))
    }

    fn grouped_number(&mut self, text: &str) -> Option<Instant> {
        let last = text.rfind([',', '.']).unwrap_or(text.len());
        let (whole, rest) = text.split_at(last);
        let is_group_mark = |c| matches!(c, ',' | '.' | ' ' | '\'' | '\u{a0}' | '\u{202f}');
        let mut groups = whole.split(is_group_mark);
        let first = groups.next()?;
        if !groups.clone().all(|group| group.len() == 3) {
            return None;
        }
        let (digits, mark) =
            (groups.fold(first.to_owned(), |all, group| all + group), rest.get(..1));
        let tail = rest.get(1..).unwrap_or_default();
        let fraction = decimal(&format!("{digits}.{tail}"))?;
        let could_be_group = tail.len() == 3 && first.len() <= 3 && !first.starts_with('0');
        let is_group = match mark {
            Some(mark) if whole.contains(mark) => could_be_group.then_some(true)?,
            Some(_) if could_be_group && whole == first => self.guess() == Convention::American,
            _ => false,
        };
        if is_group { decimal(&(digits + tail)) } else { Some(fraction) }
    }

    fn moment(&mut self, text: &str) -> Option<Instant> {
        let text = text.to_ascii_lowercase();
        let Some(mut colon) = text.find(':') else {
            return Some(self.day(&text)? * 86_400 * BILLION);
        };
        let digits_before =
            |at: usize| text[..at].bytes().rev().take_while(u8::is_ascii_digit).count();
        if digits_before(colon) == 4 {
            // A web server's log puts a colon after the year.
            colon += 1 + text[colon + 1..].find(':')?;
        }
        let (date, time) = text.split_at(colon - digits_before(colon));
        let date = date.strip_suffix('t').unwrap_or(date);
        let day = if date.trim().is_empty() { 0 } else { self.day(date)? };
        Some(day * 86_400 * BILLION + time_of_day(time)?)
    }

    /// The days since a day long ago.
    fn day(&mut self, date: &str) -> Option<Instant> {
        let is_weekday = |part: &&str| WEEKDAYS.iter().any(|day| part.starts_with(day));
        let parts =
            date.split(|c: char| !c.is_alphanumeric()).filter(|p| !p.is_empty() && !is_weekday(p));
        let [a, b, c] = Vec::from_iter(parts).try_into().ok()?;
        let named = |part: &str| MONTHS.iter().position(|name| part.starts_with(name));
        let (year, month, day) = match () {
            () if a.len() == 4 && named(a).is_none() => (a, b, c),
            () if named(a).is_some() => (c, a, b),
            () if named(b).is_some() || date.contains('.') => (c, b, a),
            () if self.guess() == Convention::European => (c, b, a),
            () => (c, a, b),
        };
        let month = named(month).map(|index| index as u16 + 1).or_else(|| month.parse().ok())?;
        let day: u16 = day.trim_end_matches(char::is_alphabetic).parse().ok()?;
        let year = year.parse::<u16>().ok()? as Instant + if year.len() == 2 { 2000 } else { 0 };
        if !(1..=12).contains(&month) || !(1..=31).contains(&day) {
            return None;
        }
        // With years that begin in March, the leap day is the last one.
        let (year, month) = (year - Instant::from(month < 3), Instant::from(month + 9) % 12);
        Some(
            365 * year + year / 4 - year / 100
                + year / 400
                + (153 * month + 2) / 5
                + Instant::from(day),
        )
    }

    fn guess(&mut self) -> Convention {
        self.has_guessed = true;
        self.convention
    }
}

/// `9:05`, `09:05:07.25` or `9:05:07 pm`, and then perhaps `z`, `utc` or an offset such as `+01:00`.
fn time_of_day(text: &str) -> Option<Instant> {
    let end = text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len());
    let (clock, rest) = text.split_at(end);
    let mut parts = clock.splitn(3, ':');
    let [mut hours, minutes] = [parts.next()?, parts.next()?].map(|part| part.parse::<u16>().ok());
    let seconds = parts.next().map_or(Some(0), |seconds| decimal(&seconds.replace(',', ".")))?;
    let mut rest = rest.replace(|c: char| c.is_whitespace() || ".:".contains(c), "");
    if rest.starts_with("am") || rest.starts_with("pm") {
        hours = Some(hours? % 12 + if rest.starts_with('p') { 12 } else { 0 });
        rest.drain(..2);
    }
    let offset = match ["z", "utc", "gmt"].iter().fold(&*rest, |r, zone| r.trim_start_matches(zone))
    {
        "" => 0,
        signed if !signed.starts_with(['+', '-']) => return None,
        signed if signed.len() <= 3 => Instant::from(signed.parse::<i16>().ok()?) * 60,
        signed => {
            signed.parse::<i16>().map(|both| Instant::from(both / 100 * 60 + both % 100)).ok()?
        }
    };
    Some((Instant::from(hours?) * 60 + Instant::from(minutes?) - offset) * 60 * BILLION + seconds)
}

/// Exact, as nanoseconds since 1970 do not fit a float.
fn decimal(text: &str) -> Option<Instant> {
    if text.contains(['e', 'E']) {
        return text.parse::<f64>().ok().map(|number| (number * BILLION as f64) as Instant);
    }
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let whole =
        if whole.is_empty() && !fraction.is_empty() { 0 } else { whole.parse::<i64>().ok()? };
    let digits = fraction.chars().map(|digit| digit.to_digit(10));
    let (billionths, _) =
        digits.into_iter().try_fold((0, BILLION / 10), |(sum, unit), digit| {
            Some((sum + Instant::from(digit?) * unit, unit / 10))
        })?;
    Some(
        Instant::from(whole) * BILLION
            + if text.starts_with('-') { -billionths } else { billionths },
    )
}
