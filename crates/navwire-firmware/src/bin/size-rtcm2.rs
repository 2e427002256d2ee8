//! RTCM 2 with all its messages.
#![no_std]
#![no_main]

use navwire_rtcm2::Rtcm2;

navwire_firmware::measure!(Rtcm2 = Rtcm2, longest frame: 191);
