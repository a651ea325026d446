// @ts-check
// Builds elements. Strings only ever become text nodes, never markup.

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} tag @param {string} className @param {...(Node | string)} content */
function element(tag, className, ...content) {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...content);
  return created;
}

/** @param {string} className @param {() => void} onClick @param {...(Node | string)} content */
function button(className, onClick, ...content) {
  const created = element("button", className, ...content);
  created.addEventListener("click", onClick);
  return created;
}

/** @param {number} value */
function formatCount(value) {
  return value.toLocaleString("en");
}

/** @param {number} count @param {string} noun */
function counted(count, noun) {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}
