use gantry_framework::prelude::*;

use super::distances::Distances;
use super::matrix::LAYOUTS;
use super::metric::{METRICS, Point};
use super::outline::{Outline, Part, split_keyword};
use super::{FARTHEST, MOST_CITIES, Tsp};

/// The symmetric travelling salesman problem, from TSPLIB files.
#[plugin("tsp", Reader)]
pub struct TspReader;

impl Reader for TspReader {
    type Problem = Tsp;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        let outline = Outline::new(source)?;
        let cities = outline.require("DIMENSION")?.value()?.number("the number of cities", 1..=MOST_CITIES)?;
        let types: Vec<_> = METRICS.iter().map(|&(name, how)| (name, Some(how))).chain([("EXPLICIT", None)]).collect();
        let mut display = outline.get("DISPLAY_DATA_SECTION");
        let distances = match outline.require("EDGE_WEIGHT_TYPE")?.choice(&types)? {
            Some((metric, axes)) => {
                if let Some(matrix) = outline.get("EDGE_WEIGHT_SECTION") {
                    return Err(InputError::at(matrix.line, "a matrix needs EDGE_WEIGHT_TYPE: EXPLICIT"));
                }
                Distances::Computed(metric, points(outline.require("NODE_COORD_SECTION")?, cities, axes)?)
            }
            None => {
                display = display.or(outline.get("NODE_COORD_SECTION"));
                let layout = outline.require("EDGE_WEIGHT_FORMAT")?.choice(&LAYOUTS)?;
                Distances::Listed(layout.read(outline.require("EDGE_WEIGHT_SECTION")?, cities)?)
            }
        };
        let axes = |section: &Part<'_>| section.rows().next().map_or(2, |row| row.count().clamp(3, 4) - 1);
        let display = display.map(|section| points(section, cities, axes(section))).transpose()?;
        Ok(Reading::one(Tsp::new(cities, distances, display)).with_warnings(outline.warnings))
    }

    fn recognises(&self, source: &Source) -> bool {
        let mut keywords = source.lines().take(200).filter_map(|(_, text)| split_keyword(text));
        keywords.any(|(keyword, rest)| match keyword.as_str() {
            "EDGE_WEIGHT_TYPE" | "EDGE_WEIGHT_SECTION" | "NODE_COORD_SECTION" => true,
            "TYPE" => ["TSP", "ATSP", "HCP", "TOUR"].iter().any(|kind| rest.eq_ignore_ascii_case(kind)),
            _ => false,
        })
    }

    fn solve_recipe(&self) -> Option<&'static str> {
        Some(gantry_configs::SOLVE_TSP)
    }
}

/// Rows of a city's number and its coordinates, in any order.
fn points(section: &Part<'_>, cities: usize, axes: usize) -> Result<Vec<Point>, InputError> {
    // Some writers close every section with -1.
    let rows = || section.rows().filter(|row| !row.clone().map(|word| word.text).eq(["-1"]));
    let found = rows().count();
    if found != cities {
        let message = format!("the section that ends here lists {found} cities, but DIMENSION is {cities}");
        return Err(InputError::at(section.last_line(), message));
    }
    let mut points = vec![None; cities];
    for mut row in rows() {
        let word = row.word("a city's number")?;
        let city = word.number("a city's number", 1..=cities)?;
        let mut point = [0.0; 3];
        for coordinate in &mut point[..axes] {
            *coordinate = row.number("a coordinate", -FARTHEST..=FARTHEST)?;
        }
        if let Some(extra) = row.next() {
            return Err(extra.unexpected(&format!("only {axes} coordinates")));
        }
        if points[city - 1].replace(point).is_some() {
            return Err(InputError::at(word.line, format!("city {city} is listed twice")));
        }
    }
    Ok(points.into_iter().flatten().collect())
}
