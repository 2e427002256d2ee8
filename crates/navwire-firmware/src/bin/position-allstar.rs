//! Positions from an ALLSTAR, in nanodegrees.
#![no_std]
#![no_main]

use core::hint::black_box;

use navwire_allstar::Allstar;
use navwire_allstar::messages::GeodeticPosition;
use navwire_frame::{Only, Skipped, messages};

#[messages]
enum Wanted {
    GeodeticPosition = 20,
    Skipped,
}

navwire_firmware::listen!(Only<Allstar, Wanted> = Only::new(Allstar), |packet| {
    if let Wanted::GeodeticPosition(fix) = &packet.message {
        black_box((fix.latitude.nanodegrees(), fix.longitude.nanodegrees()));
    }
});
