//! The work for a byte does not grow with its frame.

use std::cell::Cell;

use navwire::frame::{Context, Deframer, Event, Framing, Scan};
use navwire::{Auto, Protocol, allstar, ch4312, jupiter, mgl, nmea, northstar};
use navwire_testkit::contracts;

use crate::{Mode, flight};

/// Counts the bytes that its framing is shown.
struct Counting<'a, F>(F, &'a Cell<usize>);

impl<F: Framing> Framing for Counting<'_, F> {
    type Buffer = F::Buffer;

    fn scan(&mut self, bytes: &[u8], context: Context) -> Scan {
        self.1.update(|seen| seen + bytes.len());
        self.0.scan(bytes, context)
    }

    fn wait(&mut self, bytes: &[u8]) -> usize {
        self.1.update(|seen| seen + bytes.len());
        self.0.wait(bytes)
    }

    fn wakes(&mut self, byte: u8) -> bool {
        self.0.wakes(byte)
    }
}

/// How often each byte is looked at, on average, by the costliest of the three ways to give it.
fn looks(framing: impl Framing + Clone, input: &[u8]) -> f64 {
    let seen = [const { Cell::new(0) }; 3];
    let [mut pushed, mut fed, mut filled] =
        seen.each_ref().map(|seen| Deframer::new(Counting(framing.clone(), seen)));
    let mut frames = [0; 3];
    for &byte in input {
        pushed.push(byte, |event| frames[0] += usize::from(matches!(event, Event::Frame(_))));
        let mut piece = &[byte][..];
        while let Some(event) = fed.feed(&mut piece) {
            frames[1] += usize::from(matches!(event, Event::Frame(_)));
        }
        filled.space()[0] = byte;
        filled.filled(1);
        while let Some(ready) = filled.poll(false) {
            frames[2] += usize::from(matches!(filled.event(ready), Event::Frame(_)));
        }
    }
    assert!(frames[0] > 0 && frames == [frames[0]; 3], "{frames:?}");
    seen.map(Cell::into_inner).into_iter().max().unwrap() as f64 / input.len() as f64
}

#[test]
fn each_byte_of_any_protocol_is_looked_at_a_few_times() {
    let sent = flight(300, 1);
    let of = |protocol| Mode::Usual(protocol).bytes(&sent);
    for (protocol, own) in [
        (Protocol::Nmea, looks(nmea::Nmea::new(), &of(Protocol::Nmea))),
        (Protocol::Mgl, looks(mgl::Mgl, &of(Protocol::Mgl))),
        (Protocol::Jupiter, looks(jupiter::Jupiter, &of(Protocol::Jupiter))),
        (Protocol::Allstar, looks(allstar::Allstar, &of(Protocol::Allstar))),
        (Protocol::Northstar, looks(northstar::Northstar, &of(Protocol::Northstar))),
        (Protocol::Ch4312, looks(ch4312::Ch4312::default(), &of(Protocol::Ch4312))),
    ] {
        let detected = looks(Auto::new(), &of(protocol));
        assert!(own < 2.5 && detected < 2.5, "{protocol}: {own} and {detected}");
    }
}

#[test]
fn so_is_each_of_a_long_sentence_of_any_form() {
    for (filler, ending) in [(" ", "*63\r\n"), ("!", "*63\n"), ("a", "\r\n"), (",", "*63\r\r\n"), ("%", "\n")]
    {
        let line = format!("$GPTXT,{}{ending}", filler.repeat(480)).repeat(3);
        assert!(looks(nmea::Nmea::new(), line.as_bytes()) < 6.0, "{filler:?} and {ending:?}");
        contracts::deframing(&nmea::Nmea::new(), line.as_bytes(), &[3, 100]);
        contracts::deframing(&Auto::new(), line.as_bytes(), &[3, 100]);
    }
}

#[test]
fn one_byte_can_end_a_gap_and_a_frame() {
    let (mut deframer, mut seen) = (Deframer::new(nmea::Nmea::new()), Vec::new());
    for (offset, &byte) in b"??$GPHDT,12.5,T*03\r\n".iter().enumerate() {
        deframer.push_packet(byte, |result| {
            seen.push((
                offset,
                result
                    .map(|packet| packet.header.talker.to_string())
                    .map_err(|damage| damage.skipped_bytes()),
            ));
        });
    }
    assert_eq!(seen, [(19, Err(2)), (19, Ok("GP".into()))]);
}
