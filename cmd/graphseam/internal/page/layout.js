// @ts-check
// Places the nodes: one band per level, wrapped into rows when it is wide.

const NODE_WIDTH = 122;
const NODE_HEIGHT = 42;
const COLUMN_PITCH = NODE_WIDTH + 10;
const ROW_PITCH = NODE_HEIGHT + 12;
const BAND_PADDING = 24;
const SWEEPS = 12;
// Up to this many boxes side by side stay readable, so they are never wrapped.
const MIN_COLUMNS = 9;

/**
 * @typedef {{top: number, height: number}} Band
 * @typedef {{width: number, height: number, bands: Band[]}} Layout
 */

/**
 * Sets every node's position, with x = 0 on the middle line.
 * @param {Biclique[]} nodes @param {number} aspect Wanted width over height.
 * @returns {Layout}
 */
function layOut(nodes, aspect) {
  const depth = nodes.reduce((most, node) => Math.max(most, node.level + 1), 0);
  const layers = Array.from({ length: depth }, () => /** @type {Biclique[]} */ ([]));
  for (const node of nodes) layers[node.level].push(node);
  orderLayers(layers);

  const columns = chooseColumns(layers, aspect);
  const width = columns * COLUMN_PITCH;
  // Spare height goes between the levels, where the arcs need it.
  const spare = (width / aspect - totalHeight(layers, columns)) / depth;
  const extra = Math.min(Math.max(spare, 0), 2 * ROW_PITCH);
  let top = 0;
  const bands = layers.map((layer) => {
    const rows = rowCount(layer, columns);
    const used = Math.ceil(layer.length / rows);
    const pitch = COLUMN_PITCH * Math.min(columns / used, 1.5);
    // Filling column by column keeps the left-to-right order of the sweeps.
    layer.forEach((node, index) => {
      node.x = (Math.floor(index / rows) - (used - 1) / 2) * pitch;
      node.y = top + BAND_PADDING + extra / 2 + ((index % rows) + 0.5) * ROW_PITCH;
    });
    const band = { top, height: bandHeight(rows) + extra };
    top += band.height;
    return band;
  });
  return { width, height: top, bands };
}

/** Reduces crossings by barycentre sweeps, down and up in turn. @param {Biclique[][]} layers */
function orderLayers(layers) {
  layers.forEach(spreadEvenly);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const downward = sweep % 2 === 0;
    for (const layer of downward ? layers : [...layers].reverse()) {
      for (const node of layer) {
        const fixed = downward ? node.parents : node.children;
        if (fixed.length) node.x = fixed.reduce((sum, other) => sum + other.x, 0) / fixed.length;
      }
      spreadEvenly(layer.sort((a, b) => a.x - b.x));
    }
  }
}

/** Uses the unit interval, so that layers of any size compare. @param {Biclique[]} layer */
function spreadEvenly(layer) {
  layer.forEach((node, index) => { node.x = (index + 0.5) / layer.length; });
}

/** The fewest columns that make the drawing wide enough. @param {Biclique[][]} layers @param {number} aspect */
function chooseColumns(layers, aspect) {
  const widest = layers.reduce((most, layer) => Math.max(most, layer.length), 1);
  for (let columns = MIN_COLUMNS; columns < widest; columns++) {
    if (columns * COLUMN_PITCH >= aspect * totalHeight(layers, columns)) return columns;
  }
  return widest;
}

/** @param {Biclique[][]} layers @param {number} columns */
function totalHeight(layers, columns) {
  return layers.reduce((sum, layer) => sum + bandHeight(rowCount(layer, columns)), 0);
}

/** @param {Biclique[]} layer @param {number} columns */
function rowCount(layer, columns) {
  return Math.ceil(layer.length / columns);
}

/** @param {number} rows */
function bandHeight(rows) {
  return rows * ROW_PITCH + 2 * BAND_PADDING;
}
