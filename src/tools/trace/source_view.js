// The source panel. Only the lines whose highlight changes are drawn again.

class SourceView {
  constructor(container) {
    this.container = container;
    this.source = null;
    this.marked = [];
    this.rowsOfSources = new Map();
  }

  show(source) {
    if (source === this.source) {
      return;
    }
    if (!this.rowsOfSources.has(source)) {
      const rows = element("div");
      source.lines.forEach((text, line) => {
        const row = rows.appendChild(element("div", text));
        row.className = "line";
        row.dataset.number = line + 1;
      });
      this.rowsOfSources.set(source, rows);
    }
    this.source = source;
    this.container.replaceChildren(this.rowsOfSources.get(source));
  }

  // `marks` are { span, style }; a later one covers an earlier, and the last is kept in view.
  highlight(marks) {
    for (const row of this.marked) {
      row.replaceChildren(row.textContent);
    }
    this.marked = [];
    const main = marks.at(-1)?.span;
    if (main === undefined) {
      return;
    }
    this.show(main.source);
    const visible = marks.filter(({ span }) => span.source === main.source);
    const rows = this.rowsOfSources.get(main.source).children;
    const lines = new Set();
    for (const { span } of visible) {
      for (let line = span.from.line; line <= span.to.line; line++) {
        lines.add(line);
      }
    }
    for (const line of lines) {
      rows[line].replaceChildren(...SourceView.pieces(main.source.lines[line], line, visible));
      this.marked.push(rows[line]);
    }
    rows[main.from.line].scrollIntoView({ block: "nearest" });
  }

  static pieces(text, line, marks) {
    const ranges = marks
      .filter(({ span }) => span.from.line <= line && line <= span.to.line)
      .map(({ span, style }) => ({
        start: line === span.from.line ? span.from.column : text.length - text.trimStart().length,
        end: line === span.to.line ? span.to.column : text.length,
        style,
      }));
    const cuts = [...new Set([0, text.length, ...ranges.flatMap(({ start, end }) => [start, end])])];
    cuts.sort((left, right) => left - right);
    return cuts.slice(1).map((end, piece) => {
      const start = cuts[piece];
      const range = ranges.findLast((range) => range.start <= start && end <= range.end);
      const run = text.slice(start, end);
      return range ? Object.assign(element("mark", run), { className: range.style }) : run;
    });
  }
}
