// The page's scripts are joined in the order of embed.cmake, and share one scope. Text from cases and
// engines enters the document only as text nodes, through the functions of this file.
'use strict';

/** @typedef {Node | string | false | 0 | undefined} Child */

/**
 * @param {string} selector a tag and its classes: "div.card.score"
 * @param {...Child} children
 */
function element(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const made = document.createElement(tag);
  if (classes.length > 0) made.classList.add(...classes);
  for (const child of children) if (child) made.append(child);
  return made;
}

/**
 * @param {HTMLElement} target
 * @param {Record<string, string>} attributes
 */
function withAttributes(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, value);
  return target;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
function part(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no ${id}`);
  return found;
}

/**
 * @param {string} tone
 * @param {string} [label] for screen readers, where no word stands beside the icon
 */
function icon(tone, label) {
  const original = part('icons', HTMLTemplateElement).content.querySelector(`.${tone}`);
  const copy = /** @type {HTMLElement} */ (document.importNode(/** @type {Node} */ (original), true));
  return withAttributes(copy, label ? {'role': 'img', 'aria-label': label} : {'aria-hidden': 'true'});
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Child} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  for (const child of children) if (child) made.append(child);
  return made;
}

/** @param {number} count */
function figure(count) {
  return count.toLocaleString('en');
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}
