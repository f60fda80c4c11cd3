"""One build, printing the seconds spent in each stage as JSON."""

import json
import sys
from pathlib import Path

from generator.jobs.build import build
from generator.settings.options import Options

if __name__ == "__main__":
    print(json.dumps(build([Path(sys.argv[1])], Options(output=Path(sys.argv[2]))).seconds))
