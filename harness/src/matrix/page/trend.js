// An engine over time: the chart of its scores, and what was fixed and what broke between two of its runs.
// Only a case that both runs judged, with the same source, can be either.

/** @param {number} column */
function runsOf(column) {
  return matrix.engines[column].runs || [];
}

/** @param {{version: string, commit?: string, date?: string}} run */
function buildName({commit, date}) {
  return [date && date.slice(0, 10), commit && commit.replace(/^([0-9a-f]{7})[0-9a-f]{33}$/, '$1')]
      .filter(Boolean).join(' ');
}

/** @param {Run} run */
function runName(run) {
  return `${run.version} (${buildName(run)})`;
}

/** @param {Run[]} runs */
function lastChanges(runs) {
  const {fixed, broke} = runs[runs.length - 1];
  return `${figure(fixed)} fixed, ${figure(broke)} broke`;
}

/**
 * The changes that a run brought. An address counts runs from 1.
 * @param {number} column
 * @param {number} index
 */
function changesRoute(column, index) {
  return {engine: engineKey(column), from: String(Math.max(index, 1)), to: String(Math.max(index, 1) + 1)};
}

/**
 * @param {number} column
 * @param {Route} route
 */
function changesFor(column, route) {
  const [before, after] = [route.from, route.to].map((number) => pastVerdicts[column][Number(number) - 1] || '');
  const having = (/** @type {RegExp} */ letters) => cases.filter((_, at) => letters.test(`${before[at]}${after[at]}`));
  return {broke: having(/^md$/), fixed: having(/^dm$/), added: having(/^-[md]$/), dropped: having(/^[md][s-]$/)};
}

/**
 * Each run's share of matches: of all that it judged, or of the cases that every run judged.
 * @param {number} column
 * @param {boolean} inCommon
 */
function sharesOf(column, inCommon) {
  if (!inCommon) return runsOf(column).map((run) => run.match / (run.cases || 1));
  const runs = pastVerdicts[column];
  const common = [...cases.keys()].filter((at) => runs.every((letters) => 'md'.includes(letters[at])));
  return runs.map((letters) => common.filter((at) => letters[at] === 'm').length / (common.length || 1));
}

/**
 * Round percentages that enclose the given ones.
 * @param {number[]} percents
 */
function axisTicks(percents) {
  const [least, most] = [Math.min(...percents), Math.max(...percents)];
  const step = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20].find((size) => most - least <= 3 * size) || 25;
  const last = Math.min(Math.floor(most / step) + 1, Math.round(100 / step));
  const first = Math.max(Math.min(Math.floor(least / step), last - 2), 0);
  return Array.from({length: last - first + 1}, (_, index) => Number(((first + index) * step).toFixed(1)));
}

/**
 * @param {number} column
 * @param {number} width
 * @param {Route} route
 */
function trendChart(column, width, route) {
  const [height, left, right, top, bottom] = [190, 48, 24, 22, 26];
  const runs = runsOf(column);
  const percents = sharesOf(column, Boolean(route.common)).map((share) => 100 * share);
  const ticks = axisTicks(percents);
  const stamps = runs.map((run) => Date.parse(run.date));
  const times = stamps.every((stamp, index) => index === 0 || stamp > stamps[index - 1]) ? stamps : [...runs.keys()];
  const scale = (/** @type {number} */ value, /** @type {number[]} */ range) =>
    (value - range[0]) / (range[range.length - 1] - range[0]);
  const x = (/** @type {number} */ index) => left + 12 + scale(times[index], times) * (width - left - right - 12);
  const y = (/** @type {number} */ percent) => height - bottom - scale(percent, ticks) * (height - top - bottom);

  const grid = ticks.flatMap((tick) => [
    shape('path', {class: 'grid', d: `M${left} ${y(tick)}H${width - 4}`}),
    shape('text', {'x': left - 6, 'y': y(tick) + 4, 'text-anchor': 'end'}, `${tick}%`)]);
  const lines = runs.slice(1).map((run, index) => shape('path', {
    class: run.caveat && !route.common ? 'line unlike' : 'line',
    d: `M${x(index)} ${y(percents[index])}L${x(index + 1)} ${y(percents[index + 1])}`,
  }));
  // From the newest back, a label is left out where it would run into the one after it.
  const labels = (/** @type {number} */ room, /** @type {(index: number) => Element} */ make) => {
    let taken = Infinity;
    return [...runs.keys()].reverse().flatMap((index) => {
      if (x(index) > taken - room) return [];
      taken = x(index);
      return [make(index)];
    });
  };
  const centred = (/** @type {number} */ index, /** @type {number} */ at, /** @type {string} */ text) =>
    shape('text', {'x': Math.min(x(index), width - 3.4 * text.length), 'y': at, 'text-anchor': 'middle'}, text);
  const dates = labels(90, (index) => centred(index, height - 6, runs[index].date.slice(0, 10)));
  const versions = labels(48, (index) => centred(index, y(percents[index]) - 10, runs[index].version.slice(0, 8)));
  const points = runs.map((run, index) =>
    shape('a', {href: addressOf({...changesRoute(column, index), common: route.common})},
        shape('title', {}, `${runName(run)}: ${figure(run.match)} of ${counted(run.cases, 'case')} match`),
        shape('circle', {cx: x(index), cy: y(percents[index]), r: 4.5})));
  const description = `The score of ${matrix.engines[column].name}, from ${runs[0].score} on ${runs[0].date}`;
  return shape('svg', {'class': 'chart', 'viewBox': `0 0 ${width} ${height}`, 'aria-label': description},
      ...grid, ...lines, ...dates, ...versions, ...points);
}

/** @param {number[]} columns */
function trendNote(columns) {
  return columns.flatMap(runsOf).some((run) => run.caveat) &&
      'A dashed line joins runs that were measured on other cases or other terms. ';
}

/** @param {Route} route */
function trendSection(route) {
  const columns = [...matrix.engines.keys()].filter((column) => matrix.engines[column].runs);
  if (columns.length === 0) return [];
  const across = Math.min(columns.length, Math.max(Math.floor(contentWidth() / 440), 1));
  const charts = element('div.trends', ...columns.map((column) => {
    const runs = runsOf(column);
    return element('div.card.trend',
        element('p', element('b', matrix.engines[column].name), link(changesRoute(column, runs.length - 1),
            `${lastChanges(runs)} since ${runs[runs.length - 2].date.slice(0, 10)}`)),
        trendChart(column, contentWidth() / across - 40, route));
  }));
  charts.style.setProperty('--columns', String(across));
  return [element('h2', 'Over time'), charts,
    element('p.legend', trendNote(columns), 'A point leads to what changed in that run.')];
}

/**
 * @param {number} column
 * @param {Route} route
 */
function runTable(column, route) {
  const runs = runsOf(column);
  return table({
    key: 'Run', headings: ['Run', 'Score', 'Cases that match', 'Fixed', 'Broke'], items: [...runs.keys()].reverse(),
    isShown: () => true, keyOf: String,
    rowOf: (index) => {
      const run = runs[index];
      const changes = [run.fixed, run.broke].map((count) => index > 0 ? figure(count) : '–');
      return [
        [link({...changesRoute(column, index), common: route.common}, runName(run)),
          run.caveat && element('p', `Since the run before, ${run.caveat}.`)],
        ...[run.score, `${figure(run.match)}/${figure(run.cases)}`, ...changes].map((text) => element('td', text))];
    },
  });
}

/**
 * @param {Route} route
 * @returns {View}
 */
function changesView(route) {
  const column = columnOf(route.engine);
  const runs = runsOf(column);
  const [before, after] = [route.from, route.to].map((number) => runs[Number(number) - 1]);
  if (!before || !after) return missingView(`run ${before ? route.to : route.from} of ${route.engine}`);
  const {broke, fixed, added, dropped} = changesFor(column, route);
  const title = `${matrix.engines[column].name}: ${figure(fixed.length)} fixed, ${figure(broke.length)} broke`;
  const list = (/** @type {string} */ name, /** @type {Case[]} */ items, /** @type {boolean[]} */ ...matches) =>
    items.length === 0 ? [] : [element('h2', `${name} (${figure(items.length)})`), table({
      key: 'Case', headings: ['Case', runName(before), runName(after)], items, isShown: () => true,
      keyOf: (item) => item.id,
      rowOf: (item) => [caseHeading(item, route), ...matches.map((match) =>
        element('td', element('div.result', icon(match ? 'full' : 'none'), match ? 'match' : 'diverges')))],
    })];
  /** @type {[string, string][]} */
  const options = runs.map((run, index) => [String(index + 1), runName(run)]);
  const note = trendNote([column]);
  return {
    title,
    parts: [
      crumbs(link({engine: route.engine}, matrix.engines[column].label)), heading(title),
      element('p.lead', `From ${runName(before)} to ${runName(after)}.`,
          added.length > 0 && ` New or rewritten since, and so neither: ${counted(added.length, 'case')}.`,
          dropped.length > 0 && ` No longer judged: ${counted(dropped.length, 'case')}.`),
      element('div.controls', chooser('from', 'From', options, route), chooser('to', 'to', options, route),
          note && chooser('common', 'Chart', [['', 'each run’s own cases'], ['1', 'the cases in every run']], route)),
      element('div.card.trend', trendChart(column, contentWidth() - 34, route)),
      note && !route.common && element('p.legend', note),
      ...list('Broke', broke, true, false), ...list('Fixed', fixed, false, true),
      element('h2', 'Runs'), runTable(column, route),
    ],
  };
}
