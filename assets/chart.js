// A Plotly chart with its title, legend, numbers and image downloads.
(() => {
  const CONFIG = { displayModeBar: false, showSendToCloud: false, doubleClick: false, showTips: false };
  let revision = 0;
  let loading;

  // Fetched by the first chart, so that pages without one stay light.
  const loadPlotly = () =>
    (loading ??= new Promise((resolve) => {
      const attempt = () => {
        const script = Object.assign(document.createElement("script"), { src: document.body.dataset.plotly });
        script.onload = resolve;
        script.onerror = () => setTimeout(attempt, 2000);
        document.head.append(script);
      };
      attempt();
    }));

  const inView = (element, share = 0) => {
    const { top, bottom, height } = element.getBoundingClientRect();
    const sheet = document.querySelector("aside");
    const floor = sheet && getComputedStyle(sheet).position === "fixed" ? sheet.getBoundingClientRect().top : innerHeight;
    return Math.min(bottom, floor) - Math.max(top, 0) > share * height;
  };

  // When a slider in the phone's sheet is touched, there must be a chart to watch.
  app.showChart = () => {
    const plots = [...document.querySelectorAll(".plot")];
    const fromSheet = getComputedStyle(document.querySelector("aside")).position === "fixed" && !document.activeElement.closest("main");
    if (fromSheet && !plots.some((plot) => inView(plot, 0.9))) plots[0]?.closest("figure").scrollIntoView({ block: "start" });
  };

  function paint(plot, figure, dragging) {
    const last = plot.drawn;
    const layout = structuredClone(figure.layout);
    const large = document.documentElement.classList.contains("projector");
    layout.font.size = large ? 17 : 12;
    for (const axis of [layout.xaxis, layout.yaxis]) axis.title.font = { size: layout.font.size };
    [layout.width, layout.height] = [plot.clientWidth, plot.clientHeight];
    // During a drag an axis may grow, but never shrinks.
    const [range, held] = [layout.yaxis.range, last?.range];
    const lines = figure.data.every((trace) => trace.type === "scatter");
    if (dragging && lines && range && held) range.splice(0, 2, Math.min(range[0], held[0]), Math.max(range[1], held[1]));
    const shape = JSON.stringify([layout, figure.data.map((trace) => [trace.type, trace.x.length > 0])]);
    if (last?.shape === shape && last.figure === figure && (dragging || last.whole)) return;
    const painted = () => plot.dispatchEvent(new CustomEvent("painted", { bubbles: true }));
    const quick = dragging && lines && range && last?.shape === shape && moveTraces(plot, figure.data, layout);
    plot.drawn = { shape, figure, range: range && [...range], whole: !quick };
    if (quick) return painted();
    // A new revision, because Plotly does not know about lines that were moved.
    const data = figure.data.map((trace) => ({ ...trace }));
    Plotly.react(plot, data, { ...layout, datarevision: ++revision }, CONFIG).then(() => {
      // With a viewBox, the print styles can scale the drawing to the paper.
      plot.querySelectorAll(".main-svg").forEach((svg) => svg.setAttribute("viewBox", `0 0 ${layout.width} ${layout.height}`));
      painted();
    });
  }

  // During a drag, reshapes the paths that Plotly drew: far quicker than any redraw that it offers.
  // It gives false, and changes nothing, for anything but whole lines and single points.
  function moveTraces(plot, data, { xaxis, yaxis }) {
    const area = plot.querySelector(".nsewdrag");
    const traces = data.filter((trace) => trace.x.length);
    const drawn = [...plot.querySelectorAll(".scatterlayer .trace")].map((group) => group.querySelectorAll(".js-line, .point"));
    const simple = (trace, index) => drawn[index].length === 1 && !trace.fill && !trace.y.includes(null) && (trace.mode === "lines" || trace.x.length === 1);
    if (!area || !xaxis.range || drawn.length !== traces.length || !traces.every(simple)) return false;
    const along = (value, [low, high]) => (value - low) / (high - low);
    const [width, height] = [area.width.baseVal.value, area.height.baseVal.value];
    traces.forEach(({ x, y, mode }, index) => {
      const points = x.map((_, i) => `${(along(x[i], xaxis.range) * width).toFixed(1)},${((1 - along(y[i], yaxis.range)) * height).toFixed(1)}`);
      if (mode === "lines") drawn[index][0].setAttribute("d", `M${points.join("L")}`);
      else drawn[index][0].setAttribute("transform", `translate(${points[0]})`);
    });
    return true;
  }

  function choose(event, plot, { x, y, xs, ys, rest }) {
    const area = plot.querySelector(".nsewdrag")?.getBoundingClientRect();
    if (!area) return;
    const [across, up] = [(event.clientX - area.left) / area.width, (area.bottom - event.clientY) / area.height];
    if (Math.min(across, up) < 0 || Math.max(across, up) > 1) return;
    const nearest = (values, share) => {
      const aim = values[0] + share * (values.at(-1) - values[0]);
      return app.tidy(values.reduce((best, value) => (Math.abs(value - aim) < Math.abs(best - aim) ? value : best)), 6);
    };
    const sets = { [x]: nearest(xs, across), [y]: nearest(ys, up) };
    if (rest) sets[rest] = Number((1 - sets[x] - sets[y]).toFixed(6));
    if (!rest || sets[rest] >= 0) app.set(sets);
  }

  const escaped = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;");
  const unescaped = (text) => text.replace(/&lt;/g, "<").replace(/&gt;/g, ">").replace(/&amp;/g, "&");

  async function saveImage(figure, title, name, format) {
    await loadPlotly();
    const layout = {
      ...structuredClone(figure.layout),
      title: { text: escaped(title), x: 0.02 },
      showlegend: true,
      legend: { orientation: "h", y: -0.18 },
      margin: { l: 70, r: 30, t: 56, b: 70 },
    };
    layout.font.size = 14;
    const options = { format, width: 900, height: 560, scale: format === "png" ? 2 : 1 };
    app.save(await Plotly.toImage({ data: structuredClone(figure.data), layout }, options), `chagas-${name}.${format}`);
  }

  const SYMBOLS = { circle: "●", diamond: "◆", square: "■", star: "★" };
  const DASHES = { dot: "2 3", dash: "6 4", dashdot: "6 2 2 2", longdash: "11 3" };

  function Legend({ data }) {
    const items = data
      .filter((trace) => trace.showlegend !== false)
      .map(({ name, line, marker }, key) => {
        const stroke = line && h("line", { x2: 20, y1: 4, y2: 4, stroke: line.color, strokeWidth: 2.5, strokeDasharray: DASHES[line.dash] });
        const mark = line ? h("svg", { width: 20, height: 8 }, stroke) : h("span", { style: { color: marker.color } }, SYMBOLS[marker.symbol]);
        return h("li", { key }, h("span", { "aria-hidden": true }, mark), unescaped(name));
      });
    return h("ul", { className: "legend" }, items);
  }

  chagas.Chart = function Chart({ name, title, caption, size, figure, click, numbers }) {
    const ref = React.useRef();
    const latest = React.useRef();
    const dragging = app.use((state) => state.dragging);
    const projector = app.use((state) => state.query.get("projector"));
    latest.current = async () => {
      if (!window.Plotly) await loadPlotly();
      // Charts that are out of sight catch up when the drag ends.
      if (ref.current?.clientWidth && !matchMedia("print").matches && (!dragging || inView(ref.current))) paint(ref.current, figure, dragging);
    };
    React.useEffect(() => void latest.current(), [figure, dragging, projector]);
    React.useEffect(() => {
      const plot = ref.current;
      const observer = new ResizeObserver(() => latest.current());
      observer.observe(plot);
      return () => {
        observer.disconnect();
        window.Plotly?.purge(plot);
      };
    }, []);

    const item = (label, onClick) => h("button", { type: "button", onClick }, label);
    const menu = h(
      "details",
      { className: "menu" },
      h("summary", { "aria-label": `${app.text("chart_menu")}: ${title}` }, "⋯"),
      h(
        "div",
        null,
        item(app.text(numbers ? "hide_numbers" : "numbers"), () => app.set({ table: numbers ? null : name })),
        item(app.text("csv"), () => app.download("csv", name)),
        item(app.text("png"), () => saveImage(figure, title, name, "png")),
        item(app.text("svg"), () => saveImage(figure, title, name, "svg")),
      ),
    );
    const rows = figure.data[0]?.orientation === "h" ? figure.data[0].y.length : 0;
    return h(
      "figure",
      { className: `chart ${size}${numbers ? " with-numbers" : ""}`, id: `chart-${name}` },
      h("div", { className: "top" }, h("h2", null, title), menu),
      h("div", {
        ref,
        className: `plot${click ? " clickable" : ""}`,
        role: "img",
        "aria-label": title,
        style: rows && size === "tall" ? { minHeight: `${4 + 1.4 * rows}rem` } : null,
        onClick: click && ((event) => choose(event, ref.current, click)),
      }),
      h(Legend, { data: figure.data }),
      caption && h("p", { className: "caption" }, caption),
      numbers && h(chagas.Table, { ...numbers, name, inChart: true }),
    );
  };
})();
