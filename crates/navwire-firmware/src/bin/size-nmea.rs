//! NMEA with the seven sentences of a GPS receiver.
#![no_std]
#![no_main]

use navwire_nmea::messages::{Gga, Gll, Gsa, Gsv, Rmc, Unknown, Vtg, Zda};

#[navwire_nmea::sentences]
enum Seven {
    Gga = "GGA",
    Gll = "GLL",
    Gsa = "GSA",
    Gsv = "GSV",
    Rmc = "RMC",
    Vtg = "VTG",
    Zda = "ZDA",
    Unknown,
}

navwire_firmware::measure!(navwire_nmea::Nmea<Seven>, longest frame: 512);
