"""Read by `gunicorn app:server`. docs/hosting.md lists the settings."""

import ctypes
import os
import platform

_host = os.environ.get("HOST") or "127.0.0.1"
bind = f"{f'[{_host}]' if ':' in _host else _host}:{os.environ.get('PORT') or 8050}"
workers = int(os.environ.get("WEB_CONCURRENCY") or 2)
# Slow and heavy work can hold 9 threads of a worker (components/server/limits.py); the rest stay free.
worker_class, threads = "gthread", 16
preload_app = True  # compile once, so that a replaced worker is ready at once
graceful_timeout = 8  # inside the 10 s that container platforms allow
keepalive = 5
limit_request_line = 8190  # a scenario lives in its link
control_socket_disable = True  # it would need a writable home folder

# glibc gives each thread a heap of its own and keeps its peak. Two heaps hold far less.
if platform.libc_ver()[0] == "glibc":
    ctypes.CDLL(None).mallopt(-8, 2)  # M_ARENA_MAX
