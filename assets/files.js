// Downloads and uploads.

app.save = (href, download) => Object.assign(document.createElement("a"), { href, download }).click();

// Posts until the server has finished or has a free turn. A failure becomes the page's message, and null.
app.ask = async (path, body, options) => {
  app.update({ message: null, status: "working" });
  let message = app.text("offline");
  try {
    for (let waits = 0; waits < 60; ) {
      const response = await app.post(path, body, options);
      if (response.status === 200) return response;
      if (response.status === 202) continue;
      message = (await response.json()).error;
      if (response.status !== 503) break;
      app.update({ status: "busy" });
      await new Promise((resolve) => setTimeout(resolve, 1000));
      waits++;
    }
  } catch {
    message = app.text("offline");
  } finally {
    app.update({ status: "ready" });
    app.refresh();
  }
  app.update({ message });
  window.scrollTo(0, 0);
  return null;
};

app.download = async (kind, chart) => {
  const response = await app.ask(`/_export/${kind}`, app.scenario({ chart }));
  if (!response) return;
  const name = response.headers.get("Content-Disposition").match(/"(.+)"/)[1];
  const address = URL.createObjectURL(await response.blob());
  app.save(address, chart ? name.replace(".", `-${chart}.`) : name);
  setTimeout(() => URL.revokeObjectURL(address), 60000);
};

app.FileButton = function FileButton({ id, label, accept, look, onFile }) {
  const ref = React.useRef();
  const onChange = async ({ target }) => {
    const [file] = target.files;
    if (!file) return;
    const content = file.size > app.session.maxBytes ? null : await file.arrayBuffer();
    target.value = ""; // so that the same file can be chosen again
    if (content) onFile(content);
    else app.update({ message: app.text("too_big") });
  };
  return h(
    React.Fragment,
    null,
    h("button", { type: "button", className: look, onClick: () => ref.current.click() }, label),
    h("input", { ref, id, type: "file", accept, hidden: true, onChange }),
  );
};

chagas.OpenScenario = function OpenScenario({ label }) {
  const onFile = async (content) => {
    const response = await app.ask("/_open", content);
    if (!response) return;
    const { page, query, rows } = await response.json();
    if (page !== app.session.page) {
      if (rows && !app.remember("sessionStorage", "villages", rows)) return app.update({ message: app.text("no_storage") });
      return location.assign(`${app.prefix}${page}?${query}`);
    }
    if (rows) app.setRows(rows, true);
    app.update({ query: new URLSearchParams(query) });
    app.set({});
  };
  return h(app.FileButton, { id: "open-scenario", label, accept: ".json,application/json", onFile });
};
