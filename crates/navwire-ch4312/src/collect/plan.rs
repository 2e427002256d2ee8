//! Collects flight plan sentences into a route.

use navwire_frame::List;
use navwire_model::{Epoch, Name, Route, RouteWatch, Sink, Waypoint, WaypointKind, capacity};

use crate::messages::{ActiveLeg, PointType};
use crate::{Message, Sentence, SentenceAssembler};

/// The most units from one sentence to the next: those of output 0 for 127 points (formula 1 of the manual).
const LONGEST_PAUSE: u8 = 127 + 2;

/// The navigator sends its plan round and round, so a sentence that is refused is made up for in the next round.
#[derive(Debug, Clone)]
pub(super) struct Plan {
    assembler: SentenceAssembler,
    /// The points of the route by number, then the others by number.
    points: Route,
    numbers: List<u8, { capacity::WAYPOINTS }>,
    total: Option<u8>,
    /// The last point and its number, if its sentence gave this other size for the plan.
    doubted: Option<(u8, Waypoint, u8)>,
    leg: Option<ActiveLeg>,
    /// Units since the last sentence.
    age: u8,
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
    pub(super) const EMPTY: Self = Self {
        assembler: SentenceAssembler::new(),
        points: Route::new(),
        numbers: List::new(),
        total: None,
        doubted: None,
        leg: None,
        age: 0,
        changed: false,
        ready: false,
        watch: RouteWatch::new(),
    };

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
        (self.leg, self.age) = (sentence.leg.or(self.leg), 0);
        let Some(size) = sentence.record.map(|record| record.records).filter(|&size| size > 0) else {
            return self.add(point, number, sink);
        };
        // The checksum does not cover the size, so a new one is only believed when it comes twice running.
        // Until then it is not known which plan its point belongs to, unless there has been no plan yet.
        if let Some((doubted_size, point, number)) = self.doubted.take() {
            let waiting = self.total.is_some();
            if doubted_size == size && self.total.replace(size).is_some() {
                self.clear();
            }
            if waiting {
                self.add(point, number, sink);
            }
        }
        self.doubted = (self.total != Some(size)).then(|| (size, point.clone(), number));
        if self.total.is_none() || self.doubted.is_none() {
            self.add(point, number, sink);
        }
    }

    fn clear(&mut self) {
        self.points.clear();
        self.numbers.truncate(0);
    }

    fn is_full(&self) -> bool {
        self.total.is_some_and(|total| self.points.len() >= usize::from(total).min(capacity::WAYPOINTS))
    }

    fn add(&mut self, point: Waypoint, number: u8, sink: &mut impl Sink<Epoch>) {
        // Beacons and airports need not have numbers of their own, so their names tell them apart.
        let same_place = |(known, &known_number): (&Waypoint, &u8)| {
            (known.off_route, known_number) == (point.off_route, number)
                && (point.is_on_route() || known.name == point.name)
        };
        let known =
            self.points.iter().zip(&self.numbers).find(|&entry| same_place(entry)).map(|(known, _)| known);
        let full = self.total.is_some_and(|total| self.points.len() >= total.into());
        if known == Some(&point) {
            // A whole round has brought nothing new, so a plan without a stated size is as complete as it gets.
            self.ready |= self.changed && (self.is_full() || self.total.is_none() && self.doubted.is_none());
            return;
        }
        if known.is_some() || full {
            self.clear();
        }
        let at = self
            .points
            .iter()
            .zip(&self.numbers)
            .filter(|&(known, &known_number)| (known.off_route, known_number) <= (point.off_route, number))
            .count();
        if self.points.push(point).is_err() || self.numbers.push(number).is_err() {
            sink.notice("waypoints were left out: there are more than a route holds");
        } else {
            move_last_to(at, &mut self.points);
            move_last_to(at, &mut self.numbers);
        }
        self.changed = true;
        self.ready = self.is_full();
    }

    /// Offers what there is of an incomplete plan.
    pub(super) fn give_up_waiting(&mut self, sink: &mut impl Sink<Epoch>) {
        let mut size = self.total;
        if let Some((doubted_size, point, number)) = self.doubted.clone().filter(|_| !self.is_full()) {
            size = size.or(Some(doubted_size));
            self.add(point, number, sink);
        }
        if self.changed && !self.ready && size.is_some_and(|size| self.points.len() < size.into()) {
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
        self.age = self.age.saturating_add(1);
        self.leg = self.leg.filter(|_| self.age <= LONGEST_PAUSE);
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

/// `insert` and `rotate_right` link panic code.
fn move_last_to<T>(at: usize, list: &mut [T]) {
    if let Some([between @ .., last]) = list.get_mut(at..) {
        between.iter_mut().for_each(|item| core::mem::swap(item, last));
    }
}
