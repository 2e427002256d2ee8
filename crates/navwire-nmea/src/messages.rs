//! The standard sentences.
//!
//! GGA, GLL, GSA, GSV, MSK, MSS, Q, RMC, VTG and ZDA follow the Jupiter and ALLSTAR manuals, and FLARM's its interface
//! document. Their later fields and the other sentences are *inferred* from gpsd's description of NMEA 0183 and the tables
//! of pynmeagps, not from a copy of the standard.

mod beacon;
mod codes;
mod garmin;
mod guidance;
mod heading;
mod other;
mod position;
mod receiver;
mod satellites;
mod steering;
mod traffic;
mod water;
mod weather;

pub use beacon::{Msk, Mss};
pub use codes::{FixType, Mode, NavigationStatus, Quality, RouteKind, Selection, Status, System};
pub use garmin::{Pgrme, Pgrmm, Pgrmz};
pub use guidance::{Rmb, Rte, WaypointName, Wpl, Xte};
pub use heading::{Hdg, Hdm, Pashr, Rot, Rsa, Ths};
pub use other::{Query, Skipped, Unknown};
pub use position::{Dtm, Gga, Gll, Gns, Hdt, Rma, Rmc, Vtg, Zda};
pub use receiver::{Alm, Grs, Pqgsa, Pqgsv, Txt};
pub use satellites::{Gbs, Gsa, Gst, Gsv, SatelliteInView};
pub use steering::{Aam, Apa, Apb, LegBearing, North, WaypointBearing, WaypointTime, Wnc};
pub use traffic::{AlarmLevel, IdKind, Pflaa, Pflau, TargetStatus, Ttm};
pub use water::{Depth, Dpt, Mtw, Vbw, Vhw, Vlw};
pub use weather::{Mda, Mwd, Mwv, Reading, SpeedUnit, Vwr, WindKind, Xdr};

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
    Aam = "AAM",
    Alm = "ALM",
    Apa = "APA",
    Apb = "APB",
    Bod(LegBearing) = "BOD",
    Bwc(WaypointBearing) = "BWC",
    Bwr(WaypointBearing) = "BWR",
    Bww(LegBearing) = "BWW",
    Dbk(Depth) = "DBK",
    Dbs(Depth) = "DBS",
    Dbt(Depth) = "DBT",
    Dpt = "DPT",
    Grs = "GRS",
    Hdg = "HDG",
    Hdm = "HDM",
    Mda = "MDA",
    Mtw = "MTW",
    Mwd = "MWD",
    Mwv = "MWV",
    Rot = "ROT",
    Rsa = "RSA",
    Ths = "THS",
    Ttm = "TTM",
    Txt = "TXT",
    Vbw = "VBW",
    Vhw = "VHW",
    Vlw = "VLW",
    Vwr = "VWR",
    Wnc = "WNC",
    Xdr = "XDR",
    Zfo(WaypointTime) = "ZFO",
    Ztg(WaypointTime) = "ZTG",
    Pashr = "PASHR",
    Pflaa = "PFLAA",
    Pflau = "PFLAU",
    Pgrme = "PGRME",
    Pgrmm = "PGRMM",
    Pgrmz = "PGRMZ",
    Pqgsa = "PQGSA",
    Pqgsv = "PQGSV",
    Unknown,
}
