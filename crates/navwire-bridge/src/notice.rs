//! What the writing side has to say, short of an error.

use std::fmt;

use navwire_io::control::Remark;
use navwire_io::endpoint;

/// Something about the output that its user would like to know.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice {
    /// About a port, a socket or a pipe.
    Endpoint(endpoint::Notice),
    /// About the writing of epochs.
    Remark(Remark),
    /// The source has stopped giving epochs, and "no fix" is sent until it starts again.
    Silent,
    /// The source has ended without an epoch, though it had frames.
    NoEpochs,
    /// So many epochs gave way to newer ones, as the output is slower than the source. It comes at the end.
    Dropped(u64),
    /// So many epochs came while the output was away. It comes at the end.
    Missed(u64),
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, reason) = match *self {
            Self::Endpoint(ref notice) => return notice.fmt(f),
            Self::Remark(ref remark) => return remark.fmt(f),
            Self::Silent => return f.write_str("the source is silent; reporting no fix"),
            Self::NoEpochs => {
                return f.write_str("the input has frames, but none of them holds navigation data");
            }
            Self::Dropped(count) => (count, "as the output is slower than the source"),
            Self::Missed(count) => (count, "while the output was away"),
        };
        write!(f, "dropped {count} epoch{} {reason}", if count == 1 { "" } else { "s" })
    }
}
