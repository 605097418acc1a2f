//! A family from outside: dividers, which say `tick` at every Nth input and are written `every N`.

use std::time::Instant;

use autolearn::format::{Document, FileError, Loaded, ReadOptions};
use autolearn::prelude::*;
use autolearn::{Answer, Choices, Difference, DynKind, Family, Options, Replies, Result, Role};
use autolearn::{Summary, Task};
use bench_suite::{Grid, Targets, Verdict};
use tempfile::tempdir;

struct Dividers;

const DIVIDER: DynKind = DynKind::new(&Dividers, "divider", "a divider", Replies::StepOutputs);

fn period(model: &DynModel) -> Result<usize> {
    Ok(*model.value()?)
}

fn output(period: usize, step: usize) -> String {
    if step.is_multiple_of(period) { "tick" } else { "-" }.into()
}

impl Family for Dividers {
    fn kinds(&self) -> &[DynKind] {
        &[DIVIDER]
    }

    fn recognizes(&self, document: &Document) -> bool {
        document.text().starts_with("every ")
    }

    fn read(
        &self,
        document: &Document,
        _: Option<DynKind>,
        _: &ReadOptions,
    ) -> Result<Loaded<DynModel>, FileError> {
        let period = document.text().trim_start_matches("every").trim().parse::<usize>();
        Ok(Loaded::new(DynModel::new(DIVIDER, period.map_err(|e| FileError::new(e).on_line(1))?)))
    }

    fn formats(&self, _: DynKind) -> &[&str] {
        &["div"]
    }

    fn write(&self, model: &DynModel, _: &str) -> Result<String, FileError> {
        Ok(format!("every {}\n", model.value::<usize>()?))
    }

    fn summary(&self, model: &DynModel) -> Result<Summary> {
        Ok(Summary::new(DIVIDER, Inputs::symbols(["step"]), period(model)?, period(model)?))
    }

    fn run(&self, model: &DynModel, word: &str, _: Bounds) -> Result<Answer> {
        let (period, steps) = (period(model)?, word.split_whitespace().count());
        Ok(Reply::Outputs((1..=steps).map(|step| output(period, step)).collect()).into())
    }

    fn compare(&self, a: &DynModel, b: &DynModel, _: Bounds) -> Result<Option<Difference>> {
        let (a, b) = (period(a)?, period(b)?);
        let [first, second] = [a, b].map(|period| Some(output(period, a.min(b))));
        Ok((a != b).then(|| Difference::new(vec!["step"; a.min(b)].join(" "), first, second)))
    }

    fn parts<'r>(&self, role: Role, _: &'r Registry) -> Vec<&'r str> {
        match role {
            Role::Learner => vec!["waiting"],
            Role::Oracle => vec!["none"],
            _ => Vec::new(),
        }
    }

    fn choose(&self, options: &Options, _: &Subject) -> Choices {
        Choices::new(options, "waiting", "none")
    }

    fn learn(&self, task: Task<'_>) -> Result<Learned<DynModel>> {
        let (start, meter, hidden) =
            (Instant::now(), task.meter(), period(task.subject().known_model()?)?);
        meter.admit_query()?;
        let seen = (1..).find(|&step| output(hidden, step) == "tick").unwrap();
        meter.count_symbols(seen);
        let (model, statistics) = (DynModel::new(DIVIDER, seen), meter.monitor().statistics());
        Ok(Learned::new(model, Outcome::PassedTests, statistics, start.elapsed()))
    }
}

fn registry() -> Registry {
    let mut registry = Registry::standard();
    registry.add_family(&Dividers);
    registry
}

#[test]
fn its_models_are_read_written_run_and_compared() -> Result<()> {
    let (folder, registry, bounds) = (tempdir()?, registry(), Bounds::new());
    let (path, two) = (folder.path().join("two.div"), registry.parse("every 2", &Reading::new())?);
    two.value.save(&path)?;
    let again = registry.load(&path, &Reading::new())?.value;
    assert_eq!(again.run("step step", bounds)?.reply.lines(), ["-", "tick"]);
    assert_eq!(again.compare(&two.value, bounds)?, None);
    let three = registry.parse("3", &Reading::new().kind(registry.kind("divider")?))?.value;
    assert_eq!(again.compare(&three, bounds)?.unwrap().word, "step step");

    assert!(again.save(folder.path().join("two.dot")).unwrap_err().to_string().contains(".div"));
    assert!(Registry::standard().load(&path, &Reading::new()).is_err());
    std::fs::write(&path, "every day")?;
    let error = registry.load(&path, &Reading::new()).unwrap_err().to_string();
    assert!(error.contains("two.div: line 1"), "{error}");
    Ok(())
}

#[test]
fn it_runs_in_a_grid_beside_the_standard_families() -> Result<()> {
    let (models, registry) = (tempdir()?, registry());
    std::fs::write(models.path().join("seven.div"), "every 7")?;
    let sources = [models.path(), "gen:dfa:3".as_ref()];
    let targets = Targets::find_in(&registry, sources, &Reading::new())?;
    let results = Grid::new(registry.clone(), targets).seeds(1).run(tempdir()?)?;
    assert!(results.rows().iter().all(|row| row.outcome == Verdict::Equivalent));
    assert_eq!(results.rows().len(), 2 * registry.learners().len() + 1);
    let own = results.rows().last().unwrap();
    assert_eq!(
        (&*own.model, &*own.learner, own.cost, own.states),
        ("seven", "waiting", 8, Some(7))
    );
    Ok(())
}
