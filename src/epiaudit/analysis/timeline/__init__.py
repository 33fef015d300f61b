"""Models whose rates change in time: their switches, their solutions, and those that repeat with a period."""
