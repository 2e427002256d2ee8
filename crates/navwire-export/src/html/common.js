// What the other scripts share. Text from the log reaches the page only through textContent.
"use strict";

const byId = (id) => document.getElementById(id);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

// Appends an element of the parent's kind, HTML or SVG.
function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

// Turns a list of differences back into values.
function sumSteps(steps, divisor = 1) {
  let sum = 0;
  return steps.map((step) => (step === null ? null : (sum += step) / divisor));
}

// The first index of a rising list whose value is at least `wanted`, or the list's length.
function search(list, wanted) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (list[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

// The smallest of 1, 2 or 5 times a power of ten that is at least `least`.
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least * 0.999);
}

const numberFormats = [];

function formatNumber(value, decimals) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  numberFormats[decimals] ??= new Intl.NumberFormat("en-US", digits);
  const size = numberFormats[decimals].format(Math.abs(value));
  return value < 0 && /[1-9]/.test(size) ? `−${size}` : size;
}

// The decimals that multiples of a round step need.
const decimalsOf = (step) => Math.max(0, -Math.floor(Math.log10(step) + 1e-9));

// SVG path data. Each line starts with a stroke of no length, so that a lone point shows as a dot.
function pathOf(lines) {
  const pair = ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  return lines.map((points) => `M${pair(points[0])}L${points.map(pair).join(" ")}`).join("");
}
