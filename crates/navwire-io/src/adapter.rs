//! A reader and a writer, written once for the three sets of traits that differ only in `async` and their errors.

/// `Read`, `Write`, `Error` and `ErrorKind` are those in scope where it is used.
macro_rules! adapter {
    (reads: $read_error:ty, writes: $write_error:ty $(, $async:tt, $await:tt)?) => {
        use navwire_frame::{Buffer, Codec, Damage, Deframer, Event, Framing, Ready};

        use crate::WriteError;

        /// Reads frames or packets from a transport, straight into the deframer's buffer.
        #[derive(Debug)]
        pub struct Reader<T, F: Framing> {
            transport: T,
            deframer: Deframer<F>,
            ended: bool,
        }

        impl<T: Read, F: Framing> Reader<T, F> {
            /// Reads `framing` from `transport`.
            pub const fn new(transport: T, framing: F) -> Self {
                Self { transport, deframer: Deframer::new(framing), ended: false }
            }

            /// The protocol.
            pub const fn framing(&self) -> &F {
                self.deframer.framing()
            }

            /// The transport.
            pub const fn transport_mut(&mut self) -> &mut T {
                &mut self.transport
            }

            /// Gives up the transport, and drops the start of any unfinished frame.
            pub fn into_transport(self) -> T {
                self.transport
            }

            /// The next frame or gap, or `None` at the end of the input.
            ///
            /// # Errors
            /// The transport's own, such as a time-out. Nothing is lost, so you may call again.
            pub $($async)? fn read_event(&mut self) -> Result<Option<Event<&[u8]>>, $read_error> {
                Ok(self.advance()$(.$await)??.map(|ready| self.deframer.event(ready)))
            }

            /// The next packet or stretch of damage, or `None` at the end of the input.
            ///
            /// # Errors
            /// The transport's own, such as a time-out. Nothing is lost, so you may call again.
            pub $($async)? fn read_packet(&mut self) -> Result<Option<Result<F::Packet, Damage>>, $read_error>
            where
                F: Codec,
            {
                Ok(self.advance()$(.$await)??.map(|ready| self.deframer.event(ready).decode(self.deframer.framing())))
            }

            $($async)? fn advance(&mut self) -> Result<Option<Ready>, $read_error> {
                loop {
                    let ready = self.deframer.poll(self.ended);
                    // The end is reported once, as a file may still grow.
                    if ready.is_some() || core::mem::take(&mut self.ended) {
                        return Ok(ready);
                    }
                    match self.transport.read(self.deframer.space())$(.$await)? {
                        Ok(0) => self.ended = true,
                        Ok(len) => self.deframer.filled(len),
                        Err(error) if Error::kind(&error) == ErrorKind::Interrupted => {}
                        Err(error) => return Err(error),
                    }
                }
            }
        }

        /// Writes packets to a transport, never leaving half a frame on it for good.
        #[derive(Debug)]
        pub struct Writer<T, C: Codec> {
            transport: T,
            codec: C,
            buffer: C::Buffer,
            unsent: core::ops::Range<usize>,
        }

        impl<T: Write, C: Codec> Writer<T, C> {
            /// Writes `codec` to `transport`.
            pub const fn new(transport: T, codec: C) -> Self {
                Self { transport, codec, buffer: C::Buffer::ZEROED, unsent: 0..0 }
            }

            /// The transport.
            pub const fn transport_mut(&mut self) -> &mut T {
                &mut self.transport
            }

            /// Gives up the transport, and drops what is left of any unfinished frame.
            pub fn into_transport(self) -> T {
                self.transport
            }

            /// Whether part of a packet has yet to be written.
            pub fn has_backlog(&self) -> bool {
                !self.unsent.is_empty()
            }

            /// Encodes and writes a packet, after whatever is left of the one before.
            ///
            /// The packet is taken only once that rest is out, so an async call that is dropped sooner has not
            /// taken it. Without a [backlog](Self::has_backlog), the first poll takes it.
            ///
            /// # Errors
            /// See [`WriteError`] for what has then been sent.
            pub $($async)? fn write_packet(&mut self, packet: &C::Packet) -> Result<(), WriteError<$write_error>> {
                self.drain()$(.$await)?.map_err(|error| match error {
                    WriteError::Io(error) => WriteError::Backlog(error),
                    other => other,
                })?;
                self.unsent = 0..self.codec.encode(packet, self.buffer.as_mut()).map_err(WriteError::Encode)?.len();
                self.drain()$(.$await)?
            }

            /// Writes what is left of the last packet, and flushes the transport.
            ///
            /// # Errors
            /// If the transport fails. You may call again.
            pub $($async)? fn flush(&mut self) -> Result<(), WriteError<$write_error>> {
                self.drain()$(.$await)??;
                loop {
                    match self.transport.flush()$(.$await)? {
                        Err(error) if Error::kind(&error) == ErrorKind::Interrupted => {}
                        result => return result.map_err(WriteError::Io),
                    }
                }
            }

            $($async)? fn drain(&mut self) -> Result<(), WriteError<$write_error>> {
                while let Some(bytes @ [_, ..]) = self.buffer.as_ref().get(self.unsent.clone()) {
                    match self.transport.write(bytes)$(.$await)? {
                        Ok(0) => return Err(WriteError::Closed),
                        Ok(len) => self.unsent.start += len.min(bytes.len()),
                        Err(error) if Error::kind(&error) == ErrorKind::Interrupted => {}
                        // This is how `embedded-io` says what `std::io` says with 0.
                        Err(error) if Error::kind(&error) == ErrorKind::WriteZero => return Err(WriteError::Closed),
                        Err(error) => return Err(WriteError::Io(error)),
                    }
                }
                Ok(())
            }
        }
    };
}
