"""What the methods' documents share: plain data for pages, names, charts, CSV and XLSX."""
