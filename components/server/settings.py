"""The settings, all from the environment. docs/hosting.md lists them."""

import os


def whole_number(name: str, default: int, low: int, high: int) -> int:
    text = os.environ.get(name) or str(default)
    if not (text.isdecimal() and low <= int(text) <= high):
        raise SystemExit(f"{name} cannot be {text}: it must be a whole number from {low} to {high}.")
    return int(text)


def host() -> str:
    return os.environ.get("HOST") or "127.0.0.1"


def port() -> int:
    return whole_number("PORT", 8050, 1, 65535)


def prefix() -> str:
    """Such as `/chagas`, or empty."""
    return ("/" + os.environ.get("URL_PREFIX", "").strip("/")).rstrip("/")


def public_url() -> str:
    return os.environ.get("PUBLIC_URL", "").rstrip("/")


def cache_bytes() -> int:
    return whole_number("CHAGAS_CACHE_MB", 256, 1, 1_000_000) * 2**20
