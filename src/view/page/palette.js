// Draws the palette, and says in words what happens on it.

const [WAY_RIGHT, WAY_DOWN] = [1, 2];

/** In CSS pixels: the room for row and column numbers, and the smallest cell that takes text. */
const MARGIN = 18;
const LEAST_LABELLED_CELL = 18;

class PaletteView {
  /** @param {string} id @param {number} side @param {Pigments} pigments @param {Theme} theme */
  constructor(id, side, pigments, theme) {
    this.side = side;
    this.pigments = pigments;
    this.theme = theme;
    this.canvas = /** @type {HTMLCanvasElement} */ (element(id));
    this.pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    this.size = 0; // of a cell
  }

  /** @param {number} cell @returns {[x: number, y: number]} */
  corner(cell) {
    return [MARGIN + (cell % this.side) * this.size, MARGIN + Math.floor(cell / this.side) * this.size];
  }

  /** The cell under the pointer, or -1. @param {MouseEvent} event */
  cellAt({ offsetX, offsetY }) {
    const [row, column] = [offsetY, offsetX].map((offset) => Math.floor((offset - MARGIN) / this.size));
    return Math.min(row, column) >= 0 && Math.max(row, column) < this.side ? row * this.side + column : -1;
  }

  /** @param {Timeline} timeline @param {number} probedCell or -1 */
  draw({ palette, operation, atFault }, probedCell) {
    const width = this.canvas.clientWidth;
    this.canvas.width = this.canvas.height = Math.round(width * devicePixelRatio);
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.size = (width - MARGIN - 3) / this.side;
    this.drawPaint(palette);
    this.drawWalls(palette);
    this.drawNumbers();
    if (!atFault) this.mark(palette, operation, this.theme.accent);
    else if (operation[0]) this.markRefused(palette, operation);
    if (probedCell >= 0) this.markProbed(palette, probedCell);
    if (this.size >= LEAST_LABELLED_CELL) this.drawGrams(palette);
  }

  /** A tint shows the colour even of dregs; solid paint rises to the well's level. @param {Palette} palette */
  drawPaint({ wellOf, wells }) {
    const { pen, size } = this;
    wellOf.forEach((entry, cell) => {
      const { cells, grams, colour } = wells[entry];
      if (grams <= 0) return;
      const [x, y] = this.corner(cell);
      const level = Math.max(1, (size * grams) / cells);
      pen.fillStyle = this.pigments.css(colour, 0.55);
      pen.fillRect(x, y, size, size);
      pen.fillStyle = this.pigments.css(colour);
      pen.fillRect(x, y + size - level, size, level);
    });
  }

  /** @param {Path2D} path @param {number} cell @param {number} way */
  traceWall(path, cell, way) {
    const [x, y] = this.corner(cell);
    path.moveTo(x + this.size, y + this.size);
    path.lineTo(way === WAY_RIGHT ? x + this.size : x, way === WAY_RIGHT ? y : y + this.size);
  }

  /** @param {Path2D} path @param {string} colour @param {number} width @param {number[]} [dashes] */
  stroke(path, colour, width, dashes = []) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width, lineCap: dashes.length ? "butt" : "square" });
    this.pen.setLineDash(dashes);
    this.pen.stroke(path);
  }

  /** @param {Palette} palette */
  drawWalls({ open }) {
    const [up, down] = [new Path2D(), new Path2D()];
    up.rect(MARGIN, MARGIN, this.side * this.size, this.side * this.size);
    open.forEach((ways, cell) => {
      for (const way of [WAY_RIGHT, WAY_DOWN]) this.traceWall(ways & way ? down : up, cell, way);
    });
    this.stroke(down, `${this.theme.ink}18`, 1);
    this.stroke(up, this.theme.ink, this.size < 12 ? 1 : 2);
  }

  drawNumbers() {
    Object.assign(this.pen, {
      font: "10px sans-serif",
      textAlign: "center",
      textBaseline: "middle",
      fillStyle: this.theme.quiet,
    });
    for (let i = 0; i < this.side; i += this.size >= LEAST_LABELLED_CELL ? 1 : 5) {
      const along = MARGIN + (i + 0.5) * this.size;
      this.pen.fillText(String(i), along, MARGIN / 2);
      this.pen.fillText(String(i), MARGIN / 2 - 1, along);
    }
  }

  /** Labels each well that holds paint, in its first cell. @param {Palette} palette */
  drawGrams({ wellOf, wells }) {
    const labelled = new Set();
    Object.assign(this.pen, {
      font: `${Math.min(16, this.size * 0.37)}px sans-serif`,
      lineWidth: 2.5,
      lineJoin: "round",
    });
    Object.assign(this.pen, { fillStyle: this.theme.ink, strokeStyle: `${this.theme.paper}d0` });
    this.pen.setLineDash([]);
    wellOf.forEach((entry, cell) => {
      const { grams } = wells[entry];
      if (labelled.has(entry) || grams <= 0) return;
      labelled.add(entry);
      const [x, y] = this.corner(cell).map((edge) => edge + this.size / 2);
      const text = grams.toFixed(grams < 9.995 ? 2 : grams < 99.95 ? 1 : 0);
      this.pen.strokeText(text, x, y);
      this.pen.fillText(text, x, y);
    });
  }

  /** @param {Palette} palette @param {number} cell @param {string} colour */
  outlineWell({ wellOf }, cell, colour) {
    const path = new Path2D();
    const { side, size } = this;
    wellOf.forEach((entry, at) => {
      if (entry !== wellOf[cell]) return;
      const [x, y] = this.corner(at);
      if (at % side === 0 || wellOf[at - 1] !== entry) path.rect(x, y, 0, size);
      if (at % side === side - 1 || wellOf[at + 1] !== entry) path.rect(x + size, y, 0, size);
      if (wellOf[at - side] !== entry) path.rect(x, y, size, 0);
      if (wellOf[at + side] !== entry) path.rect(x, y + size, size, 0);
    });
    this.stroke(path, colour, 3);
  }

  /** Marks a toggle's wall, dashed if it is down; or the well of any other operation.
   * @param {Palette} palette @param {Operation} operation @param {string} colour */
  mark(palette, [kind, cell, other], colour) {
    if (kind === TOGGLE) {
      const [first, way] = wallBetween(cell, other, this.side);
      const path = new Path2D();
      this.traceWall(path, first, way);
      this.stroke(path, this.theme.paper, 9);
      this.stroke(path, colour, 5, palette.open[first] & way ? [4, 3] : []);
    } else if (kind) {
      this.outlineWell(palette, cell, colour);
    }
  }

  /** A cross in a ring, so that it differs from a legal operation's mark by more than its colour.
   * @param {Palette} palette @param {Operation} operation */
  markRefused(palette, operation) {
    const [kind, cell, other] = operation;
    this.mark(palette, operation, this.theme.fault);
    const corners = [this.corner(cell), this.corner(kind === TOGGLE ? other : cell)];
    const [x, y] = [0, 1].map((axis) => (corners[0][axis] + corners[1][axis] + this.size) / 2);
    const radius = Math.max(10, Math.min(this.size * 0.7, 40));
    const arm = radius * Math.SQRT1_2;
    const path = new Path2D();
    path.arc(x, y, radius, 0, 2 * Math.PI);
    for (const slope of [1, -1]) {
      path.moveTo(x - arm, y - slope * arm);
      path.lineTo(x + arm, y + slope * arm);
    }
    this.stroke(path, this.theme.paper, 7);
    this.stroke(path, this.theme.fault, 3);
  }

  /** @param {Palette} palette @param {number} cell */
  markProbed(palette, cell) {
    this.outlineWell(palette, cell, this.theme.link);
    const path = new Path2D();
    path.rect(...this.corner(cell), this.size, this.size);
    this.stroke(path, this.theme.link, 2, [3, 2]);
  }
}

/** @param {number} cell @param {number} other @param {number} side @returns {[cell: number, way: number]} */
function wallBetween(cell, other, side) {
  return [Math.min(cell, other), Math.abs(cell - other) === side ? WAY_DOWN : WAY_RIGHT];
}

/** @param {number} cell @param {number} side */
function cellText(cell, side) {
  return `(${Math.floor(cell / side)}, ${cell % side})`;
}

/** @param {Palette} after @param {Operation} operation @param {number} side */
function describeOperation(after, [kind, cell, other, , grams], side) {
  const place = cellText(cell, side);
  if (kind === ADD) return `add tube ${other} at ${place}` + (grams < 1 ? `, spilling ${rounded(1 - grams)} g` : "");
  if (kind === DELIVER) return `deliver from ${place}`;
  if (kind === DISCARD) return `discard ${rounded(grams)} g from ${place}`;
  const [first, way] = wallBetween(cell, other, side);
  return `${after.open[first] & way ? "lower" : "raise"} the wall between ${place} and ${cellText(other, side)}`;
}

/** @param {Palette} before @param {Operation} operation @param {number} side */
function describeRefused(before, [kind, cell, other], side) {
  const place = cellText(cell, side);
  if (kind === DISCARD) return `discard from ${place}`;
  if (kind === TOGGLE) return `toggle the wall between ${place} and ${cellText(other, side)}`;
  return describeOperation(before, [kind, cell, other, 0, 1], side);
}

/** @param {Palette} palette @param {number} cell @param {number} side */
function describeWell({ wellOf, wells }, cell, side) {
  const { cells, grams, colour } = wells[wellOf[cell]];
  const paint = grams > 0 ? `, ${colourText(colour, " ")}` : "";
  return `${cellText(cell, side)}: ${grams.toFixed(7)} of ${cells} g${paint}`;
}
