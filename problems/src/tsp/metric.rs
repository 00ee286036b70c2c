//! TSPLIB's distance functions, from section 2 of Reinelt's "TSPLIB 95".

/// Coordinates. The third is 0 in the plane.
pub(super) type Point = [f64; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Metric {
    Euclidean,
    Manhattan,
    Maximum,
    Ceiling,
    Att,
    Geographic,
}

/// Each `EDGE_WEIGHT_TYPE` that is a function, with the number of coordinates it takes.
pub(super) const METRICS: [(&str, (Metric, usize)); 9] = [
    ("EUC_2D", (Metric::Euclidean, 2)),
    ("EUC_3D", (Metric::Euclidean, 3)),
    ("MAN_2D", (Metric::Manhattan, 2)),
    ("MAN_3D", (Metric::Manhattan, 3)),
    ("MAX_2D", (Metric::Maximum, 2)),
    ("MAX_3D", (Metric::Maximum, 3)),
    ("CEIL_2D", (Metric::Ceiling, 2)),
    ("ATT", (Metric::Att, 2)),
    ("GEO", (Metric::Geographic, 2)),
];

impl Metric {
    #[inline]
    pub fn between(self, from: &Point, to: &Point) -> i64 {
        let [x, y, z] = [from[0] - to[0], from[1] - to[1], from[2] - to[2]];
        match self {
            Self::Euclidean => nearest((x * x + y * y + z * z).sqrt()),
            Self::Manhattan => nearest(x.abs() + y.abs() + z.abs()),
            Self::Maximum => nearest(x.abs().max(y.abs()).max(z.abs())),
            Self::Ceiling => ceiling((x * x + y * y).sqrt()),
            Self::Att => ceiling(((x * x + y * y) / 10.0).sqrt()),
            Self::Geographic => kilometres(from, to),
        }
    }

    /// Where a city lies in a space whose straight lines rank its neighbours about as this metric does.
    pub fn embed(self, point: &Point) -> Point {
        if self != Self::Geographic {
            return *point;
        }
        let (latitude, longitude) = (radians(point[0]), radians(point[1]));
        let ring = libm::cos(latitude);
        [ring * libm::cos(longitude), ring * libm::sin(longitude), libm::sin(latitude)]
    }
}

#[inline]
fn nearest(length: f64) -> i64 {
    (length + 0.5) as i64
}

#[inline]
fn ceiling(length: f64) -> i64 {
    let whole = length as i64;
    whole + i64::from((whole as f64) < length)
}

/// From the form DDD.MM. The published optima need the degrees truncated and this short value of π.
#[expect(clippy::approx_constant)]
pub(super) fn radians(coordinate: f64) -> f64 {
    let degrees = coordinate.trunc();
    3.141592 * (degrees + 5.0 * (coordinate - degrees) / 3.0) / 180.0
}

fn kilometres(from: &Point, to: &Point) -> i64 {
    const EARTH_RADIUS: f64 = 6378.388;
    let across = libm::cos(radians(from[1]) - radians(to[1]));
    let apart = libm::cos(radians(from[0]) - radians(to[0]));
    let together = libm::cos(radians(from[0]) + radians(to[0]));
    let cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * together);
    (EARTH_RADIUS * libm::acos(cosine.clamp(-1.0, 1.0)) + 1.0) as i64
}
