// @ts-check
// Spells numbers and labels.

const LONGEST_SHOWN_LABEL = 300;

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
