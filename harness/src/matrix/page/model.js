// The data that html.cpp puts into the page, and the questions that the views ask of it.

/**
 * @typedef {'full' | 'partial' | 'none' | 'not measured'} Status
 * @typedef {{name: string, rule?: string, manual?: string, cells: Cell[]}} Feature
 * @typedef {{name: string, cells: Cell[], features: Feature[]}} Group
 * @typedef {{name: string, cells: Cell[]}} Tier
 * @typedef {{name: string, version: string, source: string}} Reference
 * @typedef {{need: string, unblocks: number, blocks: number}} NextStep
 * @typedef {string | (string | number)[]} Excerpt a text, with the size of each part that is left out in its place
 * @typedef {[label: string, text: Excerpt][]} Answer
 */

/**
 * @typedef {object} Cell
 * @property {Status} status
 * @property {number} match
 * @property {number} cases
 * @property {number} not_measured
 * @property {string} score
 * @property {number} [blocked]
 * @property {number} [wording_only]
 * @property {string} [score_ignoring_wording]
 * @property {number} [explained]
 */

/**
 * @typedef {object} Run one of an engine's dated reports
 * @property {string} date
 * @property {string} version
 * @property {string} [commit]
 * @property {number} match
 * @property {number} cases
 * @property {string} score
 * @property {number} fixed since the run before
 * @property {number} broke
 * @property {string} [caveat] why its score cannot be set against that of the run before
 */

/**
 * @typedef {object} Engine
 * @property {string} name
 * @property {string} version
 * @property {string} label
 * @property {string} [commit]
 * @property {string} [date]
 * @property {Reference} reference
 * @property {string} [tcltest]
 * @property {{path: string, problem: string}[]} [diverging_files]
 * @property {string[]} [limits]
 * @property {NextStep[]} [next_steps]
 * @property {Run[]} [runs]
 */

/**
 * @typedef {object} Matrix
 * @property {string} title
 * @property {'features' | 'files'} rows
 * @property {string[]} caveats
 * @property {Engine[]} engines
 * @property {Cell[]} totals
 * @property {Tier[]} [tiers]
 * @property {Group[]} groups
 */

/**
 * @typedef {object} Result one engine's, on one case
 * @property {'match' | 'diverge' | 'skipped' | 'inconclusive' | 'not run'} verdict
 * @property {string} [kind]
 * @property {string} [reason]
 * @property {boolean} [varies] then it has no answers
 * @property {string} [explanation] from the engine's baseline
 * @property {string[]} [blockedBy]
 * @property {boolean} [wordingOnly]
 * @property {number} [reference] a position in the case's answers; 0 if absent
 * @property {number} [subject] likewise, of a divergence
 * @property {[Answer, Answer]} [excerpts] of those two, cut around their difference, if they are long
 */

/**
 * @typedef {object} Case
 * @property {string} id
 * @property {string} name
 * @property {string} file
 * @property {number} line
 * @property {string} description
 * @property {string[]} features
 * @property {number} [tier]
 * @property {string[]} [needs]
 * @property {string[]} [changesIn]
 * @property {Answer} source
 * @property {Answer[]} answers no two are alike
 * @property {Result[]} results
 * @property {string} [searchText] made by the first search
 */

/** @type {Matrix} */
let matrix;

/** @type {Case[]} */
let cases;

/**
 * By engine and run, a letter per case: m matches, d diverges, s was not judged, - was absent or otherwise.
 * @type {string[][]}
 */
let pastVerdicts;

/** @type {Map<string, {feature: Feature, group: Group}>} */
const features = new Map();

/** @param {string} json */
function loadData(json) {
  ({matrix, cases, pastVerdicts} = JSON.parse(json));
  for (const group of matrix.groups) {
    for (const feature of group.features) features.set(feature.name, {feature, group});
  }
}

const rowNoun = () => matrix.rows === 'features' ? 'Feature' : 'File';
const groupNoun = () => matrix.rows === 'features' ? 'Command' : 'Group';

/** @param {Reference} reference */
function referenceName(reference) {
  return reference.source === 'expected' ? 'the cases’ own expectations' : `${reference.name} ${reference.version}`;
}

/**
 * An address leaves the version out if it can, so that it outlasts a release.
 * @param {number} column
 */
function engineKey(column) {
  const {name, label} = matrix.engines[column];
  return matrix.engines.filter((engine) => engine.name === name).length === 1 ? name : label;
}

/**
 * @param {string} key
 * @returns {number} -1 if there is none
 */
function columnOf(key) {
  const exact = matrix.engines.findIndex(({label}) => label === key);
  return exact >= 0 ? exact : matrix.engines.findIndex(({name}) => name === key);
}

/** @param {{cells: Cell[]}} row */
function rowDiffers(row) {
  return row.cells.some((cell) => cell.match < cell.cases);
}

/** @param {Case} item */
function caseDiffers(item) {
  return item.results.some((result) => result.verdict === 'diverge');
}

/** @param {Result} result */
function isJudged(result) {
  return result.verdict === 'match' || result.verdict === 'diverge';
}

/** @param {Result} result */
function isBlocked(result) {
  return Boolean(result.blockedBy) || result.kind === 'blocked';
}

/**
 * @param {Case} item
 * @param {number} column
 * @returns {Answer | undefined} nothing if the engine was not judged, or its answer varies
 */
function answerOf(item, column) {
  const result = item.results[column];
  if (!isJudged(result) || result.varies) return undefined;
  return item.answers[(result.verdict === 'match' ? result.reference : result.subject) || 0];
}

/**
 * @param {Case} item
 * @param {number} column
 * @param {number} versus another column, or -1 for the engine's reference
 * @returns {[Answer, Answer] | undefined} the other's answer, then the engine's
 */
function answerPair(item, column, versus) {
  const result = item.results[column];
  const own = answerOf(item, column);
  const reference = item.answers[result.reference || 0];
  const other = versus < 0 ? reference : answerOf(item, versus);
  if (!own || !other) return undefined;
  if (other === reference && result.excerpts) return result.excerpts;
  const theirs = versus >= 0 && own === reference && item.results[versus].excerpts;
  return theirs ? [theirs[1], theirs[0]] : [other, own];
}

/**
 * @param {Case} item
 * @param {number} column
 * @param {number} versus as in `answerPair`
 */
function enginesDiffer(item, column, versus) {
  const own = item.results[column];
  if (versus < 0) return own.verdict === 'diverge';
  const other = item.results[versus];
  if (!isJudged(own) || !isJudged(other)) return false;
  const [first, second] = [column, versus].map((index) => referenceName(matrix.engines[index].reference));
  if (first === second && (own.verdict === 'match' || other.verdict === 'match')) return own.verdict !== other.verdict;
  return !answerOf(item, column) || answerOf(item, column) !== answerOf(item, versus);
}

/** @type {Record<string, (result: Result) => boolean>} */
const CAUSES = {
  wrong: (result) => !isBlocked(result),
  blocked: isBlocked,
  wording: (result) => Boolean(result.wordingOnly),
  explained: (result) => Boolean(result.explanation),
};

/**
 * @param {Result} result
 * @param {string} kind a kind of divergence, or one of CAUSES
 */
function isOfKind(result, kind) {
  return result.verdict === 'diverge' && (Object.hasOwn(CAUSES, kind) ? CAUSES[kind](result) : result.kind === kind);
}

/**
 * The cases in the feature, command and tier of a route.
 * @param {Route} route
 */
function casesInScope({feature, command, tier}) {
  const isInCommand = (/** @type {string} */ name) => {
    const found = features.get(name);
    return found && found.group.name === command;
  };
  return cases.filter((item) => (!feature || item.features.includes(feature)) &&
      (!command || item.features.some(isInCommand)) && (!tier || item.tier === Number(tier)));
}

/**
 * The cases that a route lists, in order, whether or not "Only differences" hides them.
 * @param {Route} route
 */
function casesFor(route) {
  if (route.q) return searchCases(route.q).flat();
  const column = columnOf(route.engine);
  if (column < 0) return casesInScope(route);
  if (route.to) {
    const {broke, fixed} = changesFor(column, route);
    return [...broke, ...fixed];
  }
  const versus = columnOf(route.versus);
  return casesInScope(route).filter((item) => enginesDiffer(item, column, versus) &&
      (!route.kind || isOfKind(item.results[column], route.kind)) &&
      (!route.need || (item.results[column].blockedBy || []).includes(route.need)));
}
