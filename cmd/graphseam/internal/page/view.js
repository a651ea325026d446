// @ts-check
// The camera over the drawing: panning, zooming and picking.

const MAX_SCALE = 3;
const MAX_FITTED_SCALE = 1.3;
const LEVEL_GUTTER = 48;
const FIT_MARGIN = 10;
const CLICK_SLOP = 4;

class View {
  /** @param {HTMLCanvasElement} canvas @param {Biclique[]} nodes @param {(node: Biclique | undefined) => void} onPick */
  constructor(canvas, nodes, onPick) {
    this.canvas = canvas;
    this.nodes = nodes;
    this.layout = layOut(nodes, canvas.clientWidth / canvas.clientHeight || 1.5);
    this.painter = new Painter(canvas, nodes, this.layout);
    /** @type {Emphasis} */
    this.emphasis = { selected: undefined, ancestors: new Set(), descendants: new Set(), matches: new Set() };
    this.camera = this.fittedCamera();
    this.isFitted = true;
    this.isPaintPending = false;
    this.followPointer(onPick);
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      this.zoom(Math.exp(-pixels / 500), event.offsetX, event.offsetY);
    }, { passive: false });
    new ResizeObserver(() => {
      if (this.isFitted) this.camera = this.fittedCamera();
      this.painter.paint(this.camera, this.emphasis);
    }).observe(canvas);
  }

  /** @param {(node: Biclique | undefined) => void} onPick */
  followPointer(onPick) {
    const { canvas } = this;
    /** @type {{x: number, y: number, camera: Camera, moved: boolean} | undefined} */
    let drag;
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      drag = { x: event.clientX, y: event.clientY, camera: this.camera, moved: false };
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (!drag) {
        const node = this.nodeAt(event);
        canvas.classList.toggle("over-node", node !== undefined);
        canvas.title = node ? `${describeSide(node.sets, "set")}\n${describeSide(node.genes, "gene")}` : "";
        return;
      }
      const dx = event.clientX - drag.x;
      const dy = event.clientY - drag.y;
      drag.moved ||= Math.hypot(dx, dy) > CLICK_SLOP;
      if (drag.moved) this.moveTo({ ...drag.camera, x: drag.camera.x + dx, y: drag.camera.y + dy });
    });
    canvas.addEventListener("pointerup", (event) => {
      if (drag && !drag.moved) onPick(this.nodeAt(event));
      drag = undefined;
    });
    canvas.addEventListener("pointercancel", () => { drag = undefined; });
  }

  /** @param {MouseEvent} event */
  nodeAt({ offsetX, offsetY }) {
    const x = (offsetX - this.camera.x) / this.camera.scale;
    const y = (offsetY - this.camera.y) / this.camera.scale;
    return this.nodes.find((node) => Math.abs(node.x - x) <= COLUMN_PITCH / 2 && Math.abs(node.y - y) <= ROW_PITCH / 2);
  }

  /** @returns {Camera} */
  fittedCamera() {
    const { clientWidth, clientHeight } = this.canvas;
    const { width, height } = this.layout;
    const scale = Math.min(
      Math.max(1, clientWidth - LEVEL_GUTTER - FIT_MARGIN) / width,
      Math.max(1, clientHeight - 2 * FIT_MARGIN) / height,
      MAX_FITTED_SCALE,
    );
    return { x: (clientWidth + LEVEL_GUTTER - FIT_MARGIN) / 2, y: (clientHeight - height * scale) / 2, scale };
  }

  fit() {
    this.moveTo(this.fittedCamera());
    this.isFitted = true;
  }

  /** Zooms about a point on the screen. @param {number} factor */
  zoom(factor, aboutX = this.canvas.clientWidth / 2, aboutY = this.canvas.clientHeight / 2) {
    const { x, y, scale: before } = this.camera;
    const scale = Math.min(MAX_SCALE, Math.max(this.fittedCamera().scale / 2, before * factor));
    this.moveTo({ x: aboutX + (x - aboutX) * scale / before, y: aboutY + (y - aboutY) * scale / before, scale });
  }

  /** Centres a node, unless it can be read where it is. @param {Biclique} node */
  reveal(node) {
    const { clientWidth, clientHeight } = this.canvas;
    const { x, y, scale: before } = this.camera;
    const isOnScreen = Math.abs(x + node.x * before - clientWidth / 2) <= (clientWidth - NODE_WIDTH * before) / 2 &&
      Math.abs(y + node.y * before - clientHeight / 2) <= (clientHeight - NODE_HEIGHT * before) / 2;
    if (isOnScreen && before >= NAMES_SCALE) return;
    const scale = Math.max(before, 0.9);
    this.moveTo({ x: clientWidth / 2 - node.x * scale, y: clientHeight / 2 - node.y * scale, scale });
  }

  /** @param {Camera} camera */
  moveTo(camera) {
    this.camera = camera;
    this.isFitted = false;
    this.requestPaint();
  }

  /** @param {Partial<Emphasis>} change */
  updateEmphasis(change) {
    Object.assign(this.emphasis, change);
    this.requestPaint();
  }

  requestPaint() {
    if (this.isPaintPending) return;
    this.isPaintPending = true;
    requestAnimationFrame(() => {
      this.isPaintPending = false;
      this.painter.paint(this.camera, this.emphasis);
    });
  }
}
