//! Joins one step of a translation to the next.

use core::marker::PhantomData;

use navwire_model::Sink;

/// A sink that does its own thing with items, and passes notices on.
pub(crate) struct Relay<'a, S, F, U> {
    sink: &'a mut S,
    put: F,
    output: PhantomData<U>,
}

pub(crate) fn relay<T, U, S: Sink<U>>(
    sink: &mut S,
    put: impl FnMut(&mut T, &mut S),
) -> Relay<'_, S, impl FnMut(&mut T, &mut S), U> {
    Relay { sink, put, output: PhantomData }
}

impl<T, U, S: Sink<U>, F: FnMut(&mut T, &mut S)> Sink<T> for Relay<'_, S, F, U> {
    #[inline]
    fn put(&mut self, item: &mut T) {
        (self.put)(item, self.sink);
    }

    fn notice(&mut self, text: &'static str) {
        self.sink.notice(text);
    }
}
