//! Seeded traffic for each channel.

use navwire_ch4312::Channel;
use navwire_ch4312::model::Epoch;
use navwire_testkit::{epoch, json};

use crate::{emit, word};

/// SplitMix64.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn below(&mut self, limit: u32) -> u32 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % u64::from(limit)) as u32
    }

    fn within(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * f64::from(self.below(1 << 30)) / f64::from(1 << 30)
    }
}

/// Anywhere on earth. One epoch in eight has no fix, and one in four no guidance.
fn flight(random: &mut Random) -> Epoch {
    let time = format!(
        "20{:02}-{:02}-{:02}T{:02}:{:02}:{:02}.{}00Z",
        random.below(80),
        1 + random.below(12),
        1 + random.below(28),
        random.below(24),
        random.below(60),
        random.below(60),
        random.below(10)
    );
    let (fix, guided) = (if random.below(8) == 0 { "none" } else { "3d" }, random.below(4) > 0);
    let mut within = |low: i32, high: i32| random.within(low.into(), high.into());
    let guidance = json!({
        "waypoint_number": 2, "crosstrack_m": within(-5000, 5000), "desired_track_true_deg": within(0, 360),
        "bearing_true_deg": within(0, 360), "distance_m": within(0, 400_000), "time_to_go_s": within(0, 9000),
        "destination_distance_m": within(0, 4_000_000), "destination_time_to_go_s": within(0, 30_000),
        "full_scale_m": 9260, "steering_deg": within(-25, 25),
    });
    epoch(json!({
        "time": time, "fix": fix, "lat_deg": within(-90, 90), "lon_deg": within(-180, 180),
        "alt_msl_m": within(-100, 12_000), "ground_speed_mps": within(0, 280), "track_true_deg": within(0, 360),
        "climb_mps": within(-15, 15), "variation_deg": within(-20, 20), "heading_mag_deg": within(0, 360),
        "hdop": within(1, 5), "vdop": within(1, 8), "horizontal_fom_m": within(5, 200),
        "vertical_fom_m": within(5, 200), "horizontal_integrity_m": within(50, 4000),
        "wind_speed_mps": within(0, 60), "wind_direction_deg": within(0, 360),
        "satellites_used": within(4, 12) as u8, "satellites_visible": within(12, 24) as u8,
        "guidance": guided.then_some(guidance),
    }))
}

fn tuning(random: &mut Random) -> [u32; 2] {
    let tenths = 80 + random.below(100);
    let (digits, half) = ((tenths / 100) << 8 | (tenths / 10 % 10) << 4 | (tenths % 10), random.below(2));
    [
        word(0o034, digits << 10 | (5 * half) << 6 | 1, 3),
        word(0o035, digits << 10 | half << 9 | 0b11 << 7 | (1 + random.below(5)) << 2 | 1, 3),
    ]
}

fn radios(random: &mut Random) -> Vec<u32> {
    let course = random.below(3) << 8 | random.below(10) << 4 | random.below(10);
    [&[word(0o024, course << 10 | 1, 3)][..], &tuning(random)].concat()
}

fn sensors(random: &mut Random) -> Vec<u32> {
    let [nav, dme] = tuning(random);
    let mut number = |label, lowest: u32, limit| word(label, random.below(limit) << (lowest - 9) | 1, 3);
    vec![
        dme,
        number(0o202, 13, 25_000),
        number(0o203, 12, 40_000),
        number(0o210, 14, 8000),
        word(0o270, 0b11_0001, 3),
        number(0o320, 14, 1 << 16),
        nav,
        number(0o222, 17, 1 << 13),
        number(0o205, 13, 14_000),
        number(0o213, 13, 5000),
    ]
}

/// The words of a few cycles. With every fourth seed, a third of the words say failure or test.
pub(crate) fn stream(channel: Channel, seed: u64) -> Vec<u32> {
    let random = &mut Random(seed);
    let mut words = match channel {
        Channel::Output2 => (0..8).flat_map(|_| radios(random)).collect(),
        Channel::Input => (0..4).flat_map(|_| sensors(random)).collect(),
        _ => {
            let mut epochs = [(); 3].map(|()| flight(random));
            let route = ["UUEE", "BESTA"].map(|name| {
                json!({"name": name, "lat_deg": random.within(-90.0, 90.0), "lon_deg": random.within(-180.0, 180.0)})
            });
            epochs[0].route = epoch(json!({"route": route})).route;
            emit(channel, &epochs).items
        }
    };
    for sent in words.iter_mut().filter(|_| seed % 4 == 3) {
        if random.below(3) == 0 {
            let failure = if *sent >> 29 & 3 == 3 && *sent as u8 != 0o147 { 0 } else { 2 };
            *sent = word(*sent as u8, *sent >> 8 & 0x1F_FFFF, failure);
        }
    }
    words
}
