//! Northstar with all its messages.
#![no_std]
#![no_main]

use navwire_northstar::Northstar;

navwire_firmware::measure!(Northstar = Northstar, longest frame: 66);
