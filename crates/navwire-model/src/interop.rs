//! To and from the times and points of other libraries.

#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "geo-types")]
mod geo;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(feature = "std")]
mod system_time;
mod unix_time;

pub use unix_time::TimeRangeError;
