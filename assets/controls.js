// The side panel: a slider and a number box for each input.
(() => {
  const LOG_STEPS = 300;

  // The number that the server will use: the link's, or the default if that is not allowed.
  const numberOf = (text, { fallback, low, high, whole, optional }) => {
    const number = text?.trim() ? Number(text.replace(",", ".")) : NaN;
    if (number >= low && number <= high && (!whole || Number.isInteger(number))) return number;
    return optional ? null : Number(fallback);
  };

  // Shares of one budget: when one grows past what is free, the others give way in proportion.
  const withShares = (name, value, others = [], start = {}) => {
    const held = others.map((other) => start[other] ?? (Number(app.value(other)) || 0));
    const total = held.reduce((sum, share) => sum + share, 0);
    const factor = total + value > 1 + 1e-9 ? (1 - value) / total : 1;
    const share = (index) => (factor === 1 ? held[index] : Math.floor(held[index] * factor * 1e6 + 1e-4) / 1e6);
    return { [name]: value, ...Object.fromEntries(others.map((other, index) => [other, share(index)])) };
  };

  function Slider({ control, value }) {
    const { name, low, step, logarithmic, optional, unit, scale, sharesWith } = control;
    const end = app.use((state) => state.reply.ends?.[name]) ?? control.end;
    const derived = app.use((state) => state.reply.derived?.[name]);
    const ref = React.useRef();
    const start = React.useRef(null); // the other shares when this drag began, so that they can return
    React.useEffect(() => {
      const release = () => {
        if (!start.current) return;
        start.current = null;
        app.set({}, { by: name });
      };
      // `change` does not fire when a drag ends where it began.
      ["change", "pointerup", "pointercancel", "blur"].forEach((type) => ref.current.addEventListener(type, () => setTimeout(release)));
    }, []);

    const endless = optional && name.endsWith("_year"); // one step past the end is "never"
    const shown = value ?? derived ?? Infinity;
    const toPosition = (number) => (logarithmic ? (LOG_STEPS * Math.log(number / low)) / Math.log(end / low) : number);
    const max = toPosition(end) + (endless ? step : 0);
    const onChange = (event) => {
      const position = Number(event.target.value);
      let number = logarithmic ? Math.min(app.tidy(low * (end / low) ** (position / LOG_STEPS), 3), end) : position;
      if (control.whole) number = Math.round(number);
      if (!start.current) app.showChart();
      start.current ??= Object.fromEntries((sharesWith ?? []).map((other) => [other, Number(app.value(other)) || 0]));
      app.set(withShares(name, endless && number > end ? null : number, sharesWith, start.current), { dragging: true });
    };
    const [min, position] = [toPosition(low), Math.min(toPosition(shown), max)];
    return h("input", {
      ref,
      type: "range",
      id: `slider-${name}`,
      min,
      max,
      step: logarithmic ? 1 : step,
      value: position,
      onChange,
      style: { "--filled": `${(100 * (position - min)) / (max - min)}%` },
      "aria-label": control.label,
      "aria-describedby": `hint-${name}`,
      "aria-valuetext": value === null ? control.placeholder : `${app.showNumber(value * scale)} ${unit}`,
    });
  }

  chagas.Control = function Control(control) {
    const { name, kind, label, symbol, unit, hint, badge, choices, village, compact } = control;
    const text = app.use((state) => state.query.get(name));
    const hidden = app.use(() => village > Number(app.value("villages")));
    const note = app.use((state) => state.reply.notes?.[name]);
    const wrong = app.use((state) => state.reply.problems?.includes(name));
    const highlighted = app.use((state) => state.highlighted.includes(name));
    const [refusal, setRefusal] = React.useState(null);
    if (hidden) return null;

    const attributes = { id: `input-${name}`, "aria-describedby": `hint-${name}` };
    const word = (text ?? control.fallback).toLowerCase();
    let input, slider;
    if (kind === "flag") {
      const onChange = (event) => app.set({ [name]: event.target.checked });
      input = h("input", { ...attributes, type: "checkbox", checked: ["true", "1"].includes(word), onChange });
    } else if (kind === "choice") {
      const options = choices.map(([value, title]) => h("option", { key: value, value }, title));
      const value = choices.some(([choice]) => choice === word) ? word : control.fallback;
      input = h("select", { ...attributes, value, onChange: (event) => app.set({ [name]: event.target.value }) }, options);
    } else {
      const value = numberOf(text, control);
      const onValue = (number) => app.set(withShares(name, number, control.sharesWith));
      input = h(app.NumberBox, { ...attributes, box: control, value, onValue, onRefusal: setRefusal, refused: refusal || wrong });
      slider = !compact && h(Slider, { control, value });
    }
    const [stem, lowered] = symbol.split(/_(.+)/);
    return h(
      "div",
      { className: `control ${kind}${compact ? " compact" : ""}${highlighted ? " highlighted" : ""}`, id: `control-${name}` },
      h(
        "div",
        { className: "top" },
        h("label", { htmlFor: attributes.id }, label, " ", symbol && h("i", null, stem, h("sub", null, lowered)), " ", badge && h("b", { className: "badge" }, badge)),
        input,
        unit && h("span", { className: "unit" }, unit),
      ),
      slider,
      refusal && h("p", { className: "refusal", role: "alert" }, refusal),
      note && h("p", { className: "live" }, note),
      h("p", { className: "hint", id: `hint-${name}` }, hint),
    );
  };

  chagas.IfVillage = ({ number, content }) => (app.use(() => number > Number(app.value("villages"))) ? null : app.draw(content));

  chagas.Presets = function Presets({ label, presets }) {
    const matching = app.use(() =>
      presets.findIndex(([, sets]) =>
        Object.entries({ ...app.session.defaults, ...sets }).every(([name, text]) => app.value(name) === text),
      ),
    );
    const options = presets.map(([title], index) => h("option", { key: index, value: index }, title));
    const onChange = (event) => app.set(presets[event.target.value][1], { reset: true });
    const custom = h("option", { value: -1, disabled: true }, app.text("custom"));
    return h("select", { id: "presets", "aria-label": label, value: matching, onChange }, custom, h("optgroup", { label }, options));
  };

  // On a phone this is a sheet over the foot of the page, so that a slider and its chart show together.
  chagas.Panel = function Panel({ label, content }) {
    const [open, setOpen] = React.useState(true);
    const drawn = React.useMemo(() => app.draw(content), [content]);
    const handle = { type: "button", className: "handle", "aria-expanded": open, onClick: () => setOpen(!open) };
    return h("aside", { "aria-label": label, className: open ? "open" : "closed" }, h("button", handle, label), h("div", { className: "panel" }, drawn));
  };

  // Points out the sliders of an exercise.
  chagas.Highlight = function Highlight({ names }) {
    React.useEffect(() => {
      app.update({ highlighted: names });
      const controls = names.map((name) => document.getElementById(`control-${name}`)).filter(Boolean);
      controls.forEach((control) => control.closest("details")?.setAttribute("open", ""));
      return () => app.update({ highlighted: [] });
    }, [names.join()]);
    return null;
  };
})();
