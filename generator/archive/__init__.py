"""The archive of what was issued: plain dated folders and a register, only ever added to."""
