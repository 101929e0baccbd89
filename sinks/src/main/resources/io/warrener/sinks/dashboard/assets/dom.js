// Makes elements. Strings become text nodes, so nothing from a broker is ever read as markup.

/** Children may be nested in arrays. Null, undefined and false are left out, as attributes too. */
export function h(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Words for screen readers alone. */
export const spoken = (text) => h("span", { class: "spoken" }, text);

export const present = (children) => children.flat(Infinity).filter(isPresent);

const isPresent = (value) => value != null && value !== false;

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (isPresent(value)) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}
