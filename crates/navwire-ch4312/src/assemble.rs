//! Flight plan sentences: the words that describe one point, between label 303 and a checksum.

use core::fmt;

use navwire_frame::checksum::negated_sum21;
use navwire_frame::{EncodeError, List, MessageSet, NumberSet, Text};

use crate::labels::is_in_sentence;
use crate::messages::{
    ActiveLeg, ArcAngle, ArcDirection, ArcRadius, Characters, Checksum, Coordinate, PointHeader, RecordHeader,
};
use crate::{Ch4312, Message, Packet};

/// One point of a flight plan.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Sentence {
    /// The size of the whole plan. The checksum does not cover it.
    pub record: Option<RecordHeader>,
    /// The leg being flown. The checksum does not cover it.
    pub leg: Option<ActiveLeg>,
    /// What the point is. Its count of words is filled in when the sentence is written.
    pub point: PointHeader,
    /// Its name, with spaces for blanks.
    pub name: Text<12>,
    /// Its latitude and longitude.
    pub position: Option<(Coordinate, Coordinate)>,
    /// The leg, if that is an arc.
    pub arc: Option<Arc>,
}

/// A leg that is an arc.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Arc {
    /// Its direction.
    pub direction: ArcDirection,
    /// Its radius.
    pub radius: ArcRadius,
    /// The angle through which it turns.
    pub angle: ArcAngle,
}

fn data(message: &Message) -> Result<u32, EncodeError> {
    Ch4312::encode_word(&Packet::new(message.clone())).map(|word| word.data())
}

impl Sentence {
    /// Its words in sending order, with their count and checksum.
    ///
    /// # Errors
    /// If a value does not fit its field.
    pub fn messages(&self) -> Result<List<Message, 13>, EncodeError> {
        let name = self.name.as_bytes();
        let part = |index: usize| {
            let characters =
                name.iter().skip(3 * index).take(3).map(|&byte| if byte == b' ' { 0 } else { byte });
            (index < 2 || name.len() > 3 * index)
                .then(|| Characters { text: List::from_items(characters).unwrap_or_default().into() })
        };
        let body = [
            part(0).map(Message::NamePart1),
            part(1).map(Message::NamePart2),
            part(2).map(Message::NamePart3),
            part(3).map(Message::NamePart4),
            self.position.map(|(latitude, _)| Message::PointLatitude(latitude)),
            self.position.map(|(_, longitude)| Message::PointLongitude(longitude)),
            self.arc.map(|arc| arc.direction.into()),
            self.arc.map(|arc| arc.radius.into()),
            self.arc.map(|arc| arc.angle.into()),
        ];
        let point =
            Message::from(PointHeader { words: body.iter().flatten().count() as u8 + 2, ..self.point });
        let sum = body.iter().flatten().try_fold(data(&point)?, |sum, message| Ok(sum + data(message)?))?;
        let head = [self.record.map(Message::from), self.leg.map(Message::from), Some(point)];
        head.iter().flatten().try_for_each(|message| data(message).map(drop))?;
        let words =
            head.into_iter().chain(body).flatten().chain([Checksum { sum: negated_sum21([sum]) }.into()]);
        List::from_items(words).ok_or(EncodeError::TooLong)
    }
}

/// Why a sentence was refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum AssemblyError {
    /// A word is missing, has no value, or comes twice.
    LostPart,
    /// Its words do not add up.
    Checksum,
}

impl fmt::Display for AssemblyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LostPart => "a word of a flight plan sentence is missing",
            Self::Checksum => "the checksum of a flight plan sentence is wrong",
        })
    }
}

impl core::error::Error for AssemblyError {}

/// Joins the words of flight plan sentences. Other words may come between them.
#[derive(Debug, Clone, Default)]
pub struct SentenceAssembler {
    record: Option<RecordHeader>,
    leg: Option<ActiveLeg>,
    /// The words from label 303 on; empty between sentences.
    words: List<Message, 15>,
}

impl SentenceAssembler {
    /// Waits for a first word.
    pub const fn new() -> Self {
        Self { record: None, leg: None, words: List::new() }
    }

    /// Takes any word, and returns the sentence if that completes it.
    ///
    /// # Errors
    /// Once for each sentence that is refused: at its checksum or, if that is lost, at the start of the next.
    pub fn push(&mut self, message: &Message) -> Result<Option<Sentence>, AssemblyError> {
        let unfinished = !self.words.is_empty();
        match *message {
            Message::RecordHeader(record) => (self.record, self.leg) = (Some(record), None),
            Message::ActiveLeg(leg) => self.leg = Some(leg),
            Message::PointHeader(_) => {}
            Message::Checksum(checksum) => return self.finish(checksum).map(Some),
            _ => {
                if unfinished && is_in_sentence(message.id() as u8) {
                    self.words.push(message.clone()).ok();
                }
                return Ok(None);
            }
        }
        self.words = List::from_items(matches!(message, Message::PointHeader(_)).then(|| message.clone()))
            .unwrap_or_default();
        if unfinished { Err(AssemblyError::LostPart) } else { Ok(None) }
    }

    fn finish(&mut self, checksum: Checksum) -> Result<Sentence, AssemblyError> {
        let Self { record, leg, words } = core::mem::take(self);
        let Some(&Message::PointHeader(point)) = words.first() else { return Err(AssemblyError::LostPart) };
        let (mut name, mut coordinates, mut arc) = ([0; 12], (None, None), (None, None, None));
        // The checksum does not cover labels, so a wrong one only shows as a word too many or a hole in the name.
        let mut labels = NumberSet::<32, 0>::default();
        for word in &words {
            if labels.contains(word.id() as u8) {
                return Err(AssemblyError::LostPart);
            }
            labels.insert(word.id() as u8);
            let mut set_name = |at: usize, part: &Characters| {
                name.iter_mut().skip(at).zip(part.text.as_bytes()).for_each(|(to, from)| *to = *from)
            };
            match word {
                Message::NamePart1(part) => set_name(0, part),
                Message::NamePart2(part) => set_name(3, part),
                Message::NamePart3(part) => set_name(6, part),
                Message::NamePart4(part) => set_name(9, part),
                Message::PointLatitude(latitude) => coordinates.0 = Some(*latitude),
                Message::PointLongitude(longitude) => coordinates.1 = Some(*longitude),
                Message::ArcDirection(direction) => arc.0 = Some(*direction),
                Message::ArcRadius(radius) => arc.1 = Some(*radius),
                Message::ArcAngle(angle) => arc.2 = Some(*angle),
                Message::NoValue(_) => return Err(AssemblyError::LostPart),
                _ => {}
            }
        }
        // The count may or may not include the checksum, and a lost word of zeros leaves the sum alone.
        let whole = [0o302, 0o301, 0o305, 0o304].map(|label| labels.contains(label)).is_sorted()
            && coordinates.0.is_some() == coordinates.1.is_some()
            && matches!(arc, (None, None, None) | (Some(_), Some(_), Some(_)));
        if !whole || !(words.len()..=words.len() + 1).contains(&point.words.into()) {
            return Err(AssemblyError::LostPart);
        }
        if negated_sum21(words.iter().map(|word| data(word).unwrap_or(0))) != checksum.sum {
            return Err(AssemblyError::Checksum);
        }
        Ok(Sentence {
            record,
            leg,
            point,
            name: Text::from_bytes(name.map(|byte| if byte == 0 { b' ' } else { byte }).trim_ascii_end())
                .unwrap_or_default(),
            position: coordinates.0.zip(coordinates.1),
            arc: arc.0.zip(arc.1).zip(arc.2).map(|((direction, radius), angle)| Arc {
                direction,
                radius,
                angle,
            }),
        })
    }
}
