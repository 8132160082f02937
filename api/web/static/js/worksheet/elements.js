// Small builders of elements. Text is always set as text.

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter((child) => child || child === 0));
  return made;
}

export const button = (text, onclick, properties = {}) =>
  element("button", { type: "button", className: "small", onclick, ...properties }, text);

export const hint = (text) => text && element("span", { className: "hint" }, text);

export const capitalise = (text) => text[0].toUpperCase() + text.slice(1);

let last = 0;
export const newId = () => `field-${++last}`;

// Marks an element that shows or holds the name of an item, so that it changes when the item is renamed.
export function followName(made, key) {
  if (key) made.dataset.nameOf = key;
  return made;
}

// For a box of one line that grows with its text.
export function fitHeight(box) {
  box.rows = Math.min(8, Math.ceil(box.value.length / 75) || 1);
}
