//! Joins the names of RTE with the positions of WPL.

use navwire_frame::List;
use navwire_model::{Epoch, Name, Route, RouteWatch, Sink, Waypoint, capacity};

use super::solution::Reference;
use crate::Header;
use crate::messages::{Rte, Wpl};

const FULL: &str = "waypoints were left out: there are more than a route holds";

#[derive(Debug, Clone)]
struct Place {
    name: Name,
    position: (f64, f64),
    /// It has been on a route since it was last sent, so it goes when that route does.
    routed: bool,
}

#[derive(Debug, Clone)]
pub(super) struct Plan {
    places: List<Place, { capacity::WAYPOINTS }>,
    names: List<Name, { capacity::WAYPOINTS }>,
    /// The part of RTE that must come next, while `names` is incomplete.
    needs: Option<u8>,
    /// Something has come since the last route was made.
    changed: bool,
    /// Epochs since the last new place.
    quiet: u8,
    watch: RouteWatch,
}

impl Plan {
    pub(super) const EMPTY: Self = Self {
        places: List::new(),
        names: List::new(),
        needs: None,
        changed: false,
        quiet: 0,
        watch: RouteWatch::new(),
    };

    pub(super) fn take_waypoint(&mut self, wpl: &Wpl, reference: &Reference, sink: &mut impl Sink<Epoch>) {
        let Some(position) = wpl
            .latitude
            .zip(wpl.longitude)
            .and_then(|(lat, lon)| reference.locate((lat.degrees(), lon.degrees())))
        else {
            return;
        };
        let name = Name::from_latin1(wpl.name.as_bytes()).unwrap_or_default();
        match self.places.iter_mut().find(|place| place.name == name) {
            Some(place) if place.position == position && (!place.routed || self.names.contains(&name)) => {
                return;
            }
            Some(place) => (place.position, place.routed) = (position, false),
            None => {
                // Room is made at the cost of the oldest place that the route does not use.
                let unused = self.places.iter().position(|place| !self.names.contains(&place.name));
                if let (Err(place), Some(unused)) =
                    (self.places.push(Place { name, position, routed: false }), unused)
                {
                    sink.notice(FULL);
                    let newer = self.places.get_mut(unused..).unwrap_or_default();
                    (1..newer.len()).for_each(|index| newer.swap(index - 1, index));
                    newer.last_mut().into_iter().zip([place]).for_each(|(last, place)| *last = place);
                }
            }
        }
        (self.changed, self.quiet) = (true, 0);
    }

    pub(super) fn take_route(&mut self, header: &Header, rte: &Rte, sink: &mut impl Sink<Epoch>) {
        let part = rte.part.unwrap_or(1);
        if part <= 1 {
            self.names.truncate(0);
        } else if self.needs != Some(part) {
            self.needs = Some(0);
            return sink.notice("a route that lacked a part was left out");
        }
        let mut names = rte
            .waypoints
            .iter()
            .map(|name| name.as_bytes())
            .chain(header.surplus.iter())
            .filter_map(Name::from_latin1);
        if names.any(|name| self.names.push(name).is_err()) {
            sink.notice(FULL);
        }
        self.needs = (part < rte.parts.unwrap_or(1)).then(|| part + 1);
        self.changed = true;
    }

    /// Fills `route` if there is a new one. While places still trickle in, that waits, unless this is the `last` chance.
    pub(super) fn publish(&mut self, route: &mut Route, last: bool) -> bool {
        self.quiet = self.quiet.saturating_add(1);
        if !self.changed || self.needs.is_some() {
            return false;
        }
        let position =
            |name: &Name| self.places.iter().find(|place| place.name == *name).map(|place| place.position);
        let resolved = !self.names.is_empty() && self.names.iter().all(|name| position(name).is_some());
        if !resolved && !last && self.quiet <= 3 {
            return false;
        }
        self.changed = false;
        navwire_model::append(
            route,
            self.names.iter().map(|name| Waypoint::at(Some(name.clone()), position(name))),
        );
        self.places.iter_mut().for_each(|place| place.routed |= self.names.contains(&place.name));
        let others = self.places.iter().filter(|place| !place.routed);
        for Place { name, position, .. } in others.take(capacity::WAYPOINTS - route.len()) {
            let mut waypoint =
                Waypoint::at(Some(name.clone()).filter(|name| !name.is_empty()), Some(*position));
            waypoint.off_route = Some(true);
            route.push(waypoint).ok();
        }
        if !self.watch.is_new(route) {
            route.clear();
        }
        !route.is_empty()
    }
}
