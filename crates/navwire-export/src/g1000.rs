//! The flight log of Garmin's flight decks: a table of fixed widths, with one row a second.
//!
//! Its header names only the engines and cylinders that there are, so the rows wait in a spool.

mod columns;

use std::io::{self, BufRead, Write};

use navwire_model::{Clock, Date, Epoch, Vetted};

use self::columns::{CYLINDERS, Column, ENGINES};
pub(crate) use self::columns::{KEYS, TRUE_KEYS};
use crate::spool::{Spool, pass_on};
use crate::{Export, Notices, Origin};

const START: &str = concat!(
    r#"#airframe_info, log_version="1.03", log_content_version="1.01", Product="navwire", airframe_name="Unknown", "#,
    r#"unit_software_version=""#,
    env!("CARGO_PKG_VERSION"),
    r#"", system_id="0", mode=NORMAL, "#
);
const CLOCK: &str = "  Lcl Date, Lcl Time, UTCOfst";
const DAY_S: u32 = 86_400;
/// A clock that steps back by no more seconds than this has only been corrected, and starts no row.
const JITTER_S: u32 = 2;

/// The second that is being filled.
struct Row {
    date: Option<Date>,
    second: u32,
    is_utc: bool,
    has_position: bool,
}

impl Row {
    fn takes(&self, next: &Self) -> bool {
        let behind = match self.date.zip(next.date) {
            Some((date, next_date)) => {
                i64::from(date.days_since(next_date)) * i64::from(DAY_S) + i64::from(self.second)
                    - i64::from(next.second)
            }
            None => ((self.second + DAY_S - next.second) % DAY_S).into(),
        };
        (0..=JITTER_S.into()).contains(&behind)
    }
}

struct Cell {
    column: Column,
    text: Option<String>,
    /// The log has this column.
    is_shown: bool,
}

pub(crate) struct G1000 {
    /// The last stands after `LogIdx` and `SysTime`.
    cells: Vec<Cell>,
    row: Option<Row>,
    is_new_input: bool,
    /// A line for each row: the clock's columns as they are written, and then a comma and the text of each cell.
    spool: Spool,
}

impl G1000 {
    pub(crate) fn new() -> Self {
        let columns = columns::leading().into_iter().chain([columns::trailing()]);
        let cells =
            columns.map(|column| Cell { is_shown: !column.is_optional, column, text: None }).collect();
        Self { cells, row: None, is_new_input: false, spool: Spool::default() }
    }

    fn end_row(&mut self) -> io::Result<()> {
        let Some(Row { date, second, is_utc, .. }) = self.row.take() else { return Ok(()) };
        let out = &mut self.spool.pending;
        let date = date.map(|date| date.to_string()).unwrap_or_default();
        let (hour, minute, second) = (second / 3600, second / 60 % 60, second % 60);
        write!(
            out,
            "{date:>10}, {hour:02}:{minute:02}:{second:02},{:>8}",
            if is_utc { "+00:00" } else { "" }
        )?;
        for cell in &mut self.cells {
            cell.is_shown |= cell.text.is_some();
            out.push(b',');
            out.extend(cell.text.take().unwrap_or_default().as_bytes());
        }
        out.push(b'\n');
        self.spool.settle()
    }
}

/// Appends a line up to its `LogCheck`, given the text of the clock's columns, of each cell, and of the two counters.
fn line<'a>(
    cells: &[Cell],
    clock: &str,
    texts: impl Iterator<Item = &'a str>,
    [index, system_time]: [&str; 2],
    out: &mut Vec<u8>,
) -> io::Result<()> {
    out.extend(clock.as_bytes());
    for (place, (cell, text)) in (1..).zip(cells.iter().zip(texts)).filter(|(_, (cell, _))| cell.is_shown) {
        if place == cells.len() {
            write!(out, ",{index:>11},{system_time:>13}")?;
        }
        out.push(b',');
        out.resize(out.len() + cell.column.width.saturating_sub(text.len()), b' ');
        out.extend_from_slice(text.as_bytes());
    }
    write!(out, ", ")
}

/// CRC-16 with the polynomial 0x1021, from 0xFFFF. In a recorded log, `LogCheck` is this of all that stands before it.
fn check(row: &[u8]) -> u16 {
    row.iter().fold(0xFFFF, |crc: u16, &byte| {
        let high = (crc >> 8) ^ u16::from(byte);
        let folded = high ^ (high >> 4);
        (crc << 8) ^ (folded << 12) ^ (folded << 5) ^ folded
    })
}

/// For the values that follow from an epoch's others. What becomes of a doubtful position is said elsewhere.
pub(crate) fn vetted(epoch: &Epoch) -> Vetted<'_> {
    Vetted::new(epoch, &[], &mut |_: &mut ()| {})
}

fn has_more_than_the_columns(epoch: &Epoch) -> bool {
    // Devices send zero for a sensor that is not fitted.
    let is_fitted = |value: &Option<f32>| value.is_some_and(|value| value != 0.0);
    epoch.tanks.iter().skip(2).any(|tank| is_fitted(&tank.level_l))
        || (1..).zip(&epoch.engines).any(|(place, engine)| {
            let mut cylinders =
                [&engine.egt_c, &engine.cht_c].into_iter().flat_map(|list| list.iter().skip(CYLINDERS));
            !(1..=ENGINES).contains(&engine.number.unwrap_or(place)) || cylinders.any(is_fitted)
        })
}

impl Export for G1000 {
    fn epoch(&mut self, epoch: &Epoch, _: &mut Vec<u8>, notices: &mut Notices) -> io::Result<()> {
        let Some(time) = epoch.time_of_day() else {
            notices.add("the flight log has a row for each second, so epochs without a time were left out");
            return Ok(());
        };
        if epoch.time.is_none() {
            notices.add("the source sends no date, so rows have none unless a date is given");
        }
        if has_more_than_the_columns(epoch) {
            notices.add("the flight log has 2 engines of 8 cylinders and 2 tanks; others were left out");
        }
        let next = Row {
            date: epoch.time.map(|time| time.date),
            // Readers take no second 60.
            second: (time.millis() / 1000).min(DAY_S - 1),
            is_utc: epoch.clock != Some(Clock::Local),
            has_position: false,
        };
        if std::mem::take(&mut self.is_new_input) || self.row.as_ref().is_some_and(|row| !row.takes(&next)) {
            self.end_row()?;
        }
        // A row is the first epoch of its second that has a position. The others only fill the cells that it left
        // empty, and not from a doubtful fix, which the row would pass off as its own.
        let row = self.row.get_or_insert(next);
        if row.has_position && epoch.warnings().next().is_some() {
            return Ok(());
        }
        let leads = !row.has_position && epoch.position().is_some();
        row.has_position |= leads;
        let epoch = vetted(epoch);
        for cell in self.cells.iter_mut().filter(|cell| leads || cell.text.is_none()) {
            cell.text = (cell.column.read)(&epoch).or(cell.text.take());
        }
        Ok(())
    }

    fn next_input(&mut self) {
        self.is_new_input = true;
    }

    fn finish(&mut self, _: &Origin, out: &mut dyn Write, _: &mut Notices) -> io::Result<()> {
        self.end_row()?;
        let (cells, text) = (&self.cells, &mut Vec::new());
        writeln!(text, "{START}")?;
        let units = cells.iter().map(|cell| cell.column.unit);
        line(cells, "#yyy-mm-dd, hh:mm:ss,   hh:mm", units, ["#", "s"], text)?;
        writeln!(text, "crc16")?;
        let names = cells.iter().map(|cell| cell.column.name.as_str());
        line(cells, CLOCK, names, ["LogIdx", "SysTime"], text)?;
        writeln!(text, "LogCheck")?;
        for (index, row) in self.spool.reader()?.lines().enumerate() {
            let (row, start) = (row?, text.len());
            let (clock, rest) = row.split_at_checked(CLOCK.len()).unwrap_or_default();
            line(cells, clock, rest.split(',').skip(1), [&index.to_string(), ""], text)?;
            let crc = check(&text[start..]);
            writeln!(text, "{crc:04X}")?;
            pass_on(text, out)?;
        }
        out.write_all(text)
    }
}
