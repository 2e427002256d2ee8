//! Lost messages.

use navwire_mgl::MissCounter;
use navwire_mgl::messages::{Gps, TurbineEngine};

use crate::assemble::part;
use crate::packet;

/// The losses found in `counts`, after `before` has come for ten seconds.
fn missed(rate: u8, before: &[u8], counts: &[u8]) -> Vec<u8> {
    let mut counter = MissCounter::new();
    let mut push = |count| counter.push(&packet(rate, count, Gps::default()));
    assert!(before.repeat(10).into_iter().all(|count| push(count) == 0));
    counts.iter().copied().map(push).collect()
}

#[test]
fn a_hole_is_a_loss_anywhere_in_the_second() {
    assert_eq!(missed(4, &[1, 2, 3, 4], &[1, 4, 2, 3, 1, 2, 2]), [0, 2, 1, 0, 1, 0, 3]);
}

#[test]
fn a_unit_that_does_not_keep_to_its_rate_is_not_blamed() {
    assert_eq!(missed(5, &[1, 2], &[1, 2, 1, 1, 2, 2]), [0, 0, 0, 0, 0, 1]);
    assert_eq!(missed(4, &[1, 2, 3, 4], &[5, 1, 2, 3, 1, 3]), [0, 0, 0, 0, 0, 1]);
}

#[test]
fn a_count_that_stays_at_one_for_a_while_does_no_lasting_harm() {
    let counts = [&[1, 2, 3, 4].repeat(4)[..], &[1, 2, 3, 1]].concat();
    assert_eq!(missed(4, &[1; 4], &counts).iter().sum::<u8>(), 1);
    assert_eq!(missed(4, &[1, 2, 3, 4], &[1; 100]).iter().sum::<u8>(), 6);
}

#[test]
fn at_one_a_second_a_repeat_is_a_loss_only_if_the_count_alternates() {
    assert_eq!(missed(1, &[0, 1], &[0, 0, 1, 0]), [0, 1, 0, 0]);
    assert_eq!(missed(1, &[1], &[1, 2, 1, 1, 0, 1, 1]), [0; 7]);
}

#[test]
fn the_rate_may_change_between_seconds() {
    let mut counter = MissCounter::new();
    for rate in [4, 4, 4, 4, 4, 10, 5, 1, 2, 1] {
        (1..=rate).for_each(|count| assert_eq!(counter.push(&packet(rate, count, Gps::default())), 0));
    }
}

#[test]
fn engines_are_counted_apart_and_traffic_parts_together() {
    let mut counter = MissCounter::new();
    let engine = |engine, count| packet(4, count, TurbineEngine { engine, ..Default::default() });
    let packets = [engine(1, 1), engine(2, 1), engine(1, 2), engine(1, 3), engine(2, 3)];
    assert_eq!(packets.map(|packet| counter.push(&packet)), [0, 0, 0, 0, 1]);
    for second in 0..10 {
        (1..=2).for_each(|number| assert_eq!(counter.push(&packet(1, second % 2, part(number, 2))), 0));
    }
}
