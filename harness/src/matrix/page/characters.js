// Characters that a reader could not see, or could not tell from others.

/** @type {Record<number, string>} */
const CHARACTER_NAMES = {
  0x00: 'null', 0x07: 'bell', 0x08: 'backspace', 0x09: 'tab', 0x0a: 'line feed', 0x0b: 'vertical tab',
  0x0c: 'form feed', 0x0d: 'carriage return', 0x1a: 'substitute', 0x1b: 'escape', 0x20: 'space', 0x7f: 'delete',
  0x85: 'next line', 0xa0: 'no-break space', 0xad: 'soft hyphen', 0x061c: 'Arabic letter mark',
  0x180e: 'Mongolian vowel separator', 0x2002: 'en space', 0x2003: 'em space', 0x2007: 'figure space',
  0x2009: 'thin space', 0x200a: 'hair space', 0x200b: 'zero width space', 0x200c: 'zero width non-joiner',
  0x200d: 'zero width joiner', 0x200e: 'left-to-right mark', 0x200f: 'right-to-left mark', 0x2010: 'hyphen',
  0x2011: 'non-breaking hyphen', 0x2013: 'en dash', 0x2014: 'em dash', 0x2028: 'line separator',
  0x2029: 'paragraph separator', 0x202d: 'left-to-right override', 0x202e: 'right-to-left override',
  0x202f: 'narrow no-break space', 0x2060: 'word joiner', 0x2212: 'minus sign', 0x3000: 'ideographic space',
  0xfe0e: 'text presentation selector', 0xfe0f: 'emoji presentation selector', 0xfeff: 'byte order mark',
  0xfffd: 'replacement character',
};

// A browser has no table of names, but the class or script tells most lookalikes apart.
const CHARACTER_CLASSES = [
  ['Cc', 'control character'], ['Cf', 'format character'], ['Z', 'space'], ['M', 'combining mark'],
  ['Co', 'private use'], ['Cn', 'unassigned'], ['Emoji_Presentation', 'emoji'],
  ...['Latin', 'Greek', 'Cyrillic', 'Arabic', 'Hebrew', 'Devanagari', 'Thai', 'Hangul', 'Hiragana', 'Katakana', 'Han']
      .map((script) => [`Script=${script}`, script]),
  ['P', 'punctuation'], ['S', 'symbol'], ['N', 'digit'], ['L', 'letter'],
].map(([property, name]) => ({pattern: new RegExp(`\\p{${property}}`, 'u'), name}));

// A report writes a byte that is not UTF-8 as U+FFFD and its two digits.
const RAW_BYTE = /^\ufffd[0-9A-F]{2}$/;
const CHARACTERS = /\ufffd[0-9A-F]{2}|[^]/gu;

// Between the letters of Persian or the parts of an emoji, a joiner is spelling, and must stay in its place.
const JOINER_IN_WORD = '(?<=[^\\p{ASCII}\\p{Script=Latin}\\p{Z}\\p{C}])[\\u200c\\u200d][^\\p{ASCII}\\p{Z}\\p{C}]';
const UNSEEN = `\\ufffd[0-9A-F]{2}|(?![\\n\\t]|${JOINER_IN_WORD})[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]`;
const UNSEEN_IN_PROSE = new RegExp(`(${UNSEEN})`, 'u');
const UNSEEN_IN_CODE = new RegExp(`(${UNSEEN}|(?! )\\p{Zs})`, 'u');

/** @param {string} character */
function codeOf(character) {
  if (RAW_BYTE.test(character)) return `byte ${character.slice(1)}`;
  return `U+${Number(character.codePointAt(0)).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** @param {string} character */
function nameOf(character) {
  if (RAW_BYTE.test(character)) return 'not UTF-8';
  const found = CHARACTER_CLASSES.find(({pattern}) => pattern.test(character));
  return CHARACTER_NAMES[Number(character.codePointAt(0))] || (found ? found.name : 'character');
}

/**
 * "U+00A0 (no-break space)", after the character itself if it has a shape.
 * @param {string} character
 */
function describedCharacter(character) {
  const hasShape = /^[\p{L}\p{N}\p{P}\p{S}]$/u.test(character);
  return element('span', hasShape && element('bdi', character), hasShape && ' ',
      `${codeOf(character)} (${nameOf(character)})`);
}

/**
 * Spells out the characters that would be invisible, or would reorder their neighbours.
 * @param {string} text
 * @param {RegExp} [unseen]
 */
function visibleText(text, unseen = UNSEEN_IN_PROSE) {
  const shown = document.createDocumentFragment();
  text.split(unseen).forEach((piece, index) => {
    if (index % 2 === 1) shown.append(withAttributes(element('span.control', codeOf(piece)), {title: nameOf(piece)}));
    else if (piece) shown.append(piece);
  });
  return shown;
}

/**
 * In a script or an answer, a space that is not the plain one is spelled out too.
 * @param {string} text
 */
function visibleCode(text) {
  return visibleText(text, UNSEEN_IN_CODE);
}
