// Unseen words laid over a page's picture, so that its text can be selected as in a PDF viewer.
import { $$ } from "./http.js";

const FONT = "100px sans-serif"; // as the stylesheet has it
const ruler = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), { font: FONT });

// Each word's edges are shares of the picture. Sizes are in shares of its width, so they follow a change of the window.
export function buildWordLayer(words, image) {
  const aspect = image.naturalHeight / image.naturalWidth;
  const layer = Object.assign(document.createElement("div"), { className: "word-layer" });
  words.forEach(({ text, left, top, right, bottom }, place) => {
    const span = Object.assign(document.createElement("span"), { textContent: text });
    const next = words[place + 1];
    const [width, height] = [right - left, (bottom - top) * aspect];
    const isSideways = text.length > 3 && height > 1.5 * width;
    const goesOn = next && next.left >= right && next.left - right < 2 * height && next.top < bottom && next.bottom > top;
    const [length, size] = isSideways ? [height, width] : [goesOn ? next.left - left : width, height];
    Object.assign(span.style, {
      left: `${100 * (isSideways ? right : left)}%`,
      top: `${100 * top}%`,
      fontSize: `${100 * size}cqw`,
      transform: `rotate(${isSideways ? 90 : 0}deg) scaleX(${(100 * length) / (size * ruler.measureText(text).width)})`,
    });
    layer.append(span);
  });
  return layer;
}

// Whole words, since the unseen letters stand only roughly over the printed ones.
export function selectedWords(layer, selection) {
  if (selection.isCollapsed) return "";
  const range = selection.getRangeAt(0);
  const isChosen = ({ firstChild: word }) =>
    range.intersectsNode(word) &&
    !(word === range.startContainer && range.startOffset >= word.data.trimEnd().length) &&
    !(word === range.endContainer && range.endOffset === 0);
  return $$("span", layer).filter(isChosen).map((span) => span.textContent).join("");
}
