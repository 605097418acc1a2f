//! The scripts that spread a grid over machines, each against the grid run whole.

use std::path::Path;
use std::process::Command;

use crate::support::{Desk, Ran};
use crate::{SMALL, timeless};

/// A file name that a shell or parallel would make something of.
const AWKWARD: &str = "it's {1} {} $HOME é.dot";

fn desk_with_whole_grid() -> Desk {
    let desk = Desk::new();
    desk.write(AWKWARD, desk.expect(0, "generate dfa:5").out);
    check(desk.command(&format!("bench --out whole {SMALL}")).arg(AWKWARD), 0);
    assert_eq!(timeless(&desk, "whole").len(), 24);
    desk
}

fn script(desk: &Desk, name: &str, first: &[&str]) -> Command {
    let mut script =
        Command::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("../scripts").join(name));
    script.args(first).args(SMALL.split(' ')).arg(AWKWARD).current_dir(desk.path("."));
    script.env("AUTOLEARN", env!("CARGO_BIN_EXE_autolearn")).env("PARALLEL_HOME", desk.path("."));
    script
}

#[track_caller]
fn check(command: &mut Command, expected: i32) {
    let Ran { status, out, err } = command.output().unwrap().into();
    assert_eq!(status, expected, "{out}{err}");
}

#[test]
#[ignore = "needs GNU parallel"]
fn gnu_parallel_gives_the_whole_grid() {
    let desk = desk_with_whole_grid();
    let mut recipe = script(&desk, "bench-parallel.sh", &["5", "my results"]);
    check(&mut recipe, 0);
    assert_eq!(timeless(&desk, "my results"), timeless(&desk, "whole"));
    // Shards that refuse to resume must not pass for done on the strength of their old rows.
    check(recipe.args(["--max-queries", "5"]), 2);
}

#[test]
#[ignore = "needs bash"]
fn a_slurm_array_gives_the_whole_grid() {
    let desk = desk_with_whole_grid();
    let task = || script(&desk, "bench-slurm.sh", &["out"]);
    check(&mut task(), 2);
    let array = [("SLURM_ARRAY_TASK_MIN", "0"), ("SLURM_ARRAY_TASK_COUNT", "3")];
    for id in ["0", "2"] {
        check(task().envs(array).env("SLURM_ARRAY_TASK_ID", id), 0);
    }
    desk.expect(1, "merge out/shard-2 out/shard-3 --out out");
    let gaps = [("SLURM_ARRAY_TASK_MAX", "7"), ("SLURM_ARRAY_TASK_ID", "1")];
    check(task().envs(array).envs(gaps), 2);
    // Repeating the task that was left out fills the gap.
    check(task().env("SLURM_ARRAY_TASK_ID", "1").env("SHARDS", "3"), 0);
    desk.expect(0, "merge out/shard-1 out/shard-2 out/shard-3 --out out");
    assert_eq!(timeless(&desk, "out"), timeless(&desk, "whole"));
}
