"""Make only a catalogue's first document, the look-up tables of all its kits: SOURCE OUTPUT."""

import sys
from pathlib import Path

from generator.build.plan import Order
from generator.build.run import carry_out
from generator.methods.pipeline import load
from generator.methods.registry import load_rules, rater_of
from generator.settings.options import Options

if __name__ == "__main__":
    source, output = map(Path, sys.argv[1:])
    rules, options = load_rules(), Options(output, formats=("pdf",), engine="plutoprint", jobs=1)
    document = next(iter(rater_of(rules).documents(load([source], rules, options).require())))
    carry_out(Order("build", rules, {}, [document]), options)
