//! ALLSTAR with all its output messages.
#![no_std]
#![no_main]

use navwire_allstar::Allstar;

navwire_firmware::measure!(Allstar = Allstar, longest frame: 261);
