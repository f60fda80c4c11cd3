"""The products' figures as tables for EPREL, the EU's product database."""
