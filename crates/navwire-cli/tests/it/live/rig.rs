//! Running commands, pseudo-terminals and sockets. Tests wait for what they expect, and not for a fixed time.

use std::io::{ErrorKind, Read};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, ChildStdin, Command};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use navwire_testkit::Value;
use nix::sys::signal::{Signal, kill};
use nix::unistd::{Pid, ttyname};
use serial2::SerialPort;
use tempfile::TempDir;

use crate::{Run, command, navwire, simulated};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(40);
pub(super) const POLL: Duration = Duration::from_millis(5);

pub(super) fn pause(millis: u64) {
    std::thread::sleep(Duration::from_millis(millis));
}

#[track_caller]
pub(super) fn until<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = attempt() {
            return found;
        }
        assert!(start.elapsed() < PATIENCE, "waited in vain for {what}");
        std::thread::sleep(POLL);
    }
}

/// Runs cases that mostly sleep side by side, as the test harness runs only as many as there are cores.
macro_rules! together {
    ($($case:ident),+ $(,)?) => {
        std::thread::scope(|scope| {
            $(std::thread::Builder::new().name(stringify!($case).into()).spawn_scoped(scope, $case).unwrap();)+
        })
    };
}
pub(super) use together;

/// Gathers what a child writes to a pipe.
struct Tap {
    bytes: Arc<Mutex<Vec<u8>>>,
    thread: Option<JoinHandle<()>>,
}

impl Tap {
    fn new(mut pipe: impl Read + Send + 'static) -> Self {
        let bytes = Arc::new(Mutex::new(Vec::new()));
        let theirs = Arc::clone(&bytes);
        let thread = std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(len @ 1..) = pipe.read(&mut buffer) {
                theirs.lock().unwrap().extend(&buffer[..len]);
            }
        });
        Self { bytes, thread: Some(thread) }
    }

    fn so_far(&self) -> String {
        String::from_utf8_lossy(&self.bytes.lock().unwrap()).into()
    }

    fn all(&mut self) -> Vec<u8> {
        self.thread.take().unwrap().join().unwrap();
        self.bytes.lock().unwrap().clone()
    }
}

/// A child process, which does not outlive its test.
pub(super) struct Running {
    child: Child,
    stdout: Tap,
    stderr: Tap,
}

impl Running {
    /// `line` holds the arguments, with spaces between them.
    pub(super) fn start(line: &str) -> Self {
        Self::spawn(command(&line.split_whitespace().collect::<Vec<_>>()))
    }

    /// Its stdout and stderr have to be piped.
    pub(super) fn spawn(mut command: Command) -> Self {
        let mut child = command.spawn().unwrap();
        let (stdout, stderr) =
            (Tap::new(child.stdout.take().unwrap()), Tap::new(child.stderr.take().unwrap()));
        Self { child, stdout, stderr }
    }

    pub(super) fn stdin(&mut self) -> ChildStdin {
        self.child.stdin.take().unwrap()
    }

    pub(super) fn printed(&self) -> String {
        self.stdout.so_far()
    }

    pub(super) fn has_said(&self, text: &str) -> bool {
        self.stderr.so_far().contains(text)
    }

    #[track_caller]
    pub(super) fn await_notice(&self, text: &str) {
        until(text, || self.has_said(text).then_some(()));
    }

    /// The address on which it listens for `tcp` or `udp`, which has to be on loopback.
    pub(super) fn address(&self, scheme: &str) -> String {
        let port = until("its address", || {
            let said = self.stderr.so_far();
            let (_, rest) = said.split_once(&format!("listening on {scheme}://127.0.0.1:"))?;
            rest.split_once('\n').map(|(port, _)| port.to_owned())
        });
        format!("127.0.0.1:{port}")
    }

    pub(super) fn has_ended(&mut self) -> bool {
        self.child.try_wait().unwrap().is_some()
    }

    #[track_caller]
    pub(super) fn wait(mut self) -> Run {
        let status = until("its end", || self.child.try_wait().unwrap()).code();
        Run { status, stdout: self.stdout.all(), stderr: String::from_utf8_lossy(&self.stderr.all()).into() }
    }

    /// Presses Ctrl-C.
    #[track_caller]
    pub(super) fn interrupt(mut self) -> Run {
        assert!(!self.has_ended(), "it has ended by itself");
        kill(Pid::from_raw(self.child.id() as i32), Signal::SIGINT).unwrap();
        self.wait()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
        if std::thread::panicking() {
            eprintln!("the child said:\n{}", self.stderr.so_far());
        }
    }
}

/// Runs a command to its end.
#[track_caller]
pub(super) fn run(line: &str) -> Run {
    Running::start(line).wait()
}

#[track_caller]
pub(super) fn assert_ends(run: &Run, status: i32, text: &str) {
    assert!(run.status == Some(status) && run.stderr.contains(text), "{:?}: {}", run.status, run.stderr);
}

/// A pseudo-terminal under a name that stays the same when it is plugged in again.
pub(super) struct Port {
    pub(super) name: String,
    /// The device's end, and the command's, which is held so that nothing is lost before the command opens it.
    ends: Option<(SerialPort, SerialPort)>,
    _folder: TempDir,
}

impl Port {
    pub(super) fn new() -> Self {
        let folder = TempDir::new().unwrap();
        let mut port = Self { name: path_in(&folder, "port"), ends: None, _folder: folder };
        port.plug();
        port
    }

    pub(super) fn plug(&mut self) {
        let (mut device, terminal) = SerialPort::pair().unwrap();
        device.set_read_timeout(POLL).unwrap();
        device.set_write_timeout(PATIENCE).unwrap();
        std::os::unix::fs::symlink(ttyname(&terminal).unwrap(), &self.name).unwrap();
        self.ends = Some((device, terminal));
    }

    /// The name goes first, as the system gives the terminal's number to the next one who asks.
    pub(super) fn unplug(&mut self) {
        std::fs::remove_file(&self.name).unwrap();
        self.ends = None;
    }

    pub(super) fn device(&self) -> &SerialPort {
        &self.ends.as_ref().unwrap().0
    }

    pub(super) fn write(&self, bytes: &[u8]) {
        self.device().write_all(bytes).unwrap();
    }

    /// What the command has set it to.
    pub(super) fn speed(&self) -> u32 {
        self.ends.as_ref().unwrap().1.get_configuration().unwrap().get_baud_rate().unwrap()
    }
}

pub(super) fn path_in(folder: &TempDir, name: &str) -> String {
    folder.path().join(name).to_str().unwrap().into()
}

/// A listener on a free port, and its address as the command takes it.
pub(super) fn server() -> (TcpListener, String) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = format!("tcp://{}", listener.local_addr().unwrap());
    (listener, address)
}

fn polled(stream: TcpStream) -> TcpStream {
    stream.set_nonblocking(false).unwrap();
    stream.set_read_timeout(Some(POLL)).unwrap();
    stream
}

#[track_caller]
pub(super) fn accept(listener: &TcpListener) -> TcpStream {
    polled(until("a connection", || listener.accept().ok()).0)
}

pub(super) fn connect(address: &str) -> TcpStream {
    polled(TcpStream::connect(address).unwrap())
}

/// Adds what has come to `bytes`, and returns whether the source has ended.
#[track_caller]
pub(super) fn read_some(mut source: impl Read, bytes: &mut Vec<u8>) -> bool {
    match source.read_to_end(bytes) {
        Ok(_) => true,
        Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => false,
        Err(error) => panic!("{error}"),
    }
}

#[track_caller]
pub(super) fn read_all(mut source: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    until("the end of the stream", || read_some(&mut source, &mut bytes).then_some(()));
    bytes
}

/// Reads up to the end of a line that has `text` in it, or a little further.
#[track_caller]
pub(super) fn read_past(mut source: impl Read, text: &str) -> String {
    let mut bytes = Vec::new();
    until(text, || {
        read_some(&mut source, &mut bytes);
        let read = String::from_utf8_lossy(&bytes);
        (read.contains(text) && read.ends_with('\n')).then(|| read.into())
    })
}

/// The sentences of a simulated flight, second by second.
pub(super) fn nmea_seconds(seconds: u32) -> Vec<Vec<u8>> {
    let text = String::from_utf8(simulated("nmea", seconds)).unwrap();
    let parts: Vec<_> =
        text.split("$GPRMC").skip(1).map(|rest| format!("$GPRMC{rest}").into_bytes()).collect();
    assert_eq!(parts.len(), seconds as usize);
    parts
}

/// The time of day in that second of the flight.
pub(super) fn clock(second: usize) -> String {
    format!("T12:{:02}:{:02}.000Z", second / 60, second % 60)
}

/// What `bytes` give when they are not live.
pub(super) fn converted(bytes: &[u8], format: &str) -> Vec<u8> {
    navwire(&["convert", "-", "--to", format], bytes).ok()
}

pub(super) fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| navwire_testkit::serde_json::from_str(line).unwrap()).collect()
}
