//! What the programs that measure size have in common.
#![no_std]

use core::hint::black_box;

use navwire_frame::{Codec, Deframer};

/// Bytes that the compiler knows nothing about, as if from a UART.
pub fn receive(buffer: &mut [u8; 16]) -> &[u8] {
    black_box(buffer)
}

/// Deframes and decodes for ever, keeping every value of every packet.
pub fn decode_for_ever<C: Codec>(codec: C) -> ! {
    let (mut deframer, mut buffer) = (Deframer::new(codec), [0; 16]);
    loop {
        let mut bytes = receive(&mut buffer);
        while let Some(result) = deframer.feed_packet(&mut bytes) {
            black_box(&result);
        }
    }
}

/// A program that decodes with one codec, and only links if no panic can be reached.
#[macro_export]
macro_rules! measure {
    ($codec:ty, longest frame: $longest:expr) => {
        const STATE: usize = size_of::<navwire_frame::Deframer<$codec>>();
        const _: () = assert!(STATE <= $longest + 32, "the decoder's state is over its budget");

        /// Shows the size of the state as that of the program's `.bss` section.
        static STATE_SIZE: [core::sync::atomic::AtomicU8; STATE] =
            [const { core::sync::atomic::AtomicU8::new(0) }; STATE];

        #[cortex_m_rt::entry]
        fn main() -> ! {
            core::hint::black_box(&STATE_SIZE);
            $crate::decode_for_ever(core::hint::black_box(<$codec>::default()))
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
            unsafe extern "C" {
                safe fn a_panic_can_be_reached() -> !;
            }
            a_panic_can_be_reached()
        }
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

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
            loop {}
        }
    };
}
