//! The sentences of a receiver's cycle that carry no position.

use navwire_model::{Epoch, Sink, TimeOfDay};

use super::cues::{self, Cues};
use super::sky::{Sky, Unfinished};
use super::{same_instant, time_of_day};
use crate::fields::Decimal;
use crate::messages::{Gbs, Gst, Mode, Vtg};
use crate::{Header, Message};

#[derive(Debug, Clone)]
pub(super) struct Extras {
    pub(super) sky: Sky,
    pub(super) cues: Cues,
    vtg: Option<Vtg>,
    gst: Option<Gst>,
    gbs: Option<Gbs>,
    filled: bool,
}

/// The time of a sentence that has one but no position.
pub(super) fn own_time(message: &Message) -> Option<TimeOfDay> {
    let (Message::Gst(Gst { time, .. }) | Message::Gbs(Gbs { time, .. })) = message else { return None };
    time_of_day(*time)
}

impl Extras {
    pub(super) const EMPTY: Self =
        Self { sky: Sky::EMPTY, cues: Cues::NONE, vtg: None, gst: None, gbs: None, filled: false };

    pub(super) fn has_gbs(&self) -> bool {
        self.gbs.is_some()
    }

    pub(super) fn is_empty(&self) -> bool {
        !self.filled
    }

    /// Whether they show a receiver that sends them ahead of its positions, now that a cycle has begun with them.
    pub(super) fn lead(&self) -> bool {
        self.filled && !self.sky.began_midway
    }

    /// Forgets them unless they were sent ahead of a position at `time`. A time of their own settles that.
    pub(super) fn keep(&mut self, leads: bool, time: Option<TimeOfDay>, unfinished: &mut Unfinished) {
        let own = self.gst.as_ref().and_then(|gst| gst.time).or(self.gbs.as_ref().and_then(|gbs| gbs.time));
        if !time_of_day(own).zip(time).map_or(leads, |(own, time)| same_instant(own, time)) {
            self.sky.hold_back(unfinished);
            self.clear();
        }
    }

    pub(super) fn clear(&mut self) {
        self.sky.clear();
        self.cues.clear();
        (self.vtg, self.gst, self.gbs, self.filled) = Default::default();
    }

    /// Whether there is already a sentence like this one; `None` if it is of no use here.
    pub(super) fn repeats(&self, header: &Header, message: &Message, after_gsa: bool) -> Option<bool> {
        match message {
            Message::Vtg(_) => Some(self.vtg.is_some()),
            Message::Gst(_) => Some(self.gst.is_some()),
            Message::Gbs(_) => Some(self.gbs.is_some()),
            _ => self
                .sky
                .repeats(header, message, after_gsa)
                .or_else(|| Some(self.cues.has(cues::kind(message)?))),
        }
    }

    pub(super) fn take(
        &mut self,
        header: &Header,
        message: &Message,
        unfinished: &mut Unfinished,
        sink: &mut impl Sink<Epoch>,
    ) {
        self.filled = true;
        match message {
            Message::Vtg(vtg) => self.vtg = Some(vtg.clone()),
            Message::Gst(gst) => self.gst = Some(gst.clone()),
            Message::Gbs(gbs) => self.gbs = Some(gbs.clone()),
            _ if cues::kind(message).is_some() => self.cues.take(message),
            _ => self.sky.take(header, message, unfinished, sink),
        }
    }

    /// Takes over what `later` holds, which turned out to be of the same instant.
    pub(super) fn absorb(&mut self, later: &mut Self) {
        if later.is_empty() {
            return;
        }
        self.sky.absorb(&later.sky);
        self.cues.absorb(&later.cues);
        self.vtg = later.vtg.take().or(self.vtg.take());
        (self.gst, self.gbs) = (self.gst.take().or(later.gst.take()), self.gbs.take().or(later.gbs.take()));
        self.filled = true;
        later.clear();
    }

    /// Adds all but the guidance, which needs the variation.
    pub(super) fn write(&self, epoch: &mut Epoch) {
        self.sky.write(epoch);
        if let Some(vtg) = self.vtg.as_ref().filter(|vtg| vtg.mode != Some(Mode::Invalid)) {
            epoch.ground_speed_mps =
                vtg.speed.map(|speed| speed.mps()).or(vtg.metric_speed.map(|speed| speed.mps()));
            epoch.track_true_deg = vtg.track_true.map(|track| track.degrees());
            epoch.track_mag_deg = vtg.track_magnetic.map(|track| track.degrees());
        }
        let now = epoch.time_of_day();
        let current = |time| time_of_day(time).zip(now).is_none_or(|(time, now)| same_instant(time, now));
        if let Some(gst) = self.gst.as_ref().filter(|gst| current(gst.time)) {
            epoch.horizontal_error_m =
                gst.latitude_error.zip(gst.longitude_error).map(|(north, east)| length(north.raw, east.raw));
            epoch.vertical_error_m = gst.altitude_error.map(|error| error.metres());
        }
        if let Some(gbs) = self.gbs.as_ref().filter(|gbs| current(gbs.time)) {
            // These errors are expected ones too, and no limits.
            let horizontal =
                gbs.latitude_error.zip(gbs.longitude_error).map(|(north, east)| length(north.raw, east.raw));
            epoch.horizontal_error_m = epoch.horizontal_error_m.or(horizontal);
            epoch.vertical_error_m =
                epoch.vertical_error_m.or(gbs.altitude_error.map(|error| error.metres()));
            epoch.faulty_prn = gbs.failed_satellite.filter(|&prn| prn != 0);
            epoch.integrity_alarm = epoch.faulty_prn.map(|_| true);
        }
    }
}

fn length(north: Decimal, east: Decimal) -> f64 {
    navwire_model::geodesy::magnitude(north.value(), east.value())
}
