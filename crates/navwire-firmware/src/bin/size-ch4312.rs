//! The CH-4312 with all its words, on any channel and in any format.
#![no_std]
#![no_main]

navwire_firmware::measure!(navwire_ch4312::Ch4312, longest frame: 4);
