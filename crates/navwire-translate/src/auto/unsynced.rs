//! The places at which no frame with a sync starts: words, corrections, and noise.

#[cfg(feature = "nmea")]
use navwire_frame::Framing;
use navwire_frame::{Context, Reason, Scan};

#[cfg(feature = "ch4312")]
use super::words::effort::opens_well;
use super::{Auto, Awaited};
use crate::Protocol;

/// Whether an RTCM 2 message may start here. It has ten bytes at least, all with one bit set and the first in ASCII,
/// after any line break.
#[cfg(feature = "rtcm2")]
#[inline]
fn may_be_corrections(bytes: &[u8]) -> bool {
    const TAGS: u64 = u64::from_ne_bytes([0x40; 8]);
    let is_tagged = match bytes.first_chunk() {
        Some(&start) => u64::from_ne_bytes(start) & TAGS == TAGS,
        None => bytes.iter().all(|byte| byte & 0x40 != 0),
    };
    matches!(bytes, [b'\r' | b'\n', ..]) || is_tagged && bytes.first().is_none_or(u8::is_ascii)
}

impl Auto {
    /// Tries the protocols that have no sync, where the others have seen this `reason` against a frame.
    #[allow(unused_variables, reason = "there are none without those features")]
    pub(super) fn scan_unsynced(&mut self, reason: Reason, bytes: &[u8], context: Context) -> Scan {
        self.awaited = Awaited::Anything;
        #[cfg(feature = "rtcm2")]
        if self.seeks_corrections()
            && may_be_corrections(bytes)
            && let Some(scan) = self.scan_for_corrections(bytes, context)
        {
            return scan;
        }
        #[cfg(feature = "ch4312")]
        if self.seeks_words()
            && let Some(scan) = self.scan_for_words(bytes, context)
        {
            return scan;
        }
        let noise = self.noise_len(bytes.get(1..).unwrap_or_default());
        #[cfg(feature = "nmea")]
        self.show_nmea(bytes.get(..=noise).unwrap_or_default());
        #[cfg(feature = "ch4312")]
        if self.seeks_words() {
            self.pass_over(noise);
        }
        self.noise = noise as u16;
        Scan::Reject(reason)
    }

    #[cfg(feature = "rtcm2")]
    fn seeks_corrections(&self) -> bool {
        (self.seen == 0 || self.has_seen(Protocol::Rtcm2))
            && self.only.is_none_or(|only| only == Protocol::Rtcm2)
    }

    #[cfg(feature = "ch4312")]
    fn seeks_words(&self) -> bool {
        self.seen == 0 && self.only.is_none_or(Protocol::is_words)
    }

    #[cfg(feature = "rtcm2")]
    #[cold]
    fn scan_for_corrections(&mut self, bytes: &[u8], context: Context) -> Option<Scan> {
        let is_certain = self.has_seen(Protocol::Rtcm2) || self.only.is_some();
        match self.framings.scan(Protocol::Rtcm2, bytes, context) {
            Scan::Reject(reason) if reason == Reason::Noise || !is_certain => None,
            scan if self.has_seen(Protocol::Rtcm2) => Some(scan),
            scan => Some(self.weigh(Protocol::Rtcm2, scan, bytes, context)),
        }
    }

    /// How many of these bytes are noise at a glance, whatever may follow them.
    fn noise_len(&self, bytes: &[u8]) -> usize {
        #[cfg(feature = "rtcm2")]
        let seeks_corrections = self.seeks_corrections();
        #[cfg(feature = "ch4312")]
        let (seeks_words, may_repeat) = (self.seeks_words(), self.expects_words());
        #[cfg(feature = "ch4312")]
        if seeks_words && !self.is_wary() {
            return 0;
        }
        let mut rest = bytes.get(..u16::MAX.into()).unwrap_or(bytes);
        let len = rest.len();
        while let [first, after @ ..] = rest
            && !Protocol::is_sync(*first, self.only)
            && self.sole.is_none()
        {
            #[cfg(feature = "rtcm2")]
            if seeks_corrections && may_be_corrections(rest) {
                break;
            }
            #[cfg(feature = "ch4312")]
            if seeks_words && opens_well(rest, may_repeat) != Some(false) {
                break;
            }
            rest = after;
        }
        len - rest.len()
    }

    /// NMEA keeps track of whether it is in text or in binary data, which the last byte that is no text decides.
    #[cfg(feature = "nmea")]
    fn show_nmea(&mut self, noise: &[u8]) {
        let nmea = &mut self.framings.nmea;
        let mut bytes = noise.iter().rev().map(core::slice::from_ref);
        if let Some(last) = bytes.find(|&byte| !matches!(byte, b"$" | b"!") && nmea.skip(byte) == 0) {
            nmea.scan(last, Context::default());
        }
    }
}
