//! Positions from an MGL EFIS, in nanodegrees.
#![no_std]
#![no_main]

use core::hint::black_box;

use navwire_frame::{Only, Skipped, messages};
use navwire_mgl::Mgl;
use navwire_mgl::messages::Gps;

#[messages]
enum Wanted {
    Gps = 2,
    Skipped,
}

navwire_firmware::listen!(Only<Mgl, Wanted> = Only::new(Mgl), |packet| {
    if let Wanted::Gps(fix) = &packet.message {
        black_box((fix.latitude.nanodegrees(), fix.longitude.nanodegrees()));
    }
});
