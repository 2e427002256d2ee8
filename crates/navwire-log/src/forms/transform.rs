//! Readers that rewrite their input piece by piece.

use std::io::{self, Cursor, Read};

use super::Bytes;

pub(super) trait Transform: Send {
    /// Appends what `input` stands for. An empty `input` is the end.
    fn feed(&mut self, input: &[u8], output: &mut Vec<u8>) -> io::Result<()>;
}

pub(crate) struct Transformed<R> {
    reader: Bytes<R>,
    transform: Box<dyn Transform>,
    input: Vec<u8>,
    output: Cursor<Vec<u8>>,
    ended: bool,
}

impl<R> Transformed<R> {
    pub(super) fn new(reader: Bytes<R>, transform: Box<dyn Transform>) -> Self {
        Self { reader, transform, input: vec![0; 16 << 10], output: Cursor::default(), ended: false }
    }
}

impl<R: Read> Read for Transformed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.output.position() == self.output.get_ref().len() as u64 && !self.ended {
            let len = self.reader.read(&mut self.input)?;
            self.ended = len == 0;
            self.output.get_mut().clear();
            self.output.set_position(0);
            self.transform.feed(&self.input[..len], self.output.get_mut())?;
        }
        self.output.read(buffer)
    }
}

/// From UTF-16 to UTF-8.
pub(super) struct Utf16 {
    big_endian: bool,
    /// Bytes of a character that is not complete yet.
    held: Vec<u8>,
}

impl Utf16 {
    /// A binary log may start with the bytes of a byte-order mark, and a UTF-16 file without them, so the text decides.
    pub(super) fn detect(sample: &[u8]) -> Option<Self> {
        let units = sample.as_chunks::<2>().0;
        let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        [false, true].into_iter().find_map(|big_endian| {
            let [low, high] = if big_endian { [1, 0] } else { [0, 1] };
            let text = units.iter().filter(|unit| unit[high] == 0 && is_text(unit[low])).count();
            let marked = units.first().is_some_and(|unit| (unit[low], unit[high]) == (0xFF, 0xFE));
            let enough =
                if marked { 2 * (text + 1) > units.len() } else { text >= 8 && 10 * text > 9 * units.len() };
            enough.then_some(Self { big_endian, held: Vec::new() })
        })
    }
}

impl Transform for Utf16 {
    fn feed(&mut self, input: &[u8], output: &mut Vec<u8>) -> io::Result<()> {
        self.held.extend(input);
        let unit = |&bytes: &[u8; 2]| {
            if self.big_endian { u16::from_be_bytes(bytes) } else { u16::from_le_bytes(bytes) }
        };
        let mut units = self.held.as_chunks().0;
        if !input.is_empty() && units.last().is_some_and(|last| (0xD800..0xDC00).contains(&unit(last))) {
            units = &units[..units.len() - 1];
        }
        for character in
            char::decode_utf16(units.iter().map(unit)).filter(|character| *character != Ok('\u{FEFF}'))
        {
            output
                .extend(character.unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(&mut [0; 4]).as_bytes());
        }
        self.held.drain(..2 * units.len());
        Ok(())
    }
}
