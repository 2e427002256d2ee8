//! MGL with all its messages.
#![no_std]
#![no_main]

use navwire_mgl::Mgl;

navwire_firmware::measure!(Mgl = Mgl, longest frame: 276);
