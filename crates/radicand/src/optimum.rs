//! Optimal patches of the sphere and arcs of the circle.

use crate::error::{Error, ErrorKind, Internal, guarded};
use crate::number::Number;
use radicand_bezier as bezier;

/// How the error of a point `p` is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The size of `‖p‖ − 1`.
    Radial,
    /// The size of `‖p‖² − 1`.
    Simplified,
}

/// A regular solid with triangular faces, inscribed in the unit sphere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solid {
    /// Four faces.
    Tetrahedron,
    /// Eight faces.
    Octahedron,
    /// Twenty faces.
    Icosahedron,
}

impl Solid {
    /// The radius of a face's circumcircle: the `c` for [`sphere`].
    pub fn c(self) -> Number {
        Number::new(bezier::Solid::TRIANGULAR[self as usize].c())
    }
}

/// The best patch or arc of a symmetric family, or a nearly best one if the error is only enclosed.
#[derive(Clone, Debug)]
pub struct Optimum {
    parameters: Vec<(String, Number)>,
    error: [Number; 2],
    certificate: String,
}

impl Optimum {
    fn find(
        measure: Measure,
        solve: impl FnOnce(radicand_bezier::Measure) -> Result<bezier::Optimal, bezier::Error> + Send,
    ) -> Result<Self, Error> {
        guarded(|| {
            let measure = if measure == Measure::Radial {
                radicand_bezier::Measure::Radial
            } else {
                radicand_bezier::Measure::Absolute
            };
            let optimal = solve(measure).map_err(|error| match error {
                bezier::Error::Refused(why) => Internal::new(ErrorKind::Input, why),
                bezier::Error::Unproved(error) => error.into(),
            })?;
            let error = optimal.error.ends().map(Number::new);
            let parameters = optimal.parameters.into_iter().map(|(name, value)| (name, Number::new(value))).collect();
            Ok(Self { parameters, error, certificate: optimal.proof.certified.json() })
        })
    }

    /// The parameter with this name: `alpha`, `beta`, `gamma` and further Greek letters for a patch, and
    /// `handle`, `middle`, `x1`, `y1`, `x2` or `y2` for an arc. The manual's page on the command line defines them.
    pub fn parameter(&self, name: &str) -> Option<&Number> {
        self.parameters.iter().find(|(own, _)| own == name).map(|(_, value)| value)
    }

    /// An error that no member of the family can go below, and one that this member does not
    /// exceed. They are equal if the optimum is known exactly.
    pub fn error_bounds(&self) -> (&Number, &Number) {
        (&self.error[0], &self.error[1])
    }

    /// The certificate of both bounds, as JSON.
    pub fn certificate(&self) -> &str {
        &self.certificate
    }
}

/// The optimal symmetric patch over the equilateral spherical triangle whose circumcircle has
/// the radius `0 < c < 1`. The degree is from 1 to 5. The order of geometric continuity may be 0 up
/// to degree 4, and 1 or 2 from degree 3 on.
///
/// In degrees 3 and 4 with order 0, and in degree 5, the optimum is only enclosed: the error of the
/// patch is at most the upper bound, and that of every symmetric patch is at least the lower one.
///
/// ```
/// use radicand::{Measure, Solid, sphere};
///
/// let patch = sphere(4, 1, &Solid::Tetrahedron.c(), Measure::Simplified)?;
/// let gamma = patch.parameter("gamma").expect("a quartic has it");
/// assert_eq!(gamma.to_string(), "(2189 + 108*sqrt(2291))/7602");
/// # Ok::<(), radicand::Error>(())
/// ```
pub fn sphere(degree: u32, smoothness: u32, c: &Number, measure: Measure) -> Result<Optimum, Error> {
    Optimum::find(measure, |measure| Ok(bezier::optimal_patch(degree, smoothness, &c.real, measure)?.optimal))
}

/// Like [`sphere`], for the tensor-product patch over a face of the cube. The degree in each variable is
/// from 1 to 3. From degree 2 on, the order of continuity may be 1 or 2; with order 0 the optimum is then only enclosed.
///
/// ```
/// let patch = radicand::cube(2, 1, radicand::Measure::Simplified)?;
/// assert_eq!(patch.error_bounds().1.to_string(), "11/64");
/// # Ok::<(), radicand::Error>(())
/// ```
pub fn cube(degree: u32, smoothness: u32, measure: Measure) -> Result<Optimum, Error> {
    Optimum::find(measure, |measure| Ok(bezier::optimal_cube_patch(degree, smoothness, measure)?.optimal))
}

/// The optimal symmetric arc of the unit circle, for a rational `angle` of up to 180 degrees.
/// The degree is from 2 to 6, and the smoothness is below it. The optimum is exact up to degree 4 if
/// the smoothness is 2 less; the others may be only enclosed.
///
/// ```
/// let quarter = radicand::arc(3, 1, &90.into(), radicand::Measure::Radial)?;
/// assert_eq!(quarter.parameter("handle").expect("a cubic has it").decimal(12)?, "0.551915024494");
/// # Ok::<(), radicand::Error>(())
/// ```
pub fn arc(degree: u32, smoothness: u32, angle: &Number, measure: Measure) -> Result<Optimum, Error> {
    Optimum::find(measure, |measure| Ok(bezier::optimal_arc(degree, smoothness, &angle.real, measure)?.optimal))
}
