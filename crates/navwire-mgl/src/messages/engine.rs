//! Engines and fuel.

use navwire_frame::units::{Celsius, Hectopascals, Litres, LitresPerHour, Rpm};
use navwire_frame::{Blob, List, wire};

/// Message 10 for a piston engine, as real units send it: the order and three scales differ from the manual's.
#[wire]
#[non_exhaustive]
pub struct PistonEngine {
    /// Which engine, from 1.
    #[wire(default = 1)]
    pub engine: u8,
    #[wire(constant = 0)]
    engine_type: u8,
    #[wire(len_of = egt)]
    egt_count: u8,
    #[wire(len_of = cht)]
    cht_count: u8,
    /// Engine speed.
    pub rpm: Rpm<u16>,
    /// The auxiliary pulse counter.
    pub pulse: u16,
    /// Main and second oil pressure. The scale is *inferred* from a recorded flight.
    pub oil_pressure: [Hectopascals<u16>; 2],
    /// Fuel pressure. The scale is *inferred* from a recorded flight.
    pub fuel_pressure: Hectopascals<u16>,
    /// Coolant temperature.
    pub coolant: Celsius<i16>,
    /// Main and second oil temperature.
    pub oil_temperature: [Celsius<i16>; 2],
    /// Auxiliary temperatures.
    pub aux_temperature: [Celsius<i16>; 4],
    /// Fuel flow. The scale is *inferred* from the fuel used on a recorded flight.
    pub fuel_flow: LitresPerHour<u16, 100>,
    /// Auxiliary flow, *inferred* to have the scale of the fuel flow.
    pub aux_flow: LitresPerHour<u16, 100>,
    /// Manifold pressure.
    pub manifold_pressure: Hectopascals<u16, 10>,
    /// Boost pressure.
    pub boost_pressure: Hectopascals<u16, 10>,
    /// Inlet temperature.
    pub inlet_temperature: Celsius<i16>,
    /// A word of unknown meaning, *inferred* to be the ambient pressure or temperature.
    pub ambient: u16,
    /// Exhaust gas temperatures.
    pub egt: List<Celsius<i16>, 32>,
    /// Cylinder head temperatures.
    pub cht: List<Celsius<i16>, 32>,
    pub reserved: Blob<2>,
}

/// Message 10 for a piston engine, as revision 4 of the manual has it.
#[wire]
pub struct PistonEngineRev4 {
    /// Which engine, from 1.
    #[wire(default = 1)]
    pub engine: u8,
    #[wire(constant = 0)]
    engine_type: u8,
    #[wire(len_of = egt)]
    egt_count: u8,
    #[wire(len_of = cht)]
    cht_count: u8,
    /// Exhaust gas temperatures.
    pub egt: List<Celsius<i16>, 32>,
    /// Cylinder head temperatures.
    pub cht: List<Celsius<i16>, 32>,
    /// Engine speed.
    pub rpm: Rpm<u16>,
    /// The auxiliary pulse counter.
    pub pulse: u16,
    /// Main and second oil pressure.
    pub oil_pressure: [Hectopascals<u16, 10>; 2],
    /// Fuel pressure.
    pub fuel_pressure: Hectopascals<u16, 10>,
    /// Coolant temperature.
    pub coolant: Celsius<i16>,
    /// Main and second oil temperature.
    pub oil_temperature: [Celsius<i16>; 2],
    /// Auxiliary temperatures.
    pub aux_temperature: [Celsius<i16>; 4],
    /// Fuel flow.
    pub fuel_flow: LitresPerHour<u16, 10>,
    /// Auxiliary flow.
    pub aux_flow: LitresPerHour<u16, 10>,
    /// Manifold pressure.
    pub manifold_pressure: Hectopascals<u16, 10>,
    /// Boost pressure.
    pub boost_pressure: Hectopascals<u16, 10>,
    /// Inlet temperature.
    pub inlet_temperature: Celsius<i16>,
}

/// Message 10 for a turbine.
#[wire]
pub struct TurbineEngine {
    /// Which engine, from 1.
    #[wire(default = 1)]
    pub engine: u8,
    #[wire(constant = 1)]
    engine_type: u8,
    /// Inlet temperature.
    pub inlet_temperature: Celsius<i16>,
    /// Speed of the first spool.
    pub n1: Rpm<i32>,
    /// Speed of the second spool.
    pub n2: Rpm<i32>,
    /// Exhaust temperature.
    pub exhaust_temperature: Celsius<i16>,
    /// Main and second oil pressure.
    pub oil_pressure: [Hectopascals<u16, 10>; 2],
    /// Fuel pressure.
    pub fuel_pressure: Hectopascals<u16, 10>,
    /// Main and second oil temperature.
    pub oil_temperature: [Celsius<i16>; 2],
    /// Auxiliary temperatures.
    pub aux_temperature: [Celsius<i16>; 3],
    /// Fuel flow.
    pub fuel_flow: LitresPerHour<u16, 10>,
    pub reserved: Blob<4>,
}

/// Message 11: fuel levels.
#[wire]
pub struct FuelLevels {
    #[wire(len_of = tanks)]
    tank_count: u32,
    /// The tanks.
    pub tanks: List<Tank, 32>,
    pub reserved: Blob<8>,
}

/// One fuel tank.
#[wire]
#[derive(Copy)]
pub struct Tank {
    /// Fuel in it.
    pub level: Litres<i32, 10>,
    /// How the level is found.
    pub kind: TankKind,
    /// Whether it is selected.
    pub state: TankState,
    /// For the maker's own use.
    #[wire(none = 0xFFFF)]
    pub sensors: Option<u16>,
}

/// How a tank's level is found.
#[wire]
pub enum TankKind {
    /// By a sender.
    Measured = 0,
    /// From a starting level and the fuel flow.
    FromFuelFlow = 1,
    /// From a starting level and the flight time.
    FromFlightTime = 2,
}

/// Whether a tank is selected.
#[wire]
pub enum TankState {
    /// The EFIS cannot tell.
    Unknown = 2,
    /// It is not.
    Off = 0,
    /// It is.
    On = 1,
}
