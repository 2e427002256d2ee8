//! Why a frame could not be decoded or a message encoded.

use core::fmt;

/// Why an intact frame holds no valid message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DecodeError {
    /// The bytes are not one frame of this protocol.
    NotAFrame,
    /// The payload is longer or shorter than its message.
    Length,
    /// The named field holds something that its format does not allow.
    Field(&'static str),
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAFrame => f.write_str("not a frame of this protocol"),
            Self::Length => f.write_str("the payload's length does not fit its message"),
            Self::Field(name) => write!(f, "field `{name}` is malformed"),
        }
    }
}

impl core::error::Error for DecodeError {}

/// Why a message could not be encoded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum EncodeError {
    /// The frame is longer than the buffer, or than the protocol allows.
    TooLong,
    /// The value of the named field has no form on the wire.
    Field(&'static str),
}

impl EncodeError {
    /// A value that does not fit, for code that does not know the name of its field.
    pub const UNFIT: Self = Self::Field("");

    /// Names the field, unless the error already names one.
    #[must_use]
    pub const fn in_field(self, name: &'static str) -> Self {
        match self {
            Self::Field(unnamed) if unnamed.is_empty() => Self::Field(name),
            other => other,
        }
    }
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong => f.write_str("the frame is too long for the buffer or the protocol"),
            Self::Field(name) => write!(f, "the value of `{name}` does not fit its field"),
        }
    }
}

impl core::error::Error for EncodeError {}
