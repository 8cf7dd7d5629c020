//! `schema` and `completions`: help for editors and shells.

use clap::CommandFactory;
use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema};

use super::Status;
use super::deliver::print;
use crate::error::Result;
use crate::job::JobFile;
use crate::model::ModelFile;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  generatrix schema job > job.schema.json")]
pub(super) struct Arguments {
    /// Which kind of file
    #[arg(value_enum, default_value = "job")]
    kind: Kind,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Job,
    Model,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Status> {
        let schema = match self.kind {
            Kind::Job => schema::<JobFile>(),
            Kind::Model => schema::<ModelFile>(),
        };
        print(format!("{:#}\n", schema.as_value()).as_bytes()).map(|()| Status::Done)
    }
}

/// As strict as the reader: no unknown keys, and no key without a value.
fn schema<T: JsonSchema>() -> Schema {
    let strict = |schema: &mut Schema| {
        if schema.get("properties").is_some() {
            schema.insert("additionalProperties".into(), false.into());
        }
        for key in ["type", "anyOf"] {
            if let Some(options) = schema.get_mut(key).and_then(|value| value.as_array_mut()) {
                options.retain(|option| option != "null" && option["type"] != "null");
            }
        }
    };
    SchemaSettings::draft07()
        .with_transform(RecursiveTransform(strict))
        .into_generator()
        .into_root_schema_for::<T>()
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  generatrix completions powershell > generatrix.ps1")]
pub(super) struct Completions {
    /// Which shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub(super) fn run(self) -> Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut super::Arguments::command(),
            "generatrix",
            &mut script,
        );
        print(&script).map(|()| Status::Done)
    }
}
