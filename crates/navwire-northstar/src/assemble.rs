//! Joins the waypoints of a route.

use core::fmt;

use navwire_frame::{PartError, Parts, Place};

use crate::messages::RouteWaypoint;

/// Joins frames of type 3 into a route.
#[derive(Debug, Clone, Default)]
pub struct RouteAssembler {
    waypoints: Parts<RouteWaypoint, 31>,
}

/// Why a route was given up.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum AssemblyError {
    /// A waypoint is missing.
    LostPart,
    /// It has more than 31 waypoints.
    TooLong,
}

impl fmt::Display for AssemblyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LostPart => "a waypoint of a route is missing",
            Self::TooLong => "a route has more than 31 waypoints",
        })
    }
}

impl core::error::Error for AssemblyError {}

impl RouteAssembler {
    /// Waits for a first waypoint.
    pub const fn new() -> Self {
        Self { waypoints: Parts::new() }
    }

    /// Takes a waypoint, and returns the route if that completes it.
    ///
    /// A route starts at number 0. One that starts later has lost its first waypoints.
    ///
    /// # Errors
    /// If this waypoint does not follow the one before it. The next first waypoint starts afresh.
    pub fn push(&mut self, waypoint: &RouteWaypoint) -> Result<Option<&[RouteWaypoint]>, AssemblyError> {
        let previous = self.waypoints.unfinished().and_then(<[_]>::last);
        let place = match waypoint.number {
            0 => Place::First,
            number if previous.is_some_and(|previous| previous.number == number - 1) => Place::Next,
            _ => Place::Stray,
        };
        self.waypoints.push(place, core::slice::from_ref(waypoint), waypoint.last).map_err(
            |error| match error {
                PartError::Lost => AssemblyError::LostPart,
                PartError::TooLong => AssemblyError::TooLong,
            },
        )
    }

    /// Whether the last waypoint pushed began a new route while the one before still lacked its end.
    pub const fn abandoned(&self) -> bool {
        self.waypoints.abandoned()
    }

    /// Whether it holds the start of a route whose end has not come.
    pub const fn is_open(&self) -> bool {
        self.waypoints.is_open()
    }

    /// Says that up to `count` waypoints may have been lost since the last one pushed, and returns whether that
    /// gives up an open route.
    ///
    /// It does if they are as many as it holds: the next number could then be that of another route.
    pub fn missed(&mut self, count: usize) -> bool {
        let given_up = self.waypoints.unfinished().is_some_and(|held| count >= held.len());
        if given_up {
            self.waypoints.give_up();
        }
        given_up
    }
}
