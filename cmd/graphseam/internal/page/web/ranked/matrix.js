// @ts-check
// The figure of one module: its sets against its members, with the modules that it overlaps.

const CELL = 13;
const MOST_ROWS = 80;
const MOST_COLUMNS = 240;
const MOST_OVERLAPS = 6;
const MATRIX_WIDTH = 730;
const WIDEST_SET_NAME = 230;
const WIDEST_MEMBER_NAME = 110;
const OVERLAP_PITCH = 16;
const SIZE_BAR = 44;
const SIZE_COLUMN = SIZE_BAR + 34;
const BLOCK_GAP = 12;

class ModuleMatrix {
  /** @param {Ranking} ranking @param {Module} module @param {(module: Module) => void} onChoose */
  constructor({ bicliques, modules, setSizes }, module, onChoose) {
    const { sets, members } = bicliques;
    this.bicliques = bicliques;
    this.setSizes = setSizes;
    this.module = module;
    this.onChoose = onChoose;
    const overlaps = overlapsOf(bicliques, modules, module);
    this.overlapCount = overlaps.length;
    this.earlier = overlaps.filter((overlap) => overlap.module.rank < module.rank);
    this.overlaps = overlaps.slice(0, MOST_OVERLAPS);
    this.rows = groupedVertices(
      sets,
      module.id,
      MOST_ROWS,
      this.overlaps.map((overlap) => overlap.sets),
    );
    this.columns = groupedVertices(
      members,
      module.id,
      MOST_COLUMNS,
      this.overlaps.map((overlap) => overlap.members),
    );
    const widestName = Math.max(80, ...this.rows.map((set) => textWidth(sets.name(set), "bold")));
    this.left = Math.min(widestName, WIDEST_SET_NAME) + 8;
    this.marginWidth = 2 * BLOCK_GAP + this.overlaps.length * OVERLAP_PITCH + SIZE_COLUMN;
  }

  draw() {
    const { module, bicliques, columns } = this;
    // The members wrap into bands of equal length, as in a sequence alignment.
    const fitting = Math.floor((MATRIX_WIDTH - this.left - this.marginWidth) / CELL);
    const bandLength = Math.ceil(columns.length / Math.ceil(columns.length / fitting));
    const body = shape("g", {});
    let height = 0;
    for (let start = 0; start < columns.length; start += bandLength) {
      const members = columns.slice(start, start + bandLength);
      const widestName = Math.max(48, ...members.map((member) => textWidth(bicliques.members.name(member), "bold")));
      const top = height + Math.min(widestName, WIDEST_MEMBER_NAME) + 6;
      const overlaps = this.overlaps.filter((overlap) => members.some((member) => overlap.members.has(member)));
      body.append(placed(this.left, top, this.drawBand(members, overlaps)));
      if (start === 0) body.append(placed(this.left + bandLength * CELL + BLOCK_GAP, top, this.drawMargin()));
      height = top + this.overlapY(overlaps.length);
    }
    const warnings = [
      module.isProven ? "" : "Its rank is not proven.",
      bicliques.caveat && `Incomplete results: ${bicliques.caveat}`,
    ];
    return composeFigure({
      title: `Module ${rankOf(module)} of ${bicliques.title}`,
      subtitle: `${counted(module.setCount, "set")} with ${counted(module.memberCount, "member")} in common`,
      warning: warnings.join(" "),
      body,
      width: MATRIX_WIDTH,
      height,
      legend: this.legend(),
      notes: [...this.notes(), ...bicliques.footnotes()],
    });
  }

  /** The middle of the row of an overlapping module. @param {number} index */
  overlapY(index) {
    return (this.rows.length + index + 0.5) * CELL + 6;
  }

  /** @param {number[]} members @param {Overlap[]} overlaps Those with any of these members. */
  drawBand(members, overlaps) {
    const band = shape("g", {});
    members.forEach((member, column) => {
      const name = vertexName(this.bicliques.members, member, WIDEST_MEMBER_NAME, "start");
      band.append(upright((column + 0.5) * CELL, name));
    });
    this.rows.forEach((set, row) => {
      const y = (row + 0.5) * CELL;
      band.append(placed(-6, y, vertexName(this.bicliques.sets, set, WIDEST_SET_NAME, "end")));
      const earlier = this.earlier.filter((overlap) => overlap.sets.has(set));
      members.forEach((member, column) => {
        const isNew = !earlier.some((overlap) => overlap.members.has(member));
        const cell = { x: column * CELL + 0.5, y: row * CELL + 0.5, width: CELL - 1, height: CELL - 1 };
        band.append(shape("rect", { ...cell, rx: 1.5, fill: isNew ? COLOURS.blue : COLOURS.sky }));
      });
    });
    const right = members.length * CELL + BLOCK_GAP;
    overlaps.forEach((overlap, index) => {
      const y = this.overlapY(index);
      const dots = members.map((member, column) => sharedDot((column + 0.5) * CELL, y, overlap.members.has(member)));
      band.append(placed(-6, y, this.overlapName(overlap, "end")), ...dots);
      const description = fitted(this.describe(overlap.module), MATRIX_WIDTH - this.left - right, "normal", 10);
      band.append(textAt(right, y, description, { fill: COLOURS.muted, "font-size": 10 }));
    });
    return band;
  }

  /** Names a module by its smaller side. @param {Module} module */
  describe({ id, setCount, memberCount }) {
    const side = setCount <= memberCount ? this.bicliques.sets : this.bicliques.members;
    return side
      .of(id)
      .slice(0, NAMES_IN_A_LINE)
      .map((vertex) => side.name(vertex))
      .join(", ");
  }

  /** Beside each set: the modules that share it, and its size. */
  drawMargin() {
    const margin = shape("g", {});
    this.overlaps.forEach((overlap, index) => {
      const x = (index + 0.5) * OVERLAP_PITCH;
      const dots = this.rows.map((set, row) => sharedDot(x, (row + 0.5) * CELL, overlap.sets.has(set)));
      margin.append(upright(x, this.overlapName(overlap, "start")), ...dots);
    });
    const x = this.overlaps.length * OVERLAP_PITCH + BLOCK_GAP;
    const largest = Math.max(1, ...this.rows.map((set) => this.setSizes[set]));
    margin.append(textAt(x, -10, "Set size", { fill: COLOURS.muted }));
    this.rows.forEach((set, row) => {
      const width = (SIZE_BAR * this.setSizes[set]) / largest;
      margin.append(
        shape("rect", { x, y: row * CELL + 2.5, width, height: CELL - 5, fill: COLOURS.line }),
        textAt(x + width + 4, (row + 0.5) * CELL, formatCount(this.setSizes[set]), {
          fill: COLOURS.muted,
          "font-size": 10,
        }),
      );
    });
    return margin;
  }

  /** @param {Overlap} overlap @param {"start" | "end"} anchor */
  overlapName({ module, sets, members }, anchor) {
    const name = `Module ${rankOf(module)}`;
    const drawn = shape("g", {}, textAt(0, 0, name, { "text-anchor": anchor, fill: COLOURS.muted }));
    const description = `${name} shares ${counted(sets.size, "set")} and ${counted(members.size, "member")}`;
    makeChoosable(drawn, description, () => this.onChoose(module));
    return drawn;
  }

  legend() {
    const entries = [{ symbol: swatch(COLOURS.blue), text: "Edge that this module adds" }];
    if (this.module.gain < this.module.edges)
      entries.push({ symbol: swatch(COLOURS.sky), text: "Edge of a better-ranked module" });
    if (this.overlaps.length) entries.push({ symbol: sharedDot(0, 0, true), text: "Set or member of another module" });
    if (this.bicliques.matches.has(this.module.id))
      entries.push({ symbol: swatch(COLOURS.match), text: "Matches the search" });
    return entries;
  }

  notes() {
    const { module, rows, columns, overlaps, overlapCount } = this;
    const notes = [];
    if (rows.length < module.setCount) notes.push(`Only ${rows.length} of the sets are drawn.`);
    if (columns.length < module.memberCount) notes.push(`Only ${columns.length} of the members are drawn.`);
    if (overlapCount > overlaps.length) {
      notes.push(
        `Of ${formatCount(overlapCount)} overlapping modules, the ${overlaps.length} that share most are drawn.`,
      );
    }
    if (!overlapCount) notes.push("No other ranked module has any of its sets or members.");
    return notes;
  }
}

/**
 * A name that starts or ends at the origin.
 * @param {Side} side @param {number} vertex @param {number} room @param {"start" | "end"} anchor
 */
function vertexName(side, vertex, room, anchor) {
  const isMatch = side.matches.has(vertex);
  const weight = isMatch ? "bold" : "normal";
  const name = fitted(side.name(vertex), room, weight);
  const drawn = shape("g", {}, shape("title", {}, readable(side.labels[vertex])));
  if (isMatch) {
    const width = textWidth(name, weight);
    const start = anchor === "end" ? -width : 0;
    drawn.append(
      shape("rect", { x: start - 2, y: -CELL / 2, width: width + 4, height: CELL, rx: 2, fill: COLOURS.match }),
    );
  }
  drawn.append(textAt(0, 0, name, { "text-anchor": anchor, "font-weight": weight }));
  return drawn;
}

/** Turns a name into the heading of a column. @param {number} x @param {SVGElement} name */
function upright(x, name) {
  return shape("g", { transform: `translate(${x} -5) rotate(-90)` }, name);
}

/** @param {number} cx @param {number} cy @param {boolean} isShared */
function sharedDot(cx, cy, isShared) {
  return shape("circle", { cx, cy, r: isShared ? 4.2 : 1.2, fill: isShared ? COLOURS.orange : COLOURS.rule });
}
