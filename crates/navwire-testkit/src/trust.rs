//! Trust never rises, and nothing is dropped unsaid: an epoch beside the copy that was read back from an output of it.

use std::collections::BTreeSet;

use navwire_model::visit::{Group, Value, Visitor};
use navwire_model::{Epoch, Fix, Losses};

/// The copy has no better fix, no lost warning, no tighter bound and no cue that the source would not vouch for.
pub fn never_rises(source: &Epoch, copy: &Epoch) {
    let check = |holds: bool, what: &str| assert!(holds, "{what}:\n{}\n{}", json(source), json(copy));
    check(copy.solution() <= source.solution(), "a better fix");
    check(copy.augmentation <= source.augmentation, "better corrections");
    let is_kept = |warning| copy.warnings().any(|kept| kept == warning);
    check(copy.position().is_none() || source.warnings().all(is_kept), "a lost warning");
    check((source.integrity_alarm, copy.integrity_alarm) != (Some(true), Some(false)), "a cleared alarm");

    let has_cue = copy.guidance.as_ref().is_some_and(|cues| {
        [
            cues.crosstrack_m,
            cues.steering_deg,
            cues.desired_track_true_deg,
            cues.bearing_true_deg,
            cues.distance_m,
        ]
        .iter()
        .any(Option::is_some)
    });
    check(!has_cue || source.warnings().next().is_none() && source.fix != Some(Fix::None), "a doubtful cue");

    for (ours, theirs) in bounds(source).into_iter().zip(bounds(copy)) {
        check(
            theirs.is_none_or(|theirs| ours.is_some_and(|ours| theirs >= ours * (1.0 - 1e-9))),
            "a tighter bound",
        );
    }
}

/// The 95 % bounds, however they are stated, and the limits.
fn bounds(epoch: &Epoch) -> [Option<f64>; 4] {
    let loosest =
        |error: Option<f64>, bound| error.map(|error| 2.0 * error).into_iter().chain(bound).reduce(f64::max);
    [
        loosest(epoch.horizontal_error_m, epoch.horizontal_fom_m),
        loosest(epoch.vertical_error_m, epoch.vertical_fom_m),
        epoch.horizontal_integrity_m,
        epoch.vertical_integrity_m,
    ]
}

fn json(epoch: &Epoch) -> String {
    serde_json::to_string(epoch).unwrap_or_default()
}

/// The keys of epochs, and of their copies. They are found by visiting, apart from how the audit finds them.
#[derive(Debug, Default)]
pub struct Ledger {
    lost: BTreeSet<String>,
    /// A route may come back with any later epoch.
    routes_back: BTreeSet<String>,
}

impl Ledger {
    /// Checks the copies of one epoch with [`never_rises`], and notes which of its keys they lack.
    pub fn add(&mut self, source: &Epoch, copies: &[Epoch]) {
        let mut back = Paths::default();
        for copy in copies {
            never_rises(source, copy);
            copy.visit(&mut back);
        }
        let mut held = Paths::default();
        source.visit(&mut held);
        self.lost.extend(held.found.difference(&back.found).cloned());
        self.routes_back.extend(back.found.into_iter().filter(|key| key.starts_with("route.")));
    }

    /// Each key that did not come back is among the `losses`, and their text names it or the record that it is in.
    pub fn is_named_in(&self, losses: &Losses) {
        let text = losses.to_string();
        for key in self.lost.difference(&self.routes_back) {
            let names =
                |name: &str| key == name || key.strip_prefix(name).is_some_and(|rest| rest.starts_with('.'));
            assert!(losses.keys().contains(key) && text.split(", ").any(names), "{key} is not in: {text}");
        }
    }
}

#[derive(Default)]
struct Paths {
    open: Vec<&'static str>,
    found: BTreeSet<String>,
}

impl Visitor for Paths {
    fn value(&mut self, key: &'static str, value: Value<'_>) {
        if value != Value::Absent {
            let parts: Vec<_> =
                self.open.iter().copied().chain([key]).filter(|part| !part.is_empty()).collect();
            self.found.insert(parts.join("."));
        }
    }

    fn open(&mut self, key: &'static str, _: Group) {
        self.open.push(key);
    }

    fn close(&mut self, _: Group) {
        self.open.pop();
    }
}
