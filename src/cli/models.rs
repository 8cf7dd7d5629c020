//! `models`: which models are there, with what ranges, source and accuracy?

use super::Status;
use super::deliver::OutputFlags;
use crate::error::Result;
use crate::model::Model;
use crate::output::views;
use crate::text::Language;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  generatrix models vk6m-12kh18n10t")]
pub(super) struct Arguments {
    /// A built-in model's name, tool grade or work material, such as ВК6М; or a model file
    name: Option<String>,
    #[command(flatten)]
    output: OutputFlags,
}

impl Arguments {
    pub(super) fn run(self, language: Language) -> Result<Status> {
        let models =
            self.name.as_deref().map_or_else(|| Ok(Model::built_in().collect()), Model::search)?;
        let (report, inputs) = match models.as_slice() {
            [model] => (views::model(model), model.sources.as_slice()),
            models => (views::models(models), [].as_slice()),
        };
        self.output.prepare(language, &[], inputs)?.send(&report)?;
        Ok(Status::Done)
    }
}
