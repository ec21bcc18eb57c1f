// Shows one step at a time, and moves between steps.

const FRAMES_LISTED = 40;
const OUTPUT_SHOWN = 20000;
const LONG_STRIDE = 100;

const byId = (id) => document.getElementById(id);
const trace = readTrace(JSON.parse(byId("records").textContent));
const lastIndex = trace.steps.length - 1;
const sourceView = new SourceView(byId("source"));
let current = 0;

function showSource(step, isLast) {
  const marks = [
    { span: step?.frame?.name === "commands" ? null : step?.frame?.exp?.span, style: "waiting" },
    { span: step?.exp?.span, style: "now" },
    { span: isLast ? trace.ending.span : null, style: "wrong" },
  ].filter(({ span }) => span);
  sourceView.highlight(marks);
  const span = marks.at(-1)?.span;
  byId("place").textContent = span ? `${span.source.name}:${span.from.line + 1}:${span.from.characters + 1}` : "";
  const { kind, message } = trace.ending;
  Object.assign(byId("ending"), {
    hidden: !isLast,
    className: kind,
    textContent: kind === "error" ? `error: ${message}` : message,
  });
}

function showEquation(step) {
  const { nodes, gloss } = explainStep(step);
  byId("equation").replaceChildren(...nodes);
  byId("equation-name").textContent = step.equation;
  byId("gloss").textContent = gloss;
  const facts = [
    ["expression", step.exp?.core],
    ["this step", step.detail],
    ["store", step.changes],
  ].filter(([, text]) => text);
  byId("facts").replaceChildren(...facts.flatMap(([name, text]) => [element("dt", name), element("dd", text)]));
}

function showContinuation(top) {
  const items = [];
  let frame = top;
  for (; frame && items.length < FRAMES_LISTED; frame = frame.next) {
    const pieces = frame.text.split(/(□)/).map((piece) => (piece === "□" ? element("b", piece) : piece));
    items.push(element("li", ...pieces, element("small", FRAME_LAMBDAS[frame.name] ?? "")));
  }
  if (frame) {
    items.push(Object.assign(element("li", `${frame.depth} more`), { className: "more" }));
  }
  byId("continuation").replaceChildren(...items);
  byId("depth").textContent = top ? `${top.depth} deep` : "";
}

function showOutput(index) {
  const end = index === lastIndex ? trace.output.length : trace.steps[index].outputLength;
  const start = Math.max(0, end - OUTPUT_SHOWN);
  const fresh = Math.max(start, trace.steps[index - 1]?.outputLength ?? 0);
  const output = byId("output");
  output.replaceChildren(
    (start > 0 ? "…" : "") + trace.output.slice(start, fresh),
    element("mark", trace.output.slice(fresh, end)),
  );
  output.scrollTop = output.scrollHeight;
}

function goTo(index) {
  current = Math.max(0, Math.min(index, lastIndex));
  const step = trace.steps[current];
  byId("notice").textContent = "";
  byId("first").disabled = byId("back").disabled = current === 0;
  byId("last").disabled = byId("forward").disabled = current >= lastIndex;
  if (step) {
    byId("slider").value = current;
    byId("number").value = trace.firstNumber + current;
    showEquation(step);
    showContinuation(step.frame);
    byId("diagram").replaceChildren(new Diagram(trace, current).draw());
    showOutput(current);
  }
  showSource(step, current >= lastIndex);
}

// Goes to the nearest step in that direction that passes the test, or else to the end.
function seek(direction, test) {
  let index = current + direction;
  while (index > 0 && index < lastIndex && !test(trace.steps[index])) {
    index += direction;
  }
  goTo(index);
}

const beginsExpression = (step) => step.equation.startsWith("E[[") && step.part === "";

// Goes on until the continuation in hand, or one below it, is given a value.
function seekValue() {
  const pending = new Set();
  for (let frame = trace.steps[current]?.frame; frame; frame = frame.next) {
    pending.add(frame);
  }
  seek(1, (step) => step.detail.startsWith("receives") && pending.has(step.frame));
}

// Goes to the next time that the run comes to the line, starting again from the top if need be.
function seekLine(number) {
  const isOnLine = (index) => {
    const span = trace.steps[index]?.exp?.span;
    return span?.source === sourceView.source && span.from.line === number - 1;
  };
  for (let distance = 1; distance <= trace.steps.length; distance++) {
    const index = (current + distance) % trace.steps.length;
    if (isOnLine(index) && !isOnLine(index - 1)) {
      goTo(index);
      return;
    }
  }
  byId("notice").textContent = `No step of this trace is on line ${number}.`;
}

function seekError() {
  if (trace.ending.kind === "error") {
    goTo(lastIndex);
  } else {
    byId("notice").textContent = "There is no error in this trace.";
  }
}

const KEYS = {
  ArrowRight: () => goTo(current + 1),
  ArrowLeft: () => goTo(current - 1),
  ArrowDown: () => seek(1, beginsExpression),
  ArrowUp: () => seek(-1, beginsExpression),
  PageDown: () => goTo(current + LONG_STRIDE),
  PageUp: () => goTo(current - LONG_STRIDE),
  Home: () => goTo(0),
  End: () => goTo(lastIndex),
  n: seekValue,
  c: () => seek(1, (step) => step.equation === "tievals"),
  s: () => seek(1, (step) => step.changes !== ""),
  e: seekError,
  l: () => byId("line").select(),
  g: () => byId("number").select(),
};

function onNumberEntered(input, act) {
  input.addEventListener("keydown", (event) => {
    event.stopPropagation();
    if (event.key === "Enter" && /^\d+$/.test(input.value.trim())) {
      act(Number(input.value));
    }
    if (event.key === "Enter" || event.key === "Escape") {
      input.blur();
    }
  });
}

// A link may end in #123 to open at that step.
function followAddress() {
  goTo((Number(location.hash.slice(1)) || 0) - trace.firstNumber);
}

function start() {
  const [program] = trace.sources;
  document.title = `${program.name} · Denote trace`;
  byId("title").textContent = program.name;
  byId("total").textContent = lastIndex < 0 ? "none to show" : `of ${trace.firstNumber + lastIndex}`;
  byId("slider").max = Math.max(0, lastIndex);
  byId("error").hidden = trace.ending.kind !== "error";
  sourceView.show(program);

  const buttons = { first: KEYS.Home, back: KEYS.ArrowLeft, forward: KEYS.ArrowRight, last: KEYS.End, error: seekError };
  for (const [id, act] of Object.entries(buttons)) {
    byId(id).addEventListener("click", act);
  }
  byId("slider").addEventListener("input", (event) => goTo(Number(event.target.value)));
  byId("source").addEventListener("click", (event) => {
    const row = event.target.closest(".line");
    if (row && getSelection().isCollapsed) {
      seekLine(Number(row.dataset.number));
    }
  });
  onNumberEntered(byId("number"), (number) => goTo(number - trace.firstNumber));
  onNumberEntered(byId("line"), seekLine);
  addEventListener("keydown", (event) => {
    if (Object.hasOwn(KEYS, event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      KEYS[event.key]();
    }
  });
  addEventListener("hashchange", followAddress);
  followAddress();
}

start();
