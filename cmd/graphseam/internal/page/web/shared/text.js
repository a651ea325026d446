// @ts-check
// Spells numbers and labels.

const LONGEST_SHOWN_LABEL = 300;
// Names up to this length fit a figure as they are.
const LONGEST_PLAIN_NAME = 24;

/** @param {number} value */
function formatCount(value) {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** @param {number} count @param {string} noun @param {string} plural */
function counted(count, noun, plural = `${noun}s`) {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** @param {number} share */
function formatPercent(share) {
  return `${(100 * share).toFixed(1)}%`;
}

/** Cuts a huge label, and replaces what XML forbids or what would reorder the text around it. @param {string} label */
function readable(label) {
  const start = label.length > LONGEST_SHOWN_LABEL ? `${label.slice(0, LONGEST_SHOWN_LABEL)}…` : label;
  return start.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, "\ufffd");
}

/**
 * Finds the words that all long labels begin or end with, such as a collection's name or an accession.
 * @param {string[]} labels
 * @returns {{names: string[], omitted: string[]}} The labels without those words, if they still differ.
 */
function withoutCommonWords(labels) {
  const unchanged = { names: labels, omitted: [] };
  if (labels.length < 3 || labels.every((label) => label.length <= LONGEST_PLAIN_NAME)) return unchanged;
  const split = labels.map((label) => label.split(/(?<=[ _])/));
  const spareWords = split.reduce((fewest, words) => Math.min(fewest, words.length), Infinity) - 1;
  const withoutDigits = (/** @type {string} */ word) => word.replace(/\d{3,}/g, "…");

  const [first] = split;
  let head = 0;
  while (head < spareWords && split.every((words) => words[head] === first[head])) head++;
  let tail = 0;
  const nextFromEnd = (/** @type {string[]} */ words) => withoutDigits(words[words.length - 1 - tail]);
  while (head + tail < spareWords && split.every((words) => nextFromEnd(words) === nextFromEnd(first))) tail++;

  const names = split.map((words) =>
    words
      .slice(head, words.length - tail)
      .join("")
      .replace(/[ _]$/, ""),
  );
  if (new Set(names).size < labels.length) return unchanged;
  const prefix = first.slice(0, head).join("");
  const suffix = withoutDigits(first.slice(first.length - tail).join(""));
  return { names, omitted: [prefix, suffix].filter(Boolean) };
}
