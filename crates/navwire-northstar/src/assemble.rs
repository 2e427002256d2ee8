//! Joins the waypoints of a route.

use core::fmt;

use navwire_frame::List;

use crate::messages::RouteWaypoint;

/// Joins frames of type 3 into a route.
#[derive(Debug, Clone, Default)]
pub struct RouteAssembler {
    waypoints: List<RouteWaypoint, 31>,
    /// `waypoints` holds the start of a route.
    open: bool,
    abandoned: bool,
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
        Self { waypoints: List::new(), open: false, abandoned: false }
    }

    /// Takes a waypoint, and returns the route if that completes it.
    ///
    /// A route starts at number 0. One that starts later has lost its first waypoints.
    ///
    /// # Errors
    /// If this waypoint does not follow the one before it. The next first waypoint starts afresh.
    pub fn push(&mut self, waypoint: &RouteWaypoint) -> Result<Option<&[RouteWaypoint]>, AssemblyError> {
        let open = core::mem::take(&mut self.open);
        let follows = open
            && self.waypoints.last().is_some_and(|last| last.number.checked_add(1) == Some(waypoint.number));
        self.abandoned = open && waypoint.number == 0;
        if waypoint.number == 0 {
            self.waypoints.truncate(0);
        } else if !follows {
            return Err(AssemblyError::LostPart);
        }
        self.waypoints.push(waypoint.clone()).map_err(|_| AssemblyError::TooLong)?;
        self.open = !waypoint.last;
        Ok(waypoint.last.then_some(&self.waypoints))
    }

    /// Whether the last waypoint pushed began a new route while the one before still lacked its end.
    pub const fn abandoned(&self) -> bool {
        self.abandoned
    }

    /// Whether it holds the start of a route whose end has not come.
    pub const fn is_open(&self) -> bool {
        self.open
    }

    /// Says that up to `count` waypoints may have been lost since the last one pushed, and returns whether that
    /// gives up an open route.
    ///
    /// It does if they are as many as it holds: the next number could then be that of another route.
    pub fn missed(&mut self, count: usize) -> bool {
        let given_up = self.open && count >= self.waypoints.len();
        self.open &= !given_up;
        given_up
    }
}
