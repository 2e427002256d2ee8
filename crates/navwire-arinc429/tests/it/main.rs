//! The tests of `navwire-arinc429`, a module a subject.

mod capture;
mod word;
