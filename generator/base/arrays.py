"""The types of formulas that take numbers or arrays alike."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Numbers = float | Array
