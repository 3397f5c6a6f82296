// All that is on screen follows from the address, so every view can be linked to: #case=ID, #feature=NAME,
// #command=NAME or #q=WORDS, each with or without &differences=1.

/** @typedef {{case: string, feature: string, command: string, query: string, differences: boolean}} Route */

/** @returns {Route} */
function currentRoute() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const field = (/** @type {string} */ name) => fields.get(name) || '';
  return {
    case: field('case'),
    feature: field('feature'),
    command: field('command'),
    query: field('q'),
    differences: fields.has('differences'),
  };
}

/**
 * "Only differences" stays as it is unless the route says otherwise.
 * @param {Partial<Route>} route
 */
function addressOf(route) {
  const {query, differences = currentRoute().differences} = route;
  const fields = {
    case: route.case, feature: route.feature, command: route.command, q: query, differences: differences ? '1' : '',
  };
  const readable = (/** @type {string} */ text) => encodeURIComponent(text).replace(/%2F|%3A/g, decodeURIComponent);
  return '#' + Object.entries(fields).flatMap(([name, value]) => value ? [`${name}=${readable(value)}`] : []).join('&');
}

/**
 * @param {Partial<Route>} route
 * @param {string} text
 * @param {string} [selector]
 */
function link(route, text, selector = 'a') {
  return withAttributes(element(selector, visibleText(text)), {href: addressOf(route)});
}
