//! Jupiter with all its output messages.
#![no_std]
#![no_main]

use navwire_jupiter::Jupiter;

navwire_firmware::measure!(Jupiter = Jupiter, longest frame: 540);
