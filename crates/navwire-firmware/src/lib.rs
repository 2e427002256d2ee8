//! What the programs that measure size have in common.
#![no_std]

use core::hint::black_box;

use navwire_frame::{Codec, Deframer};
use navwire_nmea::messages::{Gga, Gll, Gsa, Gsv, Rmc, Skipped, Vtg, Zda};

/// The sentences of a GPS receiver, which are also those of the crates that navwire is compared with.
#[navwire_nmea::sentences]
pub enum Seven {
    Gga = "GGA",
    Gll = "GLL",
    Gsa = "GSA",
    Gsv = "GSV",
    Rmc = "RMC",
    Vtg = "VTG",
    Zda = "ZDA",
    Skipped,
}

/// Bytes that the compiler knows nothing about, as if from a UART.
pub fn receive(buffer: &mut [u8; 16]) -> &[u8] {
    black_box(buffer)
}

/// Deframes and decodes for ever, keeping every value of every packet.
pub fn decode_for_ever<C: Codec>(deframer: &mut Deframer<C>) -> ! {
    let mut buffer = [0; 16];
    loop {
        let mut bytes = receive(&mut buffer);
        while let Some(result) = deframer.feed_packet(&mut bytes) {
            black_box(&result);
        }
    }
}

/// Takes bytes one at a time for ever, and hands each packet to `keep`.
pub fn push_for_ever<C: Codec>(deframer: &mut Deframer<C>, mut keep: impl FnMut(&C::Packet)) -> ! {
    loop {
        deframer.push_packet(black_box(0), |result| {
            if let Ok(packet) = result {
                keep(packet);
            }
        });
    }
}

/// A panic handler with which a program only links if no panic can be reached.
#[macro_export]
macro_rules! forbid_panics {
    () => {
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
            unsafe extern "C" {
                safe fn a_panic_can_be_reached() -> !;
            }
            a_panic_can_be_reached()
        }
    };
}

/// A panic handler for a program that is not proven free of panics.
#[macro_export]
macro_rules! halt_on_panic {
    () => {
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
            loop {}
        }
    };
}

/// A program that decodes all messages of a codec in any state, and cannot panic.
#[macro_export]
macro_rules! measure {
    ($codec:ty = $new:expr, longest frame: $longest:expr $(, own state: $own:expr)?) => {
        const STATE: usize = size_of::<navwire_frame::Deframer<$codec>>();
        const _: () = assert!(STATE <= $longest + 32 $(+ $own)?, "the decoder's state is over its budget");

        #[cortex_m_rt::entry]
        fn main() -> ! {
            static mut DEFRAMER: navwire_frame::Deframer<$codec> = navwire_frame::Deframer::new($new);
            $crate::decode_for_ever(core::hint::black_box(DEFRAMER))
        }

        $crate::forbid_panics!();
    };
}

/// A program that gives single bytes to a static deframer, does this with each packet, and cannot panic.
#[macro_export]
macro_rules! listen {
    ($codec:ty = $new:expr, |$packet:ident| $keep:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            static mut DEFRAMER: navwire_frame::Deframer<$codec> = navwire_frame::Deframer::new($new);
            $crate::push_for_ever(DEFRAMER, |$packet| $keep)
        }

        $crate::forbid_panics!();
    };
}

/// A program that does this for ever with the bytes that it receives, and halts on a panic.
#[macro_export]
macro_rules! compare {
    ($state:pat = $init:expr, |$bytes:ident| $work:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            let ($state, mut buffer) = ($init, [0; 16]);
            loop {
                let $bytes = $crate::receive(&mut buffer);
                $work;
            }
        }

        $crate::halt_on_panic!();
    };
}
