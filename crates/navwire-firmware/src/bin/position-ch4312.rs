//! Positions from output 3 of a CH-4312, in nanodegrees.
#![no_std]
#![no_main]

use core::hint::black_box;

use navwire_ch4312::arinc429::Format;
use navwire_ch4312::messages::Coordinate;
use navwire_ch4312::{Ch4312, Channel};
use navwire_frame::{MessageSet, Only, Skipped, messages};

#[messages]
enum Wanted {
    Latitude(Coordinate) = 0o110,
    Longitude(Coordinate) = 0o111,
    Skipped,
}

navwire_firmware::listen!(Only<Ch4312, Wanted> = Only::new(Ch4312::new(Channel::Output3, Format::ALL[0])), |packet| {
    if let Wanted::Latitude(coordinate) | Wanted::Longitude(coordinate) = &packet.message {
        black_box((packet.message.id(), coordinate.angle.nanodegrees()));
    }
});
