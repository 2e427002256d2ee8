//! Positions from a Northstar, in nanodegrees.
#![no_std]
#![no_main]

use core::hint::black_box;

use navwire_frame::{Only, Skipped, messages};
use navwire_northstar::Northstar;
use navwire_northstar::messages::Platform;

#[messages]
enum Wanted {
    Platform = 1,
    Skipped,
}

navwire_firmware::listen!(Only<Northstar, Wanted> = Only::new(Northstar), |packet| {
    if let Wanted::Platform(Platform { position: Some(position), .. }) = &packet.message {
        black_box((position.latitude.nanodegrees(), position.longitude.nanodegrees()));
    }
});
