//! GSA and GSV of one instant, across systems and signals.

use navwire_frame::List;
use navwire_model::{Constellation, Epoch, Satellite, Sink, capacity};

use crate::messages::{FixType, Gsa, Gsv, System};
use crate::{Header, Message};

type Satellites = List<Satellite, { capacity::SATELLITES }>;

/// A run of GSV parts: its talker and its signal.
type Group = ([u8; 2], Option<u8>);

#[derive(Debug, Clone)]
pub(super) struct Sky {
    pub(super) fix: Option<FixType>,
    /// Position, horizontal and vertical.
    dops: [Option<f64>; 3],
    /// The systems that a GSA has spoken for, one bit each; the top bit is for one that named none.
    gsa_systems: u8,
    /// The bit of the last GSA.
    last_system: u8,
    used: List<(Option<Constellation>, u16), { capacity::SATELLITES }>,
    satellites: Satellites,
    /// The parts that have come, one bit each.
    parts: List<(Group, u32), 24>,
    /// The last group while it lacks its end: the part it needs next, and where its satellites start.
    open: Option<(Group, u8, usize)>,
    /// The parts that this group lacks, one bit each.
    missing: u32,
    /// The first GSV was not the start of its group, as when a recording begins within a cycle.
    pub(super) began_midway: bool,
}

/// The first parts of a group whose end had not come when its epoch was delivered.
#[derive(Debug, Clone)]
pub(super) struct Unfinished {
    needs: Option<(Group, u8)>,
    satellites: Satellites,
    /// The receiver leaves out the end of a group when its line is full, so waiting for one is of no use.
    cuts_short: bool,
}

fn group(header: &Header, gsv: &Gsv) -> Group {
    (header.talker.as_bytes().try_into().unwrap_or_default(), gsv.signal)
}

fn part_bit(gsv: &Gsv) -> u32 {
    1 << (gsv.part.unwrap_or(1) % 32)
}

/// The system of a satellite: as its sentence says, or else by the range that its number lies in.
fn system(header: &Header, stated: Option<System>, prn: u16) -> Option<Constellation> {
    Some(match (stated, header.talker.as_bytes(), prn) {
        (Some(System::Glonass), ..) | (None, b"GL", _) => Constellation::Glonass,
        (Some(System::Galileo), ..) | (None, b"GA", _) => Constellation::Galileo,
        (Some(System::Beidou), ..) | (None, b"GB" | b"BD", _) => Constellation::Beidou,
        (Some(System::Qzss), ..) | (None, b"GQ" | b"QZ", _) => Constellation::Qzss,
        (Some(System::Navic), ..) | (None, b"GI", _) => Constellation::Navic,
        (_, _, 1..=32) => Constellation::Gps,
        (_, _, 33..=64 | 120..=158) => Constellation::Sbas,
        (_, _, 65..=96) => Constellation::Glonass,
        (_, _, 193..=200) => Constellation::Qzss,
        (_, _, 301..=336) => Constellation::Galileo,
        (_, _, 401..=463) => Constellation::Beidou,
        _ => return None,
    })
}

/// The bits of the parts from 1 to `last`.
fn parts_up_to(last: u8) -> u32 {
    (u32::MAX >> (31 - last.min(31))) & !1
}

fn used<'a>(header: &'a Header, gsa: &'a Gsa) -> impl Iterator<Item = (Option<Constellation>, u16)> {
    gsa.satellites
        .iter()
        .flatten()
        .filter(|&&prn| prn != 0)
        .map(|&prn| (system(header, gsa.system, prn), prn))
}

fn system_bit(header: &Header, gsa: &Gsa) -> u8 {
    match system(header, gsa.system, gsa.satellites.iter().flatten().next().copied().unwrap_or(0)) {
        Some(Constellation::Sbas) => 1 << Constellation::Gps as u8,
        Some(system) => 1 << (system as u8).min(7),
        None => 0x80,
    }
}

impl Unfinished {
    pub(super) const NONE: Self = Self { needs: None, satellites: List::new(), cuts_short: false };
}

impl Sky {
    pub(super) const EMPTY: Self = Self {
        fix: None,
        dops: [None; 3],
        gsa_systems: 0,
        last_system: 0,
        used: List::new(),
        satellites: List::new(),
        parts: List::new(),
        open: None,
        missing: 0,
        began_midway: false,
    };

    pub(super) fn clear(&mut self) {
        (self.fix, self.dops, self.gsa_systems, self.open, self.began_midway) = Default::default();
        self.used.truncate(0);
        self.satellites.truncate(0);
        self.parts.truncate(0);
    }

    /// A GSA right after another goes on with its list, unless all of its satellites are there already.
    pub(super) fn has_gsa(&self, header: &Header, gsa: &Gsa, after_gsa: bool) -> bool {
        let listed =
            || used(header, gsa).next().is_some() && used(header, gsa).all(|new| self.used.contains(&new));
        let bit = system_bit(header, gsa);
        // Without an id, the numbers of Galileo and BeiDou look like those of GPS.
        let named = gsa.system.is_some() || system(header, None, 0).is_some();
        let goes_on = after_gsa && (!named || bit == self.last_system) && !listed();
        self.gsa_systems & bit != 0 && !goes_on
    }

    pub(super) fn is_continued_by(&self, header: &Header, message: &Message) -> bool {
        matches!((message, self.open), (Message::Gsv(gsv), Some((open, next, _)))
            if open == group(header, gsv) && gsv.part == Some(next))
    }

    pub(super) fn has_part(&self, header: &Header, gsv: &Gsv) -> bool {
        let group = group(header, gsv);
        self.parts.iter().any(|&(seen, parts)| seen == group && parts & part_bit(gsv) != 0)
    }

    pub(super) fn take_gsa(&mut self, header: &Header, gsa: &Gsa) {
        self.last_system = system_bit(header, gsa);
        self.gsa_systems |= self.last_system;
        // With more than twelve slots, satellites stand where the dilutions and the system should.
        let shifted = header.surplus.iter().any(|field| field.contains(&b'.'));
        // A system that is not in the solution may say "no fix" beside one that is.
        if self.fix != Some(FixType::ThreeD) && (self.fix.is_none() || gsa.fix != Some(FixType::None)) {
            self.fix = gsa.fix.or(self.fix);
            self.dops = [gsa.pdop, gsa.hdop, gsa.vdop]
                .map(|dop| dop.map(|dop| dop.value()).filter(|&dop| dop != 0.0 && !shifted));
        }
        for satellite in used(header, gsa) {
            if !self.used.contains(&satellite) {
                self.used.push(satellite).ok();
            }
        }
    }

    pub(super) fn take_gsv(
        &mut self,
        header: &Header,
        gsv: &Gsv,
        unfinished: &mut Unfinished,
        sink: &mut impl Sink<Epoch>,
    ) {
        let (group, part, mut room) = (group(header, gsv), gsv.part.unwrap_or(1), true);
        let mut start = match self.open {
            Some((open, next, start)) if (open, next) == (group, part) => Some(start),
            _ => (part == 1).then_some(self.satellites.len()),
        };
        let mut parts = part_bit(gsv);
        match unfinished.needs.take() {
            Some(needs) if needs == (group, part) => {
                (start, parts, unfinished.cuts_short) =
                    (Some(self.satellites.len()), parts_up_to(part), false);
                unfinished.satellites.iter().for_each(|satellite| room &= self.add(satellite.clone()));
            }
            Some(_) if !unfinished.cuts_short => {
                unfinished.cuts_short = true;
                sink.notice("the start of a GSV group whose end never came was left out");
            }
            _ => self.began_midway |= part > 1 && self.parts.is_empty(),
        }
        for view in &gsv.satellites {
            let Some(prn) = view.prn.filter(|&prn| prn != 0) else { continue };
            let mut satellite = Satellite::numbered(prn, system(header, None, prn));
            satellite.elevation_deg = view.elevation.map(|elevation| elevation.degrees() as f32);
            satellite.azimuth_deg = view.azimuth.map(|azimuth| azimuth.degrees() as f32);
            satellite.cn0_dbhz = view.cn0.map(|cn0| cn0.value() as f32).filter(|&cn0| cn0 != 0.0);
            room &= self.add(satellite);
        }
        if !room {
            sink.notice("satellites were left out: there are more than an epoch holds");
        }
        match self.parts.iter_mut().find(|(seen, _)| *seen == group) {
            Some((_, seen)) => {
                parts |= *seen;
                *seen = parts;
            }
            None => _ = self.parts.push((group, parts)),
        }
        let last = gsv.parts.unwrap_or(1);
        self.missing = parts_up_to(last) & !parts;
        self.open = start.filter(|_| part < last).map(|start| (group, part + 1, start));
    }

    /// A satellite that is listed for several signals keeps the values of the first.
    #[inline]
    fn add(&mut self, new: Satellite) -> bool {
        let Some(old) = self.satellites.iter_mut().find(|old| old.prn == new.prn && old.system == new.system)
        else {
            return self.satellites.push(new).is_ok();
        };
        old.elevation_deg = old.elevation_deg.or(new.elevation_deg);
        old.azimuth_deg = old.azimuth_deg.or(new.azimuth_deg);
        old.cn0_dbhz = old.cn0_dbhz.or(new.cn0_dbhz);
        true
    }

    /// Moves an unfinished group aside: a slow receiver spreads one over several epochs.
    pub(super) fn hold_back(&mut self, unfinished: &mut Unfinished) {
        if let Some((group, next, start)) = self.open.take().filter(|_| self.missing != 0) {
            let start = if unfinished.cuts_short { self.satellites.len() } else { start };
            unfinished.needs = Some((group, next));
            unfinished.satellites =
                List::from_items(self.satellites.iter().skip(start).cloned()).unwrap_or_default();
            self.satellites.truncate(start);
        }
    }

    pub(super) fn absorb(&mut self, later: &Self) {
        if later.gsa_systems != 0 {
            (self.fix, self.dops, self.gsa_systems) = (later.fix, later.dops, later.gsa_systems);
            self.used.clone_from(&later.used);
        }
        later.satellites.iter().for_each(|satellite| _ = self.add(satellite.clone()));
        later.parts.iter().for_each(|&part| _ = self.parts.push(part));
        self.open = self.open.filter(|_| later.parts.is_empty());
    }

    pub(super) fn write(&self, epoch: &mut Epoch) {
        [epoch.pdop, epoch.hdop, epoch.vdop] = self.dops;
        // A GSA that claims a fix from too few satellites does not list them all.
        let claims_fix = matches!(self.fix, Some(FixType::TwoD | FixType::ThreeD));
        let has_gsa = self.gsa_systems != 0 && !(claims_fix && self.used.is_empty());
        epoch.satellites_used =
            Some(self.used.len() as u8).filter(|&count| has_gsa && (count >= 3 || !claims_fix));
        epoch.satellites.extend(self.satellites.iter().cloned());
        // Most satellites in view are not used, and the low bits of their number say so without a search.
        let maybe_used = self.used.iter().fold(0u128, |bits, &(_, prn)| bits | 1 << (prn % 128));
        for satellite in epoch.satellites.iter_mut().filter(|_| has_gsa) {
            // A GSA of several systems may use numbers that only the talker of a GSV explains.
            let is_it = |&(system, prn): &(Option<Constellation>, u16)| {
                prn == satellite.prn && (system.is_none() || system == satellite.system)
            };
            satellite.used =
                Some(maybe_used >> (satellite.prn % 128) & 1 != 0 && self.used.iter().any(is_it));
        }
    }
}
