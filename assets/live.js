// Keeps the page up to date: one request in flight, always for the latest state, retried until it lands.
(() => {
  let flying = false;
  let wanted = false;
  let action = null;
  let failures = 0;
  let timer, slowTimer;

  app.post = (path, body, options = {}) =>
    fetch(`${app.prefix}${path}?lang=${app.session.language}`, { method: "POST", body, ...options });

  app.scenario = (more) =>
    JSON.stringify({
      page: app.session.page,
      query: app.state.query.toString(),
      origin: location.origin + app.prefix,
      rows: app.state.rows,
      ...more,
    });

  // `withAction` names a button whose result the server computes. Any later change drops it.
  app.refresh = (withAction = null) => {
    if (!app.session) return;
    [wanted, action] = [true, withAction];
    document.documentElement.dataset.settled = "false";
    if (!flying) send();
  };

  async function send() {
    clearTimeout(timer);
    [flying, wanted] = [true, false];
    slowTimer ??= setTimeout(() => app.state.status === "ready" && app.update({ status: "working" }), 400);
    // A reply that never comes counts as lost. The wait grows, in case the line is only slow.
    const watchdog = new AbortController();
    const patience = (2500 + 3 * (app.state.rows?.length ?? 0)) * Math.min(2 ** failures, 16);
    const alarm = setTimeout(() => watchdog.abort(), patience);
    let reply = null;
    try {
      const body = app.scenario({ action, hold: app.state.paused, dragging: app.state.dragging });
      const response = await app.post("/_live", body, { signal: watchdog.signal });
      if (response.ok) reply = await response.json();
      else if ([400, 413, 500].includes(response.status)) app.update({ message: (await response.json()).error });
    } catch {
      // Retried below.
    }
    clearTimeout(alarm);
    flying = false;
    if (reply) receive(reply);
    else {
      app.update({ status: "stale" });
      timer = setTimeout(send, Math.min(250 * 2 ** failures++, 3000));
    }
  }

  function receive(reply) {
    const { state } = app;
    const slots = { ...state.slots, ...reply.slots };
    if (!("view" in reply.slots) && reply.view !== state.reply.view) slots.view = null;
    const unfinished = reply.busy || (reply.progress !== undefined && !state.paused);
    const message = failures ? null : state.message;
    failures = 0;
    // The next request leaves before this reply is drawn, so the server works while the browser paints.
    if (wanted || (unfinished && !reply.busy)) send();
    else if (reply.busy) timer = setTimeout(send, 300 + 700 * Math.random());
    const settled = !flying && !unfinished;
    if (settled || "view" in reply.slots) {
      clearTimeout(slowTimer);
      slowTimer = undefined;
    }
    const status = reply.busy ? "busy" : unfinished ? "working" : "ready";
    const progress = reply.busy ? state.reply.progress : reply.progress;
    app.update({ slots, status, message, reply: { ...state.reply, ...reply, progress } });
    if (reply.sets && settled) app.set(reply.sets);
    else if (settled) {
      action = null;
      document.documentElement.dataset.settled = "true";
    }
  }

  window.addEventListener("online", () => app.state.status === "stale" && app.refresh(action));
})();

chagas.Status = function Status() {
  const status = app.use((state) => state.status);
  return h("div", { className: `status ${status}`, role: "status" }, status === "ready" ? null : app.text(status));
};

chagas.Progress = function Progress() {
  const progress = app.use((state) => state.reply.progress);
  const paused = app.use((state) => state.paused);
  if (progress === undefined) return null;
  const toggle = () => {
    app.update({ paused: !paused });
    app.refresh();
  };
  return h(
    "div",
    { className: "progress" },
    h("span", null, paused ? app.text("cancelled") : app.text("progress", { percent: Math.round(progress * 100) })),
    h("progress", { value: progress, "aria-label": app.text("working") }),
    h("button", { type: "button", onClick: toggle }, app.text(paused ? "resume" : "cancel")),
  );
};

chagas.Messages = function Messages() {
  const message = app.use((state) => state.message);
  const close = h("button", { type: "button", onClick: () => app.update({ message: null }) }, app.text("close"));
  return message && h("div", { className: "problems", role: "alert" }, h("ul", null, h("li", null, h("span", null, message), close)));
};

// Draws a tree of Dash components in place, so that a chart is updated instead of being built again.
app.draw = function draw(node, key) {
  if (Array.isArray(node)) return node.map(draw);
  if (node === null || typeof node !== "object") return node;
  if (node.namespace === "chagas") return h(chagas[node.type], { key: node.props.name || key, ...node.props });
  const { children, ...props } = node.props;
  return h(node.type.toLowerCase(), { key, ...props }, node.type === "Img" ? undefined : draw(children));
};

chagas.Slot = function Slot({ name }) {
  const content = app.use((state) => state.slots[name]);
  const outdated = app.use(
    ({ status, reply }) =>
      ["answer", "view"].includes(name) &&
      (status === "stale" || reply.blocked || (reply.slots && !(name in reply.slots))),
  );
  const drawn = React.useMemo(() => app.draw(content ?? null), [content]);
  return h("div", { id: name, className: outdated ? "outdated" : null }, drawn);
};
