//! GSA and GSV, one set for each system.

use navwire_frame::List;
use navwire_frame::units::Quantity;
use navwire_model::{Constellation, Fix, Satellite, Sink, Vetted};

use super::{dop, send_as};
use crate::Packet;
use crate::fields::Decimal;
use crate::messages::{FixType, Gsa, Gsv, SatelliteInView, Selection};

const TALKERS: [&[u8; 2]; 6] = [b"GP", b"GL", b"GA", b"GB", b"GQ", b"GI"];

/// The talker of a satellite, and its number under that talker.
fn named(satellite: &Satellite) -> (&'static [u8; 2], u16) {
    let identity = satellite.identity();
    let talker = match identity.map(|(system, _)| system).or(satellite.system) {
        Some(Constellation::Glonass) => b"GL",
        Some(Constellation::Galileo) => b"GA",
        Some(Constellation::Beidou) => b"GB",
        Some(Constellation::Qzss) => b"GQ",
        Some(Constellation::Navic) => b"GI",
        _ => b"GP",
    };
    let number = match identity {
        Some((Constellation::Sbas, prn @ ..=151)) => (prn - 87).into(),
        Some((Constellation::Glonass, slot)) => u16::from(slot) + 64,
        Some((_, number)) => number.into(),
        None => satellite.prn,
    };
    (talker, number)
}

fn number(satellite: &Satellite) -> u16 {
    named(satellite).1
}

fn of<'a>(epoch: &'a Vetted<'_>, talker: &'static [u8; 2]) -> impl Iterator<Item = &'a Satellite> {
    epoch.satellites.iter().filter(move |satellite| named(satellite).0 == talker)
}

fn whole<U>(value: Option<f32>, width: u8) -> Option<Quantity<U, Decimal>> {
    Decimal::rounded(value?.into(), 0).map(|number| Quantity::new(number.with_width(width)))
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn used<M: From<Gsa>>(epoch: &Vetted<'_>, sink: &mut impl Sink<Packet<M>>) {
    let fix = match epoch.solution() {
        _ if epoch.mark.is_some() => FixType::None,
        Fix::ThreeD => FixType::ThreeD,
        Fix::TwoD => FixType::TwoD,
        _ => FixType::None,
    };
    let [pdop, hdop, vdop] =
        [epoch.pdop, epoch.hdop, epoch.vdop].map(|value| dop(value.filter(|_| fix != FixType::None)));
    for talker in TALKERS {
        let mut used =
            of(epoch, talker).filter(|satellite| satellite.used == Some(true)).map(number).peekable();
        let mut needed = talker == b"GP";
        while core::mem::take(&mut needed) || used.peek().is_some() {
            let satellites = core::array::from_fn(|_| used.next());
            let selection = Some(Selection::Automatic);
            send_as(
                talker,
                sink,
                Gsa { selection, fix: Some(fix), satellites, pdop, hdop, vdop, system: None },
            );
        }
    }
}

pub(super) fn views<M: From<Gsv>>(epoch: &Vetted<'_>, sink: &mut impl Sink<Packet<M>>) {
    for talker in TALKERS {
        let in_view = of(epoch, talker).count() as u8;
        let mut views = of(epoch, talker).map(|satellite| SatelliteInView {
            prn: Some(number(satellite)),
            elevation: whole(satellite.elevation_deg.filter(|&elevation| elevation > -0.5), 2),
            azimuth: whole(
                satellite.azimuth_deg.map(|azimuth| if azimuth >= 359.5 { 0.0 } else { azimuth }),
                3,
            ),
            cn0: whole(satellite.cn0_dbhz, 2),
        });
        let parts = in_view.div_ceil(4);
        for part in 1..=parts {
            let satellites = List::from_items(views.by_ref().take(4)).unwrap_or_default();
            send_as(
                talker,
                sink,
                Gsv {
                    parts: Some(parts),
                    part: Some(part),
                    in_view: Some(in_view),
                    satellites,
                    signal: None,
                },
            );
        }
    }
}
