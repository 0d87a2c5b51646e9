services:
  dashboard:
    build: .
    ports:
      - "8050:8050"
    read_only: true
    tmpfs:
      - /tmp:exec,size=400m
    cap_drop:
      - ALL
    mem_limit: 1536m
    restart: unless-stopped
