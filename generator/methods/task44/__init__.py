"""Performance figures of solar and heat pump systems: IEA SHC Task 44, deliverable B1."""
