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

/// A program that decodes all messages of a codec and cannot panic. Its `.bss` section has the size of the deframer.
#[macro_export]
macro_rules! measure {
    ($codec:ty, longest frame: $longest:expr) => {
        const STATE: usize = size_of::<navwire_frame::Deframer<$codec>>();
        const _: () = assert!(STATE <= $longest + 32, "the decoder's state is over its budget");

        static STATE_SIZE: [core::sync::atomic::AtomicU8; STATE] =
            [const { core::sync::atomic::AtomicU8::new(0) }; STATE];

        #[cortex_m_rt::entry]
        fn main() -> ! {
            core::hint::black_box(&STATE_SIZE);
            $crate::decode_for_ever(core::hint::black_box(<$codec>::default()))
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

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
            loop {}
        }
    };
}
