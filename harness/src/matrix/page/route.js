// All that is on screen follows from the address, so every view can be linked to. docs/matrix.md lists the
// fields. A case's address keeps the fields of the list that led to it, for "next", "previous" and "up".

const ROUTE_FIELDS = /** @type {const} */ ([
  'case', 'engine', 'versus', 'feature', 'command', 'tier', 'kind', 'need', 'from', 'to', 'common', 'q', 'differences',
]);

/** @typedef {Record<typeof ROUTE_FIELDS[number], string>} Route */

/** @returns {Route} */
function currentRoute() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const route = /** @type {Route} */ (Object.fromEntries(ROUTE_FIELDS.map((name) => [name, fields.get(name) || ''])));
  return {...route, differences: fields.has('differences') ? '1' : ''};
}

/**
 * "Only differences" stays as it is unless the route says otherwise.
 * @param {Partial<Route>} route
 */
function addressOf(route) {
  const fields = {differences: currentRoute().differences, ...route};
  const readable = (/** @type {string} */ text) => encodeURIComponent(text).replace(/%2F|%3A/g, decodeURIComponent);
  return '#' + ROUTE_FIELDS.flatMap((name) => fields[name] ? [`${name}=${readable(String(fields[name]))}`] : [])
      .join('&');
}

/**
 * @param {Partial<Route>} route
 * @param {string} selector
 * @param {...Child} children
 */
function linkAround(route, selector, ...children) {
  return withAttributes(element(selector, ...children), {href: addressOf(route)});
}

/**
 * @param {Partial<Route>} route
 * @param {string} text
 * @param {string} [selector]
 */
function link(route, text, selector = 'a') {
  return linkAround(route, selector, visibleText(text));
}

/**
 * A menu that changes one field of the address.
 * @param {keyof Route} field
 * @param {string} label
 * @param {[value: string, text: string][]} options
 * @param {Route} route
 */
function chooser(field, label, options, route) {
  const menu = document.createElement('select');
  menu.id = `choose-${field}`;
  menu.append(...options.map(([value, text]) => new Option(text, value, false, value === route[field])));
  menu.addEventListener('change', () => showInPlace({...route, [field]: menu.value}));
  return element('label.chooser', element('span.dim', label), menu);
}
