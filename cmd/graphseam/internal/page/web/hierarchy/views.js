// @ts-check
// Chooses the nodes to draw. Each "Show more" takes a view one step further.

const RELATIVES_PER_STEP = 10;
const MOST_RELATIVES = 240;

/**
 * @param {Hierarchy} hierarchy
 * @param {number[][]} batches
 * @param {number} steps
 * @param {number | undefined} selected
 * @returns {View}
 */
function bestView(hierarchy, batches, steps, selected) {
  const nodes = batches.slice(0, steps).flat();
  const hidden = hierarchy.count - nodes.length;
  if (!hidden) {
    const heading = nodes.length === 1 ? "The only node" : `All ${formatCount(nodes.length)} nodes`;
    const explanation = `${heading}. A node is a group of sets with all the members they share.`;
    return { nodes, selected, heading, explanation, hasMore: false };
  }
  const heading = `The best ${nodes.length} of ${formatCount(hierarchy.count)} nodes; ${formatCount(hidden)} hidden`;
  const explanation = `${heading}. Shown are the groups of sets that together cover the most of the input, and nodes that join them.`;
  return { nodes, selected, heading, explanation, hasMore: steps < batches.length };
}

/** @param {Hierarchy} hierarchy @param {number} selected @param {number} steps @returns {View} */
function familyView(hierarchy, selected, steps) {
  const most = RELATIVES_PER_STEP * steps;
  const parents = hierarchy.parentsOf(selected);
  const children = hierarchy.childrenOf(selected);
  const nodes = [...parents.slice(0, most), selected, ...children.slice(0, most)];
  /** @param {string} all @param {number} count */
  const share = (all, count) => (count > most ? `the largest ${most} of ${all}` : all);
  const shownParents = share(counted(parents.length, "parent"), parents.length);
  const shownChildren = share(counted(children.length, "child", "children"), children.length);
  const hidden = formatCount(hierarchy.count - nodes.length);
  return {
    nodes,
    selected,
    heading: `Node ${selected} and its family; ${hidden} hidden`,
    explanation: `Node ${selected} with ${shownParents} and ${shownChildren}. The other ${hidden} nodes are hidden.`,
    hasMore: most < Math.min(Math.max(parents.length, children.length), MOST_RELATIVES),
  };
}
