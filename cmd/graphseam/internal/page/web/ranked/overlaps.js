// @ts-check
// Finds what a module shares with the others.

/** @typedef {{module: Module, sets: Set<number>, members: Set<number>}} Overlap What another module shares. */

/**
 * @param {Bicliques} bicliques @param {Module[]} modules @param {Module} module
 * @returns {Overlap[]} Those that share the most edges first.
 */
function overlapsOf({ sets, members }, modules, module) {
  const ownSets = new Set(sets.of(module.id));
  const ownMembers = new Set(members.of(module.id));
  const others = new Set([...sets.having(ownSets), ...members.having(ownMembers)]);
  others.delete(module.id);
  const overlaps = [...others].map((id) => ({
    module: modules[id],
    sets: new Set(sets.of(id).filter((set) => ownSets.has(set))),
    members: new Set(members.of(id).filter((member) => ownMembers.has(member))),
  }));
  const edges = (/** @type {Overlap} */ overlap) => overlap.sets.size * overlap.members.size;
  const vertices = (/** @type {Overlap} */ overlap) => overlap.sets.size + overlap.members.size;
  return overlaps.sort((a, b) => edges(b) - edges(a) || vertices(b) - vertices(a) || a.module.id - b.module.id);
}

/**
 * Takes the first vertices of a side, and puts together those that the same modules share.
 * @param {Side} side @param {number} id @param {number} most @param {Set<number>[]} shared
 */
function groupedVertices(side, id, most, shared) {
  const pattern = (/** @type {number} */ vertex) =>
    shared.reduce((bits, part) => 2 * bits + Number(part.has(vertex)), 0);
  return side
    .matchesFirst(id)
    .slice(0, most)
    .sort((a, b) => pattern(b) - pattern(a) || a - b);
}
