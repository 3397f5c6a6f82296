// Appended to a page by browser.cpp. Each scenario acts through the document alone.
'use strict';

/** @type {string[]} */
const complaints = [];

/** @param {string} selector */
function all(selector) {
  return [...document.querySelectorAll(selector)].map((found) => /** @type {HTMLElement} */ (found));
}

/** @param {string} selector */
function texts(selector) {
  return all(selector).map((found) => found.textContent).join('|');
}

/**
 * @param {string} what
 * @param {unknown} actual
 * @param {unknown} expected
 */
function expect(what, actual, expected) {
  if (actual !== expected) complaints.push(`${what}: ${actual}, not ${expected}`);
}

/** @param {string} text */
function clickLink(text) {
  all('main a').filter((found) => found.textContent === text)[0].click();
}

/** @param {string} key */
function press(key) {
  (document.activeElement || document.body).dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
}

/** @param {string} query */
function typeQuery(query) {
  press('/');
  const box = /** @type {HTMLInputElement} */ (document.activeElement);
  box.value = query;
  box.dispatchEvent(new Event('input'));
}

function browseByPointer() {
  expect('scores', texts('.score .result'), '50.0%|100%');
  const statuses = all('.roomy [role=img]').map((found) => found.getAttribute('aria-label'));
  expect('statuses', statuses.join(), 'partial,full,none');
  expect('unmeasured', texts('.roomy .result.unmeasured'), 'not measured');
  clickLink('set');
  expect('features', texts('tbody a'), 'set.read|set.write');
  all('#differences')[0].click();
  expect('differing features', texts('tbody a'), 'set.write');
  clickLink('set.write');
  expect('differing cases', texts('tbody a'), 'w-2');
  clickLink('w-2');
  expect('address', location.hash, '#case=set.test::w-2&differences=1');
}

function browseByKeys() {
  press('d');
  press('k');
  expect('previous case', texts('h1'), 'w-1');
  press('u');
  expect('cases', texts('tbody a'), 'w-1|w-2');
  press('j');
  press('j');
  expect('focus', document.activeElement, all('tbody a')[1]);
  typeQuery('"UNKNOWN variable" l-');
  expect('found by answer', texts('tbody a'), 'l-2');
  typeQuery('a_long_name');
  expect('found by source', texts('tbody a'), 'r-1|w-1|l-1');
  press('Enter');
  expect('focus after search', document.activeElement, all('tbody a')[0]);
  const before = getComputedStyle(document.body).color;
  press('t');
  expect('theme changed', getComputedStyle(document.body).color !== before, true);
}

/** @type {Record<string, () => void>} */
const SCENARIOS = {
  browse() {
    browseByPointer();
    browseByKeys();
    expect('requests', performance.getEntriesByType('resource').length, 0);
  },

  linked() {
    expect('source', texts('.source pre'), 'set x');
    expect('verdicts', texts('.answers header .result'), 'diverges: result|match');
    expect('answers', texts('.subject'), 'ok|one 2 three|ok|one two three');
    expect('marks', texts('mark'), 'two|2');
    expect('scheme', getComputedStyle(document.documentElement).colorScheme, 'dark');
  },

  hostile() {
    for (let depth = 0; depth < 3; depth++) {
      expect('markup as text', texts('main').includes('script><img src=x'), true);
      expect('images', all('img').length, 0);
      if (depth < 2) all('tbody a')[0].click();
    }
    expect('source', texts('.source pre').endsWith('{{data}}\n```\n# eU+001B'), true);
  },

  large() {
    clickLink('set.read');
    expect('rows', all('tbody tr').length, 200);
    all('.more')[0].click();
    expect('more rows', all('tbody tr').length, 400);
    typeQuery('n-');
    expect('found', texts('h1'), '30,000 cases for “n-”');
    expect('small document', all('*').length < 5000, true);
    typeQuery('n-29999');
    clickLink('n-29999');
    expect('marks', texts('mark'), 'two|2');
  },
};

/** @param {string} scenario */
function play(scenario) {
  try {
    SCENARIOS[scenario]();
  } catch (error) {
    complaints.push(String(error));
  }
  document.body.appendChild(document.createElement('output')).textContent = complaints.join('\n') || 'passed';
}
