"""Today's law: Regulations (EU) 811/2013 and 812/2013."""
