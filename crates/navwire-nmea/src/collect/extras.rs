//! The sentences of one instant that carry no position.

use navwire_model::{Epoch, Guidance, Name, Sink, TimeOfDay, Waypoint};

use super::sky::{Sky, Unfinished};
use super::solution::Reference;
use super::{same_instant, time_of_day};
use crate::fields::Decimal;
use crate::messages::{Gbs, Gst, Mode, Rmb, Status, Vtg, Xte};
use crate::{Header, Message};

#[derive(Debug, Clone)]
pub(super) struct Extras {
    pub(super) sky: Sky,
    heading: Option<f64>,
    vtg: Option<Vtg>,
    gst: Option<Gst>,
    gbs: Option<Gbs>,
    rmb: Option<Rmb>,
    xte: Option<Xte>,
    /// Something besides a heading has come.
    filled: bool,
}

/// Which sentences come ahead of the first position of a cycle. A compass keeps its own pace, so it is judged apart.
#[derive(Debug, Clone, Copy)]
pub(super) struct Lead {
    heading: bool,
    pub(super) others: bool,
}

impl Lead {
    pub(super) const ALL: Self = Self { heading: true, others: true };
    pub(super) const NONE: Self = Self { heading: false, others: false };
}

/// The time of a sentence that has one but no position.
pub(super) fn own_time(message: &Message) -> Option<TimeOfDay> {
    let (Message::Gst(Gst { time, .. }) | Message::Gbs(Gbs { time, .. })) = message else { return None };
    time_of_day(*time)
}

fn usable(status: Option<Status>, mode: Option<Mode>) -> bool {
    // A cue that is estimated or simulated counts as flagged, as the standard has it.
    status == Some(Status::Valid)
        && !matches!(
            mode,
            Some(Mode::Invalid | Mode::Estimated | Mode::Manual | Mode::Simulated | Mode::Other(_))
        )
}

impl Extras {
    pub(super) const EMPTY: Self = Self {
        sky: Sky::EMPTY,
        heading: None,
        vtg: None,
        gst: None,
        gbs: None,
        rmb: None,
        xte: None,
        filled: false,
    };

    pub(super) fn is_empty(&self) -> bool {
        !self.filled && self.heading.is_none()
    }

    pub(super) fn has_others(&self) -> bool {
        self.filled
    }

    /// How much of `known` holds, now that a cycle has begun with these sentences.
    pub(super) fn lead(&self, known: Lead) -> Lead {
        Lead {
            heading: known.heading && self.heading.is_some(),
            others: known.others && self.filled && !self.sky.began_midway,
        }
    }

    /// Forgets what was not sent ahead of a position at `time`. A time of their own settles that.
    pub(super) fn keep(&mut self, lead: Lead, time: Option<TimeOfDay>, unfinished: &mut Unfinished) {
        let own = self.gst.as_ref().and_then(|gst| gst.time).or(self.gbs.as_ref().and_then(|gbs| gbs.time));
        let heading = self.heading.filter(|_| lead.heading);
        if !time_of_day(own).zip(time).map_or(lead.others, |(own, time)| same_instant(own, time)) {
            self.sky.hold_back(unfinished);
            self.clear();
        }
        self.heading = heading;
    }

    pub(super) fn clear(&mut self) {
        self.sky.clear();
        (self.heading, self.vtg, self.gst, self.gbs, self.rmb, self.xte, self.filled) = Default::default();
    }

    /// Whether there is already a sentence like this one; `None` if it is of no use here.
    pub(super) fn repeats(&self, header: &Header, message: &Message, after_gsa: bool) -> Option<bool> {
        Some(match message {
            Message::Gsa(gsa) => self.sky.has_gsa(header, gsa, after_gsa),
            Message::Gsv(gsv) => self.sky.has_part(header, gsv),
            Message::Hdt(_) => self.heading.is_some(),
            Message::Vtg(_) => self.vtg.is_some(),
            Message::Gst(_) => self.gst.is_some(),
            Message::Gbs(_) => self.gbs.is_some(),
            Message::Rmb(_) => self.rmb.is_some(),
            Message::Xte(_) => self.xte.is_some(),
            _ => return None,
        })
    }

    pub(super) fn take(
        &mut self,
        header: &Header,
        message: &Message,
        unfinished: &mut Unfinished,
        sink: &mut impl Sink<Epoch>,
    ) {
        self.filled |= !matches!(message, Message::Hdt(_));
        match message {
            Message::Gsa(gsa) => self.sky.take_gsa(header, gsa),
            Message::Gsv(gsv) => self.sky.take_gsv(header, gsv, unfinished, sink),
            Message::Hdt(hdt) => self.heading = hdt.heading_true.map(|heading| heading.degrees()),
            Message::Vtg(vtg) => self.vtg = Some(vtg.clone()),
            Message::Gst(gst) => self.gst = Some(gst.clone()),
            Message::Gbs(gbs) => self.gbs = Some(gbs.clone()),
            Message::Rmb(rmb) => self.rmb = Some(rmb.clone()),
            Message::Xte(xte) => self.xte = Some(xte.clone()),
            _ => {}
        }
    }

    /// Takes over what `later` holds, which turned out to be of the same instant.
    pub(super) fn absorb(&mut self, later: &mut Self) {
        if later.is_empty() {
            return;
        }
        self.sky.absorb(&later.sky);
        (self.heading, self.vtg) = (later.heading.or(self.heading), later.vtg.take().or(self.vtg.take()));
        (self.gst, self.gbs) = (self.gst.take().or(later.gst.take()), self.gbs.take().or(later.gbs.take()));
        (self.rmb, self.xte) = (later.rmb.take().or(self.rmb.take()), later.xte.take().or(self.xte.take()));
        self.filled |= later.filled;
        later.clear();
    }

    pub(super) fn write(&self, epoch: &mut Epoch, reference: &Reference) {
        self.sky.write(epoch);
        epoch.heading_true_deg = self.heading;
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
        epoch.guidance = self.guidance(reference);
    }

    fn guidance(&self, reference: &Reference) -> Option<Guidance> {
        let rmb = self.rmb.as_ref().filter(|rmb| usable(rmb.status, rmb.mode));
        let xte = self
            .xte
            .as_ref()
            .filter(|xte| usable(xte.status, xte.mode) && xte.cycle_lock != Some(Status::Invalid));
        if rmb.is_none() && xte.is_none() {
            return None;
        }
        let mut guidance = Guidance::new();
        // XTE is the better source, as RMB may stop at 9.99 miles.
        guidance.crosstrack_m = xte.and_then(|xte| {
            xte.crosstrack.map(|error| if xte.unit == "K" { error.value() * 1000.0 } else { error.metres() })
        });
        if let Some(rmb) = rmb {
            let waypoint = Waypoint::at(
                Name::from_latin1(rmb.destination.as_bytes()),
                reference.locate(rmb.latitude, rmb.longitude),
            );
            guidance.waypoint = (waypoint != Waypoint::new()).then_some(waypoint);
            guidance.origin = Name::from_latin1(rmb.origin.as_bytes());
            guidance.crosstrack_m = guidance.crosstrack_m.or(rmb.crosstrack.map(|error| error.metres()));
            guidance.distance_m = rmb.range.map(|range| range.metres());
            guidance.bearing_true_deg = rmb.bearing_true.map(|bearing| bearing.degrees());
        }
        (guidance != Guidance::new()).then_some(guidance)
    }
}

fn length(north: Decimal, east: Decimal) -> f64 {
    navwire_model::geodesy::magnitude(north.value(), east.value())
}
