//! The list of algorithms.

use super::algorithm::Algorithm;
use super::c::C;
use super::m::M;
use super::v::V;
use super::w::W;

pub static ALGORITHMS: [&Algorithm; 4] = [&W, &M, &C, &V];

/// What runs unless the user chooses.
pub static DEFAULT_ALGORITHM: &Algorithm = &M;

/// The algorithms that solve as this one does, itself among them: the usual lanes of its race.
pub fn rivals_of(algorithm: &Algorithm) -> Vec<&'static Algorithm> {
    ALGORITHMS.into_iter().filter(|other| other.style.solving == algorithm.style.solving).collect()
}

/// By its name, in either case.
pub fn algorithm_named(name: &str) -> Option<&'static Algorithm> {
    ALGORITHMS.into_iter().find(|algorithm| algorithm.name.eq_ignore_ascii_case(name))
}
