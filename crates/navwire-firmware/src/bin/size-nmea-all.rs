//! NMEA with all its sentences.
#![no_std]
#![no_main]

navwire_firmware::measure!(navwire_nmea::Nmea, longest frame: 512);
