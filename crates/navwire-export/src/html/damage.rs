//! Where the input is damaged, and what else the reader should know.

use std::io::{self, Write};

use super::markup::{Text, counted, grouped, short_name};
use crate::Notices;
use crate::origin::{Flaw, Input, Origin};

/// How many inputs get a bar, and how many places a row. The totals count all.
const MOST_INPUTS: usize = 20;
const MOST_ROWS: usize = 200;
/// More marks are drawn thin, or they would paint the whole bar.
const MOST_WIDE_MARKS: usize = 100;

pub(super) fn write(origin: &Origin, out: &mut Vec<u8>) -> io::Result<()> {
    if origin.places() == 0 {
        return Ok(());
    }
    let bytes = counted(origin.damage.values().map(|(_, bytes)| bytes).sum(), "byte");
    let places = counted(origin.places(), "place");
    writeln!(out, r#"<section id="damage" class="card"><header><h2>Damage</h2>"#)?;
    writeln!(
        out,
        r#"<p>{bytes} of {} skipped, in {places}</p></header><ul class="kinds">"#,
        grouped(origin.bytes())
    )?;
    for (kind, (places, bytes)) in &origin.damage {
        let (places, bytes) = (counted(*places, "place"), counted(*bytes, "byte"));
        writeln!(out, "<li><b>{}</b> {places}, {bytes}</li>", Text(kind))?;
    }
    writeln!(out, "</ul>")?;

    let (mut marked, mut listed) = (0, 0);
    for flaws in origin.flaws.chunk_by(|a, b| a.input == b.input).take(MOST_INPUTS) {
        let Some(input) = origin.inputs.get(flaws[0].input) else { continue };
        if origin.inputs.len() > 1 {
            writeln!(out, "<h3>{}</h3>", Text(short_name(&input.name)))?;
        }
        marked += flaws.len();
        let more_follow = marked == origin.flaws.len() && origin.places() > marked as u64;
        write_bar(input, flaws, more_follow, out)?;
        let rows = &flaws[..flaws.len().min(MOST_ROWS - listed)];
        write_rows(rows, out)?;
        listed += rows.len();
    }
    if origin.places() > listed as u64 {
        let marked = grouped(marked as u64);
        writeln!(
            out,
            r#"<p class="note">Of {places}, {marked} are marked and the first {listed} listed.</p>"#
        )?;
    }
    writeln!(out, "</section>")
}

/// The input from its first byte to its last, with a mark at each flaw.
fn write_bar(input: &Input, flaws: &[Flaw], more_follow: bool, out: &mut Vec<u8>) -> io::Result<()> {
    let percent = |bytes: u64| 100.0 * bytes as f64 / input.bytes.max(1) as f64;
    let class = if flaws.len() > MOST_WIDE_MARKS { "bar dense" } else { "bar" };
    write!(out, r#"<div class="{class}" role="img" aria-label="Where in the input the damage is">"#)?;
    for flaw in flaws {
        write!(out, r#"<i style="--at:{:.2}%;width:{:.2}%"></i>"#, percent(flaw.offset), percent(flaw.len))?;
    }
    // Left plain, the rest would pass for intact.
    if let Some(last) = flaws.last().filter(|_| more_follow) {
        write!(out, r#"<span style="left:{:.2}%">not marked</span>"#, percent(last.offset + last.len))?;
    }
    writeln!(out, r#"</div><p class="ends"><span>0</span><span>{}</span></p>"#, counted(input.bytes, "byte"))
}

fn write_rows(flaws: &[Flaw], out: &mut Vec<u8>) -> io::Result<()> {
    if flaws.is_empty() {
        return Ok(());
    }
    writeln!(
        out,
        r#"<div class="rows"><table><tr><th>Offset</th><th>Bytes</th><th>Kind</th><th>Cause</th></tr>"#
    )?;
    for flaw in flaws {
        let (offset, len) = (grouped(flaw.offset), grouped(flaw.len));
        let (kind, cause) = (Text(flaw.kind), Text(&flaw.cause));
        writeln!(out, "<tr><td>{offset}</td><td>{len}</td><td>{kind}</td><td>{cause}</td></tr>")?;
    }
    writeln!(out, "</table></div>")
}

pub(super) fn write_notices(origin: &Origin, notices: &Notices, out: &mut Vec<u8>) -> io::Result<()> {
    let own = notices.0.iter().map(|&(text, count)| (text, count));
    let all: Vec<_> = own.chain(origin.notices.iter().map(|(text, count)| (text.as_str(), *count))).collect();
    if all.is_empty() {
        return Ok(());
    }
    writeln!(out, r#"<section id="notices" class="card"><header><h2>Notices</h2></header><ul>"#)?;
    for (text, count) in all {
        let times = counted(count, "time");
        writeln!(out, r#"<li>{} <span class="unit">{times}</span></li>"#, Text(text))?;
    }
    writeln!(out, "</ul></section>")
}
