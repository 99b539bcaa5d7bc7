//! The `strip` provider: its grids, its warnings, and its RAOs.

use crate::encounter::Wave;
use crate::grid;
use crate::keys::{Keys, Point};
use crate::responses::{self, Response};
use crate::section::Method;
use crate::solver::{Problem, Solver};
use crate::springing::grid::Resonance;
use crate::springing::{self, Flexure, Mode};
use crate::table::{self, Table};
use hogsag_hull::Ship;
use hogsag_sdk::tracing::{info, warn};
use hogsag_sdk::{Description, Error, Figure, Parameters, Provider, Rao, RaoSource, Result};
use rayon::prelude::*;
use std::f64::consts::TAU;

/// The theory's range: a slender hull, and a displacement speed.
const LEAST_SLENDERNESS: f64 = 5.0;
const HIGHEST_FROUDE_NUMBER: f64 = 0.4;
/// The most values that one study may ask for: about 1.5 GB.
const MOST_VALUES: f64 = 5e7;

struct Strip {
    ship: Ship,
    keys: Keys,
    /// From aft forward.
    cuts: Vec<(String, f64)>,
}

hogsag_sdk::register!(rao, Strip);

impl Provider for Strip {
    fn describe() -> Description {
        Description::new("strip", "Motions and hull girder loads by strip theory, from lines or main dimensions")
            .reference("Salvesen, Tuck and Faltinsen (1970), Trans. SNAME 78; derived anew, and not checked against the paper")
            .parameters(Ship::parameters())
            .parameters(Keys::parameters())
    }

    fn new(parameters: &Parameters) -> Result<Self> {
        let (mut keys, ship) = (Keys::new(parameters)?, Ship::new(parameters)?);
        let mut cuts: Vec<_> =
            keys.cuts.take().map_or_else(|| vec![("mid".into(), ship.midship())], Vec::from_iter);
        cuts.sort_by(|a, b| a.1.total_cmp(&b.1));
        let [aft, fore] = ship.extent();
        ship.check_cuts(&cuts)?;
        for (name, point) in keys
            .points
            .iter()
            .filter(|(_, point)| !(aft - 0.1 * ship.length()..=fore + 0.1 * ship.length()).contains(&point.x))
        {
            warn!(
                "the point `{name}` at x = {} m is well outside the hull, which runs from {aft:.3} to {fore:.3} m",
                point.x
            );
        }
        let strip = Self { ship, keys, cuts };
        strip.warn_of_range();
        Ok(strip)
    }
}

impl RaoSource for Strip {
    fn raos(&self) -> Result<Vec<Rao>> {
        let (ship, keys) = (&self.ship, &self.keys);
        let omega = grid::frequencies(keys.wave_lengths.as_deref(), ship.length(), ship.gravity());
        let half = match (&keys.headings, &keys.springing) {
            (None, Some(_)) => springing::grid::first_headings(),
            (headings, _) => grid::half_circle(headings.as_deref()),
        };
        let headings = self.circle(&half);
        self.check_size(omega.len(), headings.len())?;

        let waves: Vec<Wave> = headings
            .iter()
            .flat_map(|&heading| omega.iter().map(move |&omega| Wave::new(omega, heading, ship.gravity())))
            .collect();
        let solver = Solver::new(&Problem {
            ship,
            cuts: &self.cuts.iter().map(|cut| cut.1).collect::<Vec<_>>(),
            waves: &waves,
            speeds: &keys.speeds,
            method: if keys.sections == "lewis" { Method::Lewis } else { Method::CloseFit },
            panels: keys.panels,
            roll_damping: keys.roll_damping,
            springing: keys.springing.as_ref(),
        })?;
        self.report(&solver)?;
        let tables: Vec<Table> = match &solver.flexure {
            Some(Flexure { mode, .. }) => {
                self.report_springing(mode);
                let table = |&speed: &f64| {
                    self.resonant_table(&solver, &Resonance { mode, ship, speed }, &omega, &half)
                };
                keys.speeds.iter().map(table).collect::<Result<_>>()?
            }
            None => {
                let rows = table::rows(&solver, &headings, &omega, &keys.speeds);
                keys.speeds
                    .iter()
                    .zip(rows)
                    .map(|(&speed, rows)| Table { speed, omega: omega.clone(), rows })
                    .collect()
            }
        };
        let at_speeds =
            |response| tables.iter().map(|table| table.rao(response, &solver)).collect::<Vec<_>>();
        Ok(self.responses(&solver).par_iter().flat_map_iter(at_speeds).collect())
    }
}

impl Strip {
    /// The headings to solve: these, and their mirror images if a point is off the centreline.
    fn circle(&self, half: &[f64]) -> Vec<f64> {
        if self.keys.points.values().any(|point| point.y != 0.0) {
            grid::whole_circle(half)
        } else {
            half.to_vec()
        }
    }

    /// One speed's table, on the rigid ship's grid made fine enough for springing, unless the study sets the grid.
    fn resonant_table(
        &self,
        solver: &Solver,
        resonance: &Resonance<'_>,
        omega: &[f64],
        half: &[f64],
    ) -> Result<Table> {
        let omega =
            if self.keys.wave_lengths.is_some() { omega.to_vec() } else { resonance.frequencies(omega) };
        let solve = |headings: &[f64], in_all: usize| {
            self.check_size(omega.len(), in_all)?;
            Ok(table::rows(solver, headings, &omega, &[resonance.speed]).remove(0))
        };
        let mut rows = solve(half, half.len())?;
        if self.keys.headings.is_none() {
            resonance.refine(&mut rows, &omega, solve)?;
        }
        let circle = self.circle(&rows.iter().map(|row| row.0).collect::<Vec<_>>());
        rows.extend(solve(&circle[rows.len()..], circle.len())?);
        Ok(Table { speed: resonance.speed, omega, rows })
    }

    fn report_springing(&self, mode: &Mode) {
        mode.report();
        if self.keys.wave_lengths.is_some() {
            warn!(
                "`wave_lengths` are used as given, and may miss the springing resonance; leave the key out to have it resolved"
            );
        } else if mode.frequency > springing::grid::highest(&self.ship) {
            warn!(
                "the hull is so stiff, at {:.2} Hz, that at some headings only waves under {} ship lengths would make it resonate; they are left out",
                mode.frequency / TAU,
                springing::grid::SHORTEST
            );
        }
        if self.keys.headings.is_some() {
            warn!(
                "`headings` are used as given, and up to a third of the springing variance is lost between them; leave the key out for spread seas"
            );
        }
        if self.keys.speeds.len() > 1 {
            info!(
                "the springing peak moves with speed, and an RAO between two of `speeds` flattens it; list every speed that the ship keeps"
            );
        }
    }

    fn responses(&self, solver: &Solver) -> Vec<Response> {
        let above_water = |x: f64, z: f64| z - self.ship.draught_at(x);
        let loads = self.cuts.iter().enumerate().flat_map(|(index, (name, x))| {
            let axis = self.keys.shear_centre.map_or(0.0, |z| above_water(*x, z));
            responses::vertical_loads(name, index, solver.flexure.is_some())
                .chain(responses::lateral_loads(name, index, axis))
        });
        let points = self.keys.points.iter().flat_map(|(name, &Point { x, y, z })| {
            responses::at_point(name, [x - solver.origin, y, above_water(x, z)], solver)
        });
        responses::motions().chain(loads).chain(points).collect()
    }

    fn check_size(&self, frequencies: usize, headings: usize) -> Result<()> {
        if frequencies < 2 {
            return Err(Error::new("an RAO needs two wave lengths or more")
                .help("list more, or leave the key out")
                .parameter("wave_lengths"));
        }
        let at_cut = if self.keys.springing.is_some() { 9 } else { 5 };
        let responses = 5 + at_cut * self.cuts.len() + 3 * self.keys.points.len();
        let values: f64 = [frequencies, headings, self.keys.speeds.len(), responses]
            .iter()
            .map(|&count| count as f64)
            .product();
        if values > MOST_VALUES {
            return Err(Error::new(format!(
                "the RAOs would have {values:.1e} values, and the limit is {MOST_VALUES:e}"
            ))
            .help("ask for fewer cuts, speeds, headings or wave lengths"));
        }
        Ok(())
    }

    fn warn_of_range(&self) {
        let slenderness = self.ship.length() / self.ship.breadth();
        if slenderness < LEAST_SLENDERNESS {
            warn!(
                "the hull is blunt, with L/B = {slenderness:.1}; strip theory needs about {LEAST_SLENDERNESS} or more"
            );
        }
        let froude = self.keys.speeds.iter().fold(0.0, |most, speed| speed.max(most))
            / (self.ship.gravity() * self.ship.length()).sqrt();
        if froude > HIGHEST_FROUDE_NUMBER {
            warn!(
                "the Froude number reaches {froude:.2}; strip theory holds up to about {HIGHEST_FROUDE_NUMBER}"
            );
        }
    }

    fn report(&self, solver: &Solver) -> Result<()> {
        self.ship.report(&self.cuts)?;
        Figure::new("hydrostatics.roll_period", TAU / solver.roll_frequency)
            .response("hull")
            .unit("s")
            .report();
        let misfits = self
            .ship
            .sections()
            .iter()
            .zip(&solver.flows)
            .filter(|(section, flow)| !flow.is_lewis && section.area() > 0.0)
            .count();
        if self.keys.sections == "lewis" && misfits > 0 {
            info!(
                "{misfits} of the {} sections have no Lewis form, and are solved close-fit",
                solver.flows.len()
            );
        }
        Ok(())
    }
}
