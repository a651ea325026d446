// @ts-check
// Paints one frame of the drawing.

/**
 * @typedef {object} Emphasis
 * @property {Biclique | undefined} selected
 * @property {Set<Biclique>} ancestors
 * @property {Set<Biclique>} descendants
 * @property {Set<Biclique>} matches
 * @typedef {{x: number, y: number, scale: number}} Camera Screen position of the origin, and zoom.
 * @typedef {{left: number, top: number, right: number, bottom: number}} Bounds
 * @typedef {[parent: Biclique, child: Biclique, colour: string]} ColouredArc
 */

const FONT = "Arial, Helvetica, sans-serif";
const NAMES_SCALE = 0.6;
const COUNTS_SCALE = 0.17;
const COLOURS = {
  plain: { fill: "#ffffff", line: "#7f90a4", text: "#1c2733" },
  faded: { fill: "#ffffff", line: "#ccd4dd", text: "#6f7c8b" },
  selected: { fill: "#1f4e8c", line: "#12335e", text: "#ffffff" },
  ancestor: { fill: "#d8e9fd", line: "#1d66b8", text: "#1c2733" },
  descendant: { fill: "#d5f3e5", line: "#147a55", text: "#1c2733" },
  match: { fill: "#ffe58a", line: "#b07d00", text: "#1c2733" },
};

class Painter {
  /** @param {HTMLCanvasElement} canvas @param {Biclique[]} nodes @param {Layout} layout */
  constructor(canvas, nodes, layout) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.nodes = nodes;
    this.layout = layout;
    /** @type {Map<string[], string>} */
    this.captions = new Map();
  }

  /** @param {Camera} camera @param {Emphasis} emphasis */
  paint(camera, emphasis) {
    const { canvas, context } = this;
    const { x, y, scale } = camera;
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    this.paintBands(camera);
    context.translate(x, y);
    context.scale(scale, scale);
    const visible = {
      left: -x / scale - NODE_WIDTH,
      top: -y / scale - NODE_HEIGHT,
      right: (canvas.clientWidth - x) / scale + NODE_WIDTH,
      bottom: (canvas.clientHeight - y) / scale + NODE_HEIGHT,
    };
    context.textAlign = "center";
    context.textBaseline = "middle";
    const shown = this.nodes.filter((node) => spans(visible, node, node));
    const isKin = (/** @type {Biclique} */ node) =>
      node === emphasis.selected || emphasis.ancestors.has(node) || emphasis.descendants.has(node);
    const lineage = this.paintPlainArcs(visible, scale, emphasis);
    // The lineage goes over unrelated boxes, or it would seem to start from them.
    for (const node of shown) if (!isKin(node)) this.paintNode(node, scale, emphasis);
    this.paintLineage(lineage, scale, emphasis.selected);
    for (const node of shown) if (isKin(node)) this.paintNode(node, scale, emphasis);
  }

  /** @param {Camera} camera */
  paintBands({ y, scale }) {
    const { context } = this;
    context.font = `11px ${FONT}`;
    this.layout.bands.forEach((band, level) => {
      const top = y + band.top * scale;
      const height = band.height * scale;
      context.fillStyle = level % 2 ? "#ffffff" : "#f3f6f9";
      context.fillRect(0, top, this.canvas.clientWidth, height);
      context.fillStyle = "#5d6b7a";
      if (height >= 13) context.fillText(`level ${level}`, 6, Math.min(Math.max(top, 0) + 14, top + height - 3));
    });
  }

  /**
   * @param {Bounds} visible @param {number} scale @param {Emphasis} emphasis
   * @returns {ColouredArc[]} The arcs left unpainted: the selected node's lineage.
   */
  paintPlainArcs(visible, scale, { selected, ancestors, descendants }) {
    const { context } = this;
    /** @type {ColouredArc[]} */
    const lineage = [];
    context.lineWidth = 1 / scale;
    context.strokeStyle = "#64778c";
    // The more arcs, the fainter each, so that they never hide the nodes.
    context.globalAlpha = Math.max(0.06, Math.min(0.6, 5 / Math.sqrt(this.nodes.length))) * (selected ? 0.45 : 1);
    for (const parent of this.nodes) {
      for (const child of parent.children) {
        if (!spans(visible, parent, child)) continue;
        if (child === selected || ancestors.has(child)) lineage.push([parent, child, COLOURS.ancestor.line]);
        else if (parent === selected || descendants.has(parent)) lineage.push([parent, child, COLOURS.descendant.line]);
        else this.paintArc(parent, child);
      }
    }
    context.globalAlpha = 1;
    return lineage;
  }

  /** @param {ColouredArc[]} lineage @param {number} scale @param {Biclique | undefined} selected */
  paintLineage(lineage, scale, selected) {
    const { context } = this;
    context.globalAlpha = lineage.length > 200 ? 0.45 : 0.75;
    for (const [parent, child, colour] of lineage) {
      context.lineWidth = (parent === selected || child === selected ? 2 : 1) / scale;
      context.strokeStyle = colour;
      this.paintArc(parent, child);
    }
    context.globalAlpha = 1;
  }

  /** @param {Biclique} parent @param {Biclique} child */
  paintArc(parent, child) {
    const { context } = this;
    const top = parent.y + NODE_HEIGHT / 2;
    const bottom = child.y - NODE_HEIGHT / 2;
    const bend = (bottom - top) * 0.4;
    context.beginPath();
    context.moveTo(parent.x, top);
    context.bezierCurveTo(parent.x, top + bend, child.x, bottom - bend, child.x, bottom);
    context.stroke();
  }

  /** @param {Biclique} node @param {number} scale @param {Emphasis} emphasis */
  paintNode(node, scale, emphasis) {
    const { context } = this;
    const colours = coloursOf(node, emphasis);
    context.beginPath();
    context.roundRect(node.x - NODE_WIDTH / 2, node.y - NODE_HEIGHT / 2, NODE_WIDTH, NODE_HEIGHT, 6);
    context.fillStyle = colours.fill;
    context.fill();
    context.lineWidth = Math.min(1 / scale, 8);
    context.strokeStyle = colours.line;
    context.stroke();
    context.fillStyle = colours.text;
    if (scale >= NAMES_SCALE) {
      context.font = `bold 12px ${FONT}`;
      context.fillText(this.caption(node.sets, "set"), node.x, node.y - 8);
      context.font = `12px ${FONT}`;
      context.fillText(this.caption(node.genes, "gene"), node.x, node.y + 9);
    } else if (scale >= COUNTS_SCALE) {
      context.font = `${Math.min(36, 12 / scale)}px ${FONT}`;
      context.fillText(`${node.sets.length}×${node.genes.length}`, node.x, node.y + 2, NODE_WIDTH - 8);
    }
  }

  /** As many names as fit a box in the current font, or else their number. @param {string[]} labels @param {string} noun */
  caption(labels, noun) {
    const fits = (/** @type {string} */ text) => this.context.measureText(text).width <= NODE_WIDTH - 8;
    let caption = this.captions.get(labels);
    if (caption !== undefined) return caption;
    caption = labels.length === 1 ? shorten(labels[0], fits) : counted(labels.length, noun);
    // A few names of many say little about sets, whose number orders the levels.
    for (let shown = noun === "set" ? labels.length : 1; shown <= labels.length; shown++) {
      const rest = labels.length - shown;
      const text = labels.slice(0, shown).join(", ") + (rest ? ` +${rest}` : "");
      if (!fits(text)) break;
      caption = text;
    }
    this.captions.set(labels, caption);
    return caption;
  }
}

/** Keeps both ends, as names often share a prefix. @param {string} label @param {(text: string) => boolean} fits */
function shorten(label, fits) {
  const characters = [...label];
  let text = label;
  for (let kept = Math.min(characters.length - 1, 40); kept > 1 && !fits(text); kept--) {
    const head = Math.floor(kept / 3);
    text = `${characters.slice(0, head).join("")}…${characters.slice(head - kept).join("")}`;
  }
  return text;
}

/** Whether the box from upper to lower meets bounds. @param {Bounds} bounds @param {Biclique} upper @param {Biclique} lower */
function spans(bounds, upper, lower) {
  return upper.y <= bounds.bottom && lower.y >= bounds.top &&
    Math.min(upper.x, lower.x) <= bounds.right && Math.max(upper.x, lower.x) >= bounds.left;
}

/** @param {Biclique} node @param {Emphasis} emphasis */
function coloursOf(node, { selected, ancestors, descendants, matches }) {
  if (node === selected) return COLOURS.selected;
  const kin = ancestors.has(node) ? COLOURS.ancestor : descendants.has(node) ? COLOURS.descendant : undefined;
  if (matches.has(node)) return { ...(kin ?? COLOURS.match), fill: COLOURS.match.fill };
  return kin ?? (selected || matches.size ? COLOURS.faded : COLOURS.plain);
}
