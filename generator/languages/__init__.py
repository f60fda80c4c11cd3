"""One folder of data for each language, with all that solfiche prints or reads in it."""
