//! Other aircraft.

use crate::Name;
use crate::record::{record, words};

record! {
    /// Another aircraft, located by its position or only by a range or bearing.
    Traffic {
        /// Its callsign.
        callsign: Option<Name> = ANY,
        /// WGS-84 latitude.
        lat_deg: Option<f64> = LATITUDE,
        /// WGS-84 longitude.
        lon_deg: Option<f64> = LONGITUDE,
        /// Its distance.
        range_m: Option<f32> = DISTANCE,
        /// Its direction from true north.
        bearing_deg: Option<f32> = BEARING,
        /// Its altitude, of whichever kind it reports.
        altitude_m: Option<f32> = ALTITUDE,
        /// Its direction of travel.
        track_deg: Option<f32> = BEARING,
        /// Its speed.
        speed_mps: Option<f32> = SPEED,
        /// Its vertical speed, up positive.
        climb_mps: Option<f32> = VELOCITY,
        /// How dangerous it is.
        threat: Option<Threat> = ANY,
        /// Its ADS-B emitter category: 8 times the set (A is 0) plus the code.
        category: Option<u8> = ANY,
        /// How far above one's own aircraft it is.
        relative_altitude_m: Option<f32> = RELATIVE_HEIGHT,
        /// The 24 bits that it goes by.
        address: Option<u32> = ADDRESS,
        /// What kind of number that is.
        address_kind: Option<AddressKind> = ANY,
        /// Its pilot has asked that it not be stored. It may be shown live, and no export has it.
        no_track: Option<bool> = ANY,
    }
}

words! {
    /// What kind of number another aircraft goes by.
    AddressKind {
        /// Its ICAO address.
        Icao = "icao",
        /// The fixed id of its FLARM.
        Flarm = "flarm",
        /// One that it has chosen, and may change.
        Anonymous = "anonymous",
    }
}

impl Traffic {
    /// Whether it matters more than `other`, where a list has no room for both: by its threat, and then by being nearer.
    pub fn outranks(&self, other: &Self) -> bool {
        let rank =
            |target: &Self| (target.threat.unwrap_or(Threat::None), -target.range_m.unwrap_or(f32::INFINITY));
        rank(self) > rank(other)
    }
}

words! {
    /// How dangerous another aircraft is.
    Threat {
        /// Not at all.
        None = "none",
        /// Worth watching.
        Mild = "mild",
        /// Close.
        High = "high",
        /// On course for a collision.
        Danger = "danger",
    }
}
