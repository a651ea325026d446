// @ts-check
// The hierarchy as linked nodes, and the questions the page asks of it.

/**
 * @typedef {{id: number, level: number, left?: string[], right?: string[], children?: number[]}} EncodedNode
 * @typedef {object} Biclique
 * @property {number} id
 * @property {number} level
 * @property {string[]} sets
 * @property {string[]} genes
 * @property {Biclique[]} parents
 * @property {Biclique[]} children
 * @property {number} x Centre, set by the layout.
 * @property {number} y
 * @typedef {{labels: Set<string>, nodes: Set<Biclique>}} Matches
 */

/** @param {EncodedNode[]} encoded */
function linkNodes(encoded) {
  /** @type {Biclique[]} */
  const nodes = encoded.map(({ id, level, left = [], right = [] }) => (
    { id, level, sets: left, genes: right, parents: [], children: [], x: 0, y: 0 }
  ));
  for (const { id, children = [] } of encoded) {
    for (const child of children) {
      nodes[id].children.push(nodes[child]);
      nodes[child].parents.push(nodes[id]);
    }
  }
  return nodes;
}

/** @param {Biclique | undefined} start @param {"parents" | "children"} direction */
function reachable(start, direction) {
  const found = new Set(start?.[direction]);
  for (const node of found) {
    for (const next of node[direction]) found.add(next);
  }
  return found;
}

/** @param {Biclique[]} nodes */
function distinctLabels(nodes) {
  return [...new Set(nodes.flatMap((node) => node.sets.concat(node.genes)))];
}

/**
 * Ignores case. A whole label wins over parts, so TP53 does not find TP53BP1.
 * @param {Biclique[]} nodes @param {string[]} allLabels @param {string} query
 * @returns {Matches}
 */
function findMatches(nodes, allLabels, query) {
  const wanted = query.trim().toLowerCase();
  const partial = wanted ? allLabels.filter((label) => label.toLowerCase().includes(wanted)) : [];
  const whole = partial.filter((label) => label.trim().toLowerCase() === wanted);
  const labels = new Set(whole.length ? whole : partial);
  const isMatch = (/** @type {string} */ label) => labels.has(label);
  const matching = nodes.filter((node) => node.sets.some(isMatch) || node.genes.some(isMatch));
  return { labels, nodes: new Set(matching.sort((a, b) => a.level - b.level)) };
}

/** @param {string[]} labels @param {string} noun */
function describeSide(labels, noun) {
  const most = 8;
  return `${counted(labels.length, noun)}: ${labels.slice(0, most).join(", ")}${labels.length > most ? ", …" : ""}`;
}
