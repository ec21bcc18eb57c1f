// Uses a trace's page as a reader would, and leaves what it saw in the title.
(() => {
  const text = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent);
  const press = (key, target = document.body) =>
    target.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const look = () => ({
    step: Number(document.getElementById("number").value),
    marked: text("#source mark.now, #source mark.wrong").join(""),
    equation: text("#equation-name")[0],
    frames: text("#continuation li"),
    boxes: text("#diagram text"),
    arrows: document.querySelectorAll("#diagram .arrow").length,
    output: text("#output")[0],
    ending: text("#ending:not([hidden])")[0] ?? null,
    notice: text("#notice")[0],
  });
  const enter = (id, number) => {
    const input = Object.assign(document.getElementById(id), { value: number });
    press("Enter", input);
  };

  const seen = { errors: [], lines: text(".line"), opened: look() };
  addEventListener("error", (event) => seen.errors.push(event.message));
  const actions = {
    forward: () => ["ArrowRight", "ArrowRight", "ArrowRight"].forEach((key) => press(key)),
    back: () => press("ArrowLeft"),
    clicked: () => document.querySelector('.line[data-number="4"]').click(),
    changed: () => press("s"),
    nowhere: () => enter("line", 1),
    error: () => press("e"),
    end: () => press("End"),
    typed: () => enter("number", 10),
  };
  for (const [name, act] of Object.entries(actions)) {
    act();
    seen[name] = look();
  }
  // Draws steps from all over the trace.
  const total = Number(document.getElementById("slider").max) + 1;
  seen.mostElements = 0;
  for (let step = 1; step <= total; step += Math.ceil(total / 300)) {
    enter("number", step);
    seen.mostElements = Math.max(seen.mostElements, document.querySelectorAll("*").length);
  }
  seen.withoutEquation = [...new Set(trace.steps.map((step) => step.equation))].filter((name) => !EQUATIONS[name]);
  seen.intruders = document.querySelectorAll("img, script, iframe").length - 3;
  seen.requests = performance.getEntriesByType("resource").length;
  document.title = JSON.stringify(seen);
})();
