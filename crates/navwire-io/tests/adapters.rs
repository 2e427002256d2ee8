//! Each adapter against a transport that stalls, is interrupted and times out.

use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

use embedded_io::ErrorKind;
use futures_util::{SinkExt, StreamExt};
use navwire_io::frame::{Damage, Event, packets};
use navwire_io::tokio_codec::{FrameCodec, PacketCodec};
use navwire_io::{WriteError, embedded, embedded_async, std_io};
use navwire_nmea::{Nmea, Packet};
use tokio::io::AsyncWriteExt;
use tokio_util::codec::{FramedRead, FramedWrite};

const SENTENCES: &[u8] = b"$HEHDT,274.1,T*2F\r\n$HEHDT,274.2,T*2C\r\n";
/// The last sentence has no ending, so only the end of the input completes it.
const LOG: &[u8] = b"xx$HEHDT,274.1,T*2F\r\n$HEHDT,9*00\r\n$HEHDT,274.2,T*2C";

fn expected() -> Vec<Result<Packet, Damage>> {
    let expected: Vec<_> = packets(Nmea::new(), LOG).collect();
    assert_eq!(expected.iter().map(Result::is_ok).collect::<Vec<_>>(), [false, true, false, true]);
    expected
}

/// Moves three bytes at most, and fails in turn in between.
#[derive(Default)]
struct Flaky {
    input: &'static [u8],
    output: Vec<u8>,
    calls: u32,
}

impl Flaky {
    fn turn(&mut self, wanted: usize) -> Result<usize, ErrorKind> {
        self.calls += 1;
        [Ok(wanted.min(3)), Err(ErrorKind::Interrupted), Err(ErrorKind::TimedOut)][self.calls as usize % 3]
    }

    fn give(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        let len = self.turn(buffer.len().min(self.input.len()))?;
        buffer[..len].copy_from_slice(self.input.split_off(..len).unwrap());
        Ok(len)
    }

    fn take(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        self.turn(bytes.len()).inspect(|&len| self.output.extend(&bytes[..len]))
    }
}

fn to_std(kind: ErrorKind) -> std::io::Error {
    if kind == ErrorKind::Interrupted {
        std::io::ErrorKind::Interrupted
    } else {
        std::io::ErrorKind::TimedOut
    }
    .into()
}

impl std::io::Read for Flaky {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.give(buffer).map_err(to_std)
    }
}

impl std::io::Write for Flaky {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.take(bytes).map_err(to_std)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.turn(0).map(drop).map_err(to_std)
    }
}

impl embedded_io::ErrorType for Flaky {
    type Error = ErrorKind;
}

impl embedded_io::Read for Flaky {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        self.give(buffer)
    }
}

impl embedded_io::Write for Flaky {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        self.take(bytes)
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        Ok(())
    }
}

/// Stays pending for ever in place of each time-out, so that the caller has to cancel.
impl embedded_io_async::Read for Flaky {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        match self.give(buffer) {
            Err(ErrorKind::TimedOut) => std::future::pending().await,
            result => result,
        }
    }
}

impl embedded_io_async::Write for Flaky {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        match self.take(bytes) {
            Err(ErrorKind::TimedOut) => std::future::pending().await,
            result => result,
        }
    }

    async fn flush(&mut self) -> Result<(), ErrorKind> {
        Ok(())
    }
}

/// Polls a future once and drops it.
fn once<T>(future: impl Future<Output = T>) -> Option<T> {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => Some(value),
        Poll::Pending => None,
    }
}

/// Calls again after each failure, up to the end of the input.
fn read_all<T>(attempt: impl FnMut() -> Option<Option<T>>) -> Vec<T> {
    std::iter::repeat_with(attempt).flatten().map_while(|item| item).collect()
}

#[test]
fn time_outs_and_cancelled_reads_lose_nothing() {
    let flaky = || Flaky { input: LOG, ..Flaky::default() };
    let mut reader = std_io::Reader::new(flaky(), Nmea::new());
    assert_eq!(read_all(|| reader.read_packet().ok()), expected());
    let mut reader = embedded::Reader::new(flaky(), Nmea::new());
    assert_eq!(read_all(|| reader.read_packet().ok()), expected());
    let mut reader = embedded_async::Reader::new(flaky(), Nmea::new());
    assert_eq!(read_all(|| once(reader.read_packet()).map(Result::unwrap)), expected());
}

#[test]
fn time_outs_and_cancelled_writes_leave_no_half_frame() {
    let (mut standard, mut small) = (
        std_io::Writer::new(Flaky::default(), Nmea::new()),
        embedded::Writer::new(Flaky::default(), Nmea::new()),
    );
    let mut asynchronous = embedded_async::Writer::new(Flaky::default(), Nmea::new());
    for packet in expected().iter().flatten() {
        while matches!(standard.write_packet(packet), Err(WriteError::Backlog(_))) {}
        while matches!(small.write_packet(packet), Err(WriteError::Backlog(_))) {}
        assert!(once(asynchronous.write_packet(packet)).is_none());
        while once(asynchronous.flush()).is_none() {}
    }
    while standard.flush().is_err() {}
    while small.flush().is_err() {}
    for flaky in [standard.into_transport(), small.into_transport(), asynchronous.into_transport()] {
        assert_eq!(flaky.output, SENTENCES);
    }
}

#[test]
fn a_full_transport_is_an_error() {
    let mut room = [0; 4];
    let packet = expected().remove(1).unwrap();
    let mut writer = std_io::Writer::new(&mut room[..], Nmea::new());
    assert!(matches!(writer.write_packet(&packet), Err(WriteError::Closed)));
    let mut writer = embedded::Writer::new(&mut room[..], Nmea::new());
    assert!(matches!(writer.write_packet(&packet), Err(WriteError::Closed)));
    let mut writer = embedded_async::Writer::new(&mut room[..], Nmea::new());
    assert!(matches!(once(writer.write_packet(&packet)), Some(Err(WriteError::Closed))));
}

#[test]
fn an_interrupted_flush_is_tried_again() {
    let mut writer = std_io::Writer::new(Flaky::default(), Nmea::new());
    assert!(
        matches!(writer.flush(), Err(WriteError::Io(error)) if error.kind() == std::io::ErrorKind::TimedOut)
    );
    assert!(writer.flush().is_ok());
}

#[test]
fn a_write_that_is_cancelled_behind_a_backlog_has_not_taken_its_packet() {
    let packets: Vec<_> = expected().into_iter().flatten().collect();
    let mut writer = embedded_async::Writer::new(Flaky::default(), Nmea::new());
    assert!(once(writer.write_packet(&packets[0])).is_none() && writer.has_backlog());
    assert!(once(writer.write_packet(&packets[1])).is_none());
    while writer.has_backlog() {
        once(writer.flush());
    }
    assert_eq!(writer.into_transport().output, SENTENCES[..19]);
}

impl tokio::io::AsyncRead for Flaky {
    fn poll_read(
        mut self: Pin<&mut Self>,
        _: &mut Context<'_>,
        buffer: &mut tokio::io::ReadBuf<'_>,
    ) -> Poll<std::io::Result<()>> {
        match self.give(buffer.initialize_unfilled()) {
            Err(ErrorKind::Interrupted) => Poll::Pending,
            result => Poll::Ready(result.map(|len| buffer.advance(len)).map_err(to_std)),
        }
    }
}

#[test]
fn a_tokio_stream_goes_on_after_time_outs_and_cancelled_reads() {
    let mut stream = FramedRead::new(Flaky { input: LOG, ..Flaky::default() }, PacketCodec::new(Nmea::new()));
    let read = read_all(|| match once(stream.next())? {
        Some(Err(_)) => {
            assert!(matches!(once(stream.next()), Some(None)));
            None
        }
        item => Some(item.map(Result::unwrap)),
    });
    assert_eq!(read, expected());
}

#[tokio::test]
async fn the_tokio_codecs_read_in_pieces_and_write() {
    let (mut near, far) = tokio::io::duplex(3);
    tokio::spawn(async move { near.write_all(LOG).await });
    let read: Vec<_> =
        FramedRead::new(far, PacketCodec::new(Nmea::new())).map(Result::unwrap).collect().await;
    assert_eq!(read, expected());

    let events: Vec<_> =
        FramedRead::new(LOG, FrameCodec::new(Nmea::new())).map(Result::unwrap).collect().await;
    assert!(
        matches!(&events[..], [Event::Gap(_), _, _, Event::Frame(last)] if last.bytes == "$HEHDT,274.2,T*2C" && last.offset == 34)
    );

    let mut writer = FramedWrite::new(Vec::new(), PacketCodec::new(Nmea::new()));
    for packet in read.into_iter().flatten() {
        writer.send(packet).await.unwrap();
    }
    assert_eq!(writer.into_inner(), SENTENCES);
}
