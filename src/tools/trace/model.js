// The trace as data, built from the records that page_format.c writes. Steps are indexed from zero.

// A source's places are offsets in UTF-8, which the page turns into lines and UTF-16 columns.
function makeSource(name, text) {
  const lines = text.replace(/\n$/, "").split("\n");
  const encoder = new TextEncoder();
  const starts = [0];
  for (const line of lines) {
    starts.push(starts.at(-1) + encoder.encode(line).length + 1);
  }
  const pointAt = (offset) => {
    const line = Math.min(countAtMost(starts, offset), lines.length) - 1;
    const before = encoder.encode(lines[line]).subarray(0, offset - starts[line]);
    const text = new TextDecoder().decode(before);
    return { line, column: text.length, characters: [...text].length };
  };
  return { name, lines, pointAt };
}

// How many of the sorted numbers are at most `limit`.
function countAtMost(sorted, limit) {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

function readTrace(records) {
  const trace = { sources: [], cells: [], objects: [], globals: [], steps: [], output: "" };
  const texts = [];
  const exps = [];
  const frames = [];
  const spanOf = (source, start, end) =>
    source < 0
      ? null
      : {
          source: trace.sources[source],
          from: trace.sources[source].pointAt(start),
          to: trace.sources[source].pointAt(end),
        };
  const readers = {
    start: (version, firstNumber) => (trace.firstNumber = firstNumber),
    text: (text) => texts.push(text),
    source: (name, text) => trace.sources.push(makeSource(name, text)),
    exp: (source, start, end, core) => exps.push({ span: spanOf(source, start, end), core }),
    frame: (name, text, exp, next) =>
      frames.push({
        name: texts[name],
        text: texts[text],
        exp: exps[exp],
        next: frames[next],
        depth: (frames[next]?.depth ?? 0) + 1,
      }),
    // `contents[i]` holds once the step `times[i]` has been taken.
    cell: (label, value) => trace.cells.push({ label, times: [-1], contents: [value] }),
    update: (cell, value) => {
      trace.cells[cell].times.push(trace.steps.length);
      trace.cells[cell].contents.push(value);
    },
    object: (object) => trace.objects.push(object),
    global: (name, cell) => trace.globals.push({ name, cell, since: trace.steps.length }),
    output: (text) => (trace.output += text),
    step: (equation, part, detail, changes, exp, environment, frame, values, cell) =>
      trace.steps.push({
        equation: texts[equation],
        part: texts[part],
        detail: texts[detail],
        changes: texts[changes],
        exp: exps[exp],
        frame: frames[frame],
        outputLength: trace.output.length,
        environment,
        values,
        cell,
      }),
    end: (kind, message, ...span) => (trace.ending = { kind, message, span: spanOf(...span) }),
  };
  for (const [kind, ...fields] of records) {
    readers[kind](...fields);
  }
  trace.texts = texts;
  return trace;
}

// What a cell holds after a step, and whether that step put it there.
function cellAfter(cell, index) {
  const version = countAtMost(cell.times, index) - 1;
  return { value: cell.contents[version], isChanged: cell.times[version] === index };
}
