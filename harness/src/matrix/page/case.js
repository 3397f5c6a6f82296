// The view of one case: its source, and each engine's answer beside the reference's.

/** @param {Case} item */
function sourcePanel(item) {
  const sections = item.source.map(([label, script]) =>
    element('section', element('h3', label), element('pre', shownTokens([script].flat(), false))));
  const fact = (/** @type {string} */ label, /** @type {string | undefined | 0} */ text) =>
    text && element('section', element('h3', label), element('p', visibleText(text)));
  const tier = item.tier && matrix.tiers && matrix.tiers[item.tier - 1];
  return element('div.card.panel.source',
      element('header', element('h2', 'Source'), element('span.dim', `${item.file}:${item.line}`)), ...sections,
      fact('tier', tier && `${item.tier}. ${tier.name}`), fact('needs', item.needs && item.needs.join(', ')),
      fact('releases of Tcl that answer otherwise', item.changesIn && item.changesIn.join(', ')));
}

/**
 * The fields of two answers, lined up.
 * @param {[Answer, Answer]} pair
 */
function comparedFields(pair) {
  const [first, second] = pair.map((answer) => new Map(answer));
  const endAlike = first.get('code') === second.get('code');
  return [...new Set([...first.keys(), ...second.keys()])].map((label) => ({
    label, stretches: stretchesOf(first.get(label) || '', second.get(label) || '', endAlike || label !== 'result'),
  }));
}

/**
 * @param {[Answer, Answer]} pair
 * @param {string[]} names
 */
function answerTable(pair, names) {
  const headings = names.map((text) => withAttributes(element('th', text), {scope: 'col'}));
  const fields = comparedFields(pair);
  const rows = fields.map(({label, stretches}) => element('tr',
      withAttributes(element('th', label), {scope: 'row'}),
      ...['td.reference', 'td.subject'].map((selector, side) =>
        withAttributes(element(selector, markedText(stretches, side)), {'data-label': names[side]}))));
  const stretches = fields.flatMap((field) => field.stretches);
  const isUnseen = pair[0] !== pair[1] && !stretches.some(({differs}) => differs);
  return [
    element('table', element('thead', element('tr', element('td'), ...headings)), element('tbody', ...rows)),
    ...characterNotes(stretches, names),
    isUnseen && element('p.note', 'The answers differ in a part that is left out. The report has them whole.'),
  ];
}

/**
 * @param {number} column
 * @param {number} versus another column, or -1 for the engine's reference
 */
function pairNames(column, versus) {
  const {reference, label} = matrix.engines[column];
  if (versus >= 0) return [matrix.engines[versus].label, label];
  return [reference.source === 'expected' ? 'expected' : `${referenceName(reference)} (reference)`, label];
}

/** @param {Result} result */
function resultNotes(result) {
  const note = (/** @type {string} */ heading, /** @type {string | undefined} */ text) =>
    text && element('p', heading && element('b', heading), visibleText(text));
  return [
    note('Explained: ', result.explanation),
    note('Blocked: ', result.blockedBy && `the engine lacks ${result.blockedBy.join(', ')}.`),
    note('', result.reason),
  ];
}

/**
 * @param {Case} item
 * @param {number[]} columns engines that fared alike
 */
function enginePanel(item, columns) {
  const result = item.results[columns[0]];
  const labels = columns.map((column) => matrix.engines[column].label);
  const [reference] = pairNames(columns[0], -1);
  const pair = answerPair(item, columns[0], -1);
  const meaning = result.kind && KIND_MEANINGS[result.kind];
  return element('section.card.panel',
      element('header', element('h2', labels.join(', ')), verdictOf(result, 'diverges: ')),
      meaning && element('p.dim', `${result.kind}: ${meaning}.`), ...resultNotes(result),
      ...pair ? answerTable(pair, [reference, labels.length > 1 ? `these ${labels.length} engines` : labels[0]]) : []);
}

/**
 * @param {Case} item
 * @param {Route} route
 */
function answerPanels(item, route) {
  const [chosen, versus] = [columnOf(route.engine), columnOf(route.versus)];
  /** @type {Map<string, number[]>} */
  const alike = new Map();
  // A reader opens a case for the engine that led to it, and then for the others that diverge.
  const rank = (/** @type {number} */ column) =>
    column === chosen ? 0 : item.results[column].verdict === 'diverge' ? 1 : 2;
  for (const column of [...item.results.keys()].sort((a, b) => rank(a) - rank(b))) {
    const key = JSON.stringify([item.results[column], matrix.engines[column].reference]);
    alike.set(key, [...alike.get(key) || [], column]);
  }
  const pair = chosen >= 0 && versus >= 0 && answerPair(item, chosen, versus);
  const names = pair ? pairNames(chosen, versus) : [];
  return element('div.answers',
      pair && element('section.card.panel', element('header', element('h2', `${names[1]} against ${names[0]}`)),
          ...answerTable(pair, names)),
      ...[...alike.values()].map((columns) => enginePanel(item, columns)));
}

/**
 * Links to the neighbours of a case. Both are always there, so that neither moves under the pointer.
 * @param {Case} item
 * @param {Route} route
 * @param {Route} list
 */
function caseSteps(item, route, list) {
  const listed = casesFor(list).filter((other) => other === item || !list.differences || list.to || caseDiffers(other));
  const position = listed.indexOf(item);
  const step = (/** @type {number} */ distance, /** @type {string} */ text, /** @type {string} */ rel) => {
    const other = position >= 0 && listed[position + distance];
    const button = other ? link({...route, case: other.id}, text, 'a.button') :
        withAttributes(element('a.button', text), {'aria-disabled': 'true', 'role': 'link', 'tabindex': '-1'});
    return withAttributes(button, {rel, id: `step-${rel}`});
  };
  const steps = element('nav.steps',
      position >= 0 && element('span.dim', `${figure(position + 1)} of ${figure(listed.length)}`),
      step(-1, 'Previous', 'prev'), step(1, 'Next', 'next'));
  return withAttributes(steps, {'aria-label': 'Neighbouring cases'});
}

/**
 * @param {Case} item
 * @param {Route} route
 * @returns {View}
 */
function caseView(item, route) {
  const isListed = route.q || route.engine || route.tier || route.feature;
  const list = {...route, case: '', feature: isListed ? route.feature : item.features[0]};
  const listName = list.q ? `Search: ${list.q}` : list.engine || list.feature || `Tier ${list.tier}`;
  const trail = list.q || list.engine ? [] : groupCrumb(list.feature);
  const title = item.name || item.id;
  const rules = item.features.flatMap((name) => {
    const found = features.get(name);
    const rule = found && found.feature.rule;
    return rule ? [element('p.rule', link({feature: name}, name, 'a.code'), ' ', visibleText(rule))] : [];
  });
  return {
    title,
    row: `Case ${item.id}`,
    parts: [
      element('div.case-bar', crumbs(...trail, link(list, listName)), caseSteps(item, route, list)),
      heading(title), element('p.lead', visibleText(item.description)),
      element('div.case', element('div', sourcePanel(item), ...rules), answerPanels(item, route)),
    ],
  };
}
