"""One build, printing the seconds spent in each stage as JSON."""

import json
import sys
from pathlib import Path

from generator.jobs.build import build
from generator.settings.options import Options

if __name__ == "__main__":
    source, output, engine = sys.argv[1:]
    print(json.dumps(build([Path(source)], Options(output=Path(output), engine=engine)).seconds))
