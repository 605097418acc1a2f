use bench_suite::{Results, Row, Shard};
use tempfile::{TempDir, tempdir};

use crate::{csv_of, small_grid, timeless};

fn shards(count: usize) -> Vec<TempDir> {
    let run = |index| {
        let folder = tempdir().unwrap();
        small_grid().shard(Shard::new(index, count).unwrap()).run(&folder).unwrap();
        folder
    };
    (1..=count).map(run).collect()
}

#[test]
fn shards_merged_equal_the_whole() {
    let whole = small_grid().run(tempdir().unwrap()).unwrap();
    for count in [1, 3, 17] {
        let folder = tempdir().unwrap();
        Results::read(shards(count).iter().rev()).unwrap().write(&folder).unwrap();
        let merged = Results::read([&folder]).unwrap();
        assert_eq!(timeless(&merged), timeless(&whole));
        assert!(merged.missing().is_empty());
    }
}

#[test]
fn a_merge_names_missing_and_doubled_runs() {
    let parts = shards(3);
    let runs =
        |part| Results::read([part]).unwrap().rows().iter().map(Row::run).collect::<Vec<_>>();
    assert!(Results::read(&parts).unwrap().doubled().is_empty());
    let merged = Results::read([&parts[0], &parts[2], &parts[0]]).unwrap();
    assert_eq!(merged.missing(), runs(&parts[1]));
    assert_eq!(merged.doubled(), runs(&parts[0]));
    assert_eq!(merged.rows().len(), 11);
}

#[test]
fn a_merge_refuses_other_options_and_overwrites_no_other_results() {
    let (parts, odd) = (shards(2), tempdir().unwrap());
    small_grid().max_queries(9).run(&odd).unwrap();
    assert!(Results::read([&parts[0], &odd]).unwrap_err().to_string().contains("max-queries=9"));
    let before = csv_of(&parts[1]);
    assert!(Results::read([&parts[0]]).unwrap().write(&parts[1]).is_err());
    assert!(Results::read(&parts).unwrap().write(&odd).is_err());
    assert_eq!(csv_of(&parts[1]), before);
    Results::read(&parts).unwrap().write(&parts[1]).unwrap();
}

#[test]
fn shards_count_from_one() {
    assert_eq!("2/8".parse::<Shard>().unwrap().to_string(), "2/8");
    for text in ["0/3", "4/3", "1/0", "1", "a/b", "1/2/3", "-1/2", ""] {
        assert!(text.parse::<Shard>().is_err(), "{text}");
    }
}
