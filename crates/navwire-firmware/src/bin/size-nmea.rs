//! NMEA with the seven sentences of a GPS receiver.
#![no_std]
#![no_main]

use navwire_nmea::Nmea;

navwire_firmware::measure!(Nmea<navwire_firmware::Seven> = Nmea::for_sentences(), longest frame: 512);
