// @ts-check
// The figure of some nodes of the hierarchy.

/**
 * @typedef {object} View
 * @property {number[]} nodes Those to draw.
 * @property {number | undefined} selected
 * @property {string} heading What they are, in a few words.
 * @property {string} explanation
 * @property {boolean} hasMore
 */

const DASHES = "4 3";
const BOX_NOTE =
  "A box names sets in black, and the members that they share in blue below them. " +
  "The smaller side is bold, and +N counts those not named.";

/** @param {Hierarchy} hierarchy @param {View} view @param {number} room @param {(node: number) => void} onChoose */
function drawHierarchy(hierarchy, view, room, onChoose) {
  const { nodes, selected } = view;
  const boxes = boxesOf(hierarchy, nodes);
  const slotOf = (/** @type {number} */ node) => /** @type {NodeBox} */ (boxes.get(node)).slot;
  const arcs = hierarchy.arcsAmong(nodes);
  const isJoined = (/** @type {number} */ node) => arcs.some((arc) => touches(arc, node));
  const joined = layOut(
    nodes.filter(isJoined).map(slotOf),
    arcs.map((arc) => [slotOf(arc.parent), slotOf(arc.child)]),
    room,
  );
  const lines = arcs.map((arc, i) => drawArc(arcPath(joined.routes[i]), arc.isDirect, touches(arc, selected)));
  const body = shape("g", {}, ...lines);
  /** Lets the eye follow a node's arcs through a crowd. @param {number | undefined} hovered */
  const stressArcs = (hovered) => {
    arcs.forEach((arc, i) => setAttributes(lines[i], arcLook(touches(arc, selected) || touches(arc, hovered))));
  };

  // Nodes without arcs stand apart, so that nobody reads a level into their place.
  let { width, height } = joined;
  const lone = hierarchy.largestFirst(nodes.filter((node) => !isJoined(node))).map(slotOf);
  if (lone.length) {
    const captionY = arcs.length ? height + 24 : 4;
    body.append(
      textAt(0, captionY, "With no parent or child in this figure", { fill: COLOURS.muted, "font-style": "italic" }),
    );
    const grid = layOutGrid(lone, captionY + 12, Math.max(room, width));
    width = Math.max(width, grid.right);
    height = grid.bottom;
  }

  const relatives = new Set(arcs.filter((arc) => touches(arc, selected)).flatMap((arc) => [arc.parent, arc.child]));
  for (const [node, box] of boxes) {
    const role = relatives.has(node) ? "relative" : "plain";
    const drawn = box.draw(node === selected ? "selected" : role);
    drawn.id = `node-${node}`;
    makeChoosable(drawn, describeNode(hierarchy, node), () => onChoose(node));
    drawn.addEventListener("pointerenter", () => stressArcs(node));
    drawn.addEventListener("pointerleave", () => stressArcs(undefined));
    body.append(drawn);
  }
  return composeFigure({
    title: `Hierarchy of ${hierarchy.title}`,
    subtitle: view.explanation,
    warning: hierarchy.caveat && `Incomplete results: ${hierarchy.caveat}`,
    body,
    width,
    height,
    legend: hierarchyLegend(hierarchy, view, arcs),
    notes: [BOX_NOTE, ...hierarchy.footnotes()],
  });
}

/** @param {Arc} arc @param {number | undefined} node */
function touches(arc, node) {
  return arc.parent === node || arc.child === node;
}

/** @param {Slot[]} slots */
function arcPath(slots) {
  const point = (/** @type {number} */ x, /** @type {number} */ y) => `${rounded(x)} ${rounded(y)}`;
  return slots
    .slice(1)
    .map((to, index) => {
      const from = slots[index];
      const start = from.x + from.width;
      const middle = (start + to.x) / 2;
      const command = index === 0 ? "M" : "L";
      return `${command}${point(start, from.y)}C${point(middle, from.y)} ${point(middle, to.y)} ${point(to.x, to.y)}`;
    })
    .join("");
}

/** @param {string} path @param {boolean} isDirect @param {boolean} isStressed */
function drawArc(path, isDirect, isStressed) {
  const line = shape("path", { d: path, fill: "none", ...arcLook(isStressed) });
  if (!isDirect) line.setAttribute("stroke-dasharray", DASHES);
  return line;
}

/** @param {boolean} isStressed */
function arcLook(isStressed) {
  return isStressed ? { stroke: COLOURS.blue, "stroke-width": 1.8 } : { stroke: COLOURS.line, "stroke-width": 1.1 };
}

/** @param {Hierarchy} hierarchy @param {number} node */
function describeNode(hierarchy, node) {
  const most = 12;
  const names = hierarchy.sets
    .of(node)
    .slice(0, most)
    .map((set) => hierarchy.sets.name(set));
  if (hierarchy.sets.sizeOf(node) > most) names.push("…");
  return [`Node ${node}: ${hierarchy.describeSize(node)}`, ...names].join("\n");
}

/** @param {Hierarchy} hierarchy @param {View} view @param {Arc[]} arcs */
function hierarchyLegend(hierarchy, view, arcs) {
  const mostEdges = Math.max(...view.nodes.map((node) => hierarchy.edges[node]));
  const disc = shape("circle", { r: 6, fill: COLOURS.blue });
  const entries = [{ symbol: disc, text: `Area: sets × members, up to ${formatCount(mostEdges)}` }];
  if (arcs.some((arc) => arc.isDirect)) {
    entries.push({ symbol: drawArc("M-9 0H9", true, false), text: "Parent (left) to child: fewer sets, more members" });
  }
  if (arcs.some((arc) => !arc.isDirect)) {
    entries.push({ symbol: drawArc("M-9 0H9", false, false), text: "To a descendant, through hidden nodes" });
  }
  if (view.selected !== undefined)
    entries.push({ symbol: swatch("none", boxLook("selected", false)), text: "Selected" });
  if (view.nodes.some((node) => hierarchy.matches.has(node))) {
    entries.push({
      symbol: swatch("none", boxLook("plain", true)),
      text: `Has “${fitted(readable(hierarchy.query), 200)}”`,
    });
  }
  return entries;
}
