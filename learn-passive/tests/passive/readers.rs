use learn_core::Traces;
use learn_passive::read::{Columns, parse};

/// Each trace as `initial|input/output …`, or the error.
fn read_with(text: &str, columns: Columns) -> Result<Vec<String>, String> {
    let mut log = Traces::new();
    parse(&mut log, text, &columns).map_err(|error| error.to_string())?;
    let shown = |trace: learn_core::Trace<'_>| {
        let output = |step| trace.output(step).map_or(String::new(), |text| format!("/{text}"));
        let steps =
            (1..).zip(trace.word()).map(|(step, input)| format!(" {input}{}", output(step)));
        (output(0) + &steps.collect::<String>()).trim().to_owned()
    };
    Ok(log.iter().map(shown).collect())
}

fn read(text: &str) -> Result<Vec<String>, String> {
    read_with(text, Columns::default())
}

const QUEUE: [&str; 2] = ["put/ok get/item", "get/empty"];

#[test]
fn tables_as_people_save_them_give_the_same_traces() {
    for text in [
        "trace,input,output\n1,put,ok\n1,get,item\n2,get,empty\n",
        "\u{feff}Trace;INPUT;Output\n1;put;ok\n2;get;empty\n;;\n1;get;item",
        "Queue, test run\n\noutput\tinput\ttrace id\n\nok\tput\tA\nitem\tget\tA\nempty\tget\tB\n",
        "sep=,\ntrace, input, output,\n1, \"put\", ok,\n1, get , item,\n# a remark\n2, get, empty,\n",
        "trace,input,output\n1,put,ok\n1,get,item\ntrace,input,output\n2,get,empty\n",
        "timestamp,trace,input,output\n10,1,get,item\n5,2,get,empty\n9.5,1,put,ok\n",
    ] {
        assert_eq!(read(text).unwrap(), QUEUE, "{text}");
    }
    let text = "who,said,got,at\nx,get,item,2\ny,get,empty,1\nx,put,ok,1\n";
    for columns in ["who,said,got,at", "time=AT,input=said,trace=who,output=got"] {
        assert_eq!(read_with(text, columns.parse().unwrap()).unwrap(), QUEUE);
    }
}

#[test]
fn times_are_ordered_by_their_meaning_and_not_as_text() {
    for (earlier, later) in [
        ("9", "10"),
        ("-1.5", "-1.25"),
        ("9,5", "10,25"),
        ("999,999", "1,000,000"),
        ("1700000000000000001", "1700000000000000002"),
        ("9:59:59", "10:00"),
        ("12:30 AM", "1:15 am"),
        ("2024-03-01T00:30:00+01:00", "2024-02-29T23:45:00Z"),
        ("2024-01-01 10:00:00.09", "2024-01-01 10:00:00.1"),
        ("31.01.2024 23:00", "01.02.2024 08:00"),
        ("1/31/2024 11:00 PM", "2/1/2024 8:00 AM"),
        ("31/01/2024", "01/02/2024"),
        ("01/02/2024 9:00", "01/02/2024 10:00"),
        ("31/Dec/2023:23:59:59 +0000", "01/Jan/2024:00:00:00 +0000"),
        ("Sep 30, 2024 10:00", "Tue, 1 October 2024 09:00 GMT"),
    ] {
        let text = format!("trace;input;time\n1;second;{later}\n1;first;{earlier}\n");
        assert_eq!(read(&text), Ok(vec!["first second".into()]), "{earlier} and {later}");
    }
}

#[test]
fn each_format_gives_outputs_verdicts_or_neither() {
    let verdicts = ["a b/accept", "/reject"];
    for (text, expected) in [
        (
            r#"{"inputs":["put","get"],"outputs":["ok","item"]} {"inputs":["get"],"outputs":["empty"]}"#,
            QUEUE,
        ),
        (
            "[\n{\"inputs\": [\"a\", \"b\"],\n\"accept\": true},\n{\"id\": {}, \"inputs\": [], \"accept\": false}]",
            verdicts,
        ),
        (
            "{\"inputs\":[1],\"outputs\":[0,true]}\n\n{\"inputs\":[\"é\\n\",2]}",
            ["/0 1/true", "é\n 2"],
        ),
        ("2 2\n1 2 a b\n0 0\n", verdicts),
        ("2 2\n2 a b\n0\n", ["a b", ""]),
        ("+ a b\n-\n", verdicts),
        ("trace,input,output\n1,a,\n1,b,accept\n2,,reject\n", verdicts),
        ("trace,input,accept\n1,a,yes\n1,b,yes\n2,,no\n", verdicts),
        ("trace,input,output\n1,,off\n1,a,on\n2,\"a,b\",\n", ["/off a/on", "a,b/"]),
    ] {
        assert_eq!(read(text).unwrap(), expected, "{text}");
    }
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, expected) in [
        ("", "there are no traces"),
        ("trace,input,output\n", "there are no traces"),
        ("digraph g {}", "this is no log"),
        ("title\nwho,said,got\n1,a,b\n", "line 2: no column is called `trace`; there are `who`"),
        ("trace,input,input\n", "line 1: two columns are called `input`"),
        ("trace,input,output\n\n\n1,f(a,b),x\n", "line 4: the row has more cells than the header"),
        (
            "trace,input,output\n1,\"a\nb\",x\n1,a\n",
            "line 4: the row ends before the column `output`",
        ),
        ("trace,input,output\n1,a,x\n,b,y\n", "line 3: the row has nothing under `trace`"),
        ("trace,input,output\n1,a,x\n1,,y\n", "line 3: the row has no input"),
        ("trace,input,output\n1,a,\"x\n1,b,y\n", "line 2: a quote is opened"),
        ("trace,input,time\n1,a,soon\n", "line 2: `soon` is no time"),
        (
            "trace,input,time\n1,a,01/02/2024\n1,b,02/01/2024\n",
            "line 2: whether this row comes before line 3",
        ),
        (
            "trace,input,accept\n1,a,yes\n1,b,no\n",
            "line 3: line 2 gives this trace the other verdict",
        ),
        (
            "{\"inputs\":[]}\n{\"inputs\":[\"a\"],\"outputs\":[]}",
            "line 2: the trace has 1 inputs, but 0 outputs",
        ),
        (
            "{\"inputs\":[]}\n\n{\"inputs\":[\"a\",\n{\"inputs\":[]}",
            "line 3: the trace that starts here",
        ),
        ("{\"word\":[]}", "line 1: a trace needs \"inputs\""),
        ("2 2\n1 2 a b\n1 3 a\n", "line 3: the length is given as `3`, but 1 symbols follow"),
        ("+ a\n* b\n", "line 2: `*` is not `+`"),
    ] {
        let message = read(text).unwrap_err();
        assert!(message.starts_with(expected), "{text}: {message}");
    }
}

#[test]
fn guesses_are_disclosed() {
    for (text, expected) in [
        ("10 2\n1 1 a\n", "announces 10 strings, but there are 1"),
        ("case,input\n1,a\n", "`case` was taken for the trace column"),
        ("trace,input,result\n1,a,x\n", "if they are in `result`"),
        ("trace,input\n1,Put\n1,put\n", "`Put` and `put` look alike"),
    ] {
        let said = parse(&mut Traces::new(), text, &Columns::default()).unwrap().assumptions;
        assert!(said.len() == 1 && said[0].contains(expected), "{text}: {said:?}");
    }
}

#[test]
fn no_damage_to_a_file_makes_a_reader_panic() {
    use rand::{Rng, SeedableRng};

    let texts = [
        "Run 7\nTrace;Input;Output;Time\n1;a;x;2024-02-01T10:00:01.5+01:00\n1;\"a;b\";y;1/2/24 9:05 PM\n",
        "trace,input,accept,time\n1,a,yes,\"1,234.5\"\n2,,no,1e3\n2,b,,01/Jan/2024:00:00:00 +0000\n",
        "[{\"inputs\": [\"put\", 2], \"outputs\": [\"ok\", null]},\n{\"inputs\": [], \"accept\": true}]",
        "2 2\n1 2 0 1\n0 0\n",
    ];
    let pieces = [
        "", "\n", "\"", ",", ";", ":", ".", "-", "+", "é", "\u{a0}", " ", "#", "{", "]", "e", "0",
        "99999", "9e99",
    ];
    let (mut rng, mut readable) = (rand_chacha::ChaCha8Rng::seed_from_u64(0), 0);
    for mut text in texts.into_iter().cycle().take(1_000).map(String::from) {
        for _ in 0..rng.random_range(1..4) {
            let from = text.floor_char_boundary(rng.random_range(0..=text.len()));
            let to = text.ceil_char_boundary(text.len().min(from + rng.random_range(0..3)));
            text.replace_range(from..to, pieces[rng.random_range(0..pieces.len())]);
        }
        readable += usize::from(read(&text).is_ok());
    }
    assert!((50..950).contains(&readable), "{readable}");
}
