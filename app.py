"""`python app.py` serves the dashboard here; `gunicorn app:server` hosts it."""

from components.application import create_app
from components.serve import main

app = create_app()
server = app.server

if __name__ == "__main__":
    main(server=server)
