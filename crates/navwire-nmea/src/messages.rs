//! The standard sentences.
//!
//! GGA, GLL, GSA, GSV, MSK, MSS, Q, RMC, VTG and ZDA follow the Jupiter and ALLSTAR manuals. Their later fields
//! and the other sentences are *inferred* from general knowledge of NMEA 0183, not from a copy of the standard.

mod beacon;
mod codes;
mod guidance;
mod other;
mod position;
mod satellites;

pub use beacon::{Msk, Mss};
pub use codes::{FixType, Mode, NavigationStatus, Quality, RouteKind, Selection, Status, System};
pub use guidance::{Rmb, Rte, WaypointName, Wpl, Xte};
pub use other::{Query, Unknown};
pub use position::{Dtm, Gga, Gll, Gns, Hdt, Rma, Rmc, Vtg, Zda};
pub use satellites::{Gbs, Gsa, Gst, Gsv, SatelliteInView};

use crate::sentences;

/// Any sentence.
#[sentences]
pub enum Message {
    Dtm = "DTM",
    Gbs = "GBS",
    Gga = "GGA",
    Gll = "GLL",
    Gns = "GNS",
    Gsa = "GSA",
    Gst = "GST",
    Gsv = "GSV",
    Hdt = "HDT",
    Msk = "MSK",
    Mss = "MSS",
    Query = "Q",
    Rma = "RMA",
    Rmb = "RMB",
    Rmc = "RMC",
    Rte = "RTE",
    Vtg = "VTG",
    Wpl = "WPL",
    Xte = "XTE",
    Zda = "ZDA",
    Unknown,
}
