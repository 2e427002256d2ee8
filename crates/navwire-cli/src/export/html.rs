//! A report in one self-contained page.

use anyhow::{Result, bail};
use navwire::model::Epoch;

use super::{Export, Notices, Output};

#[derive(Default)]
pub(super) struct Html {}

impl Export for Html {
    fn epoch(&mut self, _: &Epoch, _: &mut Output, _: &mut Notices) -> Result<()> {
        bail!("html is not written yet")
    }
}
