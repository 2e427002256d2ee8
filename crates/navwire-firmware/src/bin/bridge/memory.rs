//! Copying and clearing byte by byte. The compiler's own routines are faster, and 1.2 KB larger.
//!
//! The accesses are volatile, or the loops would be compiled to calls of these same functions.

macro_rules! routines {
    ($($copy:ident, $clear:ident;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $copy(to: *mut u8, from: *const u8, len: usize) {
            // SAFETY: the compiler passes `len` valid bytes at each.
            (0..len).for_each(|index| unsafe { to.add(index).write_volatile(from.add(index).read_volatile()) });
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $clear(to: *mut u8, len: usize) {
            // SAFETY: as above.
            (0..len).for_each(|index| unsafe { to.add(index).write_volatile(0) });
        }
    )*};
}

routines! {
    __aeabi_memcpy, __aeabi_memclr;
    __aeabi_memcpy4, __aeabi_memclr4;
    __aeabi_memcpy8, __aeabi_memclr8;
}
