// The controls and the keyboard. They change the address, and `render` draws what the address says.

const view = part('view', HTMLElement);
const searchBox = part('search', HTMLInputElement);
const differencesBox = part('differences', HTMLInputElement);
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

function render() {
  const route = currentRoute();
  const {title, parts} = viewOf(route);
  view.replaceChildren(element('div', ...parts));
  document.title = title ? `${title} · ${matrix.title}` : matrix.title;
  part('announcement', HTMLElement).textContent = title;
  if (searchBox.value.trim() !== route.query) searchBox.value = route.query;
  differencesBox.checked = route.differences;
}

/**
 * Shows a route without moving the focus.
 * @param {Partial<Route>} route
 * @param {boolean} isNewStep whether the back button should return to what is on screen now
 */
function show(route, isNewStep) {
  history[isNewStep ? 'pushState' : 'replaceState'](null, '', addressOf(route));
  render();
}

function search() {
  const route = currentRoute();
  show({query: searchBox.value.trim()}, !route.query || Boolean(route.case));
  scrollTo(0, 0);
}

function toggleDifferences() {
  const route = currentRoute();
  show({...route, differences: !route.differences}, false);
}

/** @param {boolean} dark */
function setTheme(dark) {
  document.documentElement.classList.toggle('dark', dark);
}

function toggleTheme() {
  setTheme(!document.documentElement.classList.contains('dark'));
}

/** @param {string} selector */
function follow(selector) {
  const target = view.querySelector(selector);
  if (target instanceof HTMLElement) target.click();
}

/**
 * Goes to the neighbouring case, or moves the focus to the neighbouring row.
 * @param {1 | -1} direction
 */
function step(direction) {
  if (currentRoute().case) {
    follow(direction > 0 ? '[rel=next]' : '[rel=prev]');
    return;
  }
  const rows = [...view.querySelectorAll('tbody a, .more')];
  const target = rows[rows.findIndex((row) => row === document.activeElement) + direction];
  if (target instanceof HTMLElement) target.focus();
}

/** @type {Record<string, () => void>} */
const KEYS = {
  '/': () => searchBox.select(),
  'j': () => step(1),
  'k': () => step(-1),
  'u': () => follow('.crumbs a:last-child'),
  'd': toggleDifferences,
  't': toggleTheme,
};

/** @type {Record<string, () => void>} */
const SEARCH_BOX_KEYS = {
  Enter: () => step(1),
  ArrowDown: () => step(1),
  Escape: () => view.focus({preventScroll: true}),
};

addEventListener('keydown', (event) => {
  const action = (event.target === searchBox ? SEARCH_BOX_KEYS : KEYS)[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  event.preventDefault();
  action();
});

// The browser restores the scroll position when going back; a followed link starts at the top.
addEventListener('click', (event) => {
  const isPlainClick = !event.ctrlKey && !event.metaKey && !event.shiftKey;
  const target = event.target instanceof Element && event.target.closest('a');
  if (!target || !isPlainClick) return;
  event.preventDefault();
  history.pushState(null, '', target.getAttribute('href'));
  render();
  scrollTo(0, 0);
  view.focus({preventScroll: true});
});

addEventListener('popstate', render);
searchBox.addEventListener('input', search);
differencesBox.addEventListener('change', toggleDifferences);
part('theme', HTMLButtonElement).addEventListener('click', toggleTheme);
prefersDark.addEventListener('change', () => setTheme(prefersDark.matches));
setTheme(prefersDark.matches);
render();
