// @ts-check
// Places boxes in columns, with parents to the left of their children, by Sugiyama's method.
// Each connected group is laid out alone, and the groups are then packed.

/**
 * @typedef {object} Slot A box, or a gap that lets a long arc through a column.
 * @property {number} width
 * @property {number} height
 * @property {boolean} isGap
 * @property {number} column
 * @property {number} x Its left edge.
 * @property {number} y Its middle.
 * @property {Slot[]} before Its neighbours to the left.
 * @property {Slot[]} after
 * @typedef {{slots: Slot[], width: number, height: number}} Group
 */

const COLUMN_GAP = 56;
const WIDEST_COLUMN_GAP = 130;
const BOX_GAP = 8;
const GROUP_GAP = 26;
const SWEEPS = 16;

/** @param {number} width @param {number} height @returns {Slot} */
function newSlot(width, height) {
  return { width, height, isGap: false, column: 0, x: 0, y: 0, before: [], after: [] };
}

/**
 * @param {Slot[]} boxes @param {[Slot, Slot][]} links @param {number} room The width to fill.
 * @returns {{routes: Slot[][], width: number, height: number}} A route has the slots that a link passes.
 */
function layOut(boxes, links, room) {
  assignColumns(boxes, links);
  const routes = links.map(([parent, child]) => route(parent, child));
  const groups = connectedGroups(boxes).map((slots) => arrange(slots, room));
  return { routes, ...pack(groups, room) };
}

/** Puts boxes in rows, all at one size. @param {Slot[]} boxes @param {number} top @param {number} room */
function layOutGrid(boxes, top, room) {
  const width = Math.max(...boxes.map((box) => box.width));
  const height = Math.max(...boxes.map((box) => box.height));
  const perRow = Math.min(boxes.length, Math.floor((room + BOX_GAP) / (width + BOX_GAP)));
  boxes.forEach((box, index) => {
    const x = (index % perRow) * (width + BOX_GAP);
    const y = top + Math.floor(index / perRow) * (height + BOX_GAP) + height / 2;
    Object.assign(box, { x, y, width, height });
  });
  return { right: perRow * (width + BOX_GAP) - BOX_GAP, bottom: boxes[boxes.length - 1].y + height / 2 };
}

/** @param {Slot[]} boxes @param {[Slot, Slot][]} links */
function assignColumns(boxes, links) {
  const parentsOf = (/** @type {Slot} */ box) => links.filter(([, child]) => child === box).map(([parent]) => parent);
  const childrenOf = (/** @type {Slot} */ box) => links.filter(([parent]) => parent === box).map(([, child]) => child);
  for (let isSettled = false; !isSettled;) {
    const backward = links.filter(([parent, child]) => child.column <= parent.column);
    for (const [parent, child] of backward) child.column = Math.max(child.column, parent.column + 1);
    isSettled = backward.length === 0;
  }
  // A box with more children than parents shortens the arcs by moving up to its children.
  for (const box of [...boxes].sort((a, b) => b.column - a.column)) {
    const children = childrenOf(box);
    if (children.length > parentsOf(box).length) box.column = Math.min(...children.map((child) => child.column)) - 1;
  }
}

/** @param {Slot} parent @param {Slot} child */
function route(parent, child) {
  const slots = [parent];
  for (let column = parent.column + 1; column < child.column; column++)
    slots.push({ ...newSlot(0, 0), isGap: true, column });
  slots.push(child);
  for (let i = 1; i < slots.length; i++) {
    slots[i - 1].after.push(slots[i]);
    slots[i].before.push(slots[i - 1]);
  }
  return slots;
}

/** @param {Slot[]} boxes */
function connectedGroups(boxes) {
  /** @type {Set<Slot>[]} */
  const groups = [];
  for (const box of boxes) {
    if (groups.some((group) => group.has(box))) continue;
    const group = new Set([box]);
    for (const slot of group) {
      for (const neighbour of [...slot.before, ...slot.after]) group.add(neighbour);
    }
    groups.push(group);
  }
  return groups.map((group) => [...group]);
}

/** @param {Slot[]} slots @param {number} room @returns {Group} */
function arrange(slots, room) {
  const numbers = [...new Set(slots.map((slot) => slot.column))].sort((a, b) => a - b);
  const columns = reduceCrossings(numbers.map((number) => slots.filter((slot) => slot.column === number)));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const column of columns)
      stack(
        column,
        column.map((slot) => meanY([...slot.before, ...slot.after], slot.y)),
      );
  }
  const top = Math.min(...slots.map((slot) => slot.y - slot.height / 2));
  for (const slot of slots) slot.y -= top;
  const height = Math.max(...slots.map((slot) => slot.y + slot.height / 2));

  // A tall group has steep arcs, which need wider gaps.
  const widths = columns.map((column) => Math.max(...column.map((slot) => slot.width)));
  const spare = (room - widths.reduce((sum, width) => sum + width)) / Math.max(1, columns.length - 1);
  const gap = Math.max(COLUMN_GAP, Math.min(spare, height / 3, WIDEST_COLUMN_GAP));
  let x = 0;
  columns.forEach((column, index) => {
    for (const slot of column) Object.assign(slot, { x, width: widths[index] });
    x += widths[index] + gap;
  });
  return { slots, width: x - gap, height };
}

/** Sorts each column by its neighbours, to and fro, and keeps the best order. @param {Slot[][]} columns */
function reduceCrossings(columns) {
  const centre = (/** @type {Slot[]} */ column) =>
    stack(
      column,
      column.map(() => 0),
    );
  columns.forEach(centre);
  let best = columns;
  let fewest = Infinity;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const isForward = sweep % 2 === 0;
    for (const column of isForward ? columns : [...columns].reverse()) {
      for (const slot of column) slot.y = meanY(isForward ? slot.before : slot.after, slot.y);
      centre(column.sort((a, b) => a.y - b.y));
    }
    const crossings = columns.reduce((sum, column) => sum + crossingsAfter(column), 0);
    if (crossings < fewest) {
      fewest = crossings;
      best = columns.map((column) => [...column]);
    }
  }
  best.forEach(centre);
  return best;
}

/** @param {Slot[]} column */
function crossingsAfter(column) {
  /** @type {number[]} */
  const endsAbove = [];
  let crossings = 0;
  for (const slot of column) {
    for (const next of slot.after) crossings += endsAbove.filter((y) => y > next.y).length;
    endsAbove.push(...slot.after.map((next) => next.y));
  }
  return crossings;
}

/** @param {Slot[]} slots @param {number} otherwise */
function meanY(slots, otherwise) {
  return slots.length ? slots.reduce((sum, slot) => sum + slot.y, 0) / slots.length : otherwise;
}

/**
 * Puts slots as near to their wanted places as their order and heights allow. Slots that would overlap
 * form a run, which moves as one (pooling adjacent violators).
 * @param {Slot[]} column @param {number[]} wanted
 */
function stack(column, wanted) {
  /** @type {{shift: number, count: number}[]} */
  const runs = [];
  let bottom = 0;
  column.forEach((slot, index) => {
    const isBetweenArcs = slot.isGap && column[index - 1]?.isGap;
    slot.y = bottom + (isBetweenArcs ? BOX_GAP / 2 : BOX_GAP) + slot.height / 2;
    bottom = slot.y + slot.height / 2;
    let run = { shift: wanted[index] - slot.y, count: 1 };
    for (let last = runs.at(-1); last && last.shift > run.shift; last = runs.at(-1)) {
      const count = last.count + run.count;
      run = { shift: (last.shift * last.count + run.shift * run.count) / count, count };
      runs.pop();
    }
    runs.push(run);
  });
  const shifts = runs.flatMap(({ shift, count }) => Array(count).fill(shift));
  column.forEach((slot, index) => {
    slot.y += shifts[index];
  });
}

/** Puts each group, largest first, at the highest place that is free. @param {Group[]} groups @param {number} room */
function pack(groups, room) {
  const limit = Math.max(room, ...groups.map((group) => group.width));
  /** @type {{left: number, right: number, bottom: number}[]} */
  const taken = [];
  for (const group of groups.sort((a, b) => b.slots.length - a.slots.length)) {
    const lefts = [0, ...taken.map(({ right }) => right)].filter((left) => left + group.width <= limit);
    const places = lefts.map((left) => {
      const above = taken.filter((other) => other.left < left + group.width + GROUP_GAP && other.right > left);
      return { left, top: Math.max(0, ...above.map(({ bottom }) => bottom)) };
    });
    const [{ left, top }] = places.sort((a, b) => a.top - b.top || a.left - b.left);
    for (const slot of group.slots) {
      slot.x += left;
      slot.y += top;
    }
    taken.push({ left, right: left + group.width + GROUP_GAP, bottom: top + group.height + GROUP_GAP });
  }
  return {
    width: Math.max(0, ...taken.map(({ right }) => right - GROUP_GAP)),
    height: Math.max(0, ...taken.map(({ bottom }) => bottom - GROUP_GAP)),
  };
}
