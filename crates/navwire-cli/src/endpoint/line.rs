//! A two-way line to a device, which fails in the same plain words whatever it is made of.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream, ToSocketAddrs};
use std::path::Path;
use std::time::{Duration, Instant};

use serial2::{SerialPort, Settings};

use super::is_pause;
use crate::console::{self, TICK};

/// A peer that takes nothing for this long has gone away.
pub(crate) const STALL: Duration = Duration::from_secs(10);
/// The same, after Ctrl-C.
pub(crate) const LAST_STALL: Duration = Duration::from_secs(2);
/// How long to wait before a line that has gone away is tried again.
pub(crate) const RETRY: Duration = Duration::from_millis(300);
/// How long a peer is given to close its side too.
pub(crate) const LINGER: Duration = Duration::from_millis(500);
/// A driver may ask for more only when it has sent all that it holds, which can be this many bytes.
const DRIVER_BUFFER: u64 = 4096;

/// Reads give up after a tick with a [pause](is_pause). A line has no end, so they never give 0.
pub(crate) enum Line {
    Serial { port: SerialPort, baud: u32 },
    Tcp(TcpStream),
}

/// How long so many bytes take at 8N1.
pub(crate) fn time_on_line(bytes: u64, baud: u32) -> Duration {
    Duration::from_secs_f64(bytes as f64 * 10.0 / f64::from(baud))
}

/// Raw 8N1 without flow control.
fn configure(mut settings: Settings, baud: u32) -> io::Result<Settings> {
    settings.set_raw();
    settings.set_baud_rate(baud)?;
    // serial2 leaves these as the last program did. Without them a port may receive nothing, or hang up when
    // the carrier line drops, which a three-wire cable does not have.
    #[cfg(unix)]
    {
        settings.as_termios_mut().c_cflag |= libc::CLOCAL | libc::CREAD;
    }
    Ok(settings)
}

impl Line {
    /// Opens a port at 8N1 without flow control.
    pub(crate) fn serial(path: &Path, baud: u32) -> io::Result<Self> {
        let opened = SerialPort::open(path, |settings| configure(settings, baud));
        let mut port = opened.map_err(|error| match error.kind() {
            ErrorKind::NotFound => io::Error::other("there is no such port; is it plugged in?"),
            ErrorKind::PermissionDenied | ErrorKind::ResourceBusy => error,
            _ => io::Error::other(format!("it does not work as a serial port at {baud} baud ({error})")),
        })?;
        port.set_read_timeout(TICK)?;
        port.set_write_timeout(TICK)?;
        Ok(Self::Serial { port, baud })
    }

    pub(crate) fn connect(address: &str) -> io::Result<Self> {
        let mut last = io::Error::other("the host has no address");
        for address in address.to_socket_addrs()? {
            match TcpStream::connect_timeout(&address, Duration::from_secs(5)) {
                Ok(stream) => return Self::tcp(stream),
                Err(error) => last = error,
            }
        }
        Err(last)
    }

    pub(crate) fn tcp(stream: TcpStream) -> io::Result<Self> {
        stream.set_nonblocking(false)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(TICK))?;
        stream.set_write_timeout(Some(TICK))?;
        Ok(Self::Tcp(stream))
    }

    pub(crate) fn set_speed(&mut self, speed: u32) -> io::Result<()> {
        let Self::Serial { port, baud } = self else { return Ok(()) };
        let mut settings = port.get_configuration()?;
        settings.set_baud_rate(speed)?;
        port.set_configuration(&settings)?;
        *baud = speed;
        Ok(())
    }

    /// Drops what a port has received so far.
    pub(crate) fn discard_input(&self) -> io::Result<()> {
        match self {
            Self::Serial { port, .. } => port.discard_input_buffer().map_err(|error| self.gone(Some(error))),
            Self::Tcp(_) => Ok(()),
        }
    }

    pub(crate) fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let result = match self {
            Self::Serial { port, .. } => port.read(buffer),
            Self::Tcp(stream) => stream.read(buffer),
        };
        self.explain(result)
    }

    /// The libraries' own `write_all` fails at the first time-out, without saying how much it wrote.
    pub(crate) fn write_all(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        let mut progress = Instant::now();
        while !bytes.is_empty() {
            let (result, patience) = match self {
                Self::Serial { port, baud } => {
                    (port.write(bytes), STALL + time_on_line(DRIVER_BUFFER, *baud))
                }
                Self::Tcp(stream) => (stream.write(bytes), STALL),
            };
            let patience = if console::interrupted() { LAST_STALL } else { patience };
            match self.explain(result) {
                Ok(len) => (bytes, progress) = (&bytes[len..], Instant::now()),
                Err(error) if !is_pause(&error) => return Err(error),
                Err(_) if progress.elapsed() > patience => {
                    let seconds = progress.elapsed().as_secs();
                    return Err(io::Error::other(format!("it has taken nothing for {seconds} s")));
                }
                Err(_) => {}
            }
        }
        Ok(())
    }

    /// Waits until a port has sent all that it was given.
    pub(crate) fn drain(&self) -> io::Result<()> {
        let Self::Serial { port, .. } = self else { return Ok(()) };
        loop {
            match port.flush() {
                // Unlike its reads and writes, serial2's wait is not taken up again after a signal.
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result.map_err(|error| self.gone(Some(error))),
            }
        }
    }

    /// Waits until `deadline` for a TCP peer to close too: only then does it show whether it took everything.
    pub(crate) fn close(self, deadline: Instant) -> io::Result<()> {
        let Self::Tcp(stream) = &self else { return self.drain() };
        hang_up(stream, deadline).map_err(|error| self.gone(Some(error)))
    }

    fn explain(&self, result: io::Result<usize>) -> io::Result<usize> {
        match result {
            Ok(0) => Err(self.gone(None)),
            Err(error) if !is_pause(&error) => Err(self.gone(Some(error))),
            result => result,
        }
    }

    fn gone(&self, cause: Option<io::Error>) -> io::Error {
        use ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, NotConnected};
        let is_close = |error: &io::Error| {
            matches!(error.kind(), BrokenPipe | ConnectionAborted | ConnectionReset | NotConnected)
        };
        io::Error::other(match (self, cause) {
            (Self::Serial { .. }, None) => "the port has gone away".into(),
            (Self::Serial { .. }, Some(cause)) => format!("the port has gone away: {cause}"),
            (Self::Tcp(_), Some(cause)) if !is_close(&cause) => format!("the connection has failed: {cause}"),
            (Self::Tcp(_), _) => "the other end has closed the connection".into(),
        })
    }
}

fn hang_up(mut stream: &TcpStream, deadline: Instant) -> io::Result<()> {
    // This fails both after a reset, which shows below, and when both sides have closed in good order.
    _ = stream.shutdown(Shutdown::Write);
    while Instant::now() < deadline {
        match stream.read(&mut [0; 4096]) {
            Ok(0) => break,
            Err(error) if !is_pause(&error) => return Err(error),
            _ => {}
        }
    }
    stream.take_error()?.map_or(Ok(()), Err)
}

/// Its `accept` does not block. The address is announced, as the system chooses the port if that is 0.
pub(crate) fn listen(address: &str) -> io::Result<TcpListener> {
    let listener = TcpListener::bind(address)?;
    listener.set_nonblocking(true)?;
    console::say(format_args!("listening on tcp://{}", listener.local_addr()?));
    Ok(listener)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_port_ignores_the_carrier_whatever_it_was_left_at() {
        let (_device, terminal) = SerialPort::pair().unwrap();
        let mut settings = terminal.get_configuration().unwrap();
        settings.as_termios_mut().c_cflag &= !libc::CLOCAL;
        terminal.set_configuration(&settings).unwrap();

        let mut line = Line::serial(&nix::unistd::ttyname(&terminal).unwrap(), 4800).unwrap();
        line.set_speed(9600).unwrap();
        let flags = terminal.get_configuration().unwrap().as_termios().c_cflag;
        assert_eq!(flags & (libc::CLOCAL | libc::CREAD), libc::CLOCAL | libc::CREAD);
    }
}
