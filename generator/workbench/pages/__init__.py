"""The routes of the workbench, one file for each page. Importing one adds it to `routes`."""

from generator.workbench.pages import (
    company,
    documents,
    files,
    product,
    products,
    review,
    sheets,
    start,
)
from generator.workbench.showing import routes

__all__ = [
    "company",
    "documents",
    "files",
    "product",
    "products",
    "review",
    "routes",
    "sheets",
    "start",
]
