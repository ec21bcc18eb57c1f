// The environment and the store after one step, as boxes and arrows. Frames stand in a column, and
// what they reach lies to the right: a list runs across, and its elements hang below it.

const CHARACTER_WIDTH = 7.55;
const CELL_HEIGHT = 22;
const ROW_HEIGHT = 28;
const GAP = 26;
const MOST_OBJECTS = 60;
const LONGEST_SHARED_LIST = 6;
const MOST_FRAMES = 8;
const MOST_GLOBALS = 24;

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

const shorten = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);
const widthOf = (text) => [...text].length * CHARACTER_WIDTH;
const isObject = (value) => value < 0;
const objectOf = (value) => -1 - value;

class Diagram {
  constructor(trace, index) {
    Object.assign(this, { trace, index, step: trace.steps[index] });
    this.shapes = [];
    this.arrows = [];
    this.placed = new Map(); // from an object's number to its box
    this.tails = new Set(); // values that are better drawn as part of a longer list
    this.width = 0;
    this.height = 0;
  }

  rectangle(box, style, rx = 0) {
    const { x, y, width, height } = box;
    this.width = Math.max(this.width, x + width);
    this.height = Math.max(this.height, y + height);
    this.shapes.push(shape("rect", { x, y, width, height, rx, class: style }));
  }

  text(x, y, text, style = "", anchor = "start") {
    this.shapes.push(shape("text", { x, y, class: style, "text-anchor": anchor }, text));
  }

  // A slot is a cell, or a value that is in no cell, made ready to draw.
  slotOfValue(value, most = 14) {
    const text = isObject(value) ? "" : this.trace.texts[value].replace(/^#<procedure (.+)>$/, "λ $1");
    return { value, text: shorten(text, most), label: "", style: "" };
  }

  slotOfCell(number, most) {
    const cell = this.trace.cells[number];
    const { value, isChanged } = cellAfter(cell, this.index);
    const isNew = cell.label !== "" && this.step.changes.includes(`new ${cell.label} `);
    const style = isChanged || isNew ? "changed" : number === this.step.cell ? "read" : "";
    return { ...this.slotOfValue(value, most), label: cell.label, style };
  }

  drawSlot(slot, x, y, width, inPair = false) {
    Object.assign(slot, { x: x + width / 2, y: y + CELL_HEIGHT / 2 });
    this.rectangle({ x, y, width, height: CELL_HEIGHT }, `box ${slot.style}`);
    if (inPair && slot.text === "()") {
      this.shapes.push(shape("path", { d: `M${x} ${y + CELL_HEIGHT}L${x + width} ${y}`, class: "slash" }));
    } else if (isObject(slot.value)) {
      this.arrows.push({ from: slot, to: objectOf(slot.value) });
    } else {
      this.text(slot.x, slot.y, slot.text, "", "middle");
    }
  }

  // A frame has a caption, and rows of a name and a slot. Returns its box.
  drawFrame({ caption, rows, omitted, isCurrent }, x, y, leastWidth = 0) {
    const { nameWidth, slotWidth, width } = Diagram.measure({ caption, rows });
    const box = { x, y, width: Math.max(width, leastWidth), isFrame: true };
    box.height = 24 + ROW_HEIGHT * rows.length + (omitted > 0 ? 18 : 0);
    this.rectangle(box, isCurrent ? "frame current" : "frame", 6);
    this.text(x + 8, y + 12, caption, "caption");
    const slotX = x + box.width - 8 - slotWidth;
    rows.forEach(({ name, slot }, row) => {
      const rowY = y + 24 + ROW_HEIGHT * row;
      this.text(x + 8, rowY + CELL_HEIGHT / 2, name);
      this.text(Math.max(slotX - 4, x + nameWidth), rowY + CELL_HEIGHT / 2, slot.label, "label", "end");
      this.drawSlot(slot, slotX, rowY, slotWidth);
    });
    if (omitted > 0) {
      this.text(x + 8, y + box.height - 11, `and ${omitted} more`, "caption");
    }
    return box;
  }

  static measure({ caption, rows }) {
    const nameWidth = Math.max(0, ...rows.map((row) => widthOf(row.name) + 6 * row.slot.label.length)) + 18;
    const slotWidth = Math.max(36, ...rows.map((row) => widthOf(row.slot.text) + 12));
    return { nameWidth, slotWidth, width: Math.max(nameWidth + slotWidth + 12, 6.6 * caption.length + 16) };
  }

  frameOfEnvironment(number) {
    const { title, names, cells, length } = this.trace.objects[number];
    const rows = cells.map((cell, row) => ({ name: shorten(names[row], 16), slot: this.slotOfCell(cell, 18) }));
    return { number, caption: shorten(title, 24) || "local", rows, omitted: length - rows.length };
  }

  frameOfGlobals() {
    const defined = this.trace.globals.filter((global) => global.since <= this.index);
    const shown = defined.filter(
      (global, order) => order >= defined.length - MOST_GLOBALS || global.cell === this.step.cell,
    );
    const rows = shown.map(({ name, cell }) => ({ name: shorten(name, 16), slot: this.slotOfCell(cell, 18) }));
    return { caption: "top level", rows, omitted: defined.length - shown.length };
  }

  canPlace(number) {
    return number >= 0 && !this.placed.has(number) && this.placed.size < MOST_OBJECTS;
  }

  // Each of the place methods returns the first free y below what it drew.
  placeValue(value, x, y) {
    return isObject(value) ? this.placeObject(objectOf(value), x, y) : y;
  }

  placeObject(number, x, y) {
    if (!this.canPlace(number)) {
      return y;
    }
    const { kind } = this.trace.objects[number];
    if (kind === "environment") {
      return this.placeEnvironment(number, x, y);
    }
    return kind === "closure" || kind === "promise" ? this.placeSealed(number, x, y) : this.placeCells(number, x, y);
  }

  // A vector, a string, or a pair with the pairs that follow it.
  placeCells(number, x, y) {
    const hanging = [];
    while (this.canPlace(number)) {
      const { kind, cells, length } = this.trace.objects[number];
      const slots = cells.map((cell) => this.slotOfCell(cell, kind === "string" ? 40 : 14));
      if (length > cells.length || slots.length === 0) {
        slots.push({ value: 0, text: length === 0 ? "#()" : `… ${length} in all`, label: "", style: "" });
      }
      const box = { x, y, height: CELL_HEIGHT };
      for (const slot of slots) {
        const width = Math.max(28, widthOf(slot.text) + 10);
        this.drawSlot(slot, x, y, width, kind === "pair");
        x += width;
      }
      this.text(box.x + 18, y - 6, [kind === "vector" ? "vector" : "", slots[0].label].join(" ").trim(), "label");
      this.placed.set(number, { ...box, width: x - box.x, followsAnother: hanging.length > 0 });
      const last = slots.at(-1).value;
      const goesOn = kind === "pair" && isObject(last) && this.trace.objects[objectOf(last)].kind === "pair";
      hanging.push(...(goesOn ? slots.slice(0, 1) : slots));
      number = goesOn ? objectOf(last) : -1;
      x += GAP;
    }
    // From the right, so that each arrow passes to the left of what is already drawn.
    return hanging
      .reverse()
      .reduce((below, slot) => this.placeValue(slot.value, slot.x - 14, below), y + CELL_HEIGHT + GAP);
  }

  // A closure and its environment, or a promise and its state.
  placeSealed(number, x, y) {
    const { kind, title, outer, state } = this.trace.objects[number];
    const text = kind === "promise" ? "promise" : shorten(title.replace("(lambda ", "(λ "), 20);
    const box = { x, y, width: widthOf(text) + 34, height: CELL_HEIGHT };
    this.rectangle(box, "procedure", 11);
    this.text(x + 10, y + CELL_HEIGHT / 2, text);
    this.placed.set(number, box);
    const to = kind === "promise" ? (isObject(state) ? objectOf(state) : -1) : outer;
    this.arrows.push({ from: { x: x + box.width - 12, y: y + CELL_HEIGHT / 2 }, to, isScope: kind === "closure" });
    return this.placeObject(to, x + box.width - 26, y + CELL_HEIGHT + GAP * (this.canPlace(to) ? 1 : 0.6));
  }

  placeEnvironment(number, x, y) {
    const frame = this.frameOfEnvironment(number);
    const box = this.drawFrame(frame, x, y);
    this.placed.set(number, box);
    const right = this.placeRows(frame, x + box.width + GAP, y);
    const { outer } = this.trace.objects[number];
    if (outer >= 0) {
      this.arrows.push({ from: { x: x + 14, y: y + box.height }, to: outer, isScope: true });
    }
    return this.placeObject(outer, x, Math.max(right, y + box.height + GAP * 0.8));
  }

  placeRows(frame, x, y) {
    for (const { slot } of frame.rows) {
      if (isObject(slot.value) && this.canPlace(objectOf(slot.value)) && !this.tails.has(slot.value)) {
        y = this.placeValue(slot.value, x, Math.max(y, slot.y - CELL_HEIGHT / 2));
      }
    }
    return y;
  }

  findTails(frames) {
    const isPair = (value) => isObject(value) && this.trace.objects[objectOf(value)].kind === "pair";
    for (const { slot } of frames.flatMap((frame) => frame.rows)) {
      for (let value = slot.value, length = 0; isPair(value) && length < LONGEST_SHARED_LIST; length++) {
        value = cellAfter(this.trace.cells[this.trace.objects[objectOf(value)].cells[1]], this.index).value;
        if (isPair(value)) {
          this.tails.add(value);
        }
      }
    }
  }

  // A step that makes something is drawn with it, though only the next step holds it.
  columnOfFrames() {
    const next = this.trace.steps[this.index + 1];
    const makes = next && (this.step.changes.startsWith("new ") || this.step.equation === "tievals");
    const { environment, values } = makes ? next : this.step;
    const frames = [];
    let number = environment;
    for (; number >= 0 && frames.length < MOST_FRAMES; number = this.trace.objects[number].outer) {
      frames.push({ ...this.frameOfEnvironment(number), hasOuter: true });
    }
    frames.push(this.frameOfGlobals());
    frames[0].isCurrent = true;
    if (number >= 0) {
      frames.at(-1).caption = "top level, past more frames";
    }
    if (values.some(isObject)) {
      const rows = values.map((value, row) => ({ name: `ε${row + 1}`, slot: this.slotOfValue(value, 18) }));
      frames.push({ caption: "values in hand", rows });
    }
    return frames;
  }

  drawArrow({ from, to, isScope }) {
    const box = typeof to === "number" ? this.placed.get(to) : to;
    if (box === undefined) {
      this.text(from.x, from.y, "…", "", "middle");
      return;
    }
    const middle = box.y + CELL_HEIGHT / 2;
    const right = box.x + box.width;
    let curve;
    if (box.y > from.y && box.x <= from.x && from.x <= right) {
      curve = `L${from.x} ${box.y}`;
    } else if (box.followsAnother && Math.abs(middle - from.y) > CELL_HEIGHT && box.x > from.x) {
      const edge = middle > from.y ? box.y : box.y + box.height;
      curve = `C${box.x + 8} ${from.y} ${box.x + 8} ${from.y} ${box.x + 8} ${edge}`;
    } else if (box.x > from.x && (!box.followsAnother || box.x - from.x < 2.5 * GAP)) {
      const bend = Math.min(40, (box.x - from.x) * 0.7);
      curve = `C${from.x + bend} ${from.y} ${box.x - bend} ${middle} ${box.x} ${middle}`;
    } else if (box.isFrame) {
      curve = `C${from.x} ${from.y + (middle < from.y ? -34 : 34)} ${right + 40} ${middle} ${right} ${middle}`;
    } else {
      const [edge, away] = box.y > from.y ? [box.y, -28] : [box.y + box.height, 28];
      curve = `C${from.x} ${from.y + 36} ${box.x + 8} ${edge + away} ${box.x + 8} ${edge}`;
    }
    const path = { d: `M${from.x} ${from.y}${curve}`, class: isScope ? "arrow scope" : "arrow" };
    this.shapes.push(shape("path", { ...path, "marker-end": "url(#head)" }));
    this.shapes.push(shape("circle", { cx: from.x, cy: from.y, r: 2.6 }));
  }

  draw() {
    const frames = this.columnOfFrames();
    const width = Math.max(...frames.map((frame) => Diagram.measure(frame).width));
    let y = 2;
    let inner = null;
    for (const frame of frames) {
      const box = this.drawFrame(frame, 2, y, width);
      if (frame.number !== undefined) {
        this.placed.set(frame.number, box);
      }
      if (inner !== null) {
        this.arrows.push({ from: { x: 2 + width / 2, y: inner.y + inner.height }, to: box, isScope: true });
      }
      inner = frame.hasOuter ? box : null;
      y += box.height + 20;
    }
    const placeAll = (top) => frames.reduce((free, frame) => this.placeRows(frame, width + 2 * GAP, free), top);
    this.findTails(frames);
    const free = placeAll(0);
    // What is left is circular.
    this.tails.clear();
    placeAll(free);
    this.arrows.forEach((arrow) => this.drawArrow(arrow));
    const size = { markerWidth: 8, markerHeight: 8, refX: 8, refY: 4, orient: "auto" };
    const head = shape("marker", { id: "head", ...size }, shape("path", { d: "M0 1L8 4L0 7z" }));
    // It shrinks a little to fit its panel, and past that it scrolls.
    const whole = { width: this.width + 4, viewBox: `0 0 ${this.width + 4} ${this.height + GAP}` };
    return shape("svg", { ...whole, style: `min-width: ${0.75 * whole.width}px` }, head, ...this.shapes);
  }
}
