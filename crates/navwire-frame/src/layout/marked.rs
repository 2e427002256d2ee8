//! Values whose first byte can say "not available".

use crate::{Bytes, EncodeError, Reader, Wire, Writer};

/// Lets generated code name the `T` of an `Option<T>`.
pub trait Optional {
    /// The `T`.
    type Inner;
}

impl<T> Optional for Option<T> {
    type Inner = T;
}

/// Reads a `T`, or the `N` meaningless bytes after `marker`, as their difference from `fill`.
#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
pub fn read_marked<T: Wire, const N: usize>(
    reader: &mut Reader<'_>,
    marker: u8,
    fill: u8,
) -> (Option<T>, Bytes<N>) {
    if reader.rest().first() == Some(&marker) {
        reader.bits(8);
        (None, Bytes(reader.bytes().map(|byte| byte ^ fill)))
    } else {
        (Some(T::read(reader)), Bytes([0; N]))
    }
}

/// The inverse of [`read_marked`]. A value that starts with the marker is refused.
pub fn write_marked<T: Wire, const N: usize>(
    writer: &mut Writer<'_>,
    value: &Option<T>,
    ignored: &Bytes<N>,
    marker: u8,
    fill: u8,
) -> Result<(), EncodeError> {
    let Some(value) = value else {
        writer.bytes(&[marker])?;
        return writer.bytes(&ignored.0.map(|byte| byte ^ fill));
    };
    let start = writer.written().len();
    value.write(writer)?;
    if writer.written().get(start) == Some(&marker) { Err(EncodeError::UNFIT) } else { Ok(()) }
}
