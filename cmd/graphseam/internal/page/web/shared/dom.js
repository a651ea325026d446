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

/**
 * Fills a list a page at a time, so that a long one opens at once.
 * @template T
 * @param {HTMLElement} list @param {T[]} items @param {number} pageSize @param {(item: T) => HTMLElement} render
 * @returns {HTMLElement} The button that adds a page.
 */
function fillByPages(list, items, pageSize, render) {
  const addPage = () => {
    const start = list.childElementCount;
    list.append(...items.slice(start, start + pageSize).map(render));
    const rest = items.length - list.childElementCount;
    more.textContent = `Show more (${formatCount(rest)} left)`;
    more.hidden = rest === 0;
  };
  const more = button("more", addPage);
  list.replaceChildren();
  addPage();
  return more;
}

/**
 * A list of buttons. Only one is a stop for Tab, and the arrow keys reach the others.
 * @template T
 * @param {T[]} items @param {number} pageSize @param {(item: T) => HTMLElement} render
 */
function pagedList(items, pageSize, render) {
  const list = element("div", "");
  const more = fillByPages(list, items, pageSize, (item) => Object.assign(render(item), { tabIndex: -1 }));
  list.firstElementChild?.removeAttribute("tabindex");
  list.addEventListener("keydown", (event) => {
    const current = /** @type {HTMLElement} */ (event.target);
    const previous = current.previousElementSibling;
    const next = current.nextElementSibling;
    const target = { ArrowUp: previous, ArrowLeft: previous, ArrowDown: next, ArrowRight: next }[event.key];
    if (!(target instanceof HTMLElement) || event.altKey) return;
    event.preventDefault();
    target.focus();
  });
  return element("div", "", list, more);
}

/**
 * Scrolls a frame, but not the page, to have a part in its middle, unless that is in sight.
 * @param {Element} frame @param {Element} part
 */
function reveal(frame, part) {
  const outer = frame.getBoundingClientRect();
  const inner = part.getBoundingClientRect();
  const isBeside = inner.left < outer.left || inner.right > outer.right;
  if (isBeside && inner.width < outer.width)
    frame.scrollLeft += inner.left - outer.left - (outer.width - inner.width) / 2;
  const isAboveOrBelow = inner.top < outer.top || inner.bottom > outer.bottom;
  if (isAboveOrBelow) frame.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
}
