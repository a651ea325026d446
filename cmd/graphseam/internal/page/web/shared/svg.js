// @ts-check
// Draws figures. Their look is all in attributes, so that a saved one needs no style sheet.

/**
 * @typedef {Record<string, string | number>} Attributes
 * @typedef {{symbol: SVGElement, text: string}} LegendEntry The symbol is centred on the origin.
 * @typedef {object} FigureParts
 * @property {string} title
 * @property {string} subtitle
 * @property {string} warning Why the figure is incomplete or unproven, or "".
 * @property {SVGElement} body
 * @property {number} width Of the body.
 * @property {number} height
 * @property {LegendEntry[]} legend
 * @property {string[]} notes
 */

const FONT = "Arial, Helvetica, sans-serif";
const TEXT_SIZE = 11;
const LINE_HEIGHT = 14;
const FIGURE_MARGIN = 12;
const NARROWEST_FIGURE = 640;
// The hues are Okabe and Ito's, which the colour-blind can tell apart.
const COLOURS = {
  ink: "#1c2733",
  muted: "#566474",
  line: "#8795a5",
  rule: "#c9d2dc",
  paper: "#f6f8fa",
  blue: "#0072b2",
  darkBlue: "#005a8e",
  sky: "#9fd3f2",
  tint: "#e3f1fa",
  orange: "#e69f00",
  vermilion: "#b84a00",
  match: "#fbe98a",
  paleMatch: "#fdf3bd",
};

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {string} tag @param {Attributes} attributes @param {...(Node | string)} content */
function shape(tag, attributes, ...content) {
  const created = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(created, attributes);
  created.append(...content);
  return created;
}

/** @param {Element} part @param {Attributes} attributes */
function setAttributes(part, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    part.setAttribute(name, String(typeof value === "number" ? rounded(value) : value));
  }
}

/** @param {number} value */
function rounded(value) {
  return Math.round(value * 100) / 100;
}

/** @param {number} x @param {number} y @param {...SVGElement} content */
function placed(x, y, ...content) {
  return shape("g", { transform: `translate(${rounded(x)} ${rounded(y)})` }, ...content);
}

/**
 * A line of text whose middle is at y.
 * @param {number} x @param {number} y @param {string} text @param {Attributes} attributes
 */
function textAt(x, y, text, attributes = {}) {
  return shape("text", { x, y: y + 0.35 * TEXT_SIZE, ...attributes }, text);
}

/** @param {string} text */
function textWidth(text, weight = "normal", size = TEXT_SIZE) {
  ruler.font = `${weight} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** Cuts text to a width. @param {string} text @param {number} width */
function fitted(text, width, weight = "normal", size = TEXT_SIZE) {
  if (textWidth(text, weight, size) <= width) return text;
  const characters = [...text];
  const cutTo = (/** @type {number} */ length) => `${characters.slice(0, length).join("").trimEnd()}…`;
  let fitting = 0;
  let tooLong = characters.length;
  while (tooLong - fitting > 1) {
    const middle = Math.floor((fitting + tooLong) / 2);
    if (textWidth(cutTo(middle), weight, size) <= width) fitting = middle;
    else tooLong = middle;
  }
  return cutTo(fitting);
}

/** Breaks text into lines between its words. @param {string} text @param {number} width */
function wrapped(text, width, weight = "normal") {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(/\s+/).filter(Boolean).map(readable)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && textWidth(longer, weight) <= width) lines[lines.length - 1] = longer;
    else lines.push(fitted(word, width, weight));
  }
  return lines;
}

/** @param {string} fill @param {Attributes} attributes */
function swatch(fill, attributes = {}) {
  return shape("rect", { x: -5.5, y: -5.5, width: 11, height: 11, rx: 2, fill, ...attributes });
}

/**
 * Lets a click or a key choose a part of a figure.
 * @param {SVGElement} part @param {string} name @param {() => void} onChoose
 */
function makeChoosable(part, name, onChoose) {
  part.setAttribute("role", "button");
  part.setAttribute("tabindex", "0");
  part.prepend(shape("title", {}, name));
  part.addEventListener("click", onChoose);
  part.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onChoose();
  });
}

/** Puts a title and a legend above a drawing, and notes below it. @param {FigureParts} parts */
function composeFigure(parts) {
  const width = Math.ceil(Math.max(parts.width, NARROWEST_FIGURE));
  const content = placed(FIGURE_MARGIN, FIGURE_MARGIN);
  content.append(textAt(0, 9, fitted(parts.title, width, "bold", 14), { "font-size": 14, "font-weight": "bold" }));
  let y = 21;
  /** @param {string} text @param {string} fill */
  const addParagraph = (text, fill, weight = "normal") => {
    for (const line of wrapped(text, width, weight)) {
      content.append(textAt(0, y + LINE_HEIGHT / 2, line, { fill, "font-weight": weight }));
      y += LINE_HEIGHT + 1;
    }
  };
  addParagraph(parts.subtitle, COLOURS.muted);
  addParagraph(parts.warning, COLOURS.vermilion, "bold");
  const legend = drawLegend(parts.legend, width);
  content.append(placed(0, y + 4, legend.drawing));
  y += legend.height + 16;
  content.append(placed(0, y, parts.body));
  y += parts.height + 12;
  addParagraph(parts.notes.join(" "), COLOURS.muted);

  const size = { width: width + 2 * FIGURE_MARGIN, height: Math.ceil(y) + 2 * FIGURE_MARGIN };
  const look = { "font-family": FONT, "font-size": TEXT_SIZE, fill: COLOURS.ink };
  return shape(
    "svg",
    { ...size, viewBox: `0 0 ${size.width} ${size.height}`, ...look, "aria-label": parts.title },
    shape(
      "desc",
      {},
      recordFacts()
        .map(({ name, value }) => `${name}: ${value}`)
        .join("\n"),
    ),
    shape("rect", { ...size, fill: "white" }),
    content,
  );
}

/** @param {LegendEntry[]} entries @param {number} width */
function drawLegend(entries, width) {
  const rowHeight = 19;
  const symbolWidth = 24;
  const drawing = shape("g", {});
  let x = 0;
  let y = rowHeight / 2;
  for (const { symbol, text } of entries) {
    const entryWidth = symbolWidth + textWidth(text);
    if (x > 0 && x + entryWidth > width) {
      x = 0;
      y += rowHeight;
    }
    drawing.append(placed(x + 9, y, symbol), textAt(x + symbolWidth, y, text));
    x += entryWidth + 16;
  }
  return { drawing, height: y + rowHeight / 2 };
}
