//! Where the output goes, and what happens when it cannot.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use super::{Folder, assert_fails, on_file};
use crate::{command, navwire, simulated};

#[test]
fn the_extension_implies_the_format() {
    let folder = Folder::new();
    let input = folder.file("in.bin", simulated("mgl", 3));
    for (name, format) in
        [("a.gpx", "gpx"), ("a.KML", "kml"), ("a.geojson", "geojson"), ("a.csv", "CSV"), ("a.nmea", "nmea")]
    {
        assert!(navwire(&["convert", &input, "-o", &folder.path(name)], b"").ok().is_empty());
        assert_eq!(
            fs::read(folder.path(name)).unwrap(),
            navwire(&["convert", &input, "--to", format], b"").ok()
        );
    }
}

/// The status of a run whose stdout a shell has redirected to a file, and that file. `with_stderr` is `2>&1`.
fn redirected(args: &[&str], content: &[u8], with_stderr: bool) -> (Option<i32>, Vec<u8>) {
    let folder = Folder::new();
    let (input, output) = (File::open(folder.file("in", content)), File::create(folder.path("out")).unwrap());
    let mut command = command(args);
    if with_stderr {
        command.stderr(output.try_clone().unwrap());
    }
    let status = command.stdin(input.unwrap()).stdout(output).output().unwrap().status.code();
    (status, fs::read(folder.path("out")).unwrap())
}

#[test]
fn a_file_gets_the_same_bytes_as_a_pipe() {
    let (log, folder) = (simulated("jupiter", 400), Folder::new());
    for args in [&["convert", "-", "--to", "jsonl"][..], &["decode", "-"]] {
        let piped = navwire(args, &log).ok();
        assert!(piped.len() > 300_000);
        assert!(redirected(args, &log, false) == (Some(0), piped.clone()));
        navwire(&[args, &["-o", &folder.path("out")]].concat(), &log).ok();
        assert!(fs::read(folder.path("out")).unwrap() == piped);
    }
}

#[test]
fn a_redirected_run_that_fails_leaves_whole_lines() {
    let epochs = simulated("jsonl", 300);
    let (args, broken) = (["convert", "-", "--to", "jsonl"], [&epochs[..], b"{oops"].concat());
    assert!(redirected(&args, &broken, false) == (Some(1), epochs));
    let (_, mixed) = redirected(&args, &broken, true);
    let mixed = String::from_utf8(mixed).unwrap();
    assert!(mixed.len() > 200_000 && mixed.contains("\nnavwire: "));
    assert!(mixed.lines().all(|line| line.starts_with("navwire: ") || !line.contains("navwire: ")));
}

#[test]
fn decode_shows_all_of_an_input_although_the_next_fails() {
    let (folder, log) = (Folder::new(), simulated("jupiter", 3));
    let run =
        navwire(&["decode", &folder.file("log", &log), &folder.file("epochs", simulated("jsonl", 1))], b"");
    assert_eq!((run.status, run.stdout), (Some(1), on_file(&["decode"], log).ok()));
}

#[test]
fn a_profile_without_labels_is_no_output() {
    let run = navwire(&["simulate", "--to", "arinc429", "--out-profile", "none"], b"");
    assert!(run.status == Some(2) && run.stderr.contains("has no labels"), "{}", run.stderr);
}

#[test]
fn a_failed_run_leaves_the_older_file_and_nothing_else() {
    let folder = Folder::new();
    let (old, new) = (folder.file("old", "precious"), folder.path("new"));
    // Both are long enough for some output to have been written before the bad line.
    let epochs = [simulated("jsonl", 100), b"{oops".to_vec()].concat();
    let frames = [on_file(&["decode", "--json"], simulated("nmea", 130)).ok(), b"{oops".to_vec()].concat();
    for (args, input) in [
        (&["convert", "--to", "jsonl"][..], &epochs[..]),
        (&["encode"], &frames),
        (&["convert", "--to", "gpx"], b"no frames"),
        (&["decode"], b"no frames"),
        (&["info"], b""),
    ] {
        for output in [&old, &new] {
            assert_eq!(on_file(&[args, &["-o", output]].concat(), input).status, Some(1));
        }
        assert_eq!(fs::read_to_string(&old).unwrap(), "precious");
        assert_eq!(folder.names(), [Path::new("old")]);
    }
    assert_fails(on_file(&["info", "-o", &folder.path("no/folder")], b""), "cannot write");
}

#[test]
fn the_input_is_not_written_over_under_any_name() {
    let (folder, capture) = (Folder::new(), simulated("nmea", 3));
    let input = folder.file("in.nmea", &capture);
    let mut names = vec![input.clone(), folder.path("./in.nmea"), folder.path("hard")];
    fs::hard_link(&input, &names[2]).unwrap();
    #[cfg(windows)]
    names.push(folder.path("IN.NMEA"));
    #[cfg(unix)]
    {
        names.push(folder.path("soft"));
        std::os::unix::fs::symlink(&input, &names[3]).unwrap();
    }
    for name in &names {
        for flag in ["-o", "--record"] {
            assert_fails(navwire(&["convert", &input, "--to", "nmea", flag, name], b""), "is the input");
        }
    }
    let from_stdin = command(&["decode", "-", "-o", &input]).stdin(File::open(&input).unwrap()).output();
    let appending = File::options().append(true).open(&input).unwrap();
    let to_stdout = command(&["convert", &input, "--to", "nmea"]).stdout(appending).output();
    assert_eq!([from_stdin, to_stdout].map(|output| output.unwrap().status.code()), [Some(1); 2]);
    assert_eq!(fs::read(&input).unwrap(), capture);
}

#[test]
#[cfg(unix)]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new();
    let write =
        |name: &str| navwire(&["simulate", "--to", "csv", "--seconds", "1", "-o", &folder.path(name)], b"");
    let private = folder.file("private", "old");
    fs::set_permissions(&private, PermissionsExt::from_mode(0o600)).unwrap();
    for (link, target) in [("link", "private"), ("dangling", "target")] {
        symlink(target, folder.path(link)).unwrap();
        write(link).ok();
        assert!(Path::new(&folder.path(link)).is_symlink());
        assert!(fs::read(folder.path(target)).unwrap().starts_with(b"time,"));
    }
    assert_eq!(fs::metadata(&private).unwrap().permissions().mode() & 0o777, 0o600);
    fs::set_permissions(&private, PermissionsExt::from_mode(0o400)).unwrap();
    assert_fails(write("private"), "read-only");
}

#[test]
#[cfg(target_os = "linux")]
fn dev_stdout_adds_to_what_the_shell_opened() {
    let folder = Folder::new();
    let log = folder.file("log", "earlier\n");
    let mut simulate = command(&["simulate", "--to", "nmea", "--seconds", "1", "-o", "/dev/stdout"]);
    assert!(
        simulate.stdout(File::options().append(true).open(&log).unwrap()).output().unwrap().status.success()
    );
    assert!(fs::read(log).unwrap().starts_with(b"earlier\n$GP"));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::new();
    // Starting within a group of sentences gives a loss to count.
    let capture = simulated("nmea", 600);
    let second_part = capture.windows(10).position(|bytes| bytes == b"$GPGSV,3,2").unwrap();
    let input = folder.file("in", &capture[second_part..]);
    for args in
        [&["decode", &input][..], &["convert", &input, "--to", "jsonl"], &["simulate", "--to", "jsonl"]]
    {
        let mut child = command(args).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    let input = folder.file("in", simulated("nmea", 3));
    let lines = folder.file("lines", navwire(&["decode", "--json", &input], b"").ok());
    for args in
        [&["info", &input][..], &["decode", &input], &["encode", &lines], &["convert", &input, "--to", "gpx"]]
    {
        assert_fails(
            navwire(&[args, &["-o", "/dev/full"]].concat(), b""),
            "cannot write /dev/full: No space",
        );
        let full = File::options().write(true).open("/dev/full").unwrap();
        let output = command(args).stdout(full).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write to stdout: No space"));
        assert_eq!(output.status.code(), Some(1));
    }
}

#[test]
#[cfg(unix)]
fn the_progress_bar_shows_on_a_terminal_only() {
    use std::time::Duration;
    let folder = Folder::new();
    let input = folder.file("in", simulated("nmea", 600));
    // Leaving the output unread for a while makes the work long, however fast the machine is.
    let slow_run = |stderr: std::process::Stdio| {
        let mut child = command(&["decode", &input]).env("TERM", "xterm").stderr(stderr).spawn().unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        std::thread::sleep(Duration::from_millis(600));
        child.wait_with_output().unwrap()
    };
    assert_eq!(slow_run(std::process::Stdio::piped()).stderr, b"");

    let (mut screen, terminal) = serial2::SerialPort::pair().unwrap();
    screen.set_read_timeout(Duration::from_secs(20)).unwrap();
    assert!(slow_run(std::os::fd::OwnedFd::from(terminal.try_clone().unwrap()).into()).status.success());
    let mut shown = Vec::new();
    while !String::from_utf8_lossy(&shown).contains("KiB/") {
        let mut more = [0; 1024];
        let len = screen.read(&mut more).unwrap();
        shown.extend(&more[..len]);
    }
}
