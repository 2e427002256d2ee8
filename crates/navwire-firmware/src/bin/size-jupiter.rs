//! Jupiter with all its output messages.
#![no_std]
#![no_main]

navwire_firmware::measure!(navwire_jupiter::Jupiter, longest frame: 540);
