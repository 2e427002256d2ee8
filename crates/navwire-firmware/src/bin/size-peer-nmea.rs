//! The `nmea` crate on the same seven sentences. It has no deframer.
#![no_std]
#![no_main]

use core::hint::black_box;

navwire_firmware::compare!(() = (), |bytes| black_box(&nmea::parse_bytes(black_box(bytes))));
