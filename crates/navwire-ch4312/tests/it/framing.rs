//! Damage at every place of seeded streams, on every channel and in every format.
//!
//! `NAVWIRE_SEEDS` sets the number of seeds.

use navwire_ch4312::arinc429::Format;
use navwire_ch4312::frame::{Event, frames};
use navwire_ch4312::model::{Epoch, Fix, Waypoint};
use navwire_ch4312::{Ch4312, Channel};
use navwire_testkit::contracts::{deframing, possible};

use crate::streams::{Random, stream};
use crate::{read, wire, word};

struct Capture {
    name: String,
    codec: Ch4312,
    bytes: Vec<u8>,
    epochs: Vec<Epoch>,
    random: Random,
}

fn captures() -> impl Iterator<Item = Capture> {
    let seeds = std::env::var("NAVWIRE_SEEDS").map_or(4, |seeds| seeds.parse().unwrap());
    (0..seeds).flat_map(|seed| Channel::ALL.map(|channel| (seed, channel))).flat_map(|(seed, channel)| {
        let words = stream(channel, seed);
        Format::ALL.map(|format| {
            let (codec, bytes) = (Ch4312::new(channel, format), wire(format, &words));
            let (name, epochs) = (format!("seed {seed}, {channel:?}, {format:?}"), read(codec, &bytes).items);
            Capture { name, codec, bytes, epochs, random: Random(seed) }
        })
    })
}

/// The values that a wrong word could spoil, the position first.
fn values(epoch: &Epoch) -> [Option<f64>; 14] {
    let guidance = epoch.guidance.as_ref();
    [
        epoch.lat_deg,
        epoch.lon_deg,
        epoch.alt_msl_m,
        epoch.time_of_day_s,
        epoch.ground_speed_mps,
        epoch.climb_mps,
        epoch.heading_mag_deg,
        epoch.hdop,
        epoch.wind_speed_mps,
        epoch.alt_pressure_m,
        epoch.tas_mps,
        epoch.oat_c,
        guidance.and_then(|guidance| guidance.crosstrack_m),
        guidance.and_then(|guidance| guidance.steering_deg),
    ]
}

impl Capture {
    fn offsets(&self, bytes: &[u8]) -> Vec<usize> {
        let offset = |event| if let Event::Frame(frame) = event { Some(frame.offset as usize) } else { None };
        frames(self.codec, bytes).filter_map(offset).collect()
    }

    /// Each epoch's position is exactly that of one clean epoch. So are its other values, if `all`.
    #[track_caller]
    fn assert_nothing_wrong(&self, bytes: &[u8], all: bool, what: &str) -> Vec<Epoch> {
        let epochs = read(self.codec, bytes).items;
        // The input has no first word, so damage moves the bounds of its epochs.
        let count = if all && self.codec.channel() != Channel::Input { 14 } else { 2 };
        for epoch in &epochs {
            let agrees = |clean: &Epoch| {
                let pairs = values(epoch).into_iter().zip(values(clean)).enumerate().take(count);
                pairs.into_iter().all(|(index, pair)| match pair {
                    (None, _) => true,
                    // A speed follows from two velocities if its own word is lost.
                    (Some(got), Some(sent)) if index == 4 => (got - sent).abs() < 0.1,
                    // The lost word may be the only one that says that there is no fix.
                    (Some(_), None) if [2, 4, 5].contains(&index) => clean.fix == Some(Fix::None),
                    (got, sent) => got == sent,
                })
            };
            assert!(self.epochs.iter().any(agrees), "{}, {what}: {:?}", self.name, values(epoch));
            // A wrong datum word withholds the positions of waypoints.
            let sent = |point: &Waypoint| {
                (!all && point.position().is_none())
                    || self.epochs.iter().any(|clean| clean.route.contains(point))
            };
            let intact = self.epochs.iter().any(|clean| clean.route.len() == 2);
            assert!(!intact || epoch.route.iter().all(sent), "{}, {what}: {:?}", self.name, epoch.route);
        }
        epochs
    }
}

#[test]
fn a_flipped_bit_costs_only_its_word() {
    let mut cases = 0;
    for mut capture in captures() {
        let all: Vec<_> = (0..capture.bytes.len()).step_by(4).collect();
        assert_eq!(capture.offsets(&capture.bytes), all, "{}", capture.name);
        for at in 0..capture.bytes.len() {
            let untouched: Vec<_> = all.iter().copied().filter(|&offset| offset != at / 4 * 4).collect();
            let collected = capture.random.below(32);
            for bit in 0..8 {
                let mut bytes = capture.bytes.clone();
                bytes[at] ^= 1 << bit;
                assert_eq!(capture.offsets(&bytes), untouched, "{}, byte {at}, bit {bit}", capture.name);
                if bit == collected {
                    capture.assert_nothing_wrong(&bytes, true, &format!("flip in byte {at}"));
                }
                cases += 1;
            }
        }
    }
    println!("{cases} flips");
}

#[test]
fn a_start_in_mid_word_is_recovered_from() {
    let (mut cases, mut perfect) = (0, 0);
    for capture in captures() {
        for start in (0..capture.bytes.len()).filter(|start| start % 4 != 0) {
            let bytes = &capture.bytes[start..];
            let whole: Vec<_> = (4 - start % 4..bytes.len()).step_by(4).collect();
            let found = capture.offsets(bytes);
            assert!(found.ends_with(whole.get(8..).unwrap_or_default()), "{}, from {start}", capture.name);
            // With fewer than four words, there may be nothing to tell the alignments apart.
            capture.assert_nothing_wrong(bytes, whole.len() >= 4, &format!("from {start}"));
            (cases, perfect) = (cases + 1, perfect + usize::from(found == whole));
        }
    }
    println!("{cases} starts, {perfect} with every whole word and no other");
    assert!(perfect * 100 >= cases * 99);
}

#[test]
fn a_lost_or_inserted_byte_is_recovered_from() {
    let (mut cases, mut at_most_one, mut worst) = (0, 0, 0);
    for mut capture in captures() {
        let len = capture.bytes.len();
        for (at, inserted) in (0..len).flat_map(|at| [(at, false), (at, true)]) {
            let mut bytes = capture.bytes.clone();
            if inserted {
                bytes.insert(at, capture.random.below(256) as u8);
            } else {
                bytes.remove(at);
            }
            let what = format!("byte {at}, inserted: {inserted}");
            let (hit, found) = (at / 4 * 4, capture.offsets(&bytes));
            let after: Vec<_> = (hit + 4 + bytes.len() - len..bytes.len()).step_by(4).collect();
            assert!(found.ends_with(after.get(8..).unwrap_or_default()), "{}, {what}", capture.name);
            let lost = (0..hit).step_by(4).chain(after).filter(|offset| !found.contains(offset)).count();
            (cases, at_most_one, worst) = (cases + 1, at_most_one + usize::from(lost <= 1), worst.max(lost));

            // At either end a slip looks like a capture cut in mid-word, and only positions are doubted.
            let epochs = capture.assert_nothing_wrong(&bytes, (16..len - 24).contains(&at), &what);
            let positions = |epochs: &[Epoch]| epochs.iter().filter_map(Epoch::position).count();
            assert!(positions(&epochs) + 1 >= positions(&capture.epochs), "{}, {what}", capture.name);
        }
    }
    println!("{cases} slips, {at_most_one} lose at most one untouched word, the worst {worst}");
    assert!(at_most_one * 100 >= cases * 99 && worst <= 8);
}

#[test]
fn scattered_flips_join_no_words_of_different_units() {
    for mut capture in captures() {
        for round in 0..40 {
            let mut bytes = capture.bytes.clone();
            for word in bytes.chunks_mut(4).step_by(1 + round % 2) {
                if capture.random.below(12) == 0 {
                    word[capture.random.below(4) as usize] ^= 1 << capture.random.below(8);
                }
            }
            capture.assert_nothing_wrong(&bytes, false, &format!("round {round}")).iter().for_each(possible);
        }
    }
}

#[test]
fn pieces_give_the_same_as_the_whole() {
    for mut capture in captures() {
        for _ in 0..20 {
            let mut bytes = capture.bytes.clone();
            for _ in 0..6 {
                let at = capture.random.below(bytes.len() as u32) as usize;
                let junk: Vec<_> =
                    (0..capture.random.below(7)).map(|_| capture.random.below(256) as u8).collect();
                bytes.splice(at..=at, junk);
            }
            deframing(&capture.codec, &bytes, &[1 + capture.random.below(20) as usize]);
        }
    }
}

#[test]
fn an_unknown_label_between_known_ones_is_a_word() {
    for (format, label) in
        Format::ALL.into_iter().flat_map(|format| (0..=255).map(move |label| (format, label)))
    {
        let mut words = crate::vectors::PACKAGE;
        words[6] = word(label, 0x1_2345, 3);
        let bytes = wire(format, &words);
        assert!(
            frames(Ch4312::new(Channel::Output3, format), &bytes)
                .all(|event| matches!(event, Event::Frame(_)))
        );
    }
}
