FROM python:3.11-slim-bookworm

# jitcdde compiles the villages model with gcc. Without this step the kernel draws those curves.
# Debian drops superseded versions, so a pin here would break the build within weeks.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends gcc libc6-dev \
    && rm -rf /var/lib/apt/lists/*

WORKDIR /srv/chagas
COPY requirements.txt ./
RUN pip install --no-cache-dir -r requirements.txt

COPY app.py gunicorn.conf.py ./
COPY chagas_models chagas_models
COPY components components
COPY assets assets
RUN python -m compileall -q .

ENV HOST=0.0.0.0 PORT=8050 OPENBLAS_NUM_THREADS=1
USER 10001:10001
EXPOSE 8050
HEALTHCHECK --start-period=60s CMD ["python", "-c", "import os, urllib.request as u; u.build_opener(u.ProxyHandler({})).open(f'http://127.0.0.1:{os.environ[\"PORT\"]}/healthz')"]
CMD ["gunicorn", "app:server"]
