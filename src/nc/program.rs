//! A program followed block by block: its moves, and whatever cannot be followed with certainty.

use std::collections::BTreeMap;
use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use super::Dialect;
use super::lex::{Block, Word, lex};
use super::modes::{Effects, Lost, Modes, Spelled};
use crate::profile::{Element, Point};
use crate::text::{Phrase, catalogue as words};
use crate::units::MM_PER_INCH;

/// An arc's ends may differ in radius by this many mm.
const OFF_ARC: f64 = 0.03;

// What the user says where the program itself does not.
#[derive(Debug, Clone, Copy, Default, clap::Args)]
pub(crate) struct Conventions {
    /// The units, where the program does not set them
    #[arg(long, value_enum, ignore_case = true)]
    pub units: Option<Units>,
    /// What X is, where a Sinumerik program does not say
    #[arg(long, value_enum, ignore_case = true)]
    pub x_mode: Option<XMode>,
    /// What a Fanuc length without a decimal point is
    #[arg(long, value_enum, ignore_case = true)]
    pub integers: Option<Integers>,
    /// What the control does with blocks that start with a slash
    #[arg(long, value_enum, ignore_case = true)]
    pub block_delete: Option<BlockDelete>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Units {
    Mm,
    Inch,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum XMode {
    Diameter,
    Radius,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Integers {
    /// Z50 is 50 mm or 50 inches
    Whole,
    /// Z50 is 0.05 mm or 0.005 inches
    Increments,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum BlockDelete {
    Run,
    Skip,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Motion {
    /// From 1.
    pub line: usize,
    /// In mm; `None` where the start or the end is unknown.
    pub path: Option<Element>,
    pub modes: Modes,
    /// Whether it turns nose compensation on or off.
    pub ramps: bool,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Problem {
    pub line: usize,
    pub reason: Phrase,
}

pub(crate) struct Program<'a> {
    pub(super) lines: &'a [&'a [u8]],
    pub dialect: Dialect,
    pub motions: Vec<Motion>,
    /// What may not stand inside a pass, in the program's order.
    problems: Vec<Problem>,
    first_lasting: Option<Problem>,
    /// The lines on which S is a speed, and not a cap or a time.
    pub(super) speed_lines: Vec<usize>,
    /// Block numbers that the control may be sent to (`None` for any), and the line that does it.
    jumps: BTreeMap<Option<i64>, usize>,
}

impl Modes {
    /// Millimetres in a unit of Z, and of radius in a unit of X.
    pub(super) fn scales(&self, is_step: bool) -> [f64; 2] {
        let unit = if self.is_inch == Some(true) { MM_PER_INCH } else { 1.0 };
        [
            if self.is_diameter == Some(false) || is_step && self.has_radial_steps {
                unit
            } else {
                unit / 2.0
            },
            unit,
        ]
    }
}

struct Follower {
    dialect: Dialect,
    conventions: Conventions,
    modes: Modes,
    /// The radius and Z, in mm, or why each is unknown.
    at: [Result<f64, Phrase>; 2],
    /// The compensation under which the last move was made.
    compensation: i8,
    /// Set where the last move's chamfer cuts into the next.
    is_trimmed: bool,
}

impl<'a> Program<'a> {
    pub(crate) fn read(lines: &'a [&'a [u8]], dialect: Dialect, conventions: Conventions) -> Self {
        let mut modes = Modes::at_start(dialect);
        modes.is_inch = conventions.units.map(|units| units == Units::Inch);
        modes.is_diameter =
            modes.is_diameter.or(conventions.x_mode.map(|mode| mode == XMode::Diameter));
        let mut follower = Follower {
            dialect,
            conventions,
            modes,
            at: [Err(words::NC_NO_START); 2],
            compensation: 0,
            is_trimmed: false,
        };
        let mut program = Self {
            lines,
            dialect,
            motions: Vec::new(),
            problems: Vec::new(),
            first_lasting: None,
            speed_lines: Vec::new(),
            jumps: BTreeMap::new(),
        };
        for (index, text) in lines.iter().enumerate() {
            let (block, line) = (lex(text, dialect), index + 1);
            let is_idle = block.words.iter().all(|word| {
                word.name == "N"
                    || word.name == "M"
                        && word.value.is_some_and(|code| (7.0..=9.0).contains(&code))
            });
            if block.is_optional && !is_idle {
                program.problems.push(Problem { line, reason: words::NC_OPTIONAL });
                if conventions.block_delete == Some(BlockDelete::Skip) {
                    continue;
                }
            }
            let effects = follower.modes.apply(&block, index, dialect);
            program.first_lasting =
                program.first_lasting.or(effects.lasting.map(|reason| Problem { line, reason }));
            program.problems.extend(effects.local.map(|reason| Problem { line, reason }));
            program.speed_lines.extend(effects.sets_speed.then_some(line));
            if effects.lasting.is_some() {
                let targets = block.words.iter().filter(|word| {
                    ["P", "Q"].contains(&word.name.as_str()) || word.name.starts_with("GOTO")
                });
                program.jumps.extend(
                    targets
                        .filter(|word| word.value.is_some() || word.name.len() > 1)
                        .map(|word| (word.value.map(|number| number as i64), line)),
                );
            }
            program.motions.extend(follower.step(&block, line, &effects, &mut program.problems));
        }
        program
    }

    /// The runs of feed moves between rapid ones.
    pub(crate) fn passes(&self) -> impl Iterator<Item = &[Motion]> {
        let runs =
            self.motions.chunk_by(|a, b| a.is_cut() && b.is_cut() && a.modes.tool == b.modes.tool);
        runs.filter(|run| run[0].is_cut())
    }

    /// The first reason why `range` cannot be followed or rewritten.
    pub(crate) fn problem(&self, range: &RangeInclusive<usize>) -> Option<Problem> {
        let first = self.problems.partition_point(|problem| problem.line < *range.start());
        let own = self.problems.get(first).filter(|problem| range.contains(&problem.line));
        self.lasting(*range.end()).or(own.copied()).or_else(|| {
            let numbers = range
                .clone()
                .filter(|_| !self.jumps.is_empty())
                .filter_map(|line| lex(self.lines[line - 1], self.dialect).get("N")?.value);
            let jump = numbers
                .map(|number| Some(number as i64))
                .chain([None])
                .find_map(|target| self.jumps.get(&target));
            jump.map(|&line| Problem { line, reason: words::NC_JUMP })
        })
    }

    /// The first block up to `line` after which nothing is certain.
    pub(super) fn lasting(&self, line: usize) -> Option<Problem> {
        self.first_lasting.filter(|problem| problem.line <= line)
    }

    /// The first optional block up to `line` that matters.
    pub(super) fn optional_before(&self, line: usize) -> Option<usize> {
        self.problems
            .iter()
            .find(|problem| problem.reason == words::NC_OPTIONAL && problem.line <= line)
            .map(|problem| problem.line)
    }

    pub(crate) fn spelling(&self, word: Spelled) -> String {
        let [line, from, to] = word.place;
        crate::input::one_line(&String::from_utf8_lossy(&self.lines[line][from..to]))
    }
}

impl Motion {
    pub(super) fn is_cut(&self) -> bool {
        self.modes.motion != Some(0)
    }
}

impl Follower {
    fn length(&self, word: &Word) -> Result<f64, Phrase> {
        let value = word.value.ok_or(words::NC_UNKNOWN)?;
        match self.conventions.integers {
            _ if self.dialect != Dialect::Fanuc || word.has_point || value == 0.0 => Ok(value),
            Some(Integers::Whole) => Ok(value),
            Some(Integers::Increments) => {
                Ok(value * if self.modes.is_inch == Some(true) { 1e-4 } else { 1e-3 })
            }
            None => Err(words::NC_NO_POINT),
        }
    }

    fn step(
        &mut self,
        block: &Block,
        line: usize,
        effects: &Effects,
        problems: &mut Vec<Problem>,
    ) -> Option<Motion> {
        let named = [["X", "U"], ["Z", "W"]]
            .map(|names| block.words.iter().rfind(|word| names.contains(&word.name.as_str())));
        let takes_axes = effects.takes_axes || block.has_any(&["SUPA"]);
        if effects.loses == Some(Lost::Both) || effects.lasting.is_some() {
            self.at = [Err(words::NC_NO_START); 2];
        }
        if takes_axes || effects.lasting.is_some() {
            (0..2)
                .filter(|&axis| named[axis].is_some() && !block.has_code(&[40]))
                .for_each(|axis| self.at[axis] = Err(words::NC_NO_START));
            // It parts the passes on either side of it like a rapid move.
            return (!block.has_code(&[40])).then_some(Motion {
                line,
                path: None,
                modes: Modes { motion: Some(0), ..self.modes },
                ramps: false,
            });
        }
        let has_centre = self.modes.motion > Some(1) && block.has_any(&["I", "K", "R", "CR"]);
        if named.iter().all(Option::is_none) && !has_centre {
            return None;
        }
        let from = self.at;
        for (axis, word) in
            named.into_iter().enumerate().filter_map(|(axis, word)| Some((axis, word?)))
        {
            let is_step = word
                .is_incremental
                .unwrap_or(self.modes.is_incremental || word.name == "U" || word.name == "W");
            let length = self.length(word).map(|length| length * self.modes.scales(is_step)[axis]);
            self.at[axis] =
                length.and_then(|length| Ok(if is_step { from[axis]? + length } else { length }));
        }
        let has_corner = self.modes.motion == Some(1) && block.has_any(&[",", "R", "I", "K"])
            || block.has_any(&[",", "CHF", "CHR", "RND", "ANG"]);
        let is_trimmed = std::mem::replace(&mut self.is_trimmed, has_corner) || has_corner;
        let point = |[radius, z]: [Result<f64, Phrase>; 2]| Ok(Point { radius: radius?, z: z? });
        let path = point(self.at).and_then(|end| {
            if is_trimmed { Err(words::NC_CORNER) } else { self.path(block, point(from)?, end) }
        });
        let motion = Motion {
            line,
            path: path.ok(),
            modes: self.modes,
            ramps: std::mem::replace(&mut self.compensation, self.modes.compensation)
                != self.modes.compensation,
        };
        problems
            .extend(path.err().filter(|_| motion.is_cut()).map(|reason| Problem { line, reason }));
        Some(motion)
    }

    fn path(&self, block: &Block, start: Point, end: Point) -> Result<Element, Phrase> {
        let (modes, unit) = (&self.modes, self.modes.scales(false)[1]);
        let turn = match modes.motion.ok_or(words::NC_NO_MOTION)? {
            0 | 1 => return Ok(Element::between(start, end, 0.0)),
            code => f64::from(2 * code - 5),
        };
        let half = start.distance(end) / 2.0;
        if modes.is_off_plane || half < 1e-6 || block.has_any(&["P"]) {
            return Err(words::NC_BAD_ARC);
        }
        let sweep = if let Some(word) = block.get("R").or(block.get("CR")) {
            let radius = self.length(word)? * unit;
            let minor = Some(2.0 * (half / radius.abs()).min(1.0).asin())
                .filter(|_| radius.abs() > (half - OFF_ARC).max(0.0))
                .ok_or(words::NC_BAD_ARC)?;
            if radius > 0.0 { minor } else { TAU - minor }
        } else {
            let coordinate = |axis: usize, name: &str, from: f64| {
                let word = block.get(name);
                let length = word.map_or(Ok(0.0), |word| self.length(word))?;
                Ok(match word.and_then(|word| word.is_incremental) {
                    // Sinumerik's I=AC(…) is a diameter wherever X is one.
                    Some(false) => length * modes.scales(false)[axis],
                    _ if modes.has_absolute_centres => length * unit,
                    _ => from + length * unit,
                })
            };
            let centre = Point {
                radius: coordinate(0, "I", start.radius)?,
                z: coordinate(1, "K", start.z)?,
            };
            if (centre.distance(start) - centre.distance(end)).abs() > OFF_ARC
                || centre.distance(start) < half / 2.0
            {
                return Err(words::NC_BAD_ARC);
            }
            (turn * (centre.heading_to(end) - centre.heading_to(start))).rem_euclid(TAU)
        };
        Some(Element::between(start, end, turn * sweep))
            .filter(|_| sweep < TAU - 1e-3)
            .ok_or(words::NC_BAD_ARC)
    }
}
