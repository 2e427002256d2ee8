//! Collects flight plan sentences into a route.

use navwire_frame::List;
use navwire_model::{Epoch, Name, Route, RouteWatch, Sink, Waypoint, WaypointKind, capacity};

use crate::messages::{ActiveLeg, PointType};
use crate::{Message, Sentence, SentenceAssembler};

/// The navigator sends its plan round and round, so a sentence that is refused is made up for in the next round.
#[derive(Debug, Clone, Default)]
pub(super) struct Plan {
    assembler: SentenceAssembler,
    /// The points of the route by number, then the others by number.
    points: Route,
    numbers: List<u8, { capacity::WAYPOINTS }>,
    total: Option<u8>,
    leg: Option<ActiveLeg>,
    /// `points` has changed since it was last offered.
    changed: bool,
    /// It is to be offered with the next epoch.
    ready: bool,
    watch: RouteWatch,
}

fn waypoint(sentence: &Sentence, other_datum: bool) -> Waypoint {
    let position = sentence
        .position
        .filter(|_| !other_datum)
        .map(|(lat, lon)| (lat.angle.degrees(), lon.angle.degrees()));
    let mut waypoint = Waypoint::at(Name::from_latin1(sentence.name.as_bytes()), position);
    waypoint.off_route = (!sentence.point.on_route).then_some(true);
    waypoint.kind = match sentence.point.kind {
        PointType::User => Some(WaypointKind::User),
        PointType::Airport => Some(WaypointKind::Airport),
        PointType::Ndb => Some(WaypointKind::Ndb),
        PointType::Vor => Some(WaypointKind::Vor),
        PointType::Intersection => Some(WaypointKind::Intersection),
        PointType::NoSymbol | PointType::Other(_) => None,
    };
    if let Some(arc) = sentence.arc {
        waypoint.arc_radius_m = Some(arc.radius.radius.metres() as f32);
        waypoint.arc_course_deg = Some(arc.direction.angle.degrees() as f32);
        waypoint.arc_turn_deg = Some(arc.angle.angle.degrees() as f32);
        waypoint.arc_clockwise = Some(!arc.direction.anticlockwise);
    }
    waypoint
}

impl Plan {
    pub(super) fn push(&mut self, message: &Message, other_datum: bool, sink: &mut impl Sink<Epoch>) {
        let sentence = match self.assembler.push(message) {
            Ok(Some(sentence)) => sentence,
            Ok(None) => return,
            Err(_) => return sink.notice("a damaged flight plan sentence was left out"),
        };
        if other_datum {
            sink.notice("the positions of waypoints were left out: the navigator is not set to WGS-84");
        }
        let (point, number) = (waypoint(&sentence, other_datum), sentence.point.number);
        self.leg = sentence.leg.or(self.leg);
        let total = sentence.record.map(|record| record.records).or(self.total);
        // Beacons and airports need not have numbers of their own, so their names tell them apart.
        let same_place = |(known, &known_number): (&Waypoint, &u8)| {
            (known.off_route, known_number) == (point.off_route, number)
                && (point.is_on_route() || known.name == point.name)
        };
        let known =
            self.points.iter().zip(&self.numbers).find(|&entry| same_place(entry)).map(|(known, _)| known);
        let full = self.total.is_some_and(|total| self.points.len() >= total.into());
        if known == Some(&point) && total == self.total {
            // A whole round has brought nothing new, so a plan without a stated size is as complete as it gets.
            self.ready |= self.changed && total.is_none();
            return;
        }
        if known.is_some() || full || (self.total.is_some() && total != self.total) {
            self.points.clear();
            self.numbers.truncate(0);
        }
        self.total = total;
        let at = self
            .points
            .iter()
            .zip(&self.numbers)
            .filter(|&(known, &known_number)| (known.off_route, known_number) <= (point.off_route, number))
            .count();
        if self.points.insert(at, point).is_err() || self.numbers.push(number).is_err() {
            sink.notice("waypoints were left out: there are more than a route holds");
        } else if let Some(moved) = self.numbers.get_mut(at..) {
            moved.rotate_right(1);
        }
        self.changed = true;
        self.ready =
            total.is_some_and(|total| self.points.len() >= usize::from(total).min(capacity::WAYPOINTS));
    }

    /// Offers what there is of an incomplete plan.
    pub(super) fn give_up_waiting(&mut self, sink: &mut impl Sink<Epoch>) {
        if self.changed && !self.ready && self.total.is_some() {
            sink.notice("a flight plan is given although some of its sentences are missing");
        }
        self.ready |= self.changed;
    }

    pub(super) fn write(&mut self, epoch: &mut Epoch) {
        if core::mem::take(&mut self.ready) {
            self.changed = false;
            if self.watch.is_new(&self.points) {
                epoch.route.clone_from(&self.points);
            }
        }
        let (Some(guidance), Some(leg)) = (&mut epoch.guidance, self.leg) else { return };
        let place = |number: u8| {
            self.points
                .iter()
                .zip(&self.numbers)
                .position(|(point, &known)| point.is_on_route() && known == number)
        };
        guidance.origin = place(leg.from)
            .filter(|_| leg.from != leg.to)
            .and_then(|place| self.points.get(place)?.name.clone());
        guidance.waypoint = place(leg.to).and_then(|place| self.points.get(place).cloned());
        guidance.waypoint_number = Some(leg.to).filter(|&number| number > 0);
    }
}
