// The reader's place in a view. Each step draws the view anew, so the place is noted before and found again
// after; the browser's history keeps it for the way back.

/**
 * @typedef {object} Place
 * @property {string} [row] the key of the row that has the focus, or else of the first on screen
 * @property {number} [top] how far down the window that row is; without it, the row goes to the middle
 * @property {number} [link] which of its links has the focus, if one has
 * @property {string} [control] a selector for what has the focus outside the rows
 * @property {Record<string, number>} [drawn] how many rows each table has
 * @property {number} [scroll]
 */

/**
 * What the view that is being drawn must reach: `table` draws enough rows, and marks the one as ".sought".
 * @type {Place}
 */
let soughtPlace = {}; // eslint-disable-line prefer-const

/**
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
function inView(selector) {
  return Array.from(part('view', HTMLElement).querySelectorAll(selector));
}

/** The height of the bar and the headings that stay at the top of the window. */
function coveredHeight() {
  return parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop);
}

/** @param {Element} target */
function isOnScreen(target) {
  const {top, bottom} = target.getBoundingClientRect();
  return bottom > coveredHeight() && top < innerHeight;
}

/** @returns {Place} */
function currentPlace() {
  const focused = document.activeElement || document.body;
  const rows = inView('tr[data-key]');
  const focusedRow = rows.find((row) => row.contains(focused) && isOnScreen(row));
  const row = focusedRow || (scrollY > 0 ? rows.find(isOnScreen) : undefined);
  const href = focused.getAttribute('href');
  return {
    row: row && row.dataset.key,
    top: row && row.getBoundingClientRect().top,
    link: focusedRow && [...focusedRow.getElementsByTagName('a')].findIndex((other) => other === focused),
    control: focused.id ? `#${focused.id}` : href ? `[href="${CSS.escape(href)}"]` : undefined,
    drawn: Object.fromEntries(inView('tbody[data-key]').map((body) => [body.dataset.key, body.children.length])),
    scroll: scrollY,
  };
}

/** @param {Place} place */
function returnTo(place) {
  const [row] = inView('.sought');
  scrollTo(0, place.scroll || 0);
  if (row) scrollBy(0, row.getBoundingClientRect().top - (place.top === undefined ? innerHeight / 2 : place.top));
  const links = row && place.link !== undefined ? [...row.getElementsByTagName('a')] : [];
  const target = links[place.link || 0] || links[0] || (place.control && document.querySelector(place.control));
  if (target instanceof HTMLElement) target.focus({preventScroll: true});
  if (document.activeElement === document.body && (place.control || place.link !== undefined)) {
    inView('h1')[0].focus({preventScroll: true});
  }
}
