// Where two answers differ. The reader chooses the two, so this is worked out here rather than in html.cpp.

/** @typedef {string | number} Token a word, another character, or the size of a part that the data leaves out */
/** @typedef {{differs: boolean, sides: [Token[], Token[]]}} Stretch */

// Scripts that put no spaces between words are compared by the character, with its marks.
const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Thai', 'Lao', 'Khmer', 'Myanmar']
    .map((script) => `\\p{Script_Extensions=${script}}`).join('');
const WORD_PART = `(?![${UNSPACED}])[\\p{L}\\p{N}_]\\p{M}*`;
const TOKENS = new RegExp([
  '\\ufffd[0-9A-F]{2}',
  `(?:${WORD_PART}(?:[\\u200c\\u200d](?=[^\\p{ASCII}\\p{Z}\\p{C}]))?){1,40}`,
  '\\p{Regional_Indicator}{2}',
  '[^](?:\\p{M}|\\p{Emoji_Modifier}|\\u200d\\p{Extended_Pictographic})*',
].join('|'), 'gu');

const MOST_EDITS = 300;
const LONGEST_ALIKE = 240;
const LONGEST_DIFFERENT = 1200;

/**
 * @param {Excerpt} text
 * @returns {Token[]}
 */
function tokensOf(text) {
  /** @type {Token[]} */
  const pieces = [];
  for (const piece of [text].flat()) {
    const goesOn = typeof piece === 'string' && typeof pieces[pieces.length - 1] === 'string';
    pieces.push(goesOn ? `${pieces.pop()}${piece}` : piece);
  }
  const tokensIn = (/** @type {Token} */ piece) => typeof piece === 'number' ? [piece] : piece.match(TOKENS) || [];
  return pieces.flatMap(/** @type {(piece: Token) => Token[]} */ (tokensIn));
}

/**
 * Myers's algorithm. Gives the positions of the tokens that the sides share; none if the sides are too unlike.
 * @param {Token[]} first
 * @param {Token[]} second
 * @returns {[number, number][]}
 */
function sharedTokens(first, second) {
  /** @typedef {{start: number, end: number, diagonal: number, before?: Path}} Path */
  /** @type {Map<number, Path>} */
  const furthest = new Map();
  for (let edits = 0; edits <= MOST_EDITS; edits++) {
    for (let diagonal = -edits; diagonal <= edits; diagonal += 2) {
      const [removing, adding] = [furthest.get(diagonal - 1), furthest.get(diagonal + 1)];
      const before = removing && (!adding || removing.end >= adding.end) ? removing : adding;
      const start = before ? before.end + Number(before === removing) : 0;
      let end = start;
      while (end < first.length && first[end] === second[end - diagonal]) end++;
      furthest.set(diagonal, {start, end, diagonal, before});
      if (end < first.length || end - diagonal < second.length) continue;
      /** @type {[number, number][]} */
      const shared = [];
      for (let path = furthest.get(diagonal); path; path = path.before) {
        for (let at = path.end - 1; at >= path.start; at--) shared.push([at, at - path.diagonal]);
      }
      return shared.reverse();
    }
  }
  return [];
}

/**
 * The sides cut into a common start, what lies between, and a common end.
 * @template Item
 * @param {Item[]} first
 * @param {Item[]} second
 */
function withoutCommonEnds(first, second) {
  const shorter = Math.min(first.length, second.length);
  let start = 0;
  while (start < shorter && first[start] === second[start]) start++;
  let end = 0;
  while (end < shorter - start && first[first.length - 1 - end] === second[second.length - 1 - end]) end++;
  const middles = [first, second].map((side) => side.slice(start, side.length - end));
  return {start: first.slice(0, start), middles, end: first.slice(first.length - end)};
}

/**
 * @param {Excerpt} firstText
 * @param {Excerpt} secondText
 * @param {boolean} areRelated if not, as a value and an error's message are not, what they share is by chance
 * @returns {Stretch[]} alike and different by turns
 */
function stretchesOf(firstText, secondText, areRelated) {
  if (!areRelated && firstText !== secondText) {
    return [{differs: true, sides: [tokensOf(firstText), tokensOf(secondText)]}];
  }
  const {start, middles: [first, second], end} = withoutCommonEnds(tokensOf(firstText), tokensOf(secondText));
  /** @type {Stretch[]} */
  const stretches = [];
  const add = (/** @type {boolean} */ differs, /** @type {Token[][]} */ ...sides) => {
    if (sides[0].length + sides[1].length === 0) return;
    if (stretches.length === 0 || stretches[stretches.length - 1].differs !== differs) {
      stretches.push({differs, sides: [[], []]});
    }
    sides.forEach((side, index) => side.forEach((token) => stretches[stretches.length - 1].sides[index].push(token)));
  };
  add(false, start, start);
  let [left, right] = [0, 0];
  for (const [at, twin] of sharedTokens(first, second)) {
    add(true, first.slice(left, at), second.slice(right, twin));
    add(false, [first[at]], [first[at]]);
    [left, right] = [at + 1, twin + 1];
  }
  add(true, first.slice(left), second.slice(right));
  add(false, end, end);
  return stretches;
}

/** @param {Token[]} tokens */
function sizeOf(tokens) {
  return tokens.reduce((/** @type {number} */ sum, token) =>
    sum + (typeof token === 'number' ? token : [...token].length), 0);
}

/**
 * @param {Token[]} tokens
 * @param {boolean} differs
 */
function shownTokens(tokens, differs) {
  const shown = document.createDocumentFragment();
  let text = '';
  const flush = () => {
    // A line break that differs would otherwise have nothing to mark.
    if (text) shown.append(differs ? element('mark', visibleCode(text.replace(/\n/g, '↵\n'))) : visibleCode(text));
    text = '';
  };
  for (const token of tokens) {
    if (typeof token === 'number') {
      flush();
      shown.append(element('span.cut', `${counted(token, 'character')} left out`));
    } else {
      text += token;
    }
  }
  flush();
  return shown;
}

/**
 * The tokens that make up about `size` characters at the start.
 * @param {Token[]} tokens
 * @param {number} size
 */
function leadingTokens(tokens, size) {
  let count = 0;
  for (let left = size; count < tokens.length && left > 0; count++) left -= sizeOf([tokens[count]]);
  return tokens.slice(0, count);
}

/**
 * A long stretch keeps its ends, and a button stands for its middle.
 * @param {Token[]} tokens
 * @param {boolean} differs
 */
function foldedTokens(tokens, differs) {
  const longest = differs ? LONGEST_DIFFERENT : LONGEST_ALIKE;
  const head = leadingTokens(tokens, longest / 4);
  const tail = leadingTokens(tokens.slice(head.length).reverse(), longest / 4).reverse();
  const middle = tokens.slice(head.length, tokens.length - tail.length);
  if (sizeOf(middle) < longest / 2) return [shownTokens(tokens, differs)];
  const fold = element('button.cut', `${counted(sizeOf(middle), 'character')} ${differs ? 'more' : 'alike'}`);
  fold.addEventListener('click', () => {
    const opened = withAttributes(element('span', shownTokens(middle, differs)), {tabindex: '-1'});
    fold.replaceWith(opened);
    opened.focus({preventScroll: true});
  });
  return [shownTokens(head, differs), fold, shownTokens(tail, differs)];
}

/**
 * @param {Stretch[]} stretches
 * @param {number} side
 */
function markedText(stretches, side) {
  return element('pre', ...stretches.flatMap(({differs, sides}) => foldedTokens(sides[side], differs)));
}

/**
 * A line or two around the first difference.
 * @param {Stretch[]} stretches
 * @param {number} side
 */
function markedGlimpse(stretches, side) {
  const glimpse = element('pre');
  let room = 100;
  for (const [index, {differs, sides}] of stretches.entries()) {
    const tokens = sides[side].map((token) => token === '\n' ? '↵' : token);
    const leadsIn = index === 0 && !differs && stretches.length > 1;
    const kept = leadsIn ? leadingTokens([...tokens].reverse(), 36).reverse() : leadingTokens(tokens, room);
    const isCut = kept.length < tokens.length;
    glimpse.append(isCut && leadsIn ? '…' : '', shownTokens(kept, differs), isCut && !leadsIn ? '…' : '');
    if (isCut && !leadsIn) break;
    room -= sizeOf(kept);
  }
  glimpse.normalize();
  return glimpse;
}

/**
 * Names the characters of the first few differences that are small, and that the eye might miss.
 * @param {Stretch[]} stretches
 * @param {string[]} names of the two sides
 */
function characterNotes(stretches, names) {
  /** @type {Map<string, HTMLElement>} */
  const notes = new Map();
  for (const {differs, sides} of stretches) {
    if (!differs || notes.size === 3 || sides.flat().some((token) => typeof token === 'number')) continue;
    const [first, second] = sides.map((side) => [...side.join('').match(CHARACTERS) || []]);
    const {middles} = withoutCommonEnds(first, second);
    const isPlain = !/[^ -~]/.test(middles.flat().join('')) && /\S/.test(middles.flat().join(''));
    if (isPlain || middles.some((characters) => characters.length > 3)) continue;
    const [had, has] = middles.map((characters) => characters.length === 0 ? ['nothing'] :
        characters.flatMap((character, index) => [index > 0 && ', ', describedCharacter(character)]));
    notes.set(middles.join('|'), element('p.note', `${names[1]} has `, ...has, ` where ${names[0]} has `, ...had, '.'));
  }
  return [...notes.values()];
}
