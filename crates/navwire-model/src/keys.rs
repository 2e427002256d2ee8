//! Sets of the model's keys.

use core::fmt;
use core::ops::Range;

use crate::Epoch;
use crate::item::Item;

/// A field of a record. One that holds records has their fields, and every other is one key.
pub(crate) struct Field {
    pub(crate) name: &'static str,
    pub(crate) fields: &'static [Field],
    /// How many keys it stands for.
    pub(crate) keys: usize,
}

/// The fields, each with the numbers of its keys, which start at `first`.
pub(crate) fn numbered(
    fields: &'static [Field],
    first: usize,
) -> impl Iterator<Item = (&'static Field, Range<usize>)> {
    fields.iter().scan(first, |next, field| {
        let start = core::mem::replace(next, *next + field.keys);
        Some((field, start..*next))
    })
}

/// A set of the keys that an [`Epoch`] has in JSON.
///
/// A key within a record or a list is written with stops, as `guidance.waypoint.name`. The name of a record or list
/// alone stands for all keys within it.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub struct Keys([u32; Epoch::KEYS.div_ceil(32)]);

impl Keys {
    /// The empty set.
    pub const NONE: Self = Self([0; Epoch::KEYS.div_ceil(32)]);

    /// The keys of these names, or `None` if one is not in the model.
    pub fn named<'a>(names: impl IntoIterator<Item = &'a str>) -> Option<Self> {
        let mut keys = Self::default();
        for name in names {
            numbers_of(name)?.for_each(|number| keys.insert(number));
        }
        Some(keys)
    }

    /// Whether it has this key, or any within it.
    pub fn contains(&self, name: &str) -> bool {
        numbers_of(name).is_some_and(|numbers| self.has_any(numbers))
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Those that are in either.
    #[must_use]
    pub fn with(self, other: Self) -> Self {
        self.combined(other, |ours, theirs| ours | theirs)
    }

    /// Those that are not in `other`.
    #[must_use]
    pub fn without(self, other: Self) -> Self {
        self.combined(other, |ours, theirs| ours & !theirs)
    }

    /// Those that are in both.
    #[must_use]
    pub fn within(self, other: Self) -> Self {
        self.combined(other, |ours, theirs| ours & theirs)
    }

    fn combined(mut self, other: Self, combine: impl Fn(u32, u32) -> u32) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(ours, theirs)| *ours = combine(*ours, theirs));
        self
    }

    #[inline]
    pub(crate) fn insert(&mut self, number: usize) {
        if let Some(word) = self.0.get_mut(number / 32) {
            *word |= 1 << (number % 32);
        }
    }

    pub(crate) fn has_any(&self, mut numbers: Range<usize>) -> bool {
        numbers.any(|number| self.0.get(number / 32).is_some_and(|word| word >> (number % 32) & 1 != 0))
    }

    /// Writes the names with commas between them. A record with none of the `others` is named alone.
    pub(crate) fn list(&self, others: &Self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Listing { keys: self, others, f, separator: "" }.fields(Epoch::FIELDS, 0, None)
    }
}

impl fmt::Debug for Keys {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("{")?;
        self.list(&Self([u32::MAX; Epoch::KEYS.div_ceil(32)]).without(*self), f)?;
        f.write_str("}")
    }
}

fn numbers_of(name: &str) -> Option<Range<usize>> {
    let found = name.split('.').try_fold((Epoch::FIELDS, 0..0), |(fields, within), part| {
        let (field, numbers) = numbered(fields, within.start).find(|(field, _)| field.name == part)?;
        Some((field.fields, numbers))
    });
    found.map(|(_, numbers)| numbers)
}

/// A field's name after those of the records around it.
struct Path<'a> {
    outer: Option<&'a Path<'a>>,
    name: &'static str,
}

impl fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.outer.map_or(Ok(()), |outer| write!(f, "{outer}."))?;
        f.write_str(self.name)
    }
}

struct Listing<'a, 'f> {
    keys: &'a Keys,
    others: &'a Keys,
    f: &'a mut fmt::Formatter<'f>,
    separator: &'static str,
}

impl Listing<'_, '_> {
    fn fields(&mut self, fields: &'static [Field], first: usize, outer: Option<&Path<'_>>) -> fmt::Result {
        for (field, numbers) in
            numbered(fields, first).filter(|(_, numbers)| self.keys.has_any(numbers.clone()))
        {
            let path = Path { outer, name: field.name };
            if !field.fields.is_empty() && self.others.has_any(numbers.clone()) {
                self.fields(field.fields, numbers.start, Some(&path))?;
            } else {
                write!(self.f, "{}{path}", core::mem::replace(&mut self.separator, ", "))?;
            }
        }
        Ok(())
    }
}

impl Epoch {
    /// The keys that it has values for.
    pub fn keys(&self) -> Keys {
        self.keys_where(|_| true)
    }

    /// Those whose value passes `test`, which gets `None` for anything but a measurement.
    pub(crate) fn keys_where(&self, test: impl Fn(Option<f64>) -> bool) -> Keys {
        let mut keys = Keys::default();
        self.mark(0, &test, &mut keys);
        keys
    }
}
