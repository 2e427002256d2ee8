//! Sends the same bytes to any number of TCP clients.

use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::time::{Duration, Instant};

use crate::console::{self, TICK};
use crate::endpoint::{self, is_pause};

/// A client that is this many bytes behind, on top of what the system holds for it, is dropped.
const BACKLOG: usize = 256 << 10;
const MOST_CLIENTS: usize = 32;
/// How long a client may hold up a file that is sent as fast as possible.
const PATIENCE: Duration = Duration::from_secs(2);

struct Client {
    stream: TcpStream,
    address: SocketAddr,
    unsent: VecDeque<u8>,
}

impl Client {
    fn pump(&mut self) -> io::Result<()> {
        // Whatever it says has to be read, or closing the connection would discard what it has not read yet.
        (0..16).take_while(|_| self.stream.read(&mut [0; 1024]).is_ok_and(|len| len > 0)).count();
        while !self.unsent.is_empty() {
            match self.stream.write(self.unsent.as_slices().0) {
                Ok(len) => _ = self.unsent.drain(..len),
                Err(error) if is_pause(&error) => break,
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

pub(super) struct Server {
    listener: TcpListener,
    clients: Vec<Client>,
    /// Output comes at its own pace, and goes on whether or not anyone listens.
    live: bool,
}

impl Server {
    pub(super) fn listen(address: &str, live: bool) -> io::Result<Self> {
        let mut server = Self { listener: endpoint::listen(address)?, clients: Vec::new(), live };
        server.listener.set_nonblocking(true)?;
        while !live && server.clients.is_empty() && !console::interrupted() {
            std::thread::sleep(TICK);
            server.accept();
        }
        Ok(server)
    }

    fn accept(&mut self) {
        while let Ok((stream, address)) = self.listener.accept() {
            if self.clients.len() < MOST_CLIENTS
                && stream.set_nonblocking(true).and(stream.set_nodelay(true)).is_ok()
            {
                self.clients.push(Client { stream, address, unsent: VecDeque::new() });
            } else {
                console::say(format_args!("turned away {address}: there are {MOST_CLIENTS} clients already"));
            }
        }
    }

    /// Sends until no client has more than `limit` bytes left, waiting up to `patience`, and drops those that do.
    fn drain(&mut self, limit: usize, patience: Duration) {
        let deadline = Instant::now() + patience;
        loop {
            self.clients.retain_mut(|client| client.pump().is_ok());
            if self.clients.iter().all(|client| client.unsent.len() <= limit) || Instant::now() >= deadline {
                break;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        for client in self.clients.extract_if(.., |client| client.unsent.len() > limit) {
            console::say(format_args!("dropped {}, which does not keep up", client.address));
        }
    }

    pub(super) fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.accept();
        self.clients.iter_mut().for_each(|client| client.unsent.extend(bytes));
        self.drain(BACKLOG, if self.live { Duration::ZERO } else { PATIENCE });
        if self.clients.is_empty() && !self.live {
            Err(io::Error::other("no client is left"))
        } else {
            Ok(())
        }
    }

    pub(super) fn close(mut self) -> io::Result<()> {
        self.drain(0, PATIENCE);
        if self.clients.is_empty() && !self.live {
            Err(io::Error::other("no client is left"))
        } else {
            Ok(())
        }
    }
}
