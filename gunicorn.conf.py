"""Read by `gunicorn app:server`. docs/hosting.md lists the settings."""

import os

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
