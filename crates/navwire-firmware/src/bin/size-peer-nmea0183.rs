//! The `nmea0183` crate, which has the same seven sentences.
#![no_std]
#![no_main]

navwire_firmware::compare!(mut parser = nmea0183::Parser::new(), |bytes| for &byte in bytes {
    core::hint::black_box(&parser.parse_from_byte(byte));
});
