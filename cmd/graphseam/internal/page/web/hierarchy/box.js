// @ts-check
// The box of one node: a disc for its size, and its first names.

const BOX_PADDING = 6;
const BOX_LINE = 13;
const WIDEST_BOX_TEXT = 190;
const MOST_SET_LINES = 2;
const LARGEST_RADIUS = 20;
const SMALLEST_RADIUS = 2;

class NodeBox {
  /** @param {Hierarchy} hierarchy @param {number} node @param {number} mostEdges Of any node drawn. */
  constructor(hierarchy, node, mostEdges) {
    const { sets, members } = hierarchy;
    this.hierarchy = hierarchy;
    this.node = node;
    this.radius = Math.max(SMALLEST_RADIUS, LARGEST_RADIUS * Math.sqrt(hierarchy.edges[node] / mostEdges));
    this.textLeft = 2 * LARGEST_RADIUS + 2 * BOX_PADDING;
    this.setNames = sets.matchesFirst(node).slice(0, MOST_SET_LINES).map((set) => sets.name(set));
    this.memberNames = members.matchesFirst(node).slice(0, 8).map((member) => members.name(member));
    const otherSets = sets.sizeOf(node) - this.setNames.length;
    this.setSuffix = otherSets ? ` +${formatCount(otherSets)}` : "";

    const longestSet = Math.max(...this.setNames.map((name, line) => textWidth(name + this.suffixOf(line), "bold")));
    const textRoom = Math.min(Math.max(longestSet, textWidth(this.memberLine(2))), WIDEST_BOX_TEXT);
    const textHeight = (this.setNames.length + 1) * BOX_LINE;
    const height = Math.max(textHeight + 1.5 * BOX_PADDING, 2 * this.radius + BOX_PADDING);
    this.slot = newSlot(Math.ceil(this.textLeft + textRoom + BOX_PADDING + 1), height);
  }

  /** @param {number} line */
  suffixOf(line) {
    return line === this.setNames.length - 1 ? this.setSuffix : "";
  }

  /** @param {number} named */
  memberLine(named) {
    const others = this.hierarchy.members.sizeOf(this.node) - named;
    return this.memberNames.slice(0, named).join(", ") + (others > 0 ? ` +${formatCount(others)}` : "");
  }

  /** As many members as fit, and the number of the others. @param {number} room */
  fittedMemberLine(room) {
    for (let named = this.memberNames.length; named > 0; named--) {
      if (textWidth(this.memberLine(named)) <= room) return this.memberLine(named);
    }
    const count = this.hierarchy.members.sizeOf(this.node);
    return count === 1 ? fitted(this.memberNames[0], room) : counted(count, "member");
  }

  /** @param {"selected" | "relative" | "plain"} role */
  draw(role) {
    const { x, y, width, height } = this.slot;
    const room = width - this.textLeft - BOX_PADDING;
    const outline = { x: 0, y: -height / 2, width, height, rx: 6, ...boxLook(role, this.hierarchy.matches.has(this.node)) };
    const box = placed(x, y,
      shape("rect", outline),
      shape("circle", { cx: BOX_PADDING + LARGEST_RADIUS, r: this.radius, fill: COLOURS.blue }));
    const lineY = (/** @type {number} */ line) => (line - this.setNames.length / 2) * BOX_LINE;
    this.setNames.forEach((name, line) => {
      const suffix = this.suffixOf(line);
      const text = textAt(this.textLeft, lineY(line), fitted(name, room - textWidth(suffix), "bold"), { "font-weight": "bold" });
      if (suffix) text.append(shape("tspan", { "font-weight": "normal" }, suffix));
      box.append(text);
    });
    box.append(textAt(this.textLeft, lineY(this.setNames.length), this.fittedMemberLine(room), { fill: COLOURS.muted }));
    return box;
  }
}

/** @param {"selected" | "relative" | "plain"} role @param {boolean} isMatch @returns {Attributes} */
function boxLook(role, isMatch) {
  const looks = {
    selected: { fill: COLOURS.tint, stroke: COLOURS.ink, "stroke-width": 2.5 },
    relative: { fill: COLOURS.paper, stroke: COLOURS.blue, "stroke-width": 1.5 },
    plain: { fill: COLOURS.paper, stroke: COLOURS.rule, "stroke-width": 1 },
  };
  return isMatch ? { ...looks[role], fill: COLOURS.match } : looks[role];
}
