//! The nRF51's UART as an `embedded-io-async` port. On a real board, your HAL has one.

use core::convert::Infallible;
use core::future::poll_fn;
use core::task::Poll;

use embassy_sync::waitqueue::AtomicWaker;

/// A register of the board.
#[derive(Clone, Copy)]
struct Register(usize);

impl Register {
    fn get(self) -> u32 {
        // SAFETY: all are the constants below.
        unsafe { (self.0 as *const u32).read_volatile() }
    }

    fn set(self, value: u32) {
        // SAFETY: as above.
        unsafe { (self.0 as *mut u32).write_volatile(value) }
    }
}

const UART: usize = 0x4000_2000;
const START_RX: Register = Register(UART);
const START_TX: Register = Register(UART + 0x008);
const INTERRUPT_ON: Register = Register(UART + 0x304);
const INTERRUPT_OFF: Register = Register(UART + 0x308);
const ENABLE: Register = Register(UART + 0x500);
const RXD: Register = Register(UART + 0x518);
const TXD: Register = Register(UART + 0x51C);
const UNMASK_IRQ: Register = Register(0xE000_E100);
const IRQ: u32 = 2;

/// Something that the UART signals, and the task that waits for it.
struct Event {
    number: usize,
    waker: AtomicWaker,
}

static RECEIVED: Event = Event { number: 2, waker: AtomicWaker::new() };
static SENT: Event = Event { number: 7, waker: AtomicWaker::new() };

impl Event {
    async fn take(&self) {
        let flag = Register(UART + 0x100 + 4 * self.number);
        poll_fn(|context| {
            if flag.get() != 0 {
                flag.set(0);
                return Poll::Ready(());
            }
            self.waker.register(context.waker());
            INTERRUPT_ON.set(1 << self.number);
            Poll::Pending
        })
        .await;
    }
}

/// The UART's interrupt is the only one that is on.
#[cortex_m_rt::exception]
unsafe fn DefaultHandler(_: i16) {
    for event in [&RECEIVED, &SENT] {
        INTERRUPT_OFF.set(1 << event.number);
        event.waker.wake();
    }
}

pub struct Receiver(());
pub struct Transmitter(());

pub fn open() -> (Receiver, Transmitter) {
    ENABLE.set(4);
    START_RX.set(1);
    START_TX.set(1);
    UNMASK_IRQ.set(1 << IRQ);
    (Receiver(()), Transmitter(()))
}

impl embedded_io_async::ErrorType for Receiver {
    type Error = Infallible;
}

impl embedded_io_async::Read for Receiver {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        RECEIVED.take().await;
        *first = RXD.get() as u8;
        Ok(1)
    }
}

impl embedded_io_async::ErrorType for Transmitter {
    type Error = Infallible;
}

impl embedded_io_async::Write for Transmitter {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        let Some(&first) = bytes.first() else { return Ok(0) };
        TXD.set(first.into());
        SENT.take().await;
        Ok(1)
    }

    async fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
