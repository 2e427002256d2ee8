//! A real gpsd as the client of a bridge.

use std::io::Write;
use std::net::TcpStream;
use std::process::{Command, Stdio};

use super::rig::{POLL, Port, Running, converted, json_lines, pause, read_some, server, until};
use crate::simulated;

#[test]
#[ignore = "needs gpsd"]
fn gpsd_gets_a_fix_from_a_jupiter_through_the_bridge() {
    let (jupiter, flight) = (Port::new(), simulated("jupiter", 600));
    let bridge = Running::start(&format!("convert {} --to nmea -o tcp://:0", jupiter.name));
    let source = format!("tcp://{}", bridge.address("tcp"));

    // gpsd takes only a number, so the port is given up again. It listens on loopback unless told otherwise.
    let address = server().0.local_addr().unwrap();
    let mut gpsd = Command::new("gpsd");
    // In the foreground and read-only. Version 3.22 does not obey the long form of -S.
    gpsd.args(["-N", "-b", "-S", &address.port().to_string(), &source]);
    // Its own key keeps its reports apart from those of a gpsd that the machine may run.
    gpsd.env("GPSD_SHM_KEY", "0x4e570001");
    gpsd.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut gpsd = Running::spawn(gpsd);
    let mut client = until("gpsd to listen", || {
        assert!(!gpsd.has_ended(), "gpsd has not started");
        TcpStream::connect(address).ok()
    });
    client.set_read_timeout(Some(POLL)).unwrap();
    client.write_all(b"?WATCH={\"enable\":true,\"json\":true};\n").unwrap();

    let (mut pieces, mut reports) = (flight.chunks(flight.len() / 600), Vec::new());
    let fix = until("a fix", || {
        jupiter.write(pieces.next().unwrap());
        pause(100);
        read_some(&client, &mut reports);
        let text = String::from_utf8_lossy(&reports);
        let mut reports = json_lines(text.rsplit_once('\n')?.0).into_iter();
        reports.find(|report| report["class"] == "TPV" && report["mode"] == 3 && report["altMSL"].is_number())
    });
    gpsd.interrupt();
    bridge.interrupt().ok();

    let epochs = json_lines(&String::from_utf8(converted(&flight, "jsonl")).unwrap());
    let epoch = epochs.iter().find(|epoch| epoch["time"] == fix["time"]).unwrap_or_else(|| panic!("{fix}"));
    for (theirs, ours, tolerance) in
        [("lat", "lat_deg", 1e-6), ("lon", "lon_deg", 1e-6), ("altMSL", "alt_msl_m", 0.1)]
    {
        let difference = fix[theirs].as_f64().unwrap() - epoch[ours].as_f64().unwrap();
        assert!(difference.abs() < tolerance, "{theirs} in {fix}");
    }
}
