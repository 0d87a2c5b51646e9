// Buttons, links, tabs and tables.
(() => {
  const COMMANDS = {
    print: () => window.print(),
    skip: () => document.getElementById("content").focus(),
    // The clipboard API needs https, which a room's network does not have.
    copy({ text }) {
      const area = Object.assign(document.createElement("textarea"), { value: text });
      const focused = document.activeElement;
      document.body.append(area);
      area.select();
      const copied = document.execCommand("copy");
      area.remove();
      focused.focus();
      return copied;
    },
  };

  chagas.Button = function Button(props) {
    const { label, sets, reset, action, download, command, look, about } = props;
    const [copied, setCopied] = React.useState(null);
    const onClick = () => {
      if (sets || reset) app.set(sets ?? {}, { reset });
      if (action) {
        app.update({ paused: false });
        app.refresh(action);
      }
      if (download) app.download(download);
      if (command && COMMANDS[command](props)) setCopied(props.text);
    };
    const attributes = { type: "button", className: look, onClick, "aria-label": about && `${label}: ${about}` };
    return h("button", attributes, copied && copied === props.text ? app.text("copied") : label);
  };

  chagas.Toggle = function Toggle({ name, label, look }) {
    const on = app.use((state) => ["true", "1"].includes(state.query.get(name)));
    const onClick = () => app.set({ [name]: on ? null : "true" });
    return h("button", { type: "button", className: look, "aria-pressed": on, onClick }, label);
  };

  chagas.Select = function Select({ name, label, value, options, bare }) {
    const asked = app.use((state) => state.query.get(name));
    const shown = options.some(([option]) => option === asked) ? asked : value;
    const onChange = (event) => app.set({ [name]: event.target.value });
    const items = options.map(([option, title]) => h("option", { key: option, value: option }, title));
    const select = h("select", { id: `select-${name}`, value: shown, onChange, "aria-label": label }, items);
    return bare ? select : h("label", { className: "pick" }, h("span", null, label), select);
  };

  // A link to another page, which keeps the language and projector mode.
  chagas.Link = function Link({ path, query, label, look, current }) {
    const projector = app.use((state) => state.query.get("projector"));
    const search = new URLSearchParams({ v: 1, ...query, lang: app.session.language, ...(projector && { projector }) });
    return h("a", { href: `${app.prefix}${path}?${search}`, className: look, "aria-current": current ? "page" : undefined }, label);
  };

  chagas.Tabs = function Tabs({ label, tabs }) {
    const view = app.use((state) => state.query.get("view") ?? app.session.firstView);
    const buttons = tabs.map(([name, title]) => {
      const onClick = () => app.set({ view: name === app.session.firstView ? null : name, table: null });
      return h("button", { key: name, id: `tab-${name}`, type: "button", "aria-current": name === view, onClick }, title);
    });
    return h("nav", { className: "tabs", "aria-label": label }, buttons);
  };

  chagas.Table = function Table({ name, title, caption, header, rows, numeric, inChart }) {
    const [limit, setLimit] = React.useState(50);
    const look = (column) => (numeric[column] ? "numeric" : null);
    const row = (cells, key) =>
      h("tr", { key }, cells.map((cell, column) => h(column ? "td" : "th", { key: column, scope: column ? null : "row", className: look(column) }, cell)));
    const table = h(
      "table",
      null,
      h("thead", null, h("tr", null, header.map((cell, key) => h("th", { key, scope: "col", className: look(key) }, cell)))),
      h("tbody", null, rows.slice(0, limit).map(row)),
    );
    const button = (label, onClick) => h("button", { type: "button", onClick }, label);
    return h(
      "div",
      { className: "table", id: name ? `table-${name}` : null },
      h("div", { className: "top" }, inChart ? button(app.text("hide_numbers"), () => app.set({ table: null })) : h("h3", { role: "heading", "aria-level": 2 }, title), name && button(app.text("csv"), () => app.download("csv", name))),
      h("div", { className: "scroll", tabIndex: 0, role: "group", "aria-label": title }, table),
      rows.length > limit && button(app.text("more", { shown: limit, total: rows.length }), () => setLimit(limit + 500)),
      caption && h("p", { className: "caption" }, caption),
    );
  };

  // Pins the sliders' scenario, under a name, in the link.
  chagas.PinForm = function PinForm({ keys, maxName }) {
    const [name, setName] = React.useState("");
    const free = app.use((state) => keys.find((key) => !state.query.has(key)));
    const suggestion = app.text("scenario", { number: keys.indexOf(free) + 1 });
    const onSubmit = (event) => {
      event.preventDefault();
      const usable = (key) => key in app.session.defaults && !app.state.reply.problems?.includes(key);
      const inputs = [...app.state.query].filter(([key]) => usable(key));
      app.set({ [free]: new URLSearchParams([["name", name.trim() || suggestion], ...inputs]).toString() });
      if (app.state.query.has(free)) setName("");
    };
    if (!free) return h("p", { className: "note" }, app.text("pins_full"));
    const input = h("input", { id: "pin-name", type: "text", maxLength: maxName, value: name, placeholder: suggestion, onChange: (event) => setName(event.target.value) });
    return h(
      "form",
      { className: "toolbar", onSubmit },
      h("label", { className: "pick" }, h("span", null, app.text("pin_name")), input),
      h("button", { className: "primary" }, app.text("pin")),
    );
  };

  // A menu closes on a choice, on a click elsewhere, and on Escape.
  const openMenus = () => [...document.querySelectorAll("details.menu[open]")];
  document.addEventListener("click", ({ target }) => {
    for (const menu of openMenus()) {
      if (menu.firstChild.contains(target)) continue;
      if (menu.contains(document.activeElement)) menu.firstChild.focus();
      menu.open = false;
    }
  });
  document.addEventListener("keydown", ({ key }) => {
    for (const menu of key === "Escape" ? openMenus() : []) {
      menu.open = false;
      menu.firstChild.focus();
    }
  });
})();
