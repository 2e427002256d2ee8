//! What is in no protocol is detected as none.

use fastrand::Rng;
use navwire::Auto;

use crate::{Reading, random_bytes};

const MEGABYTE: usize = 1_000_000;

const ENGLISH: &str = "the a of and to in it that was he she they with for on at by but not however though \
    huge hub above about very vivid pilot airport runway weather heading height HQ GPS NMEA ABC NATO I $5 $100 \
    $USD $PRICE $HOME, (see below) 12:30 3.14 * well-known isn't café";
/// In UTF-8, every other byte of these is a label of the CH-4312.
const RUSSIAN: &str =
    "и в не на что самолёт высота курс скорость приёмник маршрут спутник ветер посадка утро";

fn prose(vocabulary: &str, len: usize) -> Vec<u8> {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    let words: Vec<_> = vocabulary.split(' ').collect();
    let breaks = [", ", ". ", "! ", "!\n", ".\r\n", "\n", "? "];
    while text.len() < len {
        text += rng.choice(&words).unwrap();
        text += breaks.get(rng.usize(..50)).unwrap_or(&" ");
    }
    text.into_bytes()
}

#[track_caller]
fn assert_nothing(input: &[u8]) {
    let reading = Reading::of(Auto::new(), input);
    assert_eq!((reading.protocols(), reading.frames.first()), (vec![], None));
}

#[test]
fn a_megabyte_of_random_bytes() {
    assert_nothing(&random_bytes(MEGABYTE, 1));
}

#[test]
fn a_megabyte_of_zeros_and_of_ff() {
    assert_nothing(&vec![0; MEGABYTE]);
    assert_nothing(&vec![0xFF; MEGABYTE]);
}

#[test]
fn a_megabyte_of_prose() {
    assert_nothing(&prose(ENGLISH, MEGABYTE));
    assert_nothing(&prose(RUSSIAN, MEGABYTE / 5));
}

#[test]
#[ignore = "slow"]
fn ten_megabytes_of_each() {
    assert_nothing(&random_bytes(10 * MEGABYTE, 2));
    assert_nothing(&vec![0; 10 * MEGABYTE]);
    assert_nothing(&vec![0xFF; 10 * MEGABYTE]);
    assert_nothing(&prose(ENGLISH, 10 * MEGABYTE));
}

#[test]
fn short_scraps() {
    let text = prose(ENGLISH, 3000);
    for seed in 0..2000 {
        assert_nothing(&random_bytes(1 + seed % 50, seed as u64));
        assert_nothing(&text[seed..=seed + seed % 50]);
    }
}

#[test]
fn repeating_patterns() {
    for seed in 0..400 {
        assert_nothing(&random_bytes(1 + seed % 8, seed as u64).repeat(60));
    }
}

#[test]
fn tables_of_numbers() {
    let counting = (0..20_000u32).flat_map(u32::to_le_bytes);
    let wave = (0..20_000).map(|step| 1000.0 * (step as f32 / 300.0).sin());
    // The offsets of a jump table, most of which lead to one place.
    let offset = |case: u32| 0xE8FF_5442u32 + if case.is_multiple_of(7) { case } else { 0 };
    assert_nothing(&(0..2000).map(offset).flat_map(u32::to_be_bytes).collect::<Vec<_>>());
    assert_nothing(&counting.collect::<Vec<_>>());
    assert_nothing(&wave.clone().flat_map(f32::to_le_bytes).collect::<Vec<_>>());
    assert_nothing(&wave.flat_map(|value| (value as i16).to_be_bytes()).collect::<Vec<_>>());
}
