//! Passes GGA and RMC from a UART's input to its output, and nothing else, in two tasks on Embassy's executor.
//!
//! A line has no end, so under QEMU it stops after a fixed number of sentences.
#![no_std]
#![no_main]

mod uart;

use cortex_m as _;
use embassy_executor::Spawner;
use embassy_sync::blocking_mutex::raw::ThreadModeRawMutex;
use embassy_sync::channel::Channel;
use navwire_io::embedded_async::{Reader, Writer};
use navwire_nmea::messages::{Gga, Rmc, Skipped};
use navwire_nmea::{Nmea, Packet, sentences};

const SENTENCES: u32 = 40;

#[sentences]
enum Wanted {
    Gga = "GGA",
    Rmc = "RMC",
    Skipped,
}

static QUEUE: Channel<ThreadModeRawMutex, Packet<Wanted>, 2> = Channel::new();

#[embassy_executor::task]
async fn receive(port: uart::Receiver) {
    let mut reader = Reader::new(port, Nmea::<Wanted>::for_sentences());
    while let Ok(Some(result)) = reader.read_packet().await {
        if let Ok(packet @ Packet { message: Wanted::Gga(_) | Wanted::Rmc(_), .. }) = result {
            QUEUE.send(packet).await;
        }
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let (input, output) = uart::open();
    spawner.spawn(receive(input).expect("the task runs once"));
    let mut writer = Writer::new(output, Nmea::for_sentences());
    for _ in 0..SENTENCES {
        if writer.write_packet(&QUEUE.receive().await).await.is_err() {
            semihosting::process::exit(1);
        }
    }
    semihosting::process::exit(0)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    semihosting::process::exit(1)
}
