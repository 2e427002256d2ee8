//! Turns the list of protocols into the types that can stand for any of them.

macro_rules! protocols {
    ($(
        $(#[$doc:meta])* $protocol:ident in $module:ident = $name:literal, baud: $baud:expr, sync: [$($sync:literal),*],
        framing: $framing:ty, id: $frame_id:expr, decode: $decode:expr,
        dialects: {$(
            $(#[$dialect_doc:meta])* $dialect:ident = $key:literal if $feature:literal:
            $header:ty, $message:ty, by $codec:ty, $direction:expr, $id:ident;
        )*}
    )*) => {
        /// A protocol.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "defmt", derive(navwire_frame::__private::defmt::Format), defmt(crate = navwire_frame::__private::defmt))]
        #[non_exhaustive]
        pub enum Protocol {
            $(#[cfg(feature = $name)] $(#[$doc])* $protocol,)*
        }

        impl Protocol {
            /// All whose features are on.
            pub const ALL: &[Self] = &[$(#[cfg(feature = $name)] Self::$protocol,)*];

            /// Its name, which is also that of its feature.
            pub const fn name(self) -> &'static str {
                match self { $(#[cfg(feature = $name)] Self::$protocol => $name,)* }
            }

            /// The usual speed of its serial line, if it runs on one.
            pub const fn baud(self) -> Option<u32> {
                match self { $(#[cfg(feature = $name)] Self::$protocol => $baud,)* }
            }

            /// The protocol whose sync these bytes start with, or might.
            #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
            pub(crate) fn by_sync(bytes: &[u8]) -> Option<Self> {
                $(
                    #[cfg(feature = $name)]
                    if false $(|| bytes.iter().zip($sync).all(|(byte, sync)| byte == sync))* {
                        return Some(Self::$protocol);
                    }
                )*
                None
            }

            /// The id in a frame, even if that holds no valid message.
            pub(crate) fn frame_id(self, frame: &[u8]) -> Option<Id<'_>> {
                let read: fn(&[u8]) -> Option<Id<'_>> = match self { $(#[cfg(feature = $name)] Self::$protocol => $frame_id,)* };
                read(frame)
            }

            #[inline]
            pub(crate) fn decode(self, frame: &[u8], direction: Direction) -> Decoded {
                let decode: fn(&[u8], Direction) -> Decoded = match self { $(#[cfg(feature = $name)] Self::$protocol => $decode,)* };
                decode(frame, direction)
            }
        }

        /// The framing of every protocol, with its state.
        #[derive(Debug, Clone, Default)]
        pub(crate) struct Framings {
            $(#[cfg(feature = $name)] pub(crate) $module: $framing,)*
        }

        impl Framings {
            /// Shows a protocol no more than its own buffer would hold, so that it answers as it does alone.
            #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
            pub(crate) fn scan(&mut self, protocol: Protocol, bytes: &[u8], context: navwire_frame::Context) -> navwire_frame::Scan {
                match protocol { $(#[cfg(feature = $name)] Protocol::$protocol => navwire_frame::Framing::scan_clipped(&mut self.$module, bytes, context),)* }
            }
        }

        /// A packet of any protocol.
        #[derive(Debug, Clone, PartialEq)]
        #[cfg_attr(feature = "defmt", derive(navwire_frame::__private::defmt::Format), defmt(crate = navwire_frame::__private::defmt))]
        #[non_exhaustive]
        #[allow(clippy::large_enum_variant, reason = "there is no heap to box a variant on")]
        pub enum Packet {
            $($(#[cfg(feature = $feature)] $(#[$dialect_doc])* $dialect(navwire_frame::Packet<$header, $message>),)*)*
        }

        /// One set of messages of a protocol: the variants of [`Packet`], without their content.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Dialect {
            $($(#[cfg(feature = $feature)] $(#[$dialect_doc])* $dialect,)*)*
        }

        impl Dialect {
            /// All whose features are on.
            pub const ALL: &[Self] = &[$($(#[cfg(feature = $feature)] Self::$dialect,)*)*];

            /// Its name, which is the key of a serialized [`Packet`].
            pub const fn name(self) -> &'static str {
                match self { $($(#[cfg(feature = $feature)] Self::$dialect => $key,)*)* }
            }

            /// The protocol that it belongs to.
            pub const fn protocol(self) -> Protocol {
                match self { $($(#[cfg(feature = $feature)] Self::$dialect => Protocol::$protocol,)*)* }
            }

            /// Which way its messages go, if they all go one way.
            pub const fn direction(self) -> Option<Direction> {
                match self { $($(#[cfg(feature = $feature)] Self::$dialect => $direction,)*)* }
            }

            /// Its messages and their fields.
            pub const fn messages(self) -> &'static [navwire_frame::MessageInfo] {
                match self { $($(#[cfg(feature = $feature)] Self::$dialect => <$message as navwire_frame::Catalog>::MESSAGES,)*)* }
            }

            /// A packet with the message of that name, and every field at its default.
            pub fn with_defaults(self, name: &str) -> Option<Packet> {
                match self {$($(
                    #[cfg(feature = $feature)]
                    Self::$dialect => <$message as navwire_frame::Catalog>::with_defaults(name).map(|message| Packet::$dialect(navwire_frame::Packet::new(message))),
                )*)*}
            }
        }

        impl Packet {
            /// The set of messages that it is from.
            pub const fn dialect(&self) -> Dialect {
                match *self { $($(#[cfg(feature = $feature)] Self::$dialect(_) => Dialect::$dialect,)*)* }
            }

            /// Its message's id.
            pub fn id(&self) -> Id<'_> {
                match *self { $($(#[cfg(feature = $feature)] Self::$dialect(ref packet) => $id(&packet.message),)*)* }
            }

            /// Its message's name, in snake case.
            pub fn name(&self) -> &'static str {
                match *self { $($(#[cfg(feature = $feature)] Self::$dialect(ref packet) => navwire_frame::Catalog::name(&packet.message),)*)* }
            }

            pub(crate) fn encode<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], navwire_frame::EncodeError> {
                match *self { $($(#[cfg(feature = $feature)] Self::$dialect(ref packet) => <$codec>::default().encode(packet, buffer),)*)* }
            }
        }

        #[cfg(feature = "serde")]
        const _: () = {
            use navwire_frame::__private::serde::{Deserialize, Deserializer, Serialize, Serializer};
            use navwire_frame::SerdeFields;

            impl Packet {
                /// Serializes only its header.
                ///
                /// # Errors
                /// The serializer's own.
                pub fn serialize_header<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    match *self { $($(#[cfg(feature = $feature)] Self::$dialect(ref packet) => packet.header.serialize(serializer),)*)* }
                }

                /// Serializes only its message's fields.
                ///
                /// # Errors
                /// The serializer's own.
                pub fn serialize_fields<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    match *self { $($(#[cfg(feature = $feature)] Self::$dialect(ref packet) => packet.message.serialize_fields(serializer),)*)* }
                }

                pub(crate) fn serialize_inner<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    match *self { $($(#[cfg(feature = $feature)] Self::$dialect(ref packet) => packet.serialize(serializer),)*)* }
                }
            }

            impl Dialect {
                /// The inverse of [`Packet::serialize_header`] and [`Packet::serialize_fields`], for the message called `name`.
                ///
                /// # Errors
                /// If there is no such message, or a field is missing, unknown or out of range.
                pub fn deserialize_parts<'de, D: Deserializer<'de>>(self, name: &str, header: D, fields: D) -> Result<Packet, D::Error> {
                    match self {$($(
                        #[cfg(feature = $feature)]
                        Self::$dialect => Ok(Packet::$dialect(navwire_frame::Packet {
                            header: Deserialize::deserialize(header)?,
                            message: SerdeFields::deserialize_fields(name, fields)?,
                        })),
                    )*)*}
                }

                pub(crate) fn deserialize_inner<'de, D: Deserializer<'de>>(self, deserializer: D) -> Result<Packet, D::Error> {
                    match self { $($(#[cfg(feature = $feature)] Self::$dialect => Deserialize::deserialize(deserializer).map(Packet::$dialect),)*)* }
                }
            }
        };

        #[cfg(feature = "arbitrary")]
        impl navwire_frame::__private::arbitrary::Arbitrary<'_> for Packet {
            fn arbitrary(source: &mut navwire_frame::__private::arbitrary::Unstructured<'_>) -> navwire_frame::__private::arbitrary::Result<Self> {
                match *source.choose(Dialect::ALL)? { $($(#[cfg(feature = $feature)] Dialect::$dialect => source.arbitrary().map(Self::$dialect),)*)* }
            }
        }

        /// The collector of every protocol.
        #[cfg(feature = "model")]
        #[derive(Debug, Clone, Default)]
        pub(crate) struct Collectors {
            $(#[cfg(feature = $name)] pub(crate) $module: $module::Collector,)*
        }

        /// Makes the packets of any one protocol from epochs.
        ///
        /// For a mode other than the usual one, convert that protocol's own emitter with `into`.
        #[cfg(feature = "model")]
        #[derive(Debug, Clone)]
        #[non_exhaustive]
        #[allow(clippy::large_enum_variant, reason = "there is no heap to box a variant on")]
        pub enum Emitter {
            $(#[cfg(feature = $name)] $(#[$doc])* $protocol($module::Emitter),)*
        }

        #[cfg(feature = "model")]
        const _: () = {
            use navwire_model::{Collect, Emit, Epoch, Sink};

            impl Collectors {
                /// Hands a packet to its collector, if it is of its protocol's main dialect.
                #[inline]
                pub(crate) fn push(&mut self, packet: &Packet, sink: &mut impl Sink<Epoch>) {
                    match packet {
                        $(#[cfg(feature = $name)] Packet::$protocol(packet) => self.$module.push(packet, sink),)*
                        _ => {}
                    }
                }

                pub(crate) fn skip(&mut self, protocol: Protocol, len: u32) {
                    match protocol { $(#[cfg(feature = $name)] Protocol::$protocol => self.$module.skip(len),)* }
                }

                pub(crate) fn flush(&mut self, protocol: Protocol, sink: &mut impl Sink<Epoch>) {
                    match protocol { $(#[cfg(feature = $name)] Protocol::$protocol => self.$module.flush(sink),)* }
                }

                pub(crate) fn finish(&mut self, protocol: Protocol, sink: &mut impl Sink<Epoch>) {
                    match protocol { $(#[cfg(feature = $name)] Protocol::$protocol => self.$module.finish(sink),)* }
                }
            }

            impl Emitter {
                /// For this protocol in its usual mode.
                pub fn new(protocol: Protocol) -> Self {
                    match protocol { $(#[cfg(feature = $name)] Protocol::$protocol => Self::$protocol(Default::default()),)* }
                }
            }

            $(
                #[cfg(feature = $name)]
                impl From<$module::Emitter> for Emitter {
                    fn from(emitter: $module::Emitter) -> Self {
                        Self::$protocol(emitter)
                    }
                }
            )*

            impl Emit for Emitter {
                type Packet = Packet;

                fn emit(&mut self, epoch: &Epoch, sink: &mut impl Sink<Packet>) {
                    match *self {$(
                        #[cfg(feature = $name)]
                        Self::$protocol(ref mut emitter) => emitter.emit(epoch, &mut crate::translate::Relay {
                            sink,
                            put: |packet: &mut $module::Packet, sink: &mut _| Sink::put(sink, &mut Packet::$protocol(packet.clone())),
                            output: core::marker::PhantomData::<Packet>,
                        }),
                    )*}
                }
            }
        };
    };
}
