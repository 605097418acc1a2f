//! Files are written whole or not at all, and nothing else is touched.

use std::fs;
use std::process::Command;

use learn_core::format::{Diagram, ReadOptions, check_destination, write_whole};

fn model() -> Diagram {
    Diagram::parse(r#"digraph { p -> p [label="a/x"] }"#, &ReadOptions::new()).unwrap().value
}

#[test]
fn the_extension_picks_the_format_in_any_case() {
    let (folder, model) = (tempfile::tempdir().unwrap(), model());
    for (name, text) in
        [("m.DOT", model.to_dot()), ("m.gv", model.to_dot()), ("m.Json", model.to_json())]
    {
        let path = folder.path().join(name);
        let saved = model.save(&path).unwrap();
        assert_eq!((&saved.path, saved.warnings.len()), (&path, 0));
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
        assert_eq!(
            Diagram::load(&path, &ReadOptions::new()).unwrap().value.to_dot(),
            model.to_dot()
        );
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[test]
fn a_bad_destination_is_found_beforehand() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("taken.dot")).unwrap();
    for (name, cause) in [
        ("m.png", "extension"),
        ("m", "extension"),
        ("absent/m.dot", "folder does not exist"),
        ("taken.dot", "is a folder"),
    ] {
        let path = folder.path().join(name);
        let error = check_destination(&path).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(model().save(&path).unwrap_err(), error);
    }
    check_destination(folder.path().join("m.svg")).unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
#[cfg(unix)]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    write_whole(&link, "new").unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), "new");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn dot_warns_of_the_inputs_that_it_loses() {
    let machine = model().to_machine().unwrap();
    let wider = machine.with_inputs(["a", "spare"].map(String::from).into_iter().collect());
    let folder = tempfile::tempdir().unwrap();
    let save = |name| Diagram::from(&wider).save(folder.path().join(name)).unwrap();
    assert!(save("m.dot").warnings[0].contains("`spare`"));
    let json = Diagram::load(save("m.json").path, &ReadOptions::new()).unwrap();
    assert_eq!(json.value.to_machine().unwrap(), wider);
}

#[test]
fn without_graphviz_the_model_is_still_saved() {
    let folder = tempfile::tempdir().unwrap();
    // A test cannot change its own PATH, so it runs itself again with an empty one.
    if std::env::var_os("AUTOLEARN_TEST_WITHOUT_PATH").is_none() {
        let mut again = Command::new(std::env::current_exe().unwrap());
        again.arg("without_graphviz").env("PATH", folder.path());
        let output = again.env("AUTOLEARN_TEST_WITHOUT_PATH", "1").output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        return assert!(report.contains("1 passed"), "{report}");
    }
    let source = folder.path().join("m.dot");
    fs::write(&source, "the user's own").unwrap();
    let saved = model().save(folder.path().join("m.svg")).unwrap();
    assert!(saved.warnings[0].contains("not installed"));
    assert_eq!(fs::read_to_string(saved.path).unwrap(), model().to_dot());
    assert_eq!(fs::read_to_string(source).unwrap(), "the user's own");
}

#[test]
#[ignore = "needs Graphviz"]
fn only_a_picture_shows_counts() {
    let folder = tempfile::tempdir().unwrap();
    let saved = |name| {
        let saved = model().save_with_counts(folder.path().join(name), |_, _, _| 12).unwrap();
        fs::read_to_string(saved.path).unwrap()
    };
    assert!(saved("m.svg").contains("a ×12 / x"));
    assert_eq!(saved("m.dot"), model().to_dot());
}
