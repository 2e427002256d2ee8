//! ALLSTAR with all its output messages.
#![no_std]
#![no_main]

navwire_firmware::measure!(navwire_allstar::Allstar, longest frame: 261);
