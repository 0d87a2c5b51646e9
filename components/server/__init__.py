"""Serving: routes, cache, limits and headers."""
