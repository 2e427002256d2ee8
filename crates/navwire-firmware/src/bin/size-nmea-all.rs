//! NMEA with all its sentences.
#![no_std]
#![no_main]

use navwire_nmea::Nmea;

navwire_firmware::measure!(Nmea = Nmea::for_sentences(), longest frame: 512);
