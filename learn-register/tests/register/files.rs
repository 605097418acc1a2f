use learn_register::RegisterMachine;

use crate::generated::Random;

const DOT: &str = include_str!("samples/safe.dot");
const JSON: &str = include_str!("samples/safe.json");
const XML: &str = include_str!("samples/swap.xml");

fn read(text: &str) -> RegisterMachine {
    text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[track_caller]
fn refused(text: &str, mention: &str) {
    let message = text.parse::<RegisterMachine>().unwrap_err().to_string();
    assert!(message.contains(mention), "no `{mention}` in {message}");
}

#[test]
fn the_stored_samples_open_and_are_written_as_they_are() {
    let safe = read(DOT);
    assert_eq!((safe.to_dot(), safe.to_json()), (DOT.into(), JSON.into()));
    assert_eq!(read(JSON), safe);
    let outputs = safe.run(["peek", "put(a)", "get(b)", "get(master)", "put(c)", "put(d)", "peek"]);
    let expected =
        ["last item(0)", "key(fresh1)", "denied", "value(a)", "key(fresh2)", "key(fresh3)"];
    assert_eq!(outputs.unwrap(), expected);
    let back = read(&safe.to_xml().unwrap());
    assert_eq!((back.bound(), back.difference(&safe).unwrap()), (Some(2), None));
}

#[test]
fn xml_is_run_as_ralib_runs_it() {
    let swap = read(XML);
    // The register that is read before it is written gives a constant, and the other does not.
    assert_eq!(Vec::from_iter(swap.interface().constants()), ["7", "0"]);
    let word = ["swap(0)", "swap(a)", "swap(b)", "draw", "swap(fresh1)", "swap(7)", "draw"];
    assert_eq!(swap.run(word).unwrap(), ["same", "was(0)", "was(a)", "was(fresh1)", "same"]);
}

#[test]
fn machines_survive_every_format() {
    for machine in (0..100).map(|seed| Random::new(seed, 3, 3).machine()).chain([read(XML)]) {
        assert_eq!(read(&machine.to_dot()), machine);
        assert_eq!(read(&machine.to_json()), machine);
        match machine.to_xml() {
            Ok(xml) => assert_eq!(read(&xml).difference(&machine).unwrap(), None, "{xml}"),
            Err(error) => assert!(error.to_string().contains("one fresh value into two")),
        }
    }
}

#[test]
fn odd_labels_stay_text() {
    let json = JSON.replace("'last item'", r#"'a''b \"<&> \\ / [x](y)'"#);
    let machine = read(&json);
    assert_eq!(machine.run(["peek"]).unwrap(), [r#"a'b "<&> \ / [x](y)(0)"#]);
    assert_eq!(read(&machine.to_dot()), machine);
    assert_eq!(read(&machine.to_xml().unwrap()).difference(&machine).unwrap(), None);
}

#[test]
fn bad_files_are_refused_with_the_place_and_the_cause() {
    refused(
        &XML.replace("x == 7", "x &lt; 7"),
        "line 25, column 54: the guard in `x < 7` compares values by order",
    );
    refused(&DOT.replace("p = r2", "p > r2"), "by order");
    refused(&XML.replace("x == 7", "x == z"), "`z` is no parameter, register or constant");
    refused(&XML.replace("to=\"stuck\"", "to=\"lost\""), "no location `lost`");
    refused(&XML.replace(" initial=\"true\"", ""), "0 initial locations");
    refused(&XML[..300], "not well-formed XML");
    refused(&format!("<register-automaton>{}", "<a>".repeat(200_000)), "not well-formed XML");
    refused(&DOT.replace("r1 := 0", ""), "r1 may be read before it is written");
    refused(&DOT.replace("value(r1)", "value(q)"), "line 15: `q`");
    refused(&DOT.replace("peek /", "peek(p) /"), "two arities");
    refused(&JSON.replace("\"to\":1}", "\"to\":9}"), "line 16: there is no state 9");
    refused(&JSON.replace("\"format_version\": 1", "\"format_version\": 2"), "upgrade autolearn");
}
