// From a route to what is on screen: the overview, a command, a feature, a search or a case.

/** @typedef {{title: string, parts: Child[]}} View */

/** @param {...HTMLElement} trail */
function crumbs(...trail) {
  return withAttributes(element('nav.crumbs', link({}, 'Overview'), ...trail), {'aria-label': 'Breadcrumbs'});
}

/** @param {string} featureName */
function groupCrumb(featureName) {
  const found = features.get(featureName);
  return found && found.group.features.length > 1 ? [link({command: found.group.name}, found.group.name)] : [];
}

/** @param {Cell[]} cells */
function scoreCards(cells) {
  return element('div.scores', ...cells.map((cell, column) => {
    const engine = matrix.engines[column];
    const rest = cell.not_measured > 0 ? `, ${figure(cell.not_measured)} not measured` : '';
    return element('div.card.score',
        element('p', element('b', engine.name), element('span.dim', engine.label.slice(engine.name.length))),
        element('p.result', icon(STATUS_TONES[cell.status], cell.status), cell.score),
        meter(cell),
        element('p.dim', `${figure(cell.match)} of ${counted(cell.cases, 'case')} match${rest}`));
  }));
}

/**
 * @template {{cells: Cell[]}} Row
 * @param {Row[]} rows
 * @param {Route} route
 */
function shownRows(rows, route) {
  return route.differences ? rows.filter(rowDiffers) : rows;
}

/** @param {Route} route */
function nothingToShow(route) {
  return element('p.card.empty', route.differences ? 'No differences here.' : 'No cases here.');
}

/**
 * @param {Route} route
 * @returns {View}
 */
function overview(route) {
  const references = [...new Set(matrix.engines.map((engine) => referenceName(engine.reference)))].join(' and ');
  const groups = shownRows(matrix.groups, route);
  const extent = `${counted(cases.length, 'case')} in ${counted(features.size, rowNoun.toLowerCase())}`;
  const lead = `${extent}, judged against ${references}.`;
  const inDetail = (/** @type {Group} */ group) => matrix.rows === 'features' || group.features.length > 1;
  const details = groups.slice(0, ROWS_AT_ONCE).filter(inDetail).flatMap((group) =>
    [element('h2', group.name), featureTable(shownRows(group.features, route))]);
  return {
    title: '',
    parts: [
      element('h1', matrix.title), element('p.lead', lead),
      ...matrix.caveats.map((caveat) => element('p.caveat', `${caveat}.`)),
      scoreCards(matrix.totals),
      element('h2', `By ${groupNoun.toLowerCase()}`), groups.length > 0 ? groupTable(groups) : nothingToShow(route),
      legend(), ...details,
    ],
  };
}

/**
 * @param {Group} group
 * @param {Route} route
 * @returns {View}
 */
function groupView(group, route) {
  const rows = shownRows(group.features, route);
  return {
    title: group.name,
    parts: [
      crumbs(), element('h1', group.name), element('p.lead', counted(group.features.length, rowNoun.toLowerCase())),
      scoreCards(group.cells),
      element('h2', `${rowNoun}s`), rows.length > 0 ? featureTable(rows) : nothingToShow(route), legend(),
    ],
  };
}

/**
 * @param {Feature} feature
 * @param {Route} route
 * @returns {View}
 */
function featureView(feature, route) {
  const items = casesFor(route);
  return {
    title: feature.name,
    parts: [
      crumbs(...groupCrumb(feature.name)), element('h1', feature.name),
      element('p.lead', feature.rule, feature.manual && ` See ${feature.manual}.`),
      scoreCards(feature.cells),
      element('h2', 'Cases'), items.length > 0 ? caseTable(items, route) : nothingToShow(route),
    ],
  };
}

/**
 * @param {Route} route
 * @returns {View}
 */
function searchView(route) {
  const matches = matcherFor(route.query);
  const rows = shownRows(matrix.groups.flatMap((group) => group.features), route)
      .filter((feature) => matches(`${feature.name}\n${feature.rule || ''}`.toLowerCase()));
  const items = casesFor(route);
  const title = `${counted(items.length, route.differences ? 'diverging case' : 'case')} for “${route.query}”`;
  return {
    title,
    parts: [
      crumbs(), element('h1', title),
      ...rows.length > 0 ? [element('h2', `${rowNoun}s`), featureTable(rows)] : [],
      ...items.length > 0 ? [element('h2', 'Cases'), caseTable(items, route)] : [],
      rows.length + items.length === 0 &&
          element('p.empty', 'No name, description, source or answer has all of these words.'),
    ],
  };
}

/**
 * @param {string} name
 * @returns {View}
 */
function missingView(name) {
  const lead = element('p.lead', `This matrix has no “${name}”.`);
  return {title: 'Not found', parts: [crumbs(), element('h1', 'Not found'), lead]};
}

/** @param {Route} route */
function viewOf(route) {
  if (route.case) {
    const item = cases.find(({id}) => id === route.case) || cases.find(({name}) => name === route.case);
    return item ? caseView(item, route) : missingView(route.case);
  }
  if (route.query) return searchView(route);
  if (route.feature) {
    const found = features.get(route.feature);
    return found ? featureView(found.feature, route) : missingView(route.feature);
  }
  if (route.command) {
    const group = matrix.groups.find(({name}) => name === route.command);
    return group ? groupView(group, route) : missingView(route.command);
  }
  return overview(route);
}
