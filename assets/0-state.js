// The page's state, and the address bar that holds it. Loaded first: the other scripts build on `app`.
// `chagas` holds the components that Python places with widgets.py.
const chagas = (window.chagas = {});
const h = React.createElement;

const app = (window.app = {
  prefix: document.body.dataset.prefix,
  session: null, // the Session component's props, once the page is there
  state: {
    query: new URLSearchParams(location.search),
    slots: {},
    reply: {},
    status: "working", // ready, working, busy or stale
    dragging: false,
    paused: false, // long work was cancelled
    message: null,
    highlighted: [],
    rows: null,
  },
  listeners: new Set(),

  update(changes) {
    app.state = { ...app.state, ...changes };
    app.listeners.forEach((listener) => listener());
  },

  subscribe(listener) {
    app.listeners.add(listener);
    return () => app.listeners.delete(listener);
  },

  use: (select) => React.useSyncExternalStore(app.subscribe, () => select(app.state)),

  text: (key, fields = {}) => app.fill(app.session.texts[key], fields),
  fill: (template, fields) => template.replace(/\{(\w+)\}/g, (all, name) => fields[name] ?? all),

  // Storage can be full or forbidden; the page works without it.
  remember(storage, key, value) {
    try {
      if (value === undefined) return JSON.parse(window[storage].getItem(key));
      window[storage].setItem(key, JSON.stringify(value));
      return true;
    } catch {
      return null;
    }
  },

  language() {
    const wishes = [app.state.query.get("lang"), app.remember("localStorage", "language"), ...navigator.languages];
    return wishes.map((wish) => wish?.slice(0, 2)).find((code) => ["en", "es", "pt"].includes(code)) ?? "en";
  },

  // An input's text in the link, or its default.
  value: (name) => app.state.query.get(name) ?? app.session.defaults[name],

  // Changes the scenario. null removes a key; `reset` first returns every input to its default.
  set(changes, { reset = false, dragging = false, by = null } = {}) {
    const { defaults, maxLink } = app.session;
    const query = new URLSearchParams(app.state.query);
    if (reset) Object.keys(defaults).forEach((name) => query.delete(name));
    for (const [key, value] of Object.entries(changes)) {
      if (value === null || String(value) === defaults[key]) query.delete(key);
      else query.set(key, value);
    }
    const length = query.toString().length;
    if (length > maxLink && length > app.state.query.toString().length) {
      return app.update({ message: app.text("link_full") });
    }
    if (changes.lang) app.remember("localStorage", "language", changes.lang);
    const paused = app.state.paused && !("view" in changes || "run" in changes);
    app.update({ query, dragging, paused, message: null });
    if (!dragging) app.record(by);
    app.refresh();
  },

  // One step of Back for each gesture: a drag, or a run of key presses on one slider.
  record(by) {
    const address = `${location.pathname}?${app.state.query}`;
    const same = by && by === app.lastBy && performance.now() - app.lastAt < 700;
    [app.lastBy, app.lastAt] = [by, performance.now()];
    if (address === location.pathname + location.search) return;
    try {
      history[same ? "replaceState" : "pushState"](null, "", address);
    } catch {
      setTimeout(() => app.record(null), 2000); // Safari limits how often
    }
  },
});

window.addEventListener("popstate", () => {
  app.update({ query: new URLSearchParams(location.search), dragging: false, paused: false });
  app.refresh();
});

// Tells Dash which page to build, and asks again if the reply is lost.
chagas.Address = function Address({ setProps }) {
  const language = app.use(app.language);
  React.useEffect(() => {
    const path = location.pathname.slice(app.prefix.length).replace(/\/+$/, "") || "/";
    let timer;
    const ask = (attempt) => {
      if (app.session?.language === language) return;
      setProps({ place: { path, language, attempt } });
      timer = setTimeout(() => ask(attempt + 1), 3000 * (attempt + 1));
    };
    ask(0);
    return () => clearTimeout(timer);
  }, [language]);
  return null;
};

// Comes first in a page, so that the components after it find `app.session`.
chagas.Session = function Session(props) {
  app.session = props;
  const projector = app.use((state) => ["true", "1"].includes(state.query.get("projector")));
  const view = app.use((state) => state.query.get("view"));
  React.useEffect(() => {
    document.documentElement.lang = props.language;
    document.title = props.title;
    const query = new URLSearchParams(app.state.query);
    if (!query.has("lang")) query.set("lang", props.language);
    if (!query.has("v")) query.set("v", "1");
    history.replaceState(null, "", `${location.pathname}?${query}`);
    const rows = props.hasVillages ? (app.state.rows ?? app.remember("sessionStorage", "villages") ?? []) : null;
    app.update({ query, rows });
    app.refresh();
  }, [props.language]);
  React.useLayoutEffect(() => {
    document.documentElement.classList.toggle("projector", projector);
    document.documentElement.classList.toggle("report", view === "report");
  }, [projector, view]);
  return null;
};
