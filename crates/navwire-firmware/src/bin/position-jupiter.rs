//! Positions from a Jupiter, in nanodegrees.
#![no_std]
#![no_main]

use core::hint::black_box;

use navwire_frame::{Only, Skipped, messages};
use navwire_jupiter::Jupiter;
use navwire_jupiter::messages::GeodeticPosition;

#[messages]
enum Wanted {
    GeodeticPosition = 1000,
    Skipped,
}

navwire_firmware::listen!(Only<Jupiter, Wanted> = Only::new(Jupiter), |packet| {
    if let Wanted::GeodeticPosition(fix) = &packet.message {
        black_box((fix.latitude.nanodegrees(), fix.longitude.nanodegrees()));
    }
});
