//! Northstar with all its messages.
#![no_std]
#![no_main]

navwire_firmware::measure!(navwire_northstar::Northstar, longest frame: 66);
