// Number boxes, which read 2,5 and 2.5 alike in every language.

// What the text could mean, likeliest first. Only something like 1.250 has two readings.
app.readings = (typed) => {
  const text = typed.replace(/[\s%]/g, "").replace(/−/g, "-");
  const readings = [];
  if (/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text)) readings.push(Number(text.replace(",", ".")));
  const grouped = text.match(/^[+-]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?$/);
  if (grouped) {
    const number = Number(text.split(grouped[1]).join("").replace(",", "."));
    readings[grouped[1] === app.session.decimalMark ? "push" : "unshift"](number);
  }
  return readings;
};

app.tidy = (number, figures = 12) => Number(number.toPrecision(figures));

app.showNumber = (number) => {
  const short = Math.abs(number) >= 1000 ? Number(number.toFixed(2)) : app.tidy(number, 5);
  return String(short).replace(".", app.session.decimalMark);
};

// `box` comes from controls.limits. A refused value stays in the box with its message, and changes nothing.
app.NumberBox = function NumberBox({ box, value, onValue, onRefusal, refused, ...attributes }) {
  const [draft, setDraft] = React.useState(null);
  React.useEffect(() => {
    setDraft(null);
    onRefusal(null);
  }, [value]);

  const commit = () => {
    if (draft === null) return;
    const fits = (number) => number >= box.low && number <= box.high && (!box.whole || Number.isInteger(number));
    const empty = box.optional && !draft.trim();
    const number = empty ? null : app.readings(draft).map((reading) => app.tidy(reading / box.scale)).find(fits);
    const refusal = number === undefined ? app.fill(box.refusal, { value: draft.slice(0, 40) }) : onValue(number);
    onRefusal(refusal ?? null);
    if (!refusal) setDraft(null);
  };
  const onKeyDown = (event) => {
    if (event.key === "Enter") commit();
    if (event.key === "Escape") {
      setDraft(null);
      onRefusal(null);
    }
  };
  return h("input", {
    type: "text",
    inputMode: "decimal",
    autoComplete: "off",
    className: "number",
    placeholder: box.placeholder,
    value: draft ?? (value === null ? "" : app.showNumber(value * box.scale)),
    onChange: (event) => setDraft(event.target.value),
    onBlur: commit,
    onKeyDown,
    "aria-invalid": refused ? true : undefined,
    ...attributes,
  });
};

// One input's range in an uncertainty analysis.
chagas.Range = function Range({ name, box, ends, varied, basis }) {
  const [refusal, setRefusal] = React.useState(null);
  const end = (index) =>
    h(app.NumberBox, {
      box,
      value: ends[index],
      disabled: !varied,
      onRefusal: setRefusal,
      "aria-label": `${box.label}: ${app.text(index ? "to" : "from")}`,
      onValue(number) {
        const [low, high] = index ? [ends[0], number] : [number, ends[1]];
        return low > high ? app.text("range_order") : app.set({ [name]: `${low}~${high}` });
      },
    });
  const off = app.use((state) => state.query.get(name) === "off");
  const toggle = h("input", { type: "checkbox", checked: !off, onChange: () => app.set({ [name]: off ? null : "off" }) });
  return h(
    "div",
    { className: "range" },
    h("label", null, toggle, box.label),
    h("span", null, end(0), " – ", end(1)),
    h("small", null, basis),
    refusal && h("p", { className: "refusal", role: "alert" }, refusal),
  );
};
