//! Positions from GGA and RMC, in nanodegrees.
#![no_std]
#![no_main]

use core::hint::black_box;

use navwire_nmea::messages::{Gga, Rmc, Skipped};
use navwire_nmea::{Nmea, sentences};

#[sentences]
enum Wanted {
    Gga = "GGA",
    Rmc = "RMC",
    Skipped,
}

navwire_firmware::listen!(Nmea<Wanted> = Nmea::for_sentences(), |packet| {
    if let Wanted::Gga(Gga { latitude: Some(latitude), longitude: Some(longitude), .. })
    | Wanted::Rmc(Rmc { latitude: Some(latitude), longitude: Some(longitude), .. }) = &packet.message
    {
        black_box((latitude.nanodegrees(), longitude.nanodegrees()));
    }
});
