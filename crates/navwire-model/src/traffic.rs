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
