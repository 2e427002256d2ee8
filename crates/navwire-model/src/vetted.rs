//! The one rule for what an emitter may send, and the values that it can derive.

use core::ops::Deref;

use crate::geodesy::{bearing, great_circle, signed_angle};
use crate::{Epoch, Fix, Guidance, Sink, Warning, Waypoint};

/// An epoch as an emitter may send it. It derefs to the epoch, and its own fields and methods hide those of the same name.
///
/// A fix with one [`Warning`] keeps its position if the protocol has a mark for that warning. Any other doubtful fix
/// becomes no fix, with a notice. Guidance has cues only while there is no warning and the fix is not lost.
///
/// Send speed, altitude and the rest of the solution only if there is a [`position`](Self::position).
#[derive(Debug)]
pub struct Vetted<'a> {
    epoch: &'a Epoch,
    /// The kind of solution; `None` if the source does not say.
    pub fix: Option<Fix>,
    /// The mark that the position must go out with.
    pub mark: Option<Warning>,
    /// Whether guidance may go out as valid.
    pub steers: bool,
    /// If it [`steers`](Self::steers), with distance and bearing derived where they were missing. If not, only its waypoints.
    pub guidance: Option<Guidance>,
}

impl<'a> Vetted<'a> {
    /// `marks` are the warnings that the protocol can give such that equipment which reads only its usual validity
    /// flag is not misled. A bit beside a flag that says "valid" is not one.
    pub fn new<P>(epoch: &'a Epoch, marks: &[Warning], sink: &mut impl Sink<P>) -> Self {
        let vetted = Self::without_guidance(epoch, marks, sink);
        let guidance = epoch.guidance.as_ref().map(|guidance| match vetted.steers {
            true => completed(guidance, epoch.position()),
            false => Guidance {
                origin: guidance.origin.clone(),
                waypoint: guidance.waypoint.clone(),
                waypoint_number: guidance.waypoint_number,
                ..Guidance::new()
            },
        });
        Self { guidance, ..vetted }
    }

    /// The same for an emitter that sends no guidance, and need not link the code for it.
    #[doc(hidden)]
    #[inline]
    pub fn without_guidance<P>(epoch: &'a Epoch, marks: &[Warning], sink: &mut impl Sink<P>) -> Self {
        let mut warnings = epoch.warnings();
        let gravest = warnings.next();
        let mark = gravest.filter(|warning| marks.contains(warning) && warnings.next().is_none());
        let fix = match (gravest, mark) {
            (Some(warning), None) => {
                if epoch.position().is_some() {
                    sink.notice(withheld(warning));
                }
                Some(Fix::None)
            }
            _ => epoch.position().map(|_| epoch.solution()).or(epoch.fix),
        };
        let steers = gravest.is_none() && fix != Some(Fix::None);
        Self { epoch, fix, mark, steers, guidance: None }
    }

    /// Latitude and longitude, if they may be sent.
    pub fn position(&self) -> Option<(f64, f64)> {
        self.epoch.position().filter(|_| self.fix != Some(Fix::None))
    }

    /// The fix to send: none without a [`position`](Self::position).
    pub fn solution(&self) -> Fix {
        self.position().and(self.fix).unwrap_or(Fix::None)
    }

    /// How many satellites are in the solution: as sent, or by those marked as used if they are enough for the fix.
    pub fn used_count(&self) -> Option<u8> {
        self.satellites_used.or_else(|| self.epoch.used_count().filter(|&count| count >= self.needed_count()))
    }

    /// The same for a field that cannot say "unknown". Zero would say dead reckoning, so it is the least that the fix takes.
    pub fn least_used_count(&self) -> u8 {
        self.used_count().unwrap_or(self.needed_count())
    }

    fn needed_count(&self) -> u8 {
        match self.solution() {
            Fix::ThreeD => 4,
            Fix::TwoD => 3,
            _ => 0,
        }
    }

    /// The expected horizontal and vertical errors: as sent or half of the 95 % bounds, whichever is larger.
    pub fn expected_errors(&self) -> (Option<f64>, Option<f64>) {
        let larger = |error: Option<f64>, bound: Option<f64>| {
            error.into_iter().chain(bound.map(|bound| bound / 2.0)).reduce(f64::max)
        };
        (
            larger(self.horizontal_error_m, self.horizontal_fom_m),
            larger(self.vertical_error_m, self.vertical_fom_m),
        )
    }

    /// The horizontal and vertical 95 % bounds: twice the [expected errors](Self::expected_errors).
    pub fn figures_of_merit(&self) -> (Option<f64>, Option<f64>) {
        let (horizontal, vertical) = self.expected_errors();
        (horizontal.map(|error| error * 2.0), vertical.map(|error| error * 2.0))
    }

    /// The magnetic variation: as sent, or from a heading or track that is known both ways.
    pub fn variation(&self) -> Option<f64> {
        let pair =
            self.heading_true_deg.zip(self.heading_mag_deg).or(self.track_true_deg.zip(self.track_mag_deg));
        self.variation_deg.or_else(|| pair.map(|(from_true, magnetic)| signed_angle(from_true - magnetic)))
    }

    /// The track from magnetic north: as sent, or from the true track.
    pub fn magnetic_track(&self) -> Option<f64> {
        self.track_mag_deg.or_else(|| Some(bearing(self.track_true_deg? - self.variation()?)))
    }

    /// The heading from true north: as sent, or from the magnetic heading, or from track and drift.
    pub fn true_heading(&self) -> Option<f64> {
        self.heading_true_deg
            .or_else(|| Some(bearing(self.heading_mag_deg? + self.variation()?)))
            .or_else(|| self.position().and(Some(bearing(self.track_true_deg? - self.drift_deg?))))
    }

    /// The heading from magnetic north: as sent, or from the true heading.
    pub fn magnetic_heading(&self) -> Option<f64> {
        self.heading_mag_deg.or_else(|| Some(bearing(self.true_heading()? - self.variation()?)))
    }

    /// The pressure altitude: as sent, or by the standard atmosphere from the pressure or from a set altimeter.
    pub fn pressure_altitude(&self) -> Option<f64> {
        self.alt_pressure_m
            .or_else(|| standard_altitude(self.static_pressure_hpa?))
            .or_else(|| Some(self.alt_baro_m? + standard_altitude(self.qnh_hpa?)?))
    }

    /// What the altimeter shows: as sent, or from the pressure altitude and its setting.
    pub fn baro_altitude(&self) -> Option<f64> {
        self.alt_baro_m.or_else(|| Some(self.pressure_altitude()? - standard_altitude(self.qnh_hpa?)?))
    }
}

impl Deref for Vetted<'_> {
    type Target = Epoch;

    fn deref(&self) -> &Epoch {
        self.epoch
    }
}

const fn withheld(warning: Warning) -> &'static str {
    match warning {
        Warning::IntegrityAlarm => {
            "a fix under an integrity alarm is sent as no fix, unless doubtful fixes are kept"
        }
        Warning::Simulated => "a simulated fix is sent as no fix, unless doubtful fixes are kept",
        Warning::DeadReckoning => "dead reckoning is sent as no fix, unless doubtful fixes are kept",
    }
}

fn completed(guidance: &Guidance, position: Option<(f64, f64)>) -> Guidance {
    let mut guidance = guidance.clone();
    if let Some((from, to)) = position.zip(guidance.waypoint.as_ref().and_then(Waypoint::position)) {
        let (distance, bearing) = great_circle(from, to);
        guidance.distance_m.get_or_insert(distance);
        guidance.bearing_true_deg.get_or_insert(bearing);
    }
    guidance
}

/// The altitude of a pressure in the ICAO standard atmosphere, up to the tropopause at 11 km.
fn standard_altitude(pressure_hpa: f64) -> Option<f64> {
    (226.32..=1200.0)
        .contains(&pressure_hpa)
        .then(|| 44_330.77 * (1.0 - libm::pow(pressure_hpa / 1013.25, 0.190_263)))
}
