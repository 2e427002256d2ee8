//! What the receiver's own sentences add to the epochs of the standard ones.

use navwire_frame::Text;
use navwire_frame::units::NauticalMiles;
use navwire_model::{Epoch, Gather, Sink};
use navwire_nmea::fields::{Decimal, Latitude, Longitude};
use navwire_nmea::messages::{Status, WaypointBearing};
use navwire_nmea::{Gatherer, Message, Packet};

use super::{Mgrs, Sentence, Switch, ToWaypoint};

/// Of the minutes: a step is 2 mm.
const DECIMALS: u8 = 6;

impl Sentence {
    /// Adds it to the epoch, and returns whether one of its kind can add anything. Not part of the API.
    #[doc(hidden)]
    pub fn gather(&self, nmea: &mut Gatherer, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) -> bool {
        match self {
            Self::NavigationStatus(status) => status.fix().into_iter().for_each(|fix| nmea.limit_fix(fix)),
            Self::Parameters(parameters) => {
                if let Some(model) = parameters.sea_level_model {
                    nmea.set_heights_above_ellipsoid(model == Switch::Disabled);
                }
            }
            Self::MgrsPosition(own) => {
                let is_valid = own.status == Some(Status::Valid);
                let position = if is_valid { locate(&own.position, nmea, sink) } else { None };
                if position.is_some() || !is_valid {
                    nmea.push_position(
                        own.time,
                        position,
                        own.altitude.map(|altitude| altitude.metres()),
                        epoch,
                        sink,
                    );
                }
            }
            Self::ToWaypoint(way) if way.status == Some(Status::Valid) => {
                let bwc = as_bwc(way, locate(&way.position, nmea, sink));
                nmea.push(&Packet::new(Message::Bwc(bwc)), epoch, sink);
            }
            Self::ToWaypoint(_) => {}
            _ => return false,
        }
        true
    }
}

fn locate(reference: &Mgrs, nmea: &Gatherer, sink: &mut impl Sink<Epoch>) -> Option<(Latitude, Longitude)> {
    // Older ellipsoids letter their squares in another way, and the manual does not say whether the receiver does.
    if !nmea.is_in_wgs84() {
        sink.notice("an MGRS reference was left out: the receiver's datum is not WGS-84");
        return None;
    }
    let Some((latitude, longitude)) = reference.degrees() else {
        sink.notice("an MGRS reference was left out: it is polar, or no square of the grid");
        return None;
    };
    Latitude::from_degrees(latitude, DECIMALS).zip(Longitude::from_degrees(longitude, DECIMALS))
}

/// A waypoint without a name is called by its number.
fn as_bwc(way: &ToWaypoint, position: Option<(Latitude, Longitude)>) -> WaypointBearing {
    let name =
        way.name.as_ref().filter(|name| !name.is_empty()).and_then(|name| Text::from_bytes(name.as_bytes()));
    let number =
        way.waypoint.filter(|&number| number < 100).map(|number| [b'0' + number / 10, b'0' + number % 10]);
    let mut bwc = WaypointBearing::default();
    (bwc.latitude, bwc.longitude) = position.unzip();
    bwc.bearing_true = way.bearing_true;
    bwc.distance = way
        .distance
        .and_then(|distance| Decimal::rounded(distance.metres() / 1852.0, 7))
        .map(NauticalMiles::new);
    bwc.waypoint = name.or_else(|| Text::from_bytes(&number?)).unwrap_or_default();
    bwc
}
