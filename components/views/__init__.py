"""The views that pages are made of. Each is a function from a scenario to blocks."""
