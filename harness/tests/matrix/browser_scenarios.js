// Appended to the pages of browser.cpp. `playAll` opens a frame per scenario, and `play` runs in that frame,
// where it acts through the document alone.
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

/** @param {string} type */
function nextEvent(type) {
  return new Promise((resolve) => addEventListener(type, resolve, {once: true}));
}

/** @param {string} fragment */
function visit(fragment) {
  location.hash = fragment;
  return nextEvent('hashchange');
}

/**
 * @param {string} field
 * @param {string} value
 */
function choose(field, value) {
  const menu = /** @type {HTMLSelectElement} */ (all(`#choose-${field}`)[0]);
  menu.focus();
  menu.value = value;
  menu.dispatchEvent(new Event('change'));
}

function rowNames() {
  return texts('tbody th > a');
}

/** What has the focus, if it is on screen with nothing over it. */
function visibleFocus() {
  const focused = document.activeElement || document.body;
  const {left, top, height} = focused.getBoundingClientRect();
  const isSeen = focused !== document.body && focused.contains(document.elementFromPoint(left + 4, top + height / 2));
  return isSeen ? focused.textContent : `nothing in sight (${focused.tagName} at ${top})`;
}

/** @param {string} what */
function expectNothingCutOff(what) {
  const width = document.documentElement.clientWidth;
  // An inline element has no width of its own to scroll in.
  const isCut = (/** @type {HTMLElement} */ found) => found.getBoundingClientRect().right > width + 1 ||
      (found.clientWidth > 0 && found.scrollWidth > found.clientWidth + 1);
  expect(`cut off in ${what}`, all('html, td, th, pre, .score, select, .steps').filter(isCut).length, 0);
}

function browseByPointer() {
  expect('scores', texts('.score .result'), '50.0%|100%');
  const statuses = all('.roomy [role=img]').map((found) => found.getAttribute('aria-label'));
  expect('statuses', statuses.join(), 'partial,full,none');
  expect('unmeasured', texts('.roomy .result.unmeasured'), 'not measured');
  clickLink('set');
  expect('features', rowNames(), 'set.read|set.write');
  all('#differences')[0].click();
  expect('differing features', rowNames(), 'set.write');
  clickLink('set.write');
  expect('differing cases', rowNames(), 'w-2');
  expect('legend', texts('.kinds dd').startsWith('another value'), true);
  clickLink('w-2');
  expect('address', location.hash, '#case=set.test::w-2&differences=1');
}

function browseByKeys() {
  press('d');
  press('k');
  expect('previous case', texts('h1'), 'w-1');
  press('u');
  expect('cases', rowNames(), 'w-1|w-2');
  press('j');
  expect('focus', visibleFocus(), 'w-2');
  typeQuery('"UNKNOWN variable" l-');
  expect('found by answer', rowNames(), 'l-2');
  typeQuery('a_long_name');
  expect('found by source', rowNames(), 'r-1|w-1|l-1');
  press('Enter');
  expect('focus after search', visibleFocus(), 'r-1');
}

const scheme = () => getComputedStyle(document.documentElement).colorScheme;

/**
 * @typedef {object} Scenario
 * @property {string} page with a fragment, if it starts at one
 * @property {number} [width] 1280 if absent; every frame is 650 high
 * @property {() => void | Promise<void>} act
 */

/** @type {Record<string, Scenario>} */
const SCENARIOS = {
  browse: {page: 'two', act() {
    browseByPointer();
    browseByKeys();
    expect('requests', performance.getEntriesByType('resource').length, 0);
  }},

  linked: {page: 'two#case=set.test::w-2', act() {
    expect('source', texts('.source pre'), 'set x');
    expect('verdicts', texts('.answers header .result'), 'diverges: result|match');
    expect('answers', texts('.subject'), 'ok|one 2 three|ok|one two three');
    expect('marks', texts('mark'), 'two|2');
  }},

  chooseATheme: {page: 'two', act() {
    expect('the system’s', scheme(), 'dark');
    press('t');
    expect('the reader’s', scheme(), 'light');
  }},

  returnToThatTheme: {page: 'two', act: () => expect('remembered', scheme(), 'light')},

  hostile: {page: 'hostile', async act() {
    const expectText = () => {
      expect('markup as text', texts('main').includes('script><img src=x'), true);
      expect('images', all('img').length, 0);
    };
    for (let depth = 0; depth < 3; depth++) {
      expectText();
      if (depth < 2) all('tbody a')[0].click();
    }
    expect('source', texts('.source pre').endsWith('{{data}}\n```\n# eU+001B'), true);
    await visit('');
    all('.score')[0].click();
    expectText();
    typeQuery('<img');
    expectText();
    await visit('engine=constructor&kind=toString');
    expect('unknown engine', texts('h1'), 'Not found');
  }},

  large: {page: 'large', act() {
    clickLink('set');
    clickLink('set.read');
    expect('rows', all('tbody tr').length, 100);
    all('.more')[0].click();
    expect('more rows', all('tbody tr').length, 200);
    typeQuery('n-');
    expect('found', texts('h1'), '30,000 cases for “n-”');
    expect('small document', all('*').length < 5000, true);
    typeQuery('n-29998');
    clickLink('n-29998');
    expect('marks', texts('mark'), 'two|2');
  }},

  whereAnEngineDiffers: {page: 'ten', async act() {
    all('.score')[8].click();
    expect('by its card', texts('h1'), 'engine10 1.0 differs from tcl9 9.0.1 on 45 cases');
    expect('rows', all('tbody tr').length, 45);
    expect('glimpse', texts('tbody tr:first-child mark'), 'two|2');
    choose('versus', 'engine5');
    expect('against another', texts('h1'), 'engine10 1.0 differs from engine5 1.0 on 45 cases');
    expect('their cases', rowNames().startsWith('n-5|n-15|n-25|'), true);
    expect('focus on the menu', document.activeElement, all('#choose-versus')[0]);
    clickLink('n-15');
    expect('the pair first', all('.answers h2')[0].textContent, 'engine10 1.0 against engine5 1.0');
    await visit('');
    all('.cell')[1].click();
    expect('by its cell', texts('h1'), 'engine3 1.0 differs from tcl9 9.0.1 on 150 cases of set');
  }},

  searchForAMessage: {page: 'answers', act() {
    const message = 'can\'t read "x": no such variable';
    const curly = 'can’t read “x”: no such variable';
    for (const query of [message, curly, `"${message}"`, `“${curly}”`, `'${message}'`]) {
      typeQuery(query);
      expect(query, rowNames(), `same|listed|theirs${query.startsWith('can') ? '|scattered' : ''}`);
      expect('heading', texts('h1').startsWith('3 cases for'), true);
      expect('matching text', all('.snippet mark').slice(0, 3).every((mark) => mark.textContent === message), true);
      expect('where', texts('.place').startsWith('reference|reference|a 1.0'), true);
    }
  }},

  searchWithOnlyDifferences: {page: 'two#differences=1', act() {
    typeQuery('set.read');
    expect('note', texts('.lead'), '2 matching cases are hidden by “Only differences”. Show them.');
    clickLink('Show them.');
    expect('shown', rowNames(), 'r-1|r-2|set.read');
  }},

  longAnswers: {page: 'answers', async act() {
    for (const name of ['middle', 'end', 'deep']) {
      await visit(`case=${name}`);
      expect(name, texts('mark'), 'left|right');
      expect(`${name} on the first screen`, all('mark')[1].getBoundingClientRect().top < innerHeight, true);
      expect(`${name} has sizes`, all('.cut').every((cut) => /^[\d,]+ characters/.test(`${cut.textContent}`)), true);
    }
    await visit('case=end');
    expect('folded', texts('.subject .cut'), '499,880 characters alike');
    all('.subject .cut')[0].click();
    expect('opened', texts('.subject .cut'), '493,333 characters left out');
    await visit('case=twice');
    expect('far apart', texts('mark'), 'a|b|c|d');
  }},

  otherScripts: {page: 'answers#case=persian', async act() {
    expect('whole words', texts('mark'), 'می\u200cخواهم|میخواهم');
    expect('joiner', texts('.note'),
        'a 1.0 has nothing where tcl9 9.0.1 (reference) has U+200C (zero width non-joiner).');
    await visit('case=japanese');
    expect('one character', texts('mark'), 'が|は');
    expect('kana', texts('.note').includes('は U+306F (Hiragana)'), true);
    await visit('case=space');
    expect('seen', texts('mark'), 'U+00A0| ');
    expect('named', texts('.note').endsWith('U+00A0 (no-break space).'), true);
  }},

  keepThePlace: {page: 'ten#feature=set.read', async act() {
    for (let count = 0; count < 101; count++) press('j');
    expect('at the end', visibleFocus(), 'Show more (350 left)');
    all('.more')[0].click();
    for (let count = 0; count < 40; count++) press('j');
    for (let count = 0; count < 14; count++) press('k');
    expect('moved', visibleFocus(), 'n-127');
    expect('headings in view', Math.round(all('thead th')[0].getBoundingClientRect().top), 56);
    const scrolled = scrollY;
    clickLink('n-127');
    expect('opened', visibleFocus(), 'n-127');
    // The page notes its place once it has settled, and that must not fall in the middle of going back.
    while (history.state.scroll === undefined) await new Promise((resolve) => setTimeout(resolve, 50));
    history.back();
    await nextEvent('hashchange');
    expect('back', visibleFocus(), 'n-127');
    expect('as far down', Math.abs(scrollY - scrolled) < 2, true);
    press('d');
    expect('its row is hidden', visibleFocus(), 'n-128');
    press('d');
    expect('its row stays', visibleFocus(), 'n-128');
    await visit('case=n-333');
    press('u');
    expect('up', visibleFocus(), 'n-333');
  }},

  laptop: {page: 'ten', act: fitTheWindow},
  tablet: {page: 'ten', width: 800, act: fitTheWindow},
  phone: {page: 'ten', width: 360, act: fitTheWindow},
  nextOnALaptop: {page: 'ten#case=n-1', act: clickNextInOneSpot},
  nextOnAPhone: {page: 'ten#case=n-445', width: 360, act: clickNextInOneSpot},

  causes: {page: 'causes', act() {
    expect('card', texts('.score .aside'), '4 differ, 1 explained|50.0% ignoring wording|goes wrong in 1 file');
    expect('tiers', rowNames(), 'set|upvar|1. core|2. traces');
    all('.score')[0].click();
    expect('filters', texts('.chip'), 'all 4|wrong 3|blocked 1|wording 1|explained 1|result 2|message 2');
    expect('next', texts('.next'), 'To build next: trace (unblocks 1 case).');
    expect('files', texts('details p'), 'upvar.test: subject, line 9: boom');
    clickLink('explained 1');
    expect('reason', texts('.subject p'), 'Explained: By design: links are by name.');
    clickLink('trace');
    clickLink('w-2');
    expect('facts', texts('.source section p'), '2. traces|trace|9.1.0');
    expect('verdict', texts('.answers .result'), 'diverges: blocked');
  }},

  trend: {page: 'trend', width: 360, act() {
    expect('points', all('.chart circle').length, 3);
    expect('where the corpus grew', all('.chart .unlike').length, 1);
    clickLink('2 fixed, 1 broke since 2025-05-02');
    expect('lists', texts('h2'), 'Broke (1)|Fixed (2)|Runs');
    expect('cases', texts('a.code'), 'w-1|r-2|l-1');
    choose('from', '1');
    expect('since the first', texts('a.code'), 'w-1|r-1|r-2');
    expect('new cases', texts('.lead').endsWith('neither: 2 cases.'), true);
    expectNothingCutOff('the trend');
    clickLink('w-1');
    press('j');
    expect('next change', texts('h1'), 'r-1');
  }},
};

async function fitTheWindow() {
  expect('table on the first screen', all('tbody th')[0].getBoundingClientRect().bottom < innerHeight, true);
  for (const fragment of ['command=set', 'feature=set.read', 'engine=engine7', 'q=xxxx', 'case=n-14', '']) {
    await visit(fragment);
    expectNothingCutOff(`#${fragment}`);
  }
  const last = all('tbody td')[9];
  const named = getComputedStyle(last, '::before').content !== 'none' || all('thead th')[10].clientWidth > 80;
  expect('the last engine is named', named, true);
}

function clickNextInOneSpot() {
  const first = Number(texts('h1').slice(2));
  const {left, top} = all('[rel=next]')[0].getBoundingClientRect();
  const click = () => /** @type {HTMLElement} */ (document.elementFromPoint(left + 9, top + 9)).click();
  for (let count = 0; count < 5; count++) click();
  expect('five on', texts('h1'), `n-${first + 5}`);
  click();
  expect('never back', texts('h1'), `n-${Math.min(first + 6, 450)}`);
}

async function play() {
  try {
    if (all('h1').length === 0) await nextEvent('matrixready');
    await nextEvent('message');
    focus();
    await SCENARIOS[location.search.slice(1)].act();
  } catch (error) {
    complaints.push(String(error));
  }
  parent.postMessage(complaints.join('; ').replace(/\n/g, ' '), '*');
}

async function playAll() {
  let failed = false;
  for (const [name, {page, width = 1280}] of Object.entries(SCENARIOS)) {
    const frame = document.body.appendChild(document.createElement('iframe'));
    Object.assign(frame, {width, height: 650, src: page.replace(/#|$/, `.html?${name}$&`)});
    // The page may still be unpacking its data, so it is told to start until it has.
    const starter = setInterval(() => frame.contentWindow && frame.contentWindow.postMessage('start', '*'), 20);
    const {data} = /** @type {MessageEvent} */ (await nextEvent('message'));
    clearInterval(starter);
    console.log(`SCENARIO ${name} ${data || 'passed'}`);
    failed = failed || Boolean(data);
    frame.remove();
  }
  console.log(`SCENARIO all ${failed ? 'played' : 'passed'}`);
}
