//! `life regime`.

use super::{Cut, CutFlags};
use crate::cli::deliver::Delivery;
use crate::cli::{Status, number};
use crate::error::{Error, Result};
use crate::input::Allowed;
use crate::output::views;
use crate::pass::life::{Question, Source};
use crate::reliability::{USUAL_VARIATION, VARIATION};

/// Life, γ-life and reliability at one regime, with wear and fracture competing
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  generatrix life regime --model vk6m-12kh18n10t --speed 80 --feed 0.3 --depth 2 --strength 5000
  generatrix life regime --life 45 --safety-factor 3 --load-growth 0.02 --at 20")]
pub(super) struct Arguments {
    /// Feed, mm/rev
    #[arg(long, value_name = "S", value_parser = number)]
    feed: Option<f64>,
    /// A handbook life in minutes, instead of a model's
    #[arg(long, value_name = "MIN", value_parser = number, conflicts_with = "model")]
    life: Option<f64>,
    /// The mean force that breaks the edge, N
    #[arg(long, value_name = "N", value_parser = number)]
    strength: Option<f64>,
    /// Instead: the strength over the first force
    #[arg(long, value_name = "RATIO", value_parser = number, conflicts_with = "strength")]
    safety_factor: Option<f64>,
    /// The first tangential force, N [default: the model's]
    #[arg(long, value_name = "N", value_parser = number)]
    force: Option<f64>,
    /// The share by which the force grows in a minute [default: the model's]
    #[arg(long, value_name = "SHARE", value_parser = number)]
    load_growth: Option<f64>,
    /// The variation of load and of strength [default: 0.3]
    #[arg(long, value_name = "CV", value_parser = number)]
    load_cv: Option<f64>,
    /// Give the reliability at this time, min [default: the γ-life]
    #[arg(long, value_name = "MIN", value_parser = number)]
    at: Option<f64>,
    #[command(flatten)]
    pub cut: CutFlags,
}

impl Arguments {
    pub(super) fn run(&self, cut: &Cut, delivery: &Delivery) -> Result<Status> {
        let source = match Allowed::POSITIVE.optional("--life", self.life)? {
            Some(life) => Source::Handbook(life),
            None => {
                let (steady, wears) = cut.steady(self.feed)?.ok_or_else(|| {
                    Error::new("where does the life come from? Give --job, --model or --life")
                })?;
                Source::Model(steady, wears)
            }
        };
        let fracture = cut.job.as_ref().and_then(|job| job.risk.fracture);
        let question = Question {
            source,
            strength: Allowed::POSITIVE
                .optional("--strength", self.strength)?
                .or(fracture.map(|fracture| fracture.strength)),
            safety_factor: Allowed::POSITIVE.optional("--safety-factor", self.safety_factor)?,
            force: Allowed::POSITIVE.optional("--force", self.force)?,
            growth: Allowed(0.0, 100.0).optional("--load-growth", self.load_growth)?,
            wear_cv: cut.wear_cv,
            load_cv: VARIATION
                .optional("--load-cv", self.load_cv)?
                .or(fracture.map(|fracture| fracture.variation))
                .unwrap_or(USUAL_VARIATION),
            gamma: cut.gamma,
            at: Allowed(0.0, 1e9).optional("--at", self.at)?,
        };
        let mut answer = question.answer()?;
        answer.warnings.extend(cut.model_warnings());
        delivery.send(&views::life::regime(source, &answer)).map(|()| Status::Done)
    }
}
