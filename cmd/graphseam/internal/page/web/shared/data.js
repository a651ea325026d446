// @ts-check
// Reads what sides.go and document.go wrote, and searches it.

/**
 * @typedef {{sizes?: number[], gaps?: number[]}} EncodedLists
 * @typedef {{labels?: string[], names?: string[], omitted?: string[], lists: EncodedLists}} EncodedSide
 * @typedef {{title: string, caveat: string, sets: EncodedSide, members: EncodedSide}} PageData
 */

/** @param {string} packed JSON in gzip in base64. */
function unpack(packed) {
  const characters = atob(packed);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"))).json();
}

/** Many ascending lists of numbers, in one array. */
class Lists {
  /** @param {EncodedLists} encoded */
  constructor({ sizes = [], gaps = [] }) {
    const numbers = new Uint32Array(gaps);
    const starts = new Uint32Array(sizes.length + 1);
    sizes.forEach((size, id) => {
      const end = starts[id] + size;
      for (let i = starts[id] + 1; i < end; i++) numbers[i] += numbers[i - 1];
      starts[id + 1] = end;
    });
    this.count = sizes.length;
    this.numbers = numbers;
    this.starts = starts;
  }

  /** @param {number} id */
  of(id) {
    return Array.from(this.numbers.subarray(this.starts[id], this.starts[id + 1]));
  }

  /** @param {number} id */
  sizeOf(id) {
    return this.starts[id + 1] - this.starts[id];
  }

  /** The lists that have any of some numbers. @param {Set<number>} wanted */
  having(wanted) {
    /** @type {number[]} */
    const found = [];
    if (!wanted.size) return found;
    for (let id = 0; id < this.count; id++) {
      for (let i = this.starts[id]; i < this.starts[id + 1]; i++) {
        if (!wanted.has(this.numbers[i])) continue;
        found.push(id);
        break;
      }
    }
    return found;
  }
}

/** The sets, or the members, of every biclique. A vertex is a place in labels. */
class Side extends Lists {
  /** @param {EncodedSide} encoded @param {string} noun */
  constructor({ labels = [], names = labels, omitted = [], lists }, noun) {
    super(lists);
    this.noun = noun;
    this.labels = labels;
    this.names = names;
    this.omitted = omitted;
    /** The vertices that the search has found. @type {Set<number>} */
    this.matches = new Set();
  }

  /** The short name of a vertex. @param {number} vertex */
  name(vertex) {
    return readable(this.names[vertex]);
  }

  /** The vertices of a biclique, with those that the search has found first. @param {number} id */
  matchesFirst(id) {
    return this.of(id).sort((a, b) => Number(this.matches.has(b)) - Number(this.matches.has(a)));
  }

  /** @param {(text: string) => boolean} isWanted */
  find(isWanted) {
    const isMatch = (/** @type {number} */ vertex) =>
      isWanted(this.labels[vertex].toLowerCase()) || isWanted(this.names[vertex].toLowerCase());
    return new Set([...this.labels.keys()].filter(isMatch));
  }
}

/** The results of a run. */
class Bicliques {
  /** @param {PageData} data */
  constructor(data) {
    this.title = readable(data.title);
    this.caveat = data.caveat;
    this.sets = new Side(data.sets, "set");
    this.members = new Side(data.members, "member");
    this.count = this.sets.count;
    this.query = "";
    /** The bicliques that the search has found. @type {Set<number>} */
    this.matches = new Set();
  }

  /** Ignores case. A whole label wins over parts, so TP53 does not find TP53BP1. @param {string} query */
  search(query) {
    this.query = query.trim();
    const wanted = this.query.toLowerCase();
    const sides = [this.sets, this.members];
    for (const side of sides) side.matches = wanted ? side.find((text) => text.trim() === wanted) : new Set();
    if (wanted && sides.every((side) => !side.matches.size)) {
      for (const side of sides) side.matches = side.find((text) => text.includes(wanted));
    }
    this.matches = new Set(sides.flatMap((side) => side.having(side.matches)));
  }

  /** What every figure of these results must say. */
  footnotes() {
    const omitted = [...this.sets.omitted, ...this.members.omitted].map((words) => `“${readable(words)}”`);
    const options = recordFacts().find(({ name }) => name === "Options")?.value;
    const notes = [];
    if (omitted.length) notes.push(`Names are shown without ${omitted.join(" and ")}.`);
    if (options?.startsWith("-")) notes.push(`Options: ${options}`);
    return notes;
  }
}
