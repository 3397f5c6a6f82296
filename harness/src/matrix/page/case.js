// The view of one case: its source, and each engine's answer beside the reference's.

/** @param {Case} item */
function sourcePanel(item) {
  const sections = item.source.map(([label, script]) =>
    element('section', element('h3', label), element('pre', visibleText(script))));
  const place = element('span.dim', `${item.file}:${item.line}`);
  return element('div.card.panel.source', element('header', element('h2', 'Source'), place), ...sections);
}

/**
 * @param {'reference' | 'subject'} side
 * @param {Pieces} pieces
 */
function answerCell(side, pieces) {
  const text = element('pre');
  pieces.forEach((piece, index) => {
    // A line break that differs would otherwise have nothing to mark.
    text.append(index % 2 === 0 ? visibleText(piece) : element('mark', visibleText(piece.replace(/\n/g, '↵\n'))));
  });
  return element(`td.${side}`, text);
}

/**
 * @param {Engine} engine
 * @param {Difference[]} fields
 */
function answerTable(engine, fields) {
  const reference =
      engine.reference.source === 'expected' ? 'expected' : `${referenceName(engine.reference)} (reference)`;
  const headings = [reference, engine.label].map((text) => withAttributes(element('th', text), {scope: 'col'}));
  const rows = fields.map(([label, wanted, given]) => element('tr',
      withAttributes(element('th', label), {scope: 'row'}),
      answerCell('reference', wanted), answerCell('subject', given)));
  return element('table', element('thead', element('tr', element('td'), ...headings)), element('tbody', ...rows));
}

/**
 * @param {Case} item
 * @param {number} column
 */
function enginePanel(item, column) {
  const engine = matrix.engines[column];
  const result = item.results[column];
  /** @type {Difference[] | undefined} */
  const fields = result.verdict === 'match' ?
      (result.answer || item.answer).map(([label, text]) => [label, [text], [text]]) : result.differences;
  return element('section.card.panel',
      element('header', element('h2', engine.label), verdictOf(result, 'diverges: ')),
      result.reason && element('p.dim', visibleText(result.reason)),
      fields && answerTable(engine, fields));
}

/**
 * Links to the neighbours of a case in the list that led to it.
 * @param {Case} item
 * @param {Route} route
 */
function caseSteps(item, route) {
  const listed = new Set(casesFor({...route, feature: route.feature || item.features[0]}));
  const list = cases.filter((other) => other === item || listed.has(other));
  const position = list.indexOf(item);
  const step = (/** @type {Case | undefined} */ other, /** @type {string} */ text, /** @type {string} */ rel) =>
    other && withAttributes(link({...route, case: other.id}, text, 'a.button'), {rel});
  const steps = element('nav.steps', element('span.dim', `${figure(position + 1)} of ${figure(list.length)}`),
      step(list[position - 1], 'Previous', 'prev'), step(list[position + 1], 'Next', 'next'));
  return withAttributes(steps, {'aria-label': 'Neighbouring cases'});
}

/**
 * @param {Case} item
 * @param {Route} route
 * @returns {View}
 */
function caseView(item, route) {
  const featureName = route.feature || item.features[0];
  const trail = route.query ? [link({query: route.query}, `Search: ${route.query}`)] :
      [...groupCrumb(featureName), link({feature: featureName}, featureName)];
  const title = item.name || item.id;
  const heading = element('div', element('h1', visibleText(title)), element('p.lead', visibleText(item.description)));
  // Engines that diverge come first, since they are what a reader opens a case for.
  const rank = (/** @type {number} */ column) => item.results[column].verdict === 'diverge' ? 0 : 1;
  const columns = [...item.results.keys()].sort((a, b) => rank(a) - rank(b));
  const answers = element('div.answers', ...columns.map((column) => enginePanel(item, column)));
  return {
    title,
    parts: [crumbs(...trail), element('div.case-head', heading, caseSteps(item, route)),
      element('div.case', sourcePanel(item), answers)],
  };
}
