//! Traffic lists in several parts.

use navwire_mgl::frame::List;
use navwire_mgl::messages::{Traffic, TrafficItem};
use navwire_mgl::{AssemblyError, TrafficAssembler};

pub(crate) fn part(part: u8, parts: u8) -> Traffic {
    let items = (1..=8).map(|place| TrafficItem { number: 8 * (part - 1) + place, ..Default::default() });
    Traffic { total: 8 * parts, parts, part, items: List::from_items(items).unwrap(), ..Default::default() }
}

#[test]
fn four_parts_give_32_items_in_order() {
    let mut assembler = TrafficAssembler::new();
    (1..4).for_each(|number| assert_eq!(assembler.push(&part(number, 4)), Ok(None)));
    let items = assembler.push(&part(4, 4)).unwrap().unwrap();
    assert!(items.iter().map(|item| item.number).eq(1..=32));
    assert_eq!(assembler.push(&Traffic::default()), Ok(Some(&[][..])));
}

#[test]
fn a_list_with_a_part_missing_is_given_up() {
    let mut assembler = TrafficAssembler::new();
    assert_eq!(assembler.push(&part(2, 2)), Err(AssemblyError::LostPart));
    assert_eq!(assembler.push(&part(1, 3)), Ok(None));
    assert_eq!(assembler.push(&part(3, 3)), Err(AssemblyError::LostPart));
    assert_eq!(assembler.push(&part(1, 2)), Ok(None));
    assert!(!assembler.abandoned());
    assert_eq!(assembler.push(&part(1, 1)).unwrap().unwrap().len(), 8);
    assert!(assembler.abandoned());
}

#[test]
fn a_fifth_full_part_is_too_much() {
    let mut assembler = TrafficAssembler::new();
    (1..5).for_each(|number| assert_eq!(assembler.push(&part(number, 5)), Ok(None)));
    assert_eq!(assembler.push(&part(5, 5)), Err(AssemblyError::TooLong));
}
