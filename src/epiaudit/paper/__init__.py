"""A paper folder as a whole: its three files, its audit, and the regression check against its references."""
