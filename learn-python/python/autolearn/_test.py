"""Testing a system or a log against a model."""

import json
import pathlib
from typing import Any

from . import _native
from ._errors import warn
from ._model import Limits, Model, Path
from ._records import Verdict
from ._setup import prepare
from ._traces import read_traces
from ._watch import watched


def test(model: Model, system: Any, junit: Path | None, keywords: dict[str, Any]) -> Verdict:
    """See `Model.test`."""
    if "traces" in keywords:
        if system is not None or junit is not None:
            raise TypeError("with `traces=`, a log is checked: give no system, and no `junit=`")
        symbols = model._symbols
        traces = read_traces(keywords.pop("traces"), symbols, keywords.pop("columns", None))
        details = json.loads(_native.replay(model._own, traces, Limits(**keywords)))
    else:
        progress = keywords.pop("progress", None)
        setup = prepare(system, keywords, like=model)
        symbols = setup.symbols
        with watched(progress) as run:
            (_, text, warnings), xml = _native.test(run, model._own, setup)
        warn(warnings)
        details = json.loads(text)
        if junit is not None:
            pathlib.Path(junit).write_text(xml, encoding="utf-8")
    speaker = symbols.speaker()
    witness = None if details["witness"] is None else speaker.read(details["witness"])
    expected, actual = (speaker.read_output(details.get(side)) for side in ("expected", "actual"))
    return Verdict(details["holds"], witness, expected, actual, details)
