//! What the writing side has to say, short of an error.

use std::fmt;

use navwire_io::control::Remark;
use navwire_io::endpoint;
use navwire_translate::model::Losses;

/// Something about the output that its user would like to know.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice {
    /// About a port, a socket or a pipe.
    Endpoint(endpoint::Notice),
    /// About the writing of epochs.
    Remark(Remark),
    /// The epochs held these keys, and the output did not carry them. Each is named once.
    NotCarried(Losses),
    /// The source has stopped giving epochs, and "no fix" is sent until it starts again.
    Silent,
    /// The source has ended without an epoch, though it had frames.
    NoEpochs,
    /// So many epochs gave way to newer ones, as the output is slower than the source. It comes at the end.
    Dropped(u64),
    /// So many epochs came while the output was away. It comes at the end.
    Missed(u64),
}

fn not_carried(losses: &Losses, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match losses.split() {
        (never, at_times) if at_times.keys().is_empty() => write!(f, "not in the output: {never}"),
        (never, at_times) if never.keys().is_empty() => {
            write!(f, "not in the output for some epochs: {at_times}")
        }
        (never, at_times) => write!(f, "not in the output: {never}; and for some epochs: {at_times}"),
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, reason) = match *self {
            Self::Endpoint(ref notice) => return notice.fmt(f),
            Self::Remark(ref remark) => return remark.fmt(f),
            Self::NotCarried(losses) => return not_carried(&losses, f),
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
