//! The three meanings of the sign/status matrix, bits 30 and 31.

macro_rules! matrix {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(navwire_frame::__private::defmt::Format), defmt(crate = navwire_frame::__private::defmt))]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $name {
            pub(crate) const fn from_bits(bits: u8) -> Self {
                [$(Self::$variant),*][bits as usize & 3]
            }
        }
    };
}

matrix! {
    /// The status of a binary (BNR) word.
    BnrStatus {
        /// `00`: the sender has failed.
        Failure,
        /// `01`: it has no value to give.
        NoComputedData,
        /// `10`: it is testing itself.
        Test,
        /// `11`: the value is good.
        Normal,
    }
}

matrix! {
    /// The sign or status of a decimal (BCD) word.
    BcdStatus {
        /// `00`: plus, north, east, right, to or above.
        Plus,
        /// `01`: the sender has no value to give.
        NoComputedData,
        /// `10`: it is testing itself.
        Test,
        /// `11`: minus, south, west, left, from or below.
        Minus,
    }
}

matrix! {
    /// The status of a word of discretes.
    DiscreteStatus {
        /// `00`: the bits are good.
        Normal,
        /// `01`: the sender has none to give.
        NoComputedData,
        /// `10`: it is testing itself.
        Test,
        /// `11`: it has failed.
        Failure,
    }
}
