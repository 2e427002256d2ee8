//! Start-up code and nothing else. Its size is taken off that of the others.
#![no_std]
#![no_main]

navwire_firmware::compare!(() = (), |bytes| core::hint::black_box(bytes));
