//! A serial port.

use std::io::{self, ErrorKind};
use std::path::Path;

use serial2::{SerialPort, Settings};

use crate::control::TICK;

/// Its reads and writes give up after a tick.
#[derive(Debug)]
pub(super) struct SerialLine(SerialPort);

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

impl SerialLine {
    pub(super) fn open(path: &Path, baud: u32) -> io::Result<Self> {
        let opened = SerialPort::open(path, |settings| configure(settings, baud));
        let mut port = opened.map_err(|error| match error.kind() {
            ErrorKind::NotFound => io::Error::other("there is no such port; is it plugged in?"),
            ErrorKind::PermissionDenied | ErrorKind::ResourceBusy => error,
            _ => io::Error::other(format!("it does not work as a serial port at {baud} baud ({error})")),
        })?;
        port.set_read_timeout(TICK)?;
        port.set_write_timeout(TICK)?;
        Ok(Self(port))
    }

    pub(super) fn set_speed(&mut self, baud: u32) -> io::Result<()> {
        let mut settings = self.0.get_configuration()?;
        settings.set_baud_rate(baud)?;
        self.0.set_configuration(&settings)
    }

    pub(super) fn discard_input(&self) -> io::Result<()> {
        self.0.discard_input_buffer()
    }

    pub(super) fn read(&self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }

    pub(super) fn write(&self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    pub(super) fn drain(&self) -> io::Result<()> {
        loop {
            match self.0.flush() {
                // Unlike its reads and writes, serial2's wait is not taken up again after a signal.
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }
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

        let mut port = SerialLine::open(&nix::unistd::ttyname(&terminal).unwrap(), 4800).unwrap();
        port.set_speed(9600).unwrap();
        let flags = terminal.get_configuration().unwrap().as_termios().c_cflag;
        assert_eq!(flags & (libc::CLOCAL | libc::CREAD), libc::CLOCAL | libc::CREAD);
    }
}
