// @ts-check
// The hierarchy, and the questions that the page asks of it. A node is its ID.

/** @typedef {{parent: number, child: number, isDirect: boolean}} Arc One that is not direct passes hidden nodes. */

class Hierarchy extends Bicliques {
  /** @param {HierarchyData} data */
  constructor(data) {
    super(data);
    this.children = new Lists(data.children);
    this.levels = data.levels ?? [];
    this.edges = this.levels.map((_, node) => this.sets.sizeOf(node) * this.members.sizeOf(node));
  }

  /** @param {number[]} nodes */
  largestFirst(nodes) {
    return nodes.sort((a, b) => this.edges[b] - this.edges[a] || a - b);
  }

  /** @param {number} node */
  parentsOf(node) {
    return this.largestFirst(this.children.having(new Set([node])));
  }

  /** @param {number} node */
  childrenOf(node) {
    return this.largestFirst(this.children.of(node));
  }

  /** @param {number} node */
  describeSize(node) {
    return `${counted(this.sets.sizeOf(node), "set")} × ${counted(this.members.sizeOf(node), "member")}`;
  }

  /** The first is the node that says most: a set with all its members, or else a member with all its sets. */
  rankedMatches() {
    const { sets, members } = this;
    const bySet = sets.having(sets.matches).sort((a, b) => members.sizeOf(b) - members.sizeOf(a));
    const byMember = members.having(members.matches).sort((a, b) => sets.sizeOf(b) - sets.sizeOf(a));
    return [...new Set([...bySet, ...byMember])];
  }

  /** Joins each node to its nearest descendants among these. @param {number[]} nodes @returns {Arc[]} */
  arcsAmong(nodes) {
    const setsOf = new Map(nodes.map((node) => [node, this.sets.of(node)]));
    const descendants = new Map(
      nodes.map((node) => {
        const own = new Set(setsOf.get(node));
        const below = nodes.filter((other) => other > node && setsOf.get(other)?.every((set) => own.has(set)));
        return [node, new Set(below)];
      }),
    );
    return [...descendants].flatMap(([parent, belowParent]) => {
      const below = [...belowParent];
      const children = new Set(this.children.of(parent));
      return below
        .filter((child) => !below.some((between) => descendants.get(between)?.has(child)))
        .map((child) => ({ parent, child, isDirect: children.has(child) }));
    });
  }
}
