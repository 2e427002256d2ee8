//! MGL with all its messages.
#![no_std]
#![no_main]

navwire_firmware::measure!(navwire_mgl::Mgl, longest frame: 276);
