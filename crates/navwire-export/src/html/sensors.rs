//! Which values of an epoch are plotted, and in which chart.

use navwire_model::{Engine, Epoch};

/// In the order of the page.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Chart {
    Altitude,
    Speed,
    Climb,
    Attitude,
    /// With the engine's number.
    Engine(u8, Gauge),
    Fuel,
    Satellites,
    Dilution,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gauge {
    Speed,
    Exhaust,
    Heads,
    Temperature,
    Manifold,
    OilPressure,
    FuelPressure,
    FuelFlow,
}

impl Chart {
    /// Its title, its unit, and how many decimals are kept.
    pub(super) fn describe(self) -> (&'static str, &'static str, u8) {
        match self {
            Self::Altitude => ("Altitude", "m", 2),
            Self::Speed => ("Speed", "m/s", 2),
            Self::Climb => ("Vertical speed", "m/s", 2),
            Self::Attitude => ("Attitude", "°", 1),
            Self::Engine(_, Gauge::Speed) => ("Engine speed", "rpm", 0),
            Self::Engine(_, Gauge::Exhaust) => ("Exhaust gas temperature", "°C", 0),
            Self::Engine(_, Gauge::Heads) => ("Cylinder head temperature", "°C", 1),
            Self::Engine(_, Gauge::Temperature) => ("Engine temperature", "°C", 1),
            Self::Engine(_, Gauge::Manifold) => ("Intake pressure", "hPa", 0),
            Self::Engine(_, Gauge::OilPressure) => ("Oil pressure", "hPa", 0),
            Self::Engine(_, Gauge::FuelPressure) => ("Fuel pressure", "hPa", 0),
            Self::Engine(_, Gauge::FuelFlow) => ("Fuel flow", "L/h", 1),
            Self::Fuel => ("Fuel level", "L", 1),
            Self::Satellites => ("Satellites", "", 0),
            Self::Dilution => ("Dilution of precision", "", 2),
        }
    }

    pub(super) fn engine(self) -> Option<u8> {
        match self {
            Self::Engine(number, _) => Some(number),
            _ => None,
        }
    }
}

/// What a line is called, and how it behaves.
#[derive(Debug, Clone, Copy)]
pub(super) enum Kind {
    /// Part of the navigation solution, so a lost fix breaks its line.
    Solved(&'static str),
    Measured(&'static str),
    /// One of a row, such as cylinders. Its number follows the name.
    Numbered(&'static str),
}

/// One line of a chart.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sensor {
    pub(super) chart: Chart,
    /// Its place in the chart.
    pub(super) index: usize,
    pub(super) kind: Kind,
}

impl Sensor {
    pub(super) fn label(self) -> String {
        match self.kind {
            Kind::Solved(name) | Kind::Measured(name) => name.into(),
            Kind::Numbered(name) => format!("{name}{}", self.index + 1),
        }
    }
}

struct Reader<F>(F);

impl<F: FnMut(Sensor, f32)> Reader<F> {
    fn chart<V: Into<f64>>(&mut self, chart: Chart, lines: impl IntoIterator<Item = (Kind, Option<V>)>) {
        for (index, (kind, value)) in lines.into_iter().enumerate() {
            if let Some(value) = value {
                self.0(Sensor { chart, index, kind }, value.into() as f32);
            }
        }
    }

    fn engine(&mut self, number: u8, engine: &Engine) {
        use Kind::{Measured, Numbered};
        let chart = |gauge| Chart::Engine(number, gauge);
        let speeds = [
            (Measured("Crankshaft"), engine.rpm),
            (Measured("N1"), engine.n1_rpm),
            (Measured("N2"), engine.n2_rpm),
        ];
        let temperatures = [
            (Measured("Oil"), engine.oil_temperature_c),
            (Measured("Coolant"), engine.coolant_c),
            (Measured("Inlet"), engine.inlet_c),
        ];
        let intake = [(Measured("Manifold"), engine.manifold_hpa), (Measured("Boost"), engine.boost_hpa)];
        self.chart(chart(Gauge::Speed), speeds);
        self.chart(chart(Gauge::Exhaust), engine.egt_c.iter().map(|&value| (Numbered("#"), value)));
        self.chart(chart(Gauge::Heads), engine.cht_c.iter().map(|&value| (Numbered("#"), value)));
        self.chart(chart(Gauge::Temperature), temperatures);
        self.chart(chart(Gauge::Manifold), intake);
        self.chart(chart(Gauge::OilPressure), [(Measured("Oil"), engine.oil_pressure_hpa)]);
        self.chart(chart(Gauge::FuelPressure), [(Measured("Fuel"), engine.fuel_pressure_hpa)]);
        self.chart(chart(Gauge::FuelFlow), [(Measured("Flow"), engine.fuel_flow_lph)]);
    }
}

/// Hands every plotted value that the epoch has to `each`.
pub(super) fn read(epoch: &Epoch, each: impl FnMut(Sensor, f32)) {
    use Kind::{Measured, Numbered, Solved};
    let altitudes = [
        (Solved("Sea level"), epoch.alt_msl_m),
        (Solved("Ellipsoid"), epoch.alt_hae_m),
        (Measured("Altimeter"), epoch.alt_baro_m),
        (Measured("Pressure"), epoch.alt_pressure_m),
        (Solved("Above ground"), epoch.alt_agl_m),
    ];
    let speeds = [
        (Solved("Ground"), epoch.ground_speed_mps),
        (Measured("Indicated"), epoch.ias_mps),
        (Measured("True air"), epoch.tas_mps),
    ];
    let climbs = [(Solved("Navigation"), epoch.climb_mps), (Measured("Barometric"), epoch.climb_baro_mps)];
    let attitude = [(Measured("Pitch"), epoch.pitch_deg), (Measured("Roll"), epoch.roll_deg)];
    let satellites =
        [(Measured("Used"), epoch.used_count()), (Measured("In view"), epoch.satellites_visible)];
    let dilutions = [(Solved("Horizontal"), epoch.hdop), (Solved("Vertical"), epoch.vdop)];

    let mut reader = Reader(each);
    reader.chart(Chart::Altitude, altitudes);
    reader.chart(Chart::Speed, speeds);
    reader.chart(Chart::Climb, climbs);
    reader.chart(Chart::Attitude, attitude);
    for (place, engine) in (1..).zip(&epoch.engines) {
        reader.engine(engine.number.unwrap_or(place), engine);
    }
    reader.chart(Chart::Fuel, epoch.tanks.iter().map(|tank| (Numbered("Tank "), tank.level_l)));
    reader.chart(Chart::Satellites, satellites);
    reader.chart(Chart::Dilution, dilutions);
}
