// The controls and the keyboard. They change the address, and `render` draws what the address says.

const view = part('view', HTMLElement);
const searchBox = part('search', HTMLInputElement);
const differencesBox = part('differences', HTMLInputElement);
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const THEME_KEY = 'tclconform-theme';

/** @type {View} */
let shownView;
let shownWidth = 0;

/** @param {Place} place */
function render(place) {
  const route = currentRoute();
  soughtPlace = place;
  shownView = viewOf(route);
  shownWidth = view.clientWidth;
  view.replaceChildren(element('div', ...shownView.parts));
  document.title = shownView.title ? `${shownView.title} · ${matrix.title}` : matrix.title;
  part('announcement', HTMLElement).textContent = shownView.title;
  if (searchBox.value.trim() !== route.q) searchBox.value = route.q;
  differencesBox.checked = Boolean(route.differences);
  returnTo(place);
}

function rememberPlace() {
  history.replaceState(currentPlace(), '');
}

/**
 * Takes a step that the back button undoes.
 * @param {string} address
 * @param {Place} place
 */
function go(address, place) {
  rememberPlace();
  history.pushState(place, '', address);
  render(place);
}

/**
 * Changes what the view lists, and keeps the reader's place in it.
 * @param {Partial<Route>} route
 */
function showInPlace(route) {
  const place = {...currentPlace(), drawn: {}};
  history.replaceState(place, '', addressOf(route));
  render(place);
}

function search() {
  const route = currentRoute();
  const address = addressOf({q: searchBox.value.trim()});
  if (!route.q || route.case) {
    go(address, {});
  } else {
    history.replaceState({}, '', address);
    render({});
  }
}

function toggleDifferences() {
  const route = currentRoute();
  showInPlace({...route, differences: route.differences ? '' : '1'});
}

/**
 * Reads the reader's choice, after storing it if one is given. A browser may forbid both.
 * @param {string} [choice]
 */
function chosenTheme(choice) {
  try {
    if (choice) localStorage.setItem(THEME_KEY, choice);
    return localStorage.getItem(THEME_KEY);
  } catch (error) {
    return choice;
  }
}

/** @param {string} [choice] */
function applyTheme(choice) {
  const theme = chosenTheme(choice);
  document.documentElement.classList.toggle('dark', theme ? theme === 'dark' : prefersDark.matches);
}

function toggleTheme() {
  applyTheme(document.documentElement.classList.contains('dark') ? 'light' : 'dark');
}

/** @param {string} selector */
function follow(selector) {
  for (const target of inView(selector)) target.click();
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
  const stops = inView('tbody th > a, .more');
  const at = stops.findIndex((stop) => (stop.closest('tr') || stop).contains(document.activeElement));
  const target = at >= 0 ? stops[at + direction] : stops.find(isOnScreen) || stops[0];
  if (!target) return;
  target.focus({preventScroll: true});
  (target.closest('tr') || target).scrollIntoView({block: 'nearest'});
}

/** @type {Record<string, () => void>} */
const KEYS = {
  '/': () => {
    searchBox.focus();
    searchBox.select();
  },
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
  Escape: () => inView('h1')[0].focus({preventScroll: true}),
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  const action = (event.target === searchBox ? SEARCH_BOX_KEYS : KEYS)[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (event.target instanceof HTMLSelectElement) return;
  event.preventDefault();
  action();
}

/** @param {MouseEvent} event */
function onClick(event) {
  const target = event.target instanceof Element && event.target.closest('a[href]');
  if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const address = String(target.getAttribute('href'));
  if (target instanceof HTMLElement && target.closest('tr, .score')) target.focus({preventScroll: true});
  if (target.matches('.crumbs a:last-child')) {
    go(address, {row: shownView.row, link: 0, control: '#heading'});
  } else if (target.matches('.chip')) {
    go(address, {control: '.chip[aria-current=true]', scroll: scrollY});
  } else {
    go(address, {control: `#${target.id || 'heading'}`});
  }
}

/** @param {string} json */
function start(json) {
  loadData(json);
  history.scrollRestoration = 'manual';
  addEventListener('keydown', onKey);
  addEventListener('click', onClick);
  addEventListener('popstate', (event) => render(event.state || {control: '#heading'}));
  addEventListener('beforeunload', rememberPlace);
  addEventListener('resize', () => view.clientWidth !== shownWidth && render(currentPlace()));
  // Going back or forward gives no chance to note the place that is left, so that is done whenever it settles.
  let settling = 0;
  for (const movement of ['scroll', 'focusin']) {
    addEventListener(movement, () => {
      clearTimeout(settling);
      settling = setTimeout(rememberPlace, 400);
    });
  }
  searchBox.addEventListener('input', search);
  differencesBox.addEventListener('change', toggleDifferences);
  render(history.state || {});
  dispatchEvent(new Event('matrixready'));
}

/**
 * html.cpp compresses the data of a large corpus.
 * @param {string} base64
 */
function inflated(base64) {
  const packed = atob(base64);
  const bytes = new Uint8Array(packed.length).map((_, index) => packed.charCodeAt(index));
  const stream = /** @type {ReadableStream} */ (new Response(bytes).body);
  return new Response(stream.pipeThrough(new (Reflect.get(window, 'DecompressionStream'))('deflate'))).text();
}

part('theme', HTMLButtonElement).addEventListener('click', toggleTheme);
prefersDark.addEventListener('change', () => applyTheme());
applyTheme();

const embedded = part('data', HTMLScriptElement).text.trim();
if (embedded.startsWith('{')) {
  start(embedded);
} else {
  view.replaceChildren(element('p.empty', 'Loading…'));
  Promise.resolve(embedded).then(inflated).then(start, (error) => {
    view.replaceChildren(element('p.empty', `This browser could not unpack the page’s data: ${error}`));
  });
}
