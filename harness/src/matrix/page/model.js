// The data that html.cpp puts into the page, and the questions that the views ask of it.

/**
 * @typedef {'full' | 'partial' | 'none' | 'not measured'} Status
 * @typedef {{status: Status, match: number, cases: number, not_measured: number, score: string}} Cell
 * @typedef {{name: string, rule?: string, manual?: string, cells: Cell[]}} Feature
 * @typedef {{name: string, cells: Cell[], features: Feature[]}} Group
 * @typedef {{name: string, version: string, source: string}} Reference
 * @typedef {{name: string, version: string, label: string, reference: Reference}} Engine
 * @typedef {[label: string, text: string]} Labelled
 * @typedef {string[]} Pieces common and differing text by turns, starting with common text
 * @typedef {[label: string, reference: Pieces, subject: Pieces]} Difference
 */

/**
 * @typedef {object} Matrix
 * @property {string} title
 * @property {'features' | 'files'} rows
 * @property {string[]} caveats
 * @property {Engine[]} engines
 * @property {Cell[]} totals
 * @property {Group[]} groups
 */

/**
 * @typedef {object} Result one engine's, on one case
 * @property {'match' | 'diverge' | 'skipped' | 'inconclusive' | 'not run'} verdict
 * @property {string} [kind]
 * @property {string} [reason]
 * @property {Difference[]} [differences]
 * @property {Labelled[]} [answer] of a match, if it is not the case's
 */

/**
 * @typedef {object} Case
 * @property {string} id
 * @property {string} name
 * @property {string} file
 * @property {number} line
 * @property {string} description
 * @property {string[]} features
 * @property {Labelled[]} source
 * @property {Labelled[]} answer
 * @property {Result[]} results
 * @property {string} [searchText] made by the first search
 */

/** @type {{matrix: Matrix, cases: Case[]}} */
const {matrix, cases} = JSON.parse(part('data', HTMLScriptElement).text);

const rowNoun = matrix.rows === 'features' ? 'Feature' : 'File';
const groupNoun = matrix.rows === 'features' ? 'Command' : 'Group';

/** @type {Map<string, {feature: Feature, group: Group}>} */
const features = new Map();
for (const group of matrix.groups) {
  for (const feature of group.features) features.set(feature.name, {feature, group});
}

/** @param {Reference} reference */
function referenceName(reference) {
  return reference.source === 'expected' ? 'the cases’ own expectations' : `${reference.name} ${reference.version}`;
}

/** @param {{cells: Cell[]}} row */
function rowDiffers(row) {
  return row.cells.some((cell) => cell.match < cell.cases);
}

/** @param {Case} item */
function caseDiffers(item) {
  return item.results.some((result) => result.verdict === 'diverge');
}

/** @param {Case} item */
function searchTextOf(item) {
  if (item.searchText === undefined) {
    const texts = [item.id, item.description, ...item.features];
    for (const [, text] of [...item.source, ...item.answer]) texts.push(text);
    for (const result of item.results) {
      if (result.kind) texts.push(result.kind);
      for (const [, reference, subject] of result.differences || []) texts.push(reference.join(''), subject.join(''));
    }
    item.searchText = texts.join('\n').toLowerCase();
  }
  return item.searchText;
}

/**
 * A test of lower-case text: it must hold every word of the query. Quotes join words into a phrase.
 * @param {string} query
 * @returns {(text: string) => boolean}
 */
function matcherFor(query) {
  const terms = (query.toLowerCase().match(/"[^"]+"|\S+/g) || []).map((term) => term.replace(/^"(.+)"$/, '$1'));
  return (text) => terms.every((term) => text.includes(term));
}

/**
 * The cases of a search, or else of a feature.
 * @param {{query: string, feature: string, differences: boolean}} filter
 */
function casesFor({query, feature, differences}) {
  const matches = matcherFor(query);
  return cases.filter((item) => (!differences || caseDiffers(item)) &&
      (query ? matches(searchTextOf(item)) : item.features.includes(feature)));
}
