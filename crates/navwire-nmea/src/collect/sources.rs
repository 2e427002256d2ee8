//! Follows one source of position on a line that has several.

use navwire_frame::{List, Text};
use navwire_model::TimeOfDay;

use super::solution::Report;

type Talker = Text<2>;

/// How long another source has to go on alone before the followed one counts as gone, in milliseconds.
const SILENCE: i32 = 1500;
/// How far the clock of another source may lag, and still be waited for at a change.
const LAG: i32 = 10_000;

/// The clocks of two satellite receivers are never this far apart, so such a step starts another recording.
const JUMP: i32 = 60_000;

const MOST_TURNS: u8 = 4;

/// What becomes of a position sentence.
pub(super) enum Verdict {
    Take,
    /// Its source takes over from one without a fix.
    ChangeOver,
    Leave,
}

#[derive(Debug, Clone)]
pub(super) struct Sources {
    followed: Option<Talker>,
    is_chosen: bool,
    /// The kinds of sentence that the followed talker itself sends, one bit each.
    kinds: u8,
    /// The kinds whose last sentence had a fix.
    fixes: u8,
    /// Its last time, the step to that from the one before, and how many steps there have been.
    time: Option<TimeOfDay>,
    interval: i32,
    instants: u8,
    /// At how many instants in a row the talker has changed.
    turns: u8,
    /// The time before that, whose epoch has gone out.
    delivered: Option<TimeOfDay>,
    /// The first time of another source since the followed one has spoken, and its sentences since then.
    alone: Option<(Talker, Option<TimeOfDay>, u8)>,
    /// A source that has taken over is waited for until its clock is past this.
    resumes_after: Option<TimeOfDay>,
    pub(super) others: List<Talker, 4>,
}

/// One receiver speaks as several of these, by the systems that a sentence is about.
fn is_satellite(talker: &Talker) -> bool {
    matches!(talker.as_bytes(), [b'G', _] | b"BD" | b"QZ")
}

impl Sources {
    pub(super) const NONE: Self = Self {
        followed: None,
        is_chosen: false,
        kinds: 0,
        fixes: 0,
        time: None,
        interval: 0,
        instants: 0,
        turns: 0,
        delivered: None,
        alone: None,
        resumes_after: None,
        others: List::new(),
    };

    pub(super) fn choose(&mut self, talker: Talker) {
        *self = Self { followed: Some(talker), is_chosen: true, ..Self::NONE };
    }

    /// Whether a sentence that goes with a position, such as VTG, is from a source that is not followed.
    pub(super) fn is_other(&self, talker: &Talker) -> bool {
        let is_own = |followed: &Talker| followed == talker || is_satellite(followed) && is_satellite(talker);
        self.others.contains(talker) && !self.followed.as_ref().is_some_and(is_own)
    }

    pub(super) fn judge(&mut self, talker: &Talker, report: &Report) -> Verdict {
        let followed = self.followed.get_or_insert_with(|| talker.clone());
        if followed == talker {
            self.hear(report);
            return Verdict::Take;
        }
        let is_same_make = is_satellite(followed) && is_satellite(talker);
        let is_new = !self.others.contains(talker);
        let step = report.time.zip(self.time).map(|(now, before)| now.millis_since(before));
        let is_next = step.is_some_and(|step| (0..=self.interval.max(1000) * 2).contains(&step));
        // Such as the GPGGA beside a GNRMC.
        let fills_in = self.kinds != 0 && self.kinds & 1 << report.kind == 0 && (is_next || step.is_none());
        if is_same_make && fills_in {
            return Verdict::Take;
        }
        // A receiver changes its talker with the systems that it uses. Two that take turns do so at every instant.
        let goes_on = is_new && step > Some(0) || step.is_some_and(|step| step.abs() > JUMP);
        let is_renamed = is_same_make && goes_on && self.instants > 0 && self.turns < MOST_TURNS;
        let is_gone = self.is_gone(talker, report.time) || is_renamed;
        // A source without a clock is worth less than one that has a fix and the time.
        let is_better = report.has_fix() && (self.fixes == 0 || self.time.is_none() && report.time.is_some());
        let takes_over = is_gone && (report.has_fix() || self.fixes == 0 || is_renamed) || is_better;
        if self.is_chosen || !takes_over {
            self.note(talker);
            return Verdict::Leave;
        }
        if let Some(former) = self.followed.replace(talker.clone()).filter(|_| !is_renamed) {
            self.note(&former);
        }
        self.resumes_after = if self.fixes == 0 { self.delivered } else { self.time };
        let had_fix = core::mem::take(&mut self.fixes) != 0;
        let turns = self.turns;
        (self.kinds, self.time) = (0, self.time.filter(|_| is_renamed));
        self.hear(report);
        self.turns = if is_renamed { turns + 1 } else { 0 };
        if had_fix || is_renamed { Verdict::Take } else { Verdict::ChangeOver }
    }

    /// Whether the followed source has yet to catch up with the one that it took over from.
    pub(super) fn is_behind(&mut self, report: &Report) -> bool {
        let lags =
            |&last: &TimeOfDay| report.time.is_some_and(|now| (0..=LAG).contains(&last.millis_since(now)));
        self.resumes_after = self.resumes_after.filter(lags);
        self.resumes_after.is_some()
    }

    fn hear(&mut self, report: &Report) {
        let (bit, step) =
            (1 << report.kind, report.time.zip(self.time).map(|(now, before)| now.millis_since(before)));
        if let Some(step @ 1..) = step {
            (self.delivered, self.turns) = (self.time, 0);
            (self.interval, self.instants, self.fixes) = (step.min(LAG), self.instants.saturating_add(1), 0);
        }
        self.kinds |= bit;
        self.fixes = if report.has_fix() { self.fixes | bit } else { self.fixes & !bit };
        (self.time, self.alone) = (report.time.or(self.time), None);
    }

    fn is_gone(&mut self, talker: &Talker, now: Option<TimeOfDay>) -> bool {
        let (first, since, count) = self.alone.get_or_insert_with(|| (talker.clone(), now, 0));
        *count = count.saturating_add(1);
        match now.zip(*since).filter(|_| first == talker) {
            Some((now, since)) => now.millis_since(since) >= (self.interval * 2).max(SILENCE),
            None => *count > 50,
        }
    }

    fn note(&mut self, talker: &Talker) {
        if !self.others.contains(talker) {
            self.others.push(talker.clone()).ok();
        }
    }
}
