// From a route to what is on screen: the overview, a command, a feature, a tier, a search, and the views of
// engine.js, trend.js and case.js.

/**
 * @typedef {object} View
 * @property {string} title
 * @property {Child[]} parts
 * @property {string} [row] the key of its own row in the view above it
 */

/** @param {string} text */
function heading(text) {
  return withAttributes(element('h1', visibleText(text)), {tabindex: '-1', id: 'heading'});
}

/** @param {...HTMLElement} trail */
function crumbs(...trail) {
  return withAttributes(element('nav.crumbs', link({}, 'Overview'), ...trail), {'aria-label': 'Breadcrumbs'});
}

/** @param {string} featureName */
function groupCrumb(featureName) {
  const found = features.get(featureName);
  return found && found.group.features.length > 1 ? [link({command: found.group.name}, found.group.name)] : [];
}

/** @param {Cell} cell */
function scoreSentence(cell) {
  const lenient = cell.wording_only ? `, or ${cell.score_ignoring_wording} ignoring the wording of errors` : '';
  return `${figure(cell.match)} of ${counted(cell.cases, 'case')} match: ${cell.score}${lenient}`;
}

/**
 * @param {Cell[]} cells
 * @param {Partial<Route>} scope
 */
function scoreCards(cells, scope) {
  const cards = element('div.scores', ...cells.map((cell, column) => {
    const engine = matrix.engines[column];
    const differing = cell.cases - cell.match;
    const card = linkAround({...scope, engine: engineKey(column)}, 'a.card.score',
        element('p', element('b', engine.name), element('span.dim', engine.label.slice(engine.name.length))),
        element('p.result', statusIcon(cell), cell.score), meter(cell),
        element('p.aside', differing > 0 ? element('span.more-link', `${figure(differing)} differ`) : 'none differ',
            cell.explained && `, ${figure(cell.explained)} explained`),
        cell.wording_only && element('p.aside.extra', `${cell.score_ignoring_wording} ignoring wording`),
        cells === matrix.totals && engine.runs && element('p.aside.extra', lastChanges(engine.runs)),
        ...(engine.limits || []).map((limit) => element('p.aside.limit', limit)));
    return withAttributes(card, {title: [scoreSentence(cell), ...cellAsides(cell), buildName(engine)].join('\n')});
  }));
  const fitting = Math.max(Math.floor(contentWidth() / 104), 1);
  const across = Math.ceil(cells.length / Math.ceil(cells.length / fitting));
  cards.style.setProperty('--columns', String(across));
  cards.classList.toggle('tight', contentWidth() / across < 170);
  cards.classList.toggle('crowded', cells.length > 2 * across);
  return cards;
}

function caveatList() {
  const notes = matrix.caveats.map((caveat) => element('p', `${caveat}.`));
  if (notes.length <= 2) return notes.length > 0 && element('div.caveat', ...notes);
  const summary = element('summary', `Not all scores are on the same terms: ${counted(notes.length, 'note')}`);
  return element('details.caveat', summary, ...notes);
}

/**
 * @param {Route} route
 * @returns {View}
 */
function overview(route) {
  const references = [...new Set(matrix.engines.map((engine) => referenceName(engine.reference)))].join(' and ');
  const extent = `${counted(cases.length, 'case')} in ${counted(features.size, rowNoun().toLowerCase())}`;
  return {
    title: '',
    parts: [
      heading(matrix.title), element('p.lead', `${extent}, judged against ${references}.`), caveatList(),
      scoreCards(matrix.totals, {}), groupTable(), statusLegend(matrix.totals),
      ...matrix.tiers ? [element('h2', 'By tier'), tierTable(matrix.tiers)] : [], ...trendSection(route),
    ],
  };
}

/**
 * @param {Group} group
 * @returns {View}
 */
function groupView(group) {
  return {
    title: group.name,
    row: `${groupNoun()} ${group.name}`,
    parts: [
      crumbs(), heading(group.name), element('p.lead', counted(group.features.length, rowNoun().toLowerCase())),
      scoreCards(group.cells, {command: group.name}), featureTable(group.features), statusLegend(group.cells),
    ],
  };
}

/**
 * A feature or a tier.
 * @param {Feature} scope
 * @param {Route} route
 * @returns {View}
 */
function caseListView(scope, route) {
  const items = casesFor(route);
  const lead = route.feature ? `${scope.rule || ''}${scope.manual ? ` See ${scope.manual}.` : ''}` :
      `The ${counted(items.length, 'case')} of tier ${route.tier}.`;
  return {
    title: scope.name,
    row: `${route.feature ? rowNoun() : 'Tier'} ${scope.name}`,
    parts: [
      crumbs(...groupCrumb(route.feature)), heading(scope.name), element('p.lead', visibleText(lead)),
      scoreCards(scope.cells, {feature: route.feature, tier: route.tier}), caseTable(items, route), kindLegend(items),
    ],
  };
}

/**
 * @param {Route} route
 * @returns {View}
 */
function searchView(route) {
  const [exact, scattered] = searchCases(route.q);
  const rows = searchFeatures(route.q);
  const found = [...exact, ...scattered];
  const isShown = (/** @type {Case} */ item) => !route.differences || caseDiffers(item);
  const hidden = found.length - found.filter(isShown).length;
  const first = exact.some(isShown) ? exact : scattered;
  const title = `${counted(first.filter(isShown).length, route.differences ? 'diverging case' : 'case')} ${
      first === exact ? 'for' : 'with the words of'} “${route.q.replace(/^["“](.*)["”]$/, '$1')}”`;
  const rest = first === exact ? scattered.filter(isShown).length : 0;
  const hiddenNote = `${counted(hidden, 'matching case')} ${hidden === 1 ? 'is' : 'are'} hidden`;
  const hasRows = rows.some((row) => !route.differences || rowDiffers(row));
  return {
    title,
    parts: [
      crumbs(), heading(title),
      element('p.lead', hidden > 0 && `${hiddenNote} by “Only differences”. `,
          hidden > 0 && link({...route, differences: ''}, hidden === 1 ? 'Show it.' : 'Show them.'),
          found.length + rows.length === 0 && 'No name, description, source or answer has all of these words.'),
      first.some(isShown) && caseTable(first, route),
      ...rest > 0 ? [element('h2', `${figure(rest)} more with these words apart`), caseTable(scattered, route)] : [],
      kindLegend(found),
      ...hasRows ? [element('h2', `${rowNoun()}s`), featureTable(rows)] : [],
    ],
  };
}

/**
 * @param {string} name
 * @returns {View}
 */
function missingView(name) {
  const lead = element('p.lead', `This matrix has no “${name}”.`);
  return {title: 'Not found', parts: [crumbs(), heading('Not found'), lead]};
}

/** @param {Route} route */
function viewOf(route) {
  if (route.case) {
    const item = cases.find(({id}) => id === route.case) || cases.find(({name}) => name === route.case);
    return item ? caseView(item, route) : missingView(route.case);
  }
  if (route.q) return searchView(route);
  if (route.engine) {
    if (columnOf(route.engine) < 0) return missingView(route.engine);
    return route.to ? changesView(route) : engineView(route);
  }
  if (route.feature || (route.tier && !route.command)) {
    const scope = scopeOf(route);
    return scope ? caseListView(scope, route) : missingView(route.feature || `tier ${route.tier}`);
  }
  if (route.command) {
    const group = matrix.groups.find(({name}) => name === route.command);
    return group ? groupView(group) : missingView(route.command);
  }
  return overview(route);
}
