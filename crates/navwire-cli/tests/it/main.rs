//! The command, run as a user would.

mod files;
mod html;
#[cfg(unix)]
mod live;

use std::ffi::OsStr;
use std::io::Write;
use std::process::{Command, Stdio};

use navwire_testkit::{Value, serde_json};

/// What a finished run left behind.
struct Run {
    status: Option<i32>,
    stdout: Vec<u8>,
    stderr: String,
}

impl Run {
    /// Its stdout, after a check that it succeeded.
    #[track_caller]
    fn ok(self) -> Vec<u8> {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    fn text(self) -> String {
        String::from_utf8(self.ok()).unwrap()
    }

    #[track_caller]
    fn json_lines(self) -> Vec<Value> {
        self.text().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

fn command(args: &[impl AsRef<OsStr>]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_navwire"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs the command to its end, with `stdin` as its input.
fn navwire(args: &[impl AsRef<OsStr>], stdin: &[u8]) -> Run {
    let mut child = command(args).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command need not read all of it.
        scope.spawn(move || pipe.write_all(stdin).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code(),
        stdout: output.stdout,
        stderr: String::from_utf8_lossy(&output.stderr).into(),
    }
}

/// A simulated flight in this format.
fn simulated(format: &str, seconds: u32) -> Vec<u8> {
    navwire(&["simulate", "--to", format, "--seconds", &seconds.to_string()], b"").ok()
}

/// NMEA sentences with these bodies, each with its checksum and line end.
fn sentences(bodies: &[impl AsRef<str>]) -> String {
    let line = |body: &str| format!("${body}*{:02X}\r\n", body.bytes().fold(0, |sum, byte| sum ^ byte));
    bodies.iter().map(|body| line(body.as_ref())).collect()
}
