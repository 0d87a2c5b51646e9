#!/bin/sh
# Makes sure that the browser tests have a Chromium. The argument is the Python that has Playwright.
set -eu
for browser in "${CHROMIUM:-chromium}" chromium-browser google-chrome; do
  command -v "$browser" >/dev/null && exit 0
done
if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium >/dev/null && exit 0
fi
"$1" -m playwright install chromium
