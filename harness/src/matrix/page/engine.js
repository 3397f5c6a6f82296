// The view of one engine: the cases on which it differs from the reference, or from another engine.

/**
 * @param {Route} route
 * @returns {{name: string, cells: Cell[]} | undefined} nothing if the matrix lacks it
 */
function scopeOf(route) {
  if (route.feature) return (features.get(route.feature) || {feature: undefined}).feature;
  if (route.command) return matrix.groups.find(({name}) => name === route.command);
  if (route.tier) return (matrix.tiers || [])[Number(route.tier) - 1];
  return {name: '', cells: matrix.totals};
}

/**
 * @param {Case[]} items
 * @param {Route} route
 */
function differenceTable(items, route) {
  const [column, versus] = [columnOf(route.engine), columnOf(route.versus)];
  const whole = table({
    key: 'Case', headings: ['Case', ...pairNames(column, versus)], items, isShown: () => true,
    keyOf: (item) => item.id,
    rowOf: (item) => {
      const pair = answerPair(item, column, versus);
      const fields = pair ? comparedFields(pair) : [];
      const differing = fields.filter(({stretches}) => stretches.some(({differs}) => differs));
      const field = differing.find(({label}) => label !== 'code') || fields[1];
      const glimpse = (/** @type {number} */ side) => {
        if (!pair) return undefined;
        const place = field.label === 'result' ? plainText(pair[side][0][1]) : field.label;
        return element('div.glimpse', place !== 'ok' && element('span.place', place),
            markedGlimpse(field.stretches, side));
      };
      const cell = (/** @type {string} */ selector, /** @type {number} */ side, /** @type {number} */ shown) =>
        element(selector, shown >= 0 && verdictOf(item.results[shown]), glimpse(side),
            ...shown >= 0 ? resultNotes(item.results[shown]) : []);
      return [caseHeading(item, route), cell('td.reference', 0, versus), cell('td.subject', 1, column)];
    },
  });
  whole.classList.add('pairs');
  whole.classList.toggle('stacked', contentWidth() < 640);
  return whole;
}

/**
 * Links that narrow the list to one kind of divergence, or widen it again.
 * @param {Route} route
 */
function kindFilters(route) {
  const column = columnOf(route.engine);
  const all = casesFor({...route, kind: '', need: ''});
  const filter = (/** @type {Partial<Route>} */ fields, /** @type {string} */ text, /** @type {number} */ count) => {
    const target = {...route, kind: '', need: '', ...fields};
    return count > 0 && withAttributes(linkAround(target, 'a.chip', `${text} `, element('b', figure(count))), {
      'aria-current': String(addressOf(target) === addressOf(route)),
      'title': KIND_MEANINGS[text] || text,
    });
  };
  const count = (/** @type {string} */ kind) => all.filter((item) => isOfKind(item.results[column], kind)).length;
  const kinds = [...Object.keys(CAUSES), ...Object.keys(KIND_MEANINGS).filter((kind) => !(kind in CAUSES))]
      .filter((kind) => kind !== 'wrong' || count('blocked') > 0);
  return withAttributes(element('nav.chips', filter({}, 'all', all.length),
      ...kinds.map((kind) => filter({kind}, kind, count(kind))),
      route.need && filter({need: route.need}, `lacks ${route.need}`, casesFor(route).length)),
  {'aria-label': 'Kinds of divergence'});
}

/**
 * @param {Engine} engine
 * @param {Route} route
 */
function nextSteps(engine, route) {
  if (!engine.next_steps) return undefined;
  const steps = engine.next_steps.map(({need, unblocks}, index) => element('span', index > 0 && ', then ',
      link({engine: route.engine, need}, need, 'a.code'), ` (${index > 0 ? figure(unblocks) :
          `unblocks ${counted(unblocks, 'case')}`})`));
  return element('p.next', element('b', 'To build next: '), ...steps, '.');
}

/** @param {Engine} engine */
function fileProblems({diverging_files: files}) {
  return files && element('details.caveat',
      element('summary', `It also diverges outside the cases, in ${counted(files.length, 'file')}`),
      ...files.map(({path, problem}) => element('p', element('b', visibleText(path)), ': ', visibleText(problem))));
}

/**
 * @param {Route} route
 * @returns {View}
 */
function engineView(route) {
  const [column, versus] = [columnOf(route.engine), columnOf(route.versus)];
  const scope = scopeOf(route);
  if (!scope) return missingView(route.feature || route.command || route.tier);
  if (route.versus && versus < 0) return missingView(route.versus);
  const engine = matrix.engines[column];
  const cell = scope.cells[column];
  const items = casesFor(route);
  const other = versus < 0 ? referenceName(engine.reference) : matrix.engines[versus].label;
  const title = `${engine.label} differs from ${other} on ${counted(casesFor({...route, kind: '', need: ''}).length,
      'case')}${scope.name && ` of ${scope.name}`}`;
  /** @type {[string, string][]} */
  const engines = matrix.engines.map(({label}, index) => [engineKey(index), label]);
  const keyed = {...route, engine: engineKey(column), versus: versus < 0 ? '' : engineKey(versus)};
  const tcltest = engine.tcltest === 'stand-in' ? 'run under a stand-in for tcltest' : '';
  const facts = [scoreSentence(cell), ...cellAsides(cell), ...engine.limits || [], tcltest, buildName(engine)]
      .filter(Boolean);
  const {feature, command, tier} = route;
  return {
    title,
    parts: [
      crumbs(...scope.name ? [link({feature, command, tier}, scope.name)] : []), heading(title),
      element('p.lead', `${facts.join(' · ')}. `,
          scope.name && link({engine: route.engine, versus: route.versus}, 'Show all cases. '),
          engine.runs && link(changesRoute(column, engine.runs.length - 1), 'See it over time.')),
      !scope.name && versus < 0 && nextSteps(engine, route), !scope.name && fileProblems(engine),
      element('div.controls', chooser('engine', 'Engine', engines, keyed),
          chooser('versus', 'against', [['', `${referenceName(engine.reference)} (reference)`], ...engines], keyed)),
      kindFilters(route),
      items.length > 0 ? differenceTable(items, route) : element('p.card.empty', 'No differences here.'),
      kindLegend(items),
    ],
  };
}
