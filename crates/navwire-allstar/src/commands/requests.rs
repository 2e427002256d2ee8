//! Requests for output messages.

use navwire_frame::wire;

use crate::messages::TestKind;

/// Asks for an output message.
#[wire]
#[derive(Copy)]
pub struct Request {
    /// Keep sending it. Without this it is sent once, and then no more.
    #[wire(flag)]
    pub continuous: bool,
}

/// Input 23: asks for raw measurements.
#[wire]
pub struct RequestMeasurements {
    /// Keep sending them. Without this they are sent once, and then no more.
    #[wire(flag)]
    pub continuous: bool,
    /// How often.
    #[wire(bits = 2)]
    pub rate: MeasurementRate,
    #[wire(bits = 6)]
    pub reserved: u8,
}

/// How often raw measurements are sent.
#[wire]
pub enum MeasurementRate {
    /// Once a second.
    Hz1 = 0,
    /// Twice a second.
    Hz2 = 1,
    /// Five times a second.
    Hz5 = 2,
    /// Ten times a second.
    Hz10 = 3,
}

/// Input 51: asks for the results of the built-in test.
#[wire]
pub struct RequestTest {
    /// Keep sending them.
    #[wire(flag)]
    pub continuous: bool,
    /// Which results.
    pub kind: TestKind,
}
