#!/bin/sh
# Rebuilds assets/vendor/plotly.min.js: plotly.js with only the traces that the pages draw. Needs npm.
set -eu
PLOTLY=4.1.1 # the version inside the pinned Python package, which the tests check figures against
target=$(cd "$(dirname "$0")/../assets/vendor" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
npm install --silent --ignore-scripts --prefix . "plotly.js@$PLOTLY" esbuild@0.28.2
cat > entry.js <<'JS'
const Plotly = require("plotly.js/lib/core");
Plotly.register([
  require("plotly.js/lib/bar"),
  require("plotly.js/lib/box"),
  require("plotly.js/lib/contour"),
  require("plotly.js/lib/heatmap"),
]);
window.Plotly = Plotly;
JS
npx esbuild entry.js --bundle --minify --define:global=window --loader:.css=empty \
  --banner:js="/*! plotly.js $PLOTLY, Copyright Plotly, Inc., MIT licence. Built by scripts/build_plotly.sh. */" \
  --outfile="$target/plotly.min.js"
cp node_modules/plotly.js/LICENSE "$target/plotly.LICENSE.txt"
