"""Pure formulas, one module per published method. Each takes numbers or arrays."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Numbers = float | Array
Labels = NDArray[Any]
