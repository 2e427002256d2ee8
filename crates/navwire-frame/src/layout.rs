//! How values lie in a binary payload.

mod marked;
mod reader;
mod scalar;
mod writer;

pub use marked::{Optional, read_filled, read_marked, write_filled, write_marked};
pub use reader::Reader;
pub use scalar::{Coding, Scalar};
pub use writer::Writer;

use crate::{DecodeError, EncodeError};

/// A value with a binary form. The [`wire`](crate::wire) macro derives it.
pub trait Wire: Sized {
    /// Its size in bits; the least, if that varies.
    const BITS: usize;
    /// Whether its size is always [`BITS`](Self::BITS).
    const FIXED: bool = true;

    /// Reads it. The reader keeps any error, so that reading a field needs no branch.
    fn read(reader: &mut Reader<'_>) -> Self;

    /// Writes it.
    ///
    /// # Errors
    /// If a value does not fit its field, or the whole the buffer.
    fn write(&self, writer: &mut Writer<'_>) -> Result<(), EncodeError>;

    /// Reads it from exactly these bytes.
    ///
    /// # Errors
    /// If their number is wrong or a field is malformed.
    fn from_bytes(bytes: &[u8]) -> Result<Self, DecodeError> {
        if !reader::can_hold::<Self>(bytes) {
            return Err(DecodeError::Length);
        }
        let mut reader = Reader::new(0, bytes);
        let value = Self::read(&mut reader);
        reader.finish(value)
    }
}

/// An enum of binary messages that are told apart by id. The [`messages`](crate::messages) macro derives it.
pub trait MessageSet: Sized {
    /// The message's id.
    fn id(&self) -> u16;

    /// What [`Reader::message`] calls.
    #[doc(hidden)]
    fn select(reader: &mut Reader<'_>) -> Self;

    /// What [`Reader::message_holding`] calls.
    #[doc(hidden)]
    fn select_holding<T: 'static>(reader: &mut Reader<'_>) -> Self {
        Self::select(reader)
    }

    /// Its record, if that is a `T`.
    #[doc(hidden)]
    fn record<T: 'static>(&self) -> Option<&T> {
        None
    }

    /// The same, to be changed.
    #[doc(hidden)]
    fn record_mut<T: 'static>(&mut self) -> Option<&mut T> {
        None
    }

    /// Reads the whole payload as the message that the reader's id names.
    ///
    /// # Errors
    /// If its length is wrong or a field is malformed.
    fn read(reader: &mut Reader<'_>) -> Result<Self, DecodeError> {
        let message = reader.message();
        reader.finish(message)
    }

    /// Writes the payload.
    ///
    /// # Errors
    /// If a value does not fit its field, or the whole the buffer.
    fn write(&self, writer: &mut Writer<'_>) -> Result<(), EncodeError>;
}

/// A list whose length is known before it is read.
pub trait Counted: Sized {
    /// The size of one item.
    const ITEM_BITS: usize;
    /// Reads `count` items.
    fn read_counted(reader: &mut Reader<'_>, count: usize, field: &'static str) -> Self;
    /// Writes the items, of which there must be `count`.
    fn write_counted(&self, writer: &mut Writer<'_>, count: usize) -> Result<(), EncodeError>;
}

impl<T: Wire + Default, const N: usize> Wire for [T; N] {
    const BITS: usize = T::BITS * N;
    const FIXED: bool = T::FIXED;

    #[cfg_attr(not(target_os = "none"), inline)]
    fn read(reader: &mut Reader<'_>) -> Self {
        if cfg!(target_os = "none") {
            return core::array::from_fn(|_| T::read(reader));
        }
        // The compiler does not inline a `from_fn` that reads, and then copies every item twice.
        let mut array = core::array::from_fn(|_| T::default());
        reader.items(N, |index, item| array.get_mut(index).map_or((), |slot| *slot = item));
        array
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), EncodeError> {
        self.iter().try_for_each(|item| item.write(writer))
    }
}
