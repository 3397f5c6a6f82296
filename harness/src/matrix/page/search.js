// Searching. People paste whole messages, so what has the query as a phrase comes before what merely has
// its words.

/**
 * Keeps the length, but for white space and a few rare letters.
 * @param {string} text
 */
function folded(text) {
  return text.normalize().toLowerCase().replace(/[“”„«»]/g, '"').replace(/[‘’]/g, '\'').replace(/\s+/g, ' ');
}

/** @param {string} query */
function parseQuery(query) {
  const text = folded(query).trim();
  const unquoted = text.replace(/^(["'`])(.+)\1$/, '$2');
  const terms = (text.match(/"[^"]+"|\S+/g) || []).map((term) => term.replace(/^"(.+)"$/, '$1'));
  return {phrase: unquoted, terms, isQuoted: unquoted !== text};
}

/** @param {Excerpt} text */
function plainText(text) {
  return typeof text === 'string' ? text : text.map((piece) => typeof piece === 'number' ? '…' : piece).join('');
}

/**
 * All that a search looks at in a case, with where it is, the most telling first.
 * @param {Case} item
 * @returns {{place: string, text: string, isCommon: boolean}[]} `isCommon` is false for one engine's answer
 */
function searchedTexts(item) {
  const entry = (/** @type {string} */ place, /** @type {Excerpt} */ text, isCommon = true) =>
    ({place, text: plainText(text), isCommon});
  const own = item.results.flatMap((result, column) => {
    if (result.verdict !== 'diverge') return [];
    const {label} = matrix.engines[column];
    const answer = (result.excerpts || []).flat().concat(answerOf(item, column) || []);
    return [...answer.map(([, text]) => text), result.explanation || '', result.kind || '', ...result.blockedBy || []]
        .map((text) => entry(label, text, false));
  });
  return [
    entry('id', item.id), entry('description', item.description),
    ...(item.answers[0] || []).map(([, text]) => entry('reference', text)),
    ...item.source.map(([label, text]) => entry(label, text)),
    ...item.features.map((name) => entry(rowNoun().toLowerCase(), name)), ...own,
  ];
}

/**
 * What the engines share, then a form feed, then their own answers. No phrase spans two texts.
 * @param {Case} item
 */
function searchTextOf(item) {
  if (item.searchText === undefined) {
    const texts = searchedTexts(item);
    const joined = (/** @type {boolean} */ wanted) =>
      [...new Set(texts.filter(({isCommon}) => isCommon === wanted).map(({text}) => text))].join('\0');
    item.searchText = `${folded(joined(true))}\f${folded(joined(false))}`;
  }
  return item.searchText;
}

/**
 * @param {string} query
 * @returns {[Case[], Case[]]} those with the phrase, and those that have only its words
 */
function searchCases(query) {
  const {phrase, terms, isQuoted} = parseQuery(query);
  /** @type {Case[][]} */
  const [named, common, own, scattered] = [[], [], [], []];
  for (const item of cases) {
    const text = searchTextOf(item);
    const at = text.indexOf(phrase);
    if (at >= 0) (folded(item.name) === phrase ? named : at < text.indexOf('\f') ? common : own).push(item);
    else if (terms.every((term) => text.includes(term))) scattered.push(item);
  }
  const exact = [...named, ...common, ...own];
  return [exact, isQuoted && exact.length > 0 ? [] : scattered];
}

/** @param {string} query */
function searchFeatures(query) {
  const {phrase, terms} = parseQuery(query);
  return matrix.groups.flatMap((group) => group.features).filter((feature) => {
    const text = folded(`${feature.name}\0${feature.rule || ''}`);
    return text.includes(phrase) || terms.every((term) => text.includes(term));
  });
}

/**
 * @param {string} place
 * @param {string} original
 * @param {string[]} wanted
 */
function snippet(place, original, wanted) {
  const text = original.normalize().replace(/\s+/g, ' ');
  const haystack = folded(text);
  const source = haystack.length === text.length ? text : haystack;
  const hits = wanted.map((term) => [haystack.indexOf(term), term.length]).sort((a, b) => a[0] - b[0]);
  const shown = element('p.snippet', element('span.place', place), ' ');
  const context = (/** @type {string} */ between, /** @type {number} */ head, /** @type {number} */ tail) => {
    const all = [...between];
    const isLong = all.length > head + tail + 1;
    return visibleCode(isLong ? `${all.slice(0, head).join('')}…${all.slice(all.length - tail).join('')}` : between);
  };
  let done = 0;
  for (const [at, length] of hits) {
    if (at < done) continue;
    shown.append(context(source.slice(done, at), done > 0 ? 20 : 0, 30));
    done = at + length;
    shown.append(element('mark', visibleCode(source.slice(at, done))));
  }
  shown.append(context(source.slice(done), 30, 0));
  return shown;
}

/**
 * Shows why a case was found.
 * @param {Case} item
 * @param {string} query
 */
function snippetsFor(item, query) {
  const {phrase, terms} = parseQuery(query);
  let wanted = searchTextOf(item).includes(phrase) ? [phrase] : terms;
  const snippets = [];
  for (const {place, text} of searchedTexts(item)) {
    const here = wanted.filter((term) => folded(text).includes(term));
    if (here.length > 0) snippets.push(snippet(place, text, here));
    wanted = wanted.filter((term) => !here.includes(term));
  }
  return snippets;
}
