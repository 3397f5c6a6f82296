// Cells, and the tables of commands, features and cases.

const ROWS_AT_ONCE = 100;

/** @type {Record<Status, string>} */
const STATUS_TONES = {'full': 'full', 'partial': 'partial', 'none': 'none', 'not measured': 'unmeasured'};

/** @type {Record<string, string>} */
const KIND_MEANINGS = {
  crash: 'the engine died or exited',
  timeout: 'the case outlasted its time',
  limit: 'too much output or memory',
  missing: 'the engine skipped the case, or never reached it',
  code: 'another result code, such as an error in place of a value',
  result: 'another value',
  message: 'both fail, with different messages',
  errorcode: 'the same message, with another -errorcode',
  errorinfo: 'the same error, with another trace',
  output: 'the same answer, but other output',
  expectation: 'the answers agree, but the case passes on one side only',
  stopped: 'an earlier error ends the engine’s run of the file',
  extra: 'only the engine has the case',
  wrong: 'the engine has all that the case needs, and answers otherwise',
  blocked: 'the engine lacks a command that the case needs',
  wording: 'only the words of an error differ',
  explained: 'the engine’s baseline gives a reason',
};

/** @param {Cell} cell */
function toneOf(cell) {
  return cell.explained && cell.match + cell.explained === cell.cases ? 'explained' : STATUS_TONES[cell.status];
}

/** @param {Cell} cell */
function statusIcon(cell) {
  return icon(toneOf(cell), toneOf(cell) === 'explained' ? 'explained' : cell.status);
}

/** @param {Cell} cell */
function meter(cell) {
  const share = (/** @type {string} */ selector, count = 0) => {
    const bar = element(selector);
    bar.style.width = `${100 * count / cell.cases}%`;
    return count > 0 && bar;
  };
  return element(`div.meter.${toneOf(cell)}`, share('div', cell.match), share('div.wording', cell.wording_only),
      share('div.blocked', cell.blocked));
}

/** @param {Cell} cell */
function cellAsides(cell) {
  const aside = (count = 0, /** @type {string} */ what) => count > 0 ? [`${figure(count)} ${what}`] : [];
  return [...aside(cell.blocked, 'blocked'), ...aside(cell.explained, 'explained'),
    ...aside(cell.not_measured, 'not measured')];
}

/**
 * A cell with divergences leads to them.
 * @param {Cell} cell
 * @param {Partial<Route>} route
 * @param {boolean} withScore
 */
function tallyCell(cell, route, withScore) {
  if (cell.cases === 0) return element('td', element('div.result.unmeasured', icon('unmeasured'), cell.status));
  const fraction = `${figure(cell.match)}/${figure(cell.cases)}`;
  const figures = withScore ? [element('b', cell.score), element('span.dim', fraction)] : [fraction];
  const asides = cellAsides(cell).join(', ');
  const content = [
    element('div.result', statusIcon(cell), ...figures), meter(cell), asides && element('p.aside', asides)];
  if (cell.match === cell.cases) return element('td', ...content);
  const title = `${fraction} match. List the ${figure(cell.cases - cell.match)} that differ.`;
  return element('td', withAttributes(linkAround(route, 'a.cell', ...content), {title}));
}

/**
 * @param {Result} result
 * @param {string} [prefix] put before the kind of a divergence
 */
function verdictOf(result, prefix = '') {
  if (result.verdict === 'match') return element('div.result', icon('full'), 'match');
  if (result.verdict !== 'diverge') return element('div.result.unmeasured', icon('unmeasured'), result.verdict);
  const tone = result.explanation ? 'explained' : isBlocked(result) ? 'blocked' : 'none';
  const word = tone !== 'none' ? tone : result.wordingOnly && result.kind === 'result' ? 'wording' : result.kind || '';
  const title = result.explanation || (result.blockedBy ? `Lacks ${result.blockedBy.join(', ')}` : KIND_MEANINGS[word]);
  return withAttributes(element('div.result', icon(tone, 'diverges'), prefix + word), {title: title || word});
}

/**
 * @template Item
 * @typedef {object} TablePlan
 * @property {string} key tells it from the view's other tables
 * @property {string[]} headings
 * @property {Item[]} items
 * @property {(item: Item) => boolean} isShown
 * @property {(item: Item) => string} keyOf
 * @property {(item: Item) => [heading: Child[], ...cells: HTMLElement[]]} rowOf
 */

/**
 * Long tables grow on demand, so that a view costs the same for any size of corpus.
 * @template Item
 * @param {TablePlan<Item>} plan
 */
function table({key, headings, items, isShown, keyOf, rowOf}) {
  const shown = items.filter(isShown);
  if (shown.length === 0) return element('p.card.empty', items.length > 0 ? 'No differences here.' : 'No cases here.');
  const rowKey = (/** @type {Item} */ item) => `${key} ${keyOf(item)}`;
  // If the reader's row is now hidden, the next that is shown takes its place.
  const soughtAt = soughtPlace.row ? items.findIndex((item) => rowKey(item) === soughtPlace.row) : -1;
  const sought = soughtAt < 0 ? -1 : Math.min(items.slice(0, soughtAt).filter(isShown).length, shown.length - 1);

  const body = withAttributes(element('tbody'), {'data-key': key});
  const more = element('button.more');
  const growTo = (/** @type {number} */ count) => {
    const rows = shown.slice(body.children.length, count).map((item) => {
      const [heading, ...cells] = rowOf(item);
      cells.forEach((cell, index) => withAttributes(cell, {'data-label': headings[index + 1]}));
      const first = withAttributes(element('th', ...heading), {scope: 'row'});
      return withAttributes(element('tr', first, ...cells), {'data-key': rowKey(item)});
    });
    for (const row of rows) body.append(row);
    more.textContent = `Show more (${figure(shown.length - body.children.length)} left)`;
    if (body.children.length === shown.length) more.remove();
    return rows;
  };
  const head = element('tr', ...headings.map((text) => withAttributes(element('th', text), {scope: 'col'})));
  const whole = element('div.card.table', element('table', element('thead', head), body), more);
  whole.style.setProperty('--columns', String(headings.length - 1));
  whole.classList.toggle('stacked', contentWidth() < 200 + 92 * (headings.length - 1));
  more.addEventListener('click', () => {
    growTo(body.children.length + ROWS_AT_ONCE)[0].getElementsByTagName('a')[0].focus();
  });
  const rows = growTo(Math.max(sought + ROWS_AT_ONCE, (soughtPlace.drawn || {})[key] || ROWS_AT_ONCE));
  if (sought >= 0) rows[sought].classList.add('sought');
  return whole;
}

function contentWidth() {
  const view = part('view', HTMLElement);
  return view.clientWidth - 2 * parseFloat(getComputedStyle(view).paddingLeft);
}

/** @param {string} corner */
function engineHeadings(corner) {
  return [corner, ...matrix.engines.map((engine) => engine.label)];
}

/**
 * A table of counts, with a column per engine.
 * @template {{name: string, cells: Cell[]}} Row
 * @param {string} noun
 * @param {Row[]} rows
 * @param {(row: Row) => Partial<Route>} scopeOf
 * @param {(row: Row) => Child[]} headingOf
 */
function tallyTable(noun, rows, scopeOf, headingOf) {
  const withScore = noun !== rowNoun();
  const {differences} = currentRoute();
  const whole = table({
    key: noun, headings: engineHeadings(noun), items: rows, isShown: (row) => !differences || rowDiffers(row),
    keyOf: (row) => row.name,
    rowOf: (row) => [headingOf(row),
      ...row.cells.map((cell, column) => tallyCell(cell, {...scopeOf(row), engine: engineKey(column)}, withScore))],
  });
  whole.classList.toggle('roomy', withScore);
  return whole;
}

function groupTable() {
  const scopeOf = (/** @type {Group} */ group) =>
    group.features.length > 1 ? {command: group.name} : {feature: group.features[0].name};
  return tallyTable(groupNoun(), matrix.groups, scopeOf, (group) => [link(scopeOf(group), group.name)]);
}

/** @param {Tier[]} tiers */
function tierTable(tiers) {
  const scopeOf = (/** @type {Tier} */ tier) => ({tier: String(tiers.indexOf(tier) + 1)});
  return tallyTable('Tier', tiers, scopeOf, (tier) => [link(scopeOf(tier), `${scopeOf(tier).tier}. ${tier.name}`)]);
}

/** @param {Feature[]} rows */
function featureTable(rows) {
  return tallyTable(rowNoun(), rows, ({name}) => ({feature: name}),
      ({name, rule}) => [link({feature: name}, name, 'a.code'), rule && element('p', visibleText(rule))]);
}

/**
 * @param {Case} item
 * @param {Route} list
 * @returns {Child[]}
 */
function caseHeading(item, list) {
  const feature = !list.engine && list.feature === item.features[0] ? '' : list.feature;
  return [link({...list, case: item.id, feature}, item.name || item.id, 'a.code'),
    item.description && element('p', visibleText(item.description)), ...list.q ? snippetsFor(item, list.q) : []];
}

/**
 * @param {Case[]} items
 * @param {Route} list
 */
function caseTable(items, list) {
  return table({
    key: 'Case', headings: engineHeadings('Case'), items, isShown: (item) => !list.differences || caseDiffers(item),
    keyOf: (item) => item.id,
    rowOf: (item) => [caseHeading(item, list), ...item.results.map((result) => element('td', verdictOf(result)))],
  });
}

/** @param {Cell[]} cells */
function statusLegend(cells) {
  const entries = Object.entries(STATUS_TONES).map(([status, tone]) => element('span.result', icon(tone), status));
  const swatch = (/** @type {string} */ kind) =>
    element('span.swatch', element('span.meter.partial', element(`div.${kind}`)), `${kind}: ${KIND_MEANINGS[kind]}`);
  return element('p.legend', element('span', 'Figures are cases that match, out of those judged.'), ...entries,
      cells.some((cell) => cell.explained) &&
          element('span.swatch', icon('explained'), `explained: ${KIND_MEANINGS.explained}`),
      cells.some((cell) => cell.wording_only) && swatch('wording'),
      cells.some((cell) => cell.blocked) && swatch('blocked'));
}

/**
 * What the words in a table of these cases mean.
 * @param {Case[]} items
 */
function kindLegend(items) {
  const results = items.flatMap((item) => item.results.filter((result) => result.verdict === 'diverge'));
  const kinds = Object.keys(KIND_MEANINGS).filter((kind) => results.some((result) => isOfKind(result, kind)));
  return kinds.length > 0 && element('dl.legend.kinds',
      ...kinds.map((kind) => element('div', element('dt', kind), element('dd', KIND_MEANINGS[kind]))));
}
