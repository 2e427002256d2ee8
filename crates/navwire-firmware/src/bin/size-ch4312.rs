//! The CH-4312 with all its words, on any channel and in any format.
#![no_std]
#![no_main]

use navwire_ch4312::arinc429::Format;
use navwire_ch4312::{Ch4312, Channel};

navwire_firmware::measure!(Ch4312 = Ch4312::new(Channel::Output3, Format::ALL[0]), longest frame: 4);
