// @ts-check
// The box of one node: a disc for its size, and a few of its names.

const BOX_PADDING = 6;
const BOX_LINE = 13;
const WIDEST_BOX_TEXT = 190;
const MOST_SET_LINES = 2;
const MOST_MEMBER_NAMES = 8;
const LARGEST_RADIUS = 18;
const SMALLEST_RADIUS = 2;
const TEXT_LEFT = 2 * LARGEST_RADIUS + 2 * BOX_PADDING;

/** @param {Hierarchy} hierarchy @param {number[]} nodes */
function boxesOf(hierarchy, nodes) {
  const mostEdges = Math.max(...nodes.map((node) => hierarchy.edges[node]));
  const setNames = tellingNames(hierarchy.sets, nodes, MOST_SET_LINES);
  const memberNames = tellingNames(hierarchy.members, nodes, MOST_MEMBER_NAMES);
  return new Map(nodes.map((node, i) => [node, new NodeBox(hierarchy, node, mostEdges, setNames[i], memberNames[i])]));
}

/**
 * Names each node by what the search has found, and then by what the fewest of the other nodes have.
 * @param {Side} side @param {number[]} nodes @param {number} most
 */
function tellingNames(side, nodes, most) {
  const uses = new Uint32Array(side.labels.length);
  for (const node of nodes) {
    for (const vertex of side.of(node)) uses[vertex]++;
  }
  const place = (/** @type {number} */ vertex) => (side.matches.has(vertex) ? 0 : uses[vertex]);
  return nodes.map((node) =>
    side
      .of(node)
      .sort((a, b) => place(a) - place(b))
      .slice(0, most)
      .map((vertex) => side.name(vertex)),
  );
}

class NodeBox {
  /**
   * @param {Hierarchy} hierarchy @param {number} node @param {number} mostEdges Of any node drawn.
   * @param {string[]} setNames @param {string[]} memberNames
   */
  constructor(hierarchy, node, mostEdges, setNames, memberNames) {
    const setCount = hierarchy.sets.sizeOf(node);
    this.memberCount = hierarchy.members.sizeOf(node);
    this.setNames = setNames;
    this.memberNames = memberNames;
    this.isMatch = hierarchy.matches.has(node);
    this.radius = Math.max(SMALLEST_RADIUS, LARGEST_RADIUS * Math.sqrt(hierarchy.edges[node] / mostEdges));
    this.setSuffix = othersSuffix(setCount - setNames.length);
    // The smaller side says best what a node is.
    this.setWeight = setCount <= this.memberCount ? "bold" : "normal";
    this.memberWeight = setCount <= this.memberCount ? "normal" : "bold";

    const setWidths = setNames.map((name, line) => textWidth(name + this.suffixOf(line), this.setWeight));
    const textRoom = Math.min(
      Math.max(...setWidths, textWidth(this.memberLine(3), this.memberWeight)),
      WIDEST_BOX_TEXT,
    );
    const textHeight = (setNames.length + 1) * BOX_LINE;
    const height = Math.max(textHeight + 1.5 * BOX_PADDING, 2 * this.radius + BOX_PADDING);
    this.slot = newSlot(Math.ceil(TEXT_LEFT + textRoom + BOX_PADDING + 1), height);
  }

  /** @param {number} line */
  suffixOf(line) {
    return line === this.setNames.length - 1 ? this.setSuffix : "";
  }

  /** @param {number} named */
  memberLine(named) {
    return this.memberNames.slice(0, named).join(", ") + othersSuffix(this.memberCount - named);
  }

  /** As many members as fit, and the number of the others. @param {number} room */
  fittedMemberLine(room) {
    for (let named = this.memberNames.length; named > 1; named--) {
      if (textWidth(this.memberLine(named), this.memberWeight) <= room) return this.memberLine(named);
    }
    return fittedWithSuffix(this.memberNames[0], othersSuffix(this.memberCount - 1), room, this.memberWeight);
  }

  /** @param {"selected" | "relative" | "plain"} role */
  draw(role) {
    const { x, y, width, height } = this.slot;
    const room = width - TEXT_LEFT - BOX_PADDING;
    const lineY = (/** @type {number} */ line) => (line - this.setNames.length / 2) * BOX_LINE;
    const setLines = this.setNames.map((name, line) => {
      const text = fittedWithSuffix(name, this.suffixOf(line), room, this.setWeight);
      return textAt(TEXT_LEFT, lineY(line), text, { "font-weight": this.setWeight });
    });
    const memberLook = { fill: COLOURS.darkBlue, "font-weight": this.memberWeight };
    return placed(
      x,
      y,
      shape("rect", { x: 0, y: -height / 2, width, height, rx: 6, ...boxLook(role, this.isMatch) }),
      shape("circle", { cx: BOX_PADDING + LARGEST_RADIUS, r: this.radius, fill: COLOURS.blue }),
      ...setLines,
      textAt(TEXT_LEFT, lineY(setLines.length), this.fittedMemberLine(room), memberLook),
    );
  }
}

/** @param {number} others */
function othersSuffix(others) {
  return others > 0 ? ` +${formatCount(others)}` : "";
}

/** @param {string} name @param {string} suffix @param {number} room @param {string} weight */
function fittedWithSuffix(name, suffix, room, weight) {
  return fitted(name, room - textWidth(suffix, weight), weight) + suffix;
}

/** @param {"selected" | "relative" | "plain"} role @param {boolean} isMatch @returns {Attributes} */
function boxLook(role, isMatch) {
  const looks = {
    selected: { fill: COLOURS.tint, stroke: COLOURS.ink, "stroke-width": 2.5 },
    relative: { fill: COLOURS.paper, stroke: COLOURS.blue, "stroke-width": 1.5 },
    plain: { fill: COLOURS.paper, stroke: COLOURS.rule, "stroke-width": 1 },
  };
  return isMatch ? { ...looks[role], fill: COLOURS.paleMatch } : looks[role];
}
