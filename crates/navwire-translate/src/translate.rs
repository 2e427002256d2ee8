//! From any protocol to epochs, and on into any other.

mod datum;

use core::marker::PhantomData;

use navwire_frame::{Buffer, Codec, Damage, Deframer, Framing};
use navwire_model::{Clock, Collect, Date, Emit, Epoch, Sink, TimeOfDay};

use self::datum::ReceiverDatum;
use crate::protocols::Collectors;
use crate::{Auto, Emitter, Packet, Protocol};

/// A sink that does its own thing with items, and passes notices on.
pub(crate) struct Relay<'a, S, F, U> {
    pub(crate) sink: &'a mut S,
    pub(crate) put: F,
    pub(crate) output: PhantomData<U>,
}

fn relay<T, U, S: Sink<U>>(
    sink: &mut S,
    put: impl FnMut(&mut T, &mut S),
) -> Relay<'_, S, impl FnMut(&mut T, &mut S), U> {
    Relay { sink, put, output: PhantomData }
}

impl<T, U, S: Sink<U>, F: FnMut(&mut T, &mut S)> Sink<T> for Relay<'_, S, F, U> {
    #[inline]
    fn put(&mut self, item: &mut T) {
        (self.put)(item, self.sink);
    }

    fn notice(&mut self, text: &'static str) {
        self.sink.notice(text);
    }
}

/// Corrections to a source's clock. By default there are none: a date is never shifted unasked.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct TimeRules {
    /// Earlier dates are moved forward by whole periods of 1024 weeks, to undo a GPS week rollover.
    pub not_before: Option<Date>,
    /// How many seconds a clock without a zone (MGL, Northstar) is ahead of UTC.
    pub clock_offset_s: Option<i32>,
    /// The UTC date for a source that sends none. It moves on at each midnight.
    pub date: Option<Date>,
    previous: Option<TimeOfDay>,
}

impl TimeRules {
    /// Corrects an epoch, and hands it to `sink`.
    #[inline]
    pub fn apply(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        match (epoch.clock, self.clock_offset_s) {
            (_, Some(offset)) => _ = epoch.apply_clock_offset(offset),
            (Some(Clock::Unzoned), None) => sink.notice("the device's clock has no zone and is taken as UTC, unless a clock offset is given"),
            (Some(Clock::Local), None) => sink.notice("the device's clock is in an unknown zone: its time is not UTC, and is not sent on unless a clock offset is given"),
            _ => {}
        }
        if let (Some(date), None, Some(now)) = (&mut self.date, epoch.time, epoch.utc_time_of_day()) {
            let days = self.previous.replace(now).map_or(0, |previous| midnights_between(previous, now));
            *date = date.plus_days(days).unwrap_or(*date);
            epoch.set_time_of_day(now, Some(*date));
        }
        if self.not_before.is_some_and(|earliest| epoch.not_before(earliest)) {
            sink.notice("dates were moved forward by whole periods of 1024 weeks");
        }
        sink.put(epoch);
    }
}

/// 1 if a clock has passed midnight between two readings, and -1 if it was set back over it.
fn midnights_between(previous: TimeOfDay, now: TimeOfDay) -> i32 {
    const HOUR_MILLIS: i64 = 3_600_000;
    // Not `millis_since`, which takes a leap second for the first of the next day.
    let step = i64::from(now.millis()) - i64::from(previous.millis());
    // A log may pause from morning to night, so only a step of nearly a day is one backwards.
    i32::from(step <= -12 * HOUR_MILLIS) - i32::from(step > 23 * HOUR_MILLIS)
}

/// Gathers the packets of any protocol into epochs.
///
/// It holds a collector for each protocol, some 200 KB on a host. A datum that a receiver is given or reports in
/// one protocol also applies to its NMEA output.
#[derive(Debug, Clone, Default)]
pub struct Collector {
    /// Applied to every epoch.
    pub time_rules: TimeRules,
    collectors: Collectors,
    current: Option<Protocol>,
    datum: ReceiverDatum,
    /// Bytes skipped since the last packet.
    skipped: u32,
}

impl Collector {
    /// Has seen nothing, and corrects no times.
    pub fn new() -> Self {
        Self::default()
    }

    #[cold]
    fn switch(&mut self, protocol: Protocol, sink: &mut impl Sink<Epoch>) {
        self.flush(sink);
        self.current = Some(protocol);
        // The damage may as well have been the start of this protocol.
        self.collectors.skip(protocol, self.skipped);
    }
}

impl Collect for Collector {
    type Packet = Packet;

    #[inline]
    fn push(&mut self, packet: &Packet, sink: &mut impl Sink<Epoch>) {
        if self.current != Some(packet.protocol()) {
            self.switch(packet.protocol(), sink);
        }
        self.skipped = 0;
        let Self { time_rules, collectors, datum, .. } = self;
        datum.follow(packet, collectors);
        collectors.push(packet, &mut relay(sink, |epoch, sink| time_rules.apply(epoch, sink)));
    }

    fn skip(&mut self, len: u32) {
        self.skipped = self.skipped.saturating_add(len);
        if let Some(protocol) = self.current {
            self.collectors.skip(protocol, len);
        }
    }

    fn flush(&mut self, sink: &mut impl Sink<Epoch>) {
        if let Some(protocol) = self.current {
            self.collectors
                .flush(protocol, &mut relay(sink, |epoch, sink| self.time_rules.apply(epoch, sink)));
        }
    }

    fn finish(&mut self, sink: &mut impl Sink<Epoch>) {
        for &protocol in Protocol::ALL {
            self.collectors
                .finish(protocol, &mut relay(sink, |epoch, sink| self.time_rules.apply(epoch, sink)));
        }
    }
}

/// Translates a stream of bytes in any protocol into frames of another.
///
/// Its sink gets each frame, and the notices about what was assumed or left out. See the crate's page for an example.
#[derive(Debug, Clone)]
pub struct Transcoder {
    /// Makes the epochs; set its `time_rules` here.
    pub collector: Collector,
    /// Encodes the packets; state the format of ARINC 429 output here.
    pub output: Auto,
    deframer: Deframer<Auto>,
    emitter: Emitter,
    skipped: u64,
}

enum Input<'a> {
    Read(&'a Result<Packet, Damage>),
    Pause,
    End,
}

impl Transcoder {
    /// Reads with `input` and writes what `emitter` makes.
    pub fn new(input: Auto, emitter: Emitter) -> Self {
        Self {
            collector: Collector::new(),
            output: Auto::new(),
            deframer: Deframer::new(input),
            emitter,
            skipped: 0,
        }
    }

    /// Takes the next bytes of the input.
    pub fn feed(&mut self, mut bytes: &[u8], sink: &mut impl for<'a> Sink<&'a [u8]>) {
        while let Some(result) = self.deframer.feed_packet(&mut bytes) {
            self.take(Input::Read(&result), sink);
        }
    }

    /// Sends an epoch that may still be waiting for packets. Call it when a live source pauses.
    pub fn flush(&mut self, sink: &mut impl for<'a> Sink<&'a [u8]>) {
        self.take(Input::Pause, sink);
    }

    /// Says that the input has ended.
    pub fn finish(&mut self, sink: &mut impl for<'a> Sink<&'a [u8]>) {
        while let Some(result) = self.deframer.finish_packet() {
            self.take(Input::Read(&result), sink);
        }
        self.take(Input::End, sink);
    }

    /// How many bytes of the input have given no packet.
    pub const fn skipped_bytes(&self) -> u64 {
        self.skipped
    }

    fn take<S: for<'a> Sink<&'a [u8]>>(&mut self, input: Input<'_>, sink: &mut S) {
        let Self { collector, output, emitter, .. } = self;
        let mut epochs = relay::<Epoch, &[u8], S>(sink, |epoch, sink| {
            let mut packets = relay::<Packet, &[u8], S>(sink, |packet, sink| {
                match output.encode(packet, <Auto as Framing>::Buffer::zeroed().as_mut()) {
                    Ok(mut frame) => sink.put(&mut frame),
                    Err(_) => Sink::<&[u8]>::notice(sink, "a packet that could not be encoded was left out"),
                }
            });
            emitter.emit(epoch, &mut packets);
        });
        match input {
            Input::Pause => collector.flush(&mut epochs),
            Input::End => collector.finish(&mut epochs),
            Input::Read(Ok(packet)) => collector.push(packet, &mut epochs),
            Input::Read(Err(damage)) => {
                self.skipped += u64::from(damage.skipped_bytes());
                collector.skip(damage.skipped_bytes());
            }
        }
    }
}
