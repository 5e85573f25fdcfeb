/** A Neovim screen, drawn from its UI events as a terminal would. */
export class Screen {
  cells = [];
  attributes = new Map();
  defaults = {};
  /** The text of every finished redraw. */
  frames = [];

  handle(batches) {
    for (const [name, ...calls] of batches) for (const args of calls) this[name]?.(...args);
  }

  /** The rows as text, without trailing spaces. */
  get lines() {
    return this.cells.map((row) =>
      row
        .map((cell) => cell.text)
        .join('')
        .trimEnd(),
    );
  }

  /** The names of the highlight groups at a cell, counted from 0. */
  groupsAt(row, column) {
    return this.attributes.get(this.cells[row][column].id)?.info.map((part) => part.hi_name) ?? [];
  }

  grid_resize(_grid, width, height) {
    this.cells = Array.from({ length: height }, (_, row) =>
      Array.from({ length: width }, (_, column) => this.cells[row]?.[column] ?? { text: ' ', id: 0 }),
    );
  }

  grid_clear() {
    for (const row of this.cells) row.fill({ text: ' ', id: 0 });
  }

  grid_line(_grid, row, start, cells) {
    let column = start;
    let id = 0;
    for (const [text, newId, repeat = 1] of cells) {
      id = newId ?? id;
      for (let count = 0; count < repeat; count++) this.cells[row][column++] = { text, id };
    }
  }

  grid_scroll(_grid, top, bottom, left, right, rows) {
    const old = this.cells.map((row) => row.slice(left, right));
    for (let row = Math.max(top, top - rows); row < Math.min(bottom, bottom - rows); row++) {
      this.cells[row].splice(left, right - left, ...old[row + rows]);
    }
  }

  hl_attr_define(id, rgb, _cterm, info) {
    this.attributes.set(id, { rgb, info });
  }

  default_colors_set(foreground, background) {
    this.defaults = { foreground, background };
  }

  flush() {
    this.frames.push(this.lines);
  }
}
