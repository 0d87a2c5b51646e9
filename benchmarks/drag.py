"""Repaints a second while a slider is dragged in headless Chromium, and the size of a first load."""

import tempfile

from playwright.sync_api import sync_playwright

from .harness import Server, drag, launch, settle

SECONDS = 4
DRAGS = [
    ("/community", "spraying"),
    ("/community?view=map", "screens"),
    ("/nets", "net_cost"),
    ("/budget", "budget"),
    ("/villages", "travel_rate"),
]
# A repaint is a frame in which a chart finished drawing new data.
COUNT = """() => {
  let drawn = false;
  window.repaints = 0;
  document.addEventListener("painted", () => (drawn = app.state.dragging));
  (function frame() { window.repaints += drawn; drawn = false; requestAnimationFrame(frame); })();
}"""
LOADED = "performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as cache,
        Server(CHAGAS_CACHE_DIR=cache) as server,
        sync_playwright() as playwright,
    ):
        browser = launch(playwright)
        for path in ("/", "/community"):
            page = browser.new_page()
            for visit in ("first", "second"):
                page.goto(server.url + path)
                settle(page)
                print(f"{path}, {visit} load: {page.evaluate(LOADED) / 1000:.0f} kB")
            page.close()
        for slowdown in (1, 4):
            for path, slider in DRAGS:
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.goto(
                    f"{server.url}{path}{'&' if '?' in path else '?'}years={29 + slowdown}"
                    if slowdown > 1
                    else server.url + path
                )
                settle(page)
                page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": slowdown})
                page.evaluate(COUNT)
                started = page.evaluate("performance.now()")
                drag(page, slider, 0.02, 0.98, SECONDS)
                rate = page.evaluate(f"repaints / (performance.now() - {started}) * 1000")
                print(f"{path}, dragging {slider}, browser slowed {slowdown}×: {rate:.1f} repaints a second")
                page.close()


if __name__ == "__main__":
    main()
