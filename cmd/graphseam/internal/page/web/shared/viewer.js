// @ts-check
// Shows a figure, zooms it and saves it.

const ZOOM_STEP = 1.25;
// A figure is fitted to its frame only within these scales. Below them it scrolls, and stays readable.
const SMALLEST_FIT = 0.7;
const LARGEST_FIT = 1.25;
const SMALLEST_FIT_TO_HEIGHT = 0.88;

class Viewer {
  /**
   * @param {HTMLElement} toolbar Gets the buttons. @param {HTMLElement} frame Gets the figure.
   * @param {boolean} hasOwnHeight The frame does not grow with the figure.
   */
  constructor(toolbar, frame, hasOwnHeight = false) {
    this.hasOwnHeight = hasOwnHeight;
    this.frame = frame;
    this.sheet = element("div", "sheet");
    this.fileName = "";
    this.size = { width: 1, height: 1 };
    /** Undefined while the figure is fitted. @type {number | undefined} */
    this.chosenScale = undefined;
    const zoomOut = button("", () => this.zoomTo(this.scale() / ZOOM_STEP), "−");
    zoomOut.setAttribute("aria-label", "Zoom out");
    const zoomIn = button("", () => this.zoomTo(this.scale() * ZOOM_STEP), "+");
    zoomIn.setAttribute("aria-label", "Zoom in");
    const fit = button("", () => this.fit(), "Fit");
    toolbar.append(
      zoomOut,
      zoomIn,
      fit,
      button("save", () => this.save(), "Save as SVG"),
    );
    frame.append(this.sheet);
    addEventListener("resize", () => this.zoomTo(this.chosenScale));
  }

  /** @param {Element} figure @param {string} fileName Without its extension. */
  show(figure, fileName) {
    this.fileName = fileName;
    this.size = /** @type {SVGSVGElement} */ (figure).viewBox.baseVal;
    this.sheet.replaceChildren(figure);
    this.zoomTo(this.chosenScale);
  }

  scale() {
    const toWidth = Math.max((this.frame.clientWidth - 1) / this.size.width, SMALLEST_FIT);
    const toHeight = Math.max((this.frame.clientHeight - 1) / this.size.height, SMALLEST_FIT_TO_HEIGHT);
    return this.chosenScale ?? Math.min(toWidth, this.hasOwnHeight ? toHeight : Infinity, LARGEST_FIT);
  }

  /** Undoes any zoom, and shows the figure's whole width however small that makes it. */
  fit() {
    this.zoomTo(undefined);
    const toWidth = (this.frame.clientWidth - 1) / this.size.width;
    if (toWidth < this.scale()) this.zoomTo(toWidth);
  }

  /** @param {number | undefined} scale */
  zoomTo(scale) {
    this.chosenScale = scale;
    this.sheet.style.width = `${this.size.width * this.scale()}px`;
  }

  save() {
    const figure = /** @type {Element} */ (this.sheet.children[0].cloneNode(true));
    for (const part of figure.querySelectorAll("[role=button]")) {
      part.removeAttribute("role");
      part.removeAttribute("tabindex");
    }
    const markup = new XMLSerializer().serializeToString(figure);
    const file = new Blob(['<?xml version="1.0" encoding="UTF-8"?>\n', markup, "\n"], { type: "image/svg+xml" });
    const link = document.createElement("a");
    link.href = URL.createObjectURL(file);
    link.download = `${this.fileName}.svg`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }
}

/**
 * Shows a finished figure in a section of its own.
 * @param {string} id @param {string} svg @param {string} title Of the input.
 */
function showFinishedFigure(id, svg, title) {
  if (!svg) return;
  const section = byId(id);
  const frame = element("div", "scroller");
  section.append(frame);
  section.hidden = false;
  const figure = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  new Viewer(/** @type {HTMLElement} */ (section.querySelector(".toolbar")), frame).show(figure, fileNameOf(title, id));
}

/** @param {string} title Of the input. @param {string} subject */
function fileNameOf(title, subject) {
  const [stem] = title.match(/[\p{L}\p{N}_-]{1,60}/u) ?? ["graphseam"];
  return `${stem}-${subject}`;
}
