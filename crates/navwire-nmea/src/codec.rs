//! The sentence: `$`, an address, fields after commas, `*`, a checksum and a line ending.

use core::marker::PhantomData;

use navwire_frame::{Codec, Context, DecodeError, EncodeError, Framing, Scan, Text, wire};

use crate::fields::{Parser, Printer, RawFields};
use crate::scan::{self, History};
use crate::watch::Watch;
use crate::{MAX_LEN, Message, Packet};

/// The NMEA 0183 protocol, decoding into the sentences that `M` lists.
#[derive(Debug)]
pub struct Nmea<M = Message> {
    history: History,
    watch: Watch,
    sentences: PhantomData<fn() -> M>,
}

impl Nmea {
    /// For the standard sentences. [`Nmea::for_sentences`] is for any others.
    pub const fn new() -> Self {
        Self::for_sentences()
    }
}

impl<M> Nmea<M> {
    /// For the sentences that `M` lists.
    pub const fn for_sentences() -> Self {
        Self { history: History::START, watch: Watch::START, sentences: PhantomData }
    }

    /// Takes a sentence whatever its checksum is, for a device that computes them wrongly. Damage then goes unseen.
    #[must_use]
    pub const fn ignore_checksums(mut self) -> Self {
        self.history.ignores_checksums = true;
        self
    }
}

impl<M> Default for Nmea<M> {
    fn default() -> Self {
        Self::for_sentences()
    }
}

impl<M> Clone for Nmea<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Nmea<M> {}

/// The room in [`Header::surplus`].
const SURPLUS: usize = 96;

/// What a sentence says besides its message.
#[wire(irregular)]
pub struct Header {
    /// Who speaks, such as `GP`. Proprietary sentences have none.
    #[wire(default = Text::from_bytes(b"GP").unwrap_or_default())]
    pub talker: Text<2>,
    /// Whether it came with a checksum. One is always written.
    #[wire(default = true)]
    pub checksum: bool,
    /// How many of the message's fields it had. With `None`, all are written but empty ones of later versions.
    pub field_count: Option<u8>,
    /// The fields after those that the message knows.
    #[wire(spare)]
    pub surplus: RawFields<96>,
    /// It starts with `!`, not `$`.
    #[wire(spare)]
    pub encapsulated: bool,
}

/// An enum of sentences that are told apart by address. The [`sentences`](crate::sentences) macro derives it.
pub trait SentenceSet: Sized {
    /// The address without its talker, such as `GGA` or `PRWIZCH`.
    fn id(&self) -> &str;

    /// Parses the fields of the sentence that the parser's id names, and hands it to `then`.
    fn parse_then<T>(parser: &mut Parser<'_>, then: impl FnOnce(Self, &Parser<'_>) -> T) -> T;

    /// Prints the fields.
    ///
    /// # Errors
    /// If a value does not fit its field, or the whole the buffer.
    fn print(&self, printer: &mut Printer<'_>) -> Result<(), EncodeError>;
}

impl<M> Framing for Nmea<M> {
    type Buffer = [u8; MAX_LEN];

    #[cfg_attr(not(target_os = "none"), inline)]
    fn scan(&mut self, bytes: &[u8], context: Context) -> Scan {
        self.history.scan(bytes, context)
    }

    #[inline]
    fn skip(&self, bytes: &[u8]) -> usize {
        scan::skip(bytes)
    }

    #[inline]
    fn wait(&mut self, bytes: &[u8]) -> usize {
        self.watch = Watch::START;
        if bytes.iter().any(|&byte| self.watch.wakes(byte)) { 0 } else { MAX_LEN }
    }

    #[inline(always)]
    fn wakes(&mut self, byte: u8) -> bool {
        self.watch.wakes(byte)
    }
}

/// A sentence without its checksum and line ending.
struct Parts<'a> {
    start: u8,
    checksum: bool,
    address: &'a [u8],
    /// Each after its comma.
    fields: &'a [u8],
}

impl<'a> Parts<'a> {
    #[cfg_attr(not(target_os = "none"), inline)]
    fn of(frame: &'a [u8]) -> Option<Self> {
        let [start @ (b'$' | b'!'), ref line @ ..] = *frame else { return None };
        if cfg!(not(target_os = "none"))
            && let [body @ .., b'*', _, b'0'..=b'f', b'\r', b'\n'] | [body @ .., b'*', _, b'0'..=b'f', b'\n'] =
                line
            && scan::has_usual_address(body)
        {
            let (address, fields) = body.split_at_checked(5)?;
            return Some(Self { start, checksum: true, address, fields });
        }
        let mut line = line;
        while let [rest @ .., b'\r' | b'\n'] = line {
            line = rest;
        }
        let (checksum, body) = match line {
            [body @ .., b'*', _, _] | [body @ .., b'*', _] => (true, body),
            body => (false, body),
        };
        let (address, fields) = body.split_at_checked(scan::address_len(body))?;
        let valid = scan::is_address(address, address.len()) && matches!(fields, [] | [b',', ..]);
        valid.then_some(Self { start, checksum, address, fields })
    }
}

/// The talker and the sentence's id. A proprietary address is all id, and a query's also names who is asked.
#[inline]
fn split_address(address: &[u8]) -> (Text<2>, &[u8]) {
    let (talker, id) = match address {
        [b'P', ..] => (None, address),
        [first, second, _, _, b'Q'] => (Some([*first, *second]), &b"Q"[..]),
        [first, second, id @ ..] if id.len() == 3 => (Some([*first, *second]), id),
        _ => (None, address),
    };
    (talker.and_then(|talker| Text::from_bytes(&talker)).unwrap_or_default(), id)
}

/// Decodes a frame. If it loses fields, `lost` gets their count, and the name of the one with this `number`.
#[cfg_attr(not(target_os = "none"), inline(never))]
fn parse<M: SentenceSet>(
    frame: &[u8],
    number: u8,
    lost: Option<&mut dyn FnMut((u8, &'static str))>,
) -> Result<Packet<M>, DecodeError> {
    let Parts { start, checksum, address, fields } = Parts::of(frame).ok_or(DecodeError::NotAFrame)?;
    let (talker, id) = split_address(address);
    M::parse_then(&mut Parser::new(address, id, fields).naming(number), |message, parser| {
        let (count, surplus) = parser.finish()?;
        if surplus.len() > SURPLUS {
            return Err(DecodeError::Length);
        }
        if let (Some(lost), found @ (1.., _)) = (lost, parser.lost()) {
            lost(found);
        }
        let (surplus, encapsulated) = (RawFields::<SURPLUS>::cut_from(surplus), start == b'!');
        Ok(Packet {
            header: Header { talker, checksum, field_count: Some(count), surplus, encapsulated },
            message,
        })
    })
}

/// A parser keeps one name, to stay small, so each further one takes another pass.
#[cold]
fn name_lost<M: SentenceSet>(
    frame: &[u8],
    (count, first): (u8, &'static str),
    lost: &mut dyn FnMut(&'static str),
) {
    lost(first);
    for number in 1..count {
        _ = parse::<M>(frame, number, Some(&mut |(_, name)| lost(name)));
    }
}

impl<M: SentenceSet> Codec for Nmea<M> {
    type Packet = Packet<M>;

    #[inline]
    fn decode(&self, frame: &[u8]) -> Result<Packet<M>, DecodeError> {
        parse(frame, 0, None)
    }

    #[inline]
    fn decode_noting(
        &self,
        frame: &[u8],
        lost: &mut dyn FnMut(&'static str),
    ) -> Result<Packet<M>, DecodeError> {
        parse(frame, 0, Some(&mut |found| name_lost::<M>(frame, found, lost)))
    }

    fn encode<'a>(
        &self,
        Packet { header, message }: &Packet<M>,
        buffer: &'a mut [u8],
    ) -> Result<&'a [u8], EncodeError> {
        let (id, len) = (message.id().as_bytes(), buffer.len().min(MAX_LEN));
        let talker = if id.len() > 3 { &[] } else { header.talker.as_bytes() };
        // A query without a talker would be read as some other sentence.
        if !matches!((talker, id), ([], [_, _, ..]) | ([b'A'..=b'O' | b'Q'..=b'Z', b'A'..=b'Z' | b'0'..=b'9'], _))
        {
            return Err(EncodeError::Field("talker"));
        }
        let mut printer = Printer::new(buffer.get_mut(..len).unwrap_or_default());
        printer.raw(if header.encapsulated { b"!" } else { b"$" })?;
        printer.raw(talker)?;
        printer.raw(id)?;
        printer.require();
        message.print(&mut printer)?;
        if header.surplus.is_empty() {
            printer.fit(header.field_count)?;
        }
        header.surplus.print_all(&mut printer)?;
        printer.finish()
    }
}
