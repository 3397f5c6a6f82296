// Cells, and the tables of commands, features and cases. All have a column per engine.

const ROWS_AT_ONCE = 200;

/** @type {Record<Status, string>} */
const STATUS_TONES = {'full': 'full', 'partial': 'partial', 'none': 'none', 'not measured': 'unmeasured'};

/** @param {Cell} cell */
function meter(cell) {
  const filled = element('div');
  filled.style.width = `${cell.cases > 0 ? 100 * cell.match / cell.cases : 0}%`;
  return element(`div.meter.${STATUS_TONES[cell.status]}`, filled);
}

/**
 * @param {Cell} cell
 * @param {boolean} withScore
 */
function tallyCell(cell, withScore) {
  const tone = STATUS_TONES[cell.status];
  if (cell.cases === 0) return element('td', element(`div.result.${tone}`, icon(tone), cell.status));
  const fraction = `${figure(cell.match)}/${figure(cell.cases)}`;
  const figures = withScore ? [element('b', cell.score), element('span.dim', fraction)] : [fraction];
  return element('td', element('div.result', icon(tone, cell.status), ...figures), meter(cell),
      cell.not_measured > 0 && element('p.aside', `${figure(cell.not_measured)} not measured`));
}

/**
 * @param {Result} result
 * @param {string} [prefix] put before the kind of a divergence
 */
function verdictOf(result, prefix = '') {
  if (result.verdict === 'diverge') return element('div.result', icon('none', 'diverges'), prefix + result.kind);
  if (result.verdict === 'match') return element('div.result', icon('full'), 'match');
  return element('div.result.unmeasured', icon('unmeasured'), result.verdict);
}

/**
 * Long tables grow on demand, so that a view costs the same for any size of corpus.
 * @template Item
 * @param {string} corner
 * @param {Item[]} items
 * @param {(item: Item) => HTMLElement} makeRow
 */
function table(corner, items, makeRow) {
  const headings = [corner, ...matrix.engines.map((engine) => engine.label)];
  const head = element('tr', ...headings.map((text) => withAttributes(element('th', text), {scope: 'col'})));
  const body = element('tbody');
  const more = element('button.more');
  const grow = () => {
    const shown = body.children.length;
    const rows = items.slice(shown, shown + ROWS_AT_ONCE).map(makeRow);
    body.append(...rows);
    more.textContent = `Show more (${figure(items.length - body.children.length)} left)`;
    if (body.children.length === items.length) more.remove();
    return rows[0];
  };
  const whole = element('div.card.table', element('table', element('thead', head), body), more);
  more.addEventListener('click', () => grow().getElementsByTagName('a')[0].focus());
  grow();
  return whole;
}

/**
 * @param {HTMLElement} heading
 * @param {string | undefined} note
 * @param {HTMLElement[]} cells
 */
function tableRow(heading, note, cells) {
  const first = element('th', heading, note && element('p', visibleText(note)));
  return element('tr', withAttributes(first, {scope: 'row'}), ...cells);
}

/** @param {Group[]} groups */
function groupTable(groups) {
  const whole = table(groupNoun, groups, (group) => {
    const route = group.features.length > 1 ? {command: group.name} : {feature: group.features[0].name};
    return tableRow(link(route, group.name), '', group.cells.map((cell) => tallyCell(cell, true)));
  });
  whole.classList.add('roomy');
  whole.style.setProperty('--engines', String(matrix.engines.length));
  return whole;
}

/** @param {Feature[]} rows */
function featureTable(rows) {
  return table(rowNoun, rows, (feature) => tableRow(link({feature: feature.name}, feature.name, 'a.code'),
      feature.rule, feature.cells.map((cell) => tallyCell(cell, false))));
}

/**
 * @param {Case[]} items
 * @param {Route} list the route of the table, which a case keeps for "next" and "previous"
 */
function caseTable(items, list) {
  return table('Case', items, (item) => {
    const feature = list.feature === item.features[0] ? '' : list.feature;
    return tableRow(link({case: item.id, query: list.query, feature}, item.name || item.id, 'a.code'),
        item.description, item.results.map((result) => element('td', verdictOf(result))));
  });
}

function legend() {
  const entries = Object.entries(STATUS_TONES).map(([status, tone]) => element('span.result', icon(tone), status));
  return element('p.legend', ...entries, element('span', 'Figures are cases that match, out of those judged.'));
}
