// The district's table of villages. It lives in this browser tab, and travels with each request.
(() => {
  const PAGE_SIZE = 25;
  const blank = (width) => Array(width).fill("");

  // `replacing` keeps the table that was there, for Undo.
  app.setRows = (rows, replacing = false) => {
    app.update({ rows, ...(replacing && { earlierRows: app.state.rows }) });
    app.remember("sessionStorage", "villages", rows);
    app.refresh();
  };

  // Cells hold a decimal point; the prevalence column shows the reader's mark until it is edited.
  function Cell({ text, column, problem, label, onText, onPaste }) {
    const [draft, setDraft] = React.useState(null);
    const shown = column === 4 && /^\d+\.\d+$/.test(text) ? app.showNumber(Number(text)) : text;
    return h("input", {
      type: "text",
      inputMode: column ? "decimal" : "text",
      value: draft ?? shown,
      title: problem,
      "aria-label": label,
      "aria-invalid": problem ? true : undefined,
      onChange({ target }) {
        setDraft(target.value);
        onText(target.value);
      },
      onBlur: () => setDraft(null),
      onPaste(event) {
        if (onPaste(event)) setDraft(null);
      },
    });
  }

  function Grid({ headers, problems, maxRows, onHeadedText }) {
    const rows = app.use((state) => state.rows) ?? [];
    const [wanted, setPage] = React.useState(0);
    const count = Math.min(Math.max(rows.length + 1, 4), maxRows); // there is always an empty row to type in
    const pages = Math.ceil(count / PAGE_SIZE);
    const page = Math.min(wanted, pages - 1);

    const write = (top, left, block) => {
      if (top + block.length > maxRows) return app.update({ message: app.text("too_many_rows", { limit: maxRows }) });
      if (block.some((cells) => cells.slice(headers.length - left).some(Boolean))) return app.update({ message: app.text("too_wide") });
      const next = Array.from({ length: Math.max(rows.length, top + block.length) }, (_, row) => [...(rows[row] ?? blank(headers.length))]);
      block.forEach((cells, row) => cells.slice(0, headers.length - left).forEach((text, column) => (next[top + row][left + column] = text)));
      app.setRows(next, block.length > 1);
    };
    const paste = (event, row, column) => {
      const text = event.clipboardData.getData("text/plain");
      const block = text.replace(/(\r?\n)+$/, "").split(/\r?\n/).map((line) => line.split("\t"));
      if (block.length === 1 && block[0].length === 1) return false;
      event.preventDefault();
      // Several columns under a first line without figures: that is a whole table with its headings.
      const columns = block.some((cells) => cells.length > 1 || /;|,.*,/.test(cells[0]));
      if (columns && block.length > 1 && !/(^|[\t;,])\s*\d[\d.,% ]*($|[\t;])/.test(block[0].join("\t"))) onHeadedText(text);
      else write(row, column, block);
      return true;
    };
    const line = (row) => {
      const cells = headers.map((header, column) => {
        const cell = {
          text: rows[row]?.[column] ?? "",
          column,
          label: `${header}, ${app.text("row", { number: row + 1 })}`,
          problem: problems.find(([r, c]) => r === row && c === column)?.[2],
          onText: (text) => write(row, column, [[text]]),
          onPaste: (event) => paste(event, row, column),
        };
        return h("td", { key: column }, h(Cell, cell));
      });
      const onClick = () => app.setRows(rows.filter((_, index) => index !== row), true);
      const remove = row < rows.length && h("button", { type: "button", className: "quiet", "aria-label": app.text("remove_row", { number: row + 1 }), onClick }, "×");
      return h("tr", { key: row }, h("th", { scope: "row" }, row + 1), cells, h("td", null, remove));
    };
    const turn = (label, to) => h("button", { type: "button", disabled: to < 0 || to >= pages, onClick: () => setPage(to) }, app.text(label));
    const shown = Array.from({ length: Math.min(PAGE_SIZE, count - page * PAGE_SIZE) }, (_, index) => line(page * PAGE_SIZE + index));
    const head = h("tr", null, h("td"), headers.map((header) => h("th", { key: header, scope: "col" }, header)), h("td"));
    const faults = problems.slice(0, 20).map(([row, , text], key) =>
      h("li", { key }, h("span", null, text), pages > 1 && turn("show_row", Math.floor(row / PAGE_SIZE))),
    );
    return h(
      React.Fragment,
      null,
      h("div", { className: "scroll" }, h("table", { className: "grid" }, h("thead", null, head), h("tbody", null, shown))),
      pages > 1 && h("div", { className: "toolbar" }, turn("previous", page - 1), app.text("page", { page: page + 1, pages }), turn("next", page + 1)),
      faults.length > 0 && h("div", { className: "problems", id: "row-problems" }, h("strong", null, app.text("in_table")), h("ul", null, faults)),
    );
  }

  chagas.Villages = function Villages({ headers, good, problems, example, maxRows }) {
    const [upload, setUpload] = React.useState(null); // the content, the answers so far, and the server's reading
    const any = app.use((state) => state.rows?.length > 0);
    const earlier = app.use((state) => state.earlierRows);

    const read = async (content, answers = {}) => {
      const response = await app.ask("/_survey", content, { headers: { "X-Answers": new URLSearchParams(answers).toString() } });
      if (!response) return setUpload(null);
      const reading = await response.json();
      setUpload({ content, answers, ...reading });
      if (!reading.questions.length) app.setRows(reading.rows, true);
    };
    const button = (label, onClick, className) => h("button", { key: label, type: "button", className, onClick }, label);
    const replace = (rows) => () => {
      setUpload(null);
      app.setRows(rows, true);
    };
    const list = (lines) => h("ul", null, lines.map((text, key) => h("li", { key }, text)));
    const question = upload?.questions[0];
    const answer = ([choice, label]) => button(label, () => read(upload.content, { ...upload.answers, [question.option]: choice }));
    return h(
      "div",
      { className: "villages" },
      h(
        "div",
        { className: "toolbar" },
        h(app.FileButton, { id: "upload", label: app.text("upload"), accept: ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods", look: good ? null : "primary", onFile: read }),
        button(app.text("template"), () => app.download("template")),
        button(app.text("example"), replace(example)),
        any && button(app.text("clear"), replace([])),
        earlier?.length > 0 && button(app.text("undo"), replace(earlier)),
        good > 0 && button(app.text("plan", { count: good }), () => app.set({ view: "plan" }), "primary"),
      ),
      h("p", { className: "note" }, app.text("table_help")),
      question && h("div", { className: "coach", role: "alert" }, h("p", null, question.text), h("div", { className: "toolbar" }, question.choices.map(answer))),
      h(Grid, { headers, problems, maxRows, onHeadedText: read }),
      upload?.notes.length > 0 && h("section", { className: "prose", id: "what-was-read" }, h("h2", null, app.text("what_was_read")), list([...upload.problems.map((text) => app.text("in_file", { problem: text })), ...upload.notes])),
    );
  };
})();
