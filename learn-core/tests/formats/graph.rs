//! The parts that know no kind of model, as a family in another crate uses them.

use std::error::Error;

use learn_core::format::{Document, DotWriter, Label};

use crate::round_trip::ODD;

#[test]
fn states_have_all_their_attributes() {
    let text = "digraph { kind=timed; constants=\"0,1\"; node [shape=box, clock=x]\n\
        p [label=\"a &amp; b\", clock=y]; subgraph { node [clock=z] q }\n\
        r [peripheries=2]; __start0 -> q; p -> r [label=\"go\\nstop\"] }";
    let document = Document::parse(text).unwrap().value;
    let graph = document.graph().unwrap();
    assert_eq!(document.declared_kind(), Some("timed"));
    assert_eq!(graph.attribute("constants").unwrap().text(), "0,1");
    let states: Vec<_> = graph
        .states()
        .map(|state| {
            let [shape, clock] =
                ["shape", "clock"].map(|name| state.attribute(name).unwrap().text());
            assert_eq!(state.attribute("colour"), None);
            format!(
                "{} {} {shape} {clock} {} {}",
                state.name(),
                state.label().text(),
                state.is_accepting(),
                state.line()
            )
        })
        .collect();
    assert_eq!(states, ["p a & b box y false 2", "q q box z false 2", "r r box x true 3"]);
    let edge = graph.edges().next().unwrap();
    assert_eq!((edge.from, edge.to, edge.line, edge.label.lines().count()), (0, 2, 3, 2));
    assert_eq!([None, Some("r")].map(|chosen| graph.initial(chosen).unwrap().value), [1, 2]);
}

#[test]
fn written_text_stays_text() {
    for (input, output) in ODD.iter().flat_map(|input| ODD.map(|output| (*input, output))) {
        let mut dot = DotWriter::new();
        dot.state(0, &Label::of(output), &[("note", input)]);
        dot.edge(0, 0, &Label::mealy(input, output).then(":", &Label::of("0.5")), &[]);
        let document = Document::parse(dot.finish(0)).unwrap().value;
        let graph = document.graph().unwrap();
        let (state, edge) = (graph.states().next().unwrap(), graph.edges().next().unwrap());
        let (step, probability) = edge.label.rsplit_once(':').unwrap();
        let parts = step.input_output().unwrap();
        let read = [state.attribute("note").unwrap(), state.label(), parts.0, parts.1, probability];
        assert_eq!(
            read.map(|label| label.text()),
            [input, output, input, output, "0.5"],
            "{}",
            document.text()
        );
    }
}

#[test]
fn an_unknown_format_is_left_to_its_family() {
    for (text, kind) in
        [("places: 3", None), (r#"{"a": {"kind": 1}, "kind": "net", …"#, Some("net"))]
    {
        let document = Document::parse(text).unwrap().value;
        assert_eq!((document.text(), document.declared_kind()), (text, kind));
        assert!(document.graph().is_none());
    }
}

#[test]
fn an_error_keeps_its_source_and_spells_out_the_name() {
    let error = Document::load("no\nsuch\u{1b}.dot").unwrap_err();
    assert!(error.to_string().starts_with(r"no\nsuch\u{1b}.dot: cannot be read"), "{error}");
    let source = error.source().and_then(|source| source.downcast_ref::<std::io::Error>());
    assert_eq!(source.unwrap().kind(), std::io::ErrorKind::NotFound);
}
