//! GSA and GSV, one set for each system.

use navwire_frame::units::Quantity;
use navwire_frame::{List, Text};
use navwire_model::{Constellation, Fix, Satellite, Sink, Vetted};

use super::dop;
use crate::fields::Decimal;
use crate::messages::{FixType, Gsa, Gsv, SatelliteInView, Selection};
use crate::{Message, Packet};

const TALKERS: [&[u8; 2]; 6] = [b"GP", b"GL", b"GA", b"GB", b"GQ", b"GI"];

fn talker(satellite: &Satellite) -> &'static [u8; 2] {
    match satellite.system {
        Some(Constellation::Glonass) => b"GL",
        Some(Constellation::Galileo) => b"GA",
        Some(Constellation::Beidou) => b"GB",
        Some(Constellation::Qzss) => b"GQ",
        Some(Constellation::Navic) => b"GI",
        _ => b"GP",
    }
}

fn number(satellite: &Satellite) -> u16 {
    satellite.sbas_prn().filter(|&prn| prn <= 151).map_or(satellite.prn, |prn| u16::from(prn) - 87)
}

fn whole<U>(value: Option<f32>, width: u8) -> Option<Quantity<U, Decimal>> {
    Decimal::rounded(value?.into(), 0).map(|number| Quantity::new(number.with_width(width)))
}

pub(super) fn emit(epoch: &Vetted<'_>, sink: &mut impl Sink<Packet>) {
    let of = |wanted| epoch.satellites.iter().filter(move |satellite| talker(satellite) == wanted);
    let mut send = |talker: &[u8; 2], message: Message| {
        let mut packet = Packet::new(message);
        packet.header.talker = Text::from_bytes(talker).unwrap_or_default();
        sink.put(&mut packet);
    };
    let fix = match epoch.solution() {
        _ if epoch.mark.is_some() => FixType::None,
        Fix::ThreeD => FixType::ThreeD,
        Fix::TwoD => FixType::TwoD,
        _ => FixType::None,
    };
    let [pdop, hdop, vdop] =
        [epoch.pdop, epoch.hdop, epoch.vdop].map(|value| dop(value.filter(|_| fix != FixType::None)));
    for talker in TALKERS {
        let mut used = of(talker).filter(|satellite| satellite.used == Some(true)).map(number).peekable();
        let mut needed = talker == b"GP";
        while core::mem::take(&mut needed) || used.peek().is_some() {
            let satellites = core::array::from_fn(|_| used.next());
            let selection = Some(Selection::Automatic);
            send(
                talker,
                Gsa { selection, fix: Some(fix), satellites, pdop, hdop, vdop, system: None }.into(),
            );
        }
    }
    for talker in TALKERS {
        let in_view = of(talker).count() as u8;
        let mut views = of(talker).map(|satellite| SatelliteInView {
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
            send(
                talker,
                Gsv {
                    parts: Some(parts),
                    part: Some(part),
                    in_view: Some(in_view),
                    satellites,
                    signal: None,
                }
                .into(),
            );
        }
    }
}
