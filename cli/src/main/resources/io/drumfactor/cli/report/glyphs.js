"use strict";
/* exported Engraver */

/** Draws the signs of a drum staff in SVG, with no music font. A space is 8 high, and y is 0 on the top line. */
class Engraver {
  /** Each is a path around its centre, with the width of its line if it is not filled. */
  static HEADS = {
    normal: ["M-4.6 1.7a5 3.4-22 1 0 9.2-3.4a5 3.4-22 1 0-9.2 3.4z"],
    x: ["M-4.2-3.6l8.4 7.2m0-7.2l-8.4 7.2", 1.5],
    triangle: ["M-4.8 3.6h9.6l-4.8-7.6z"],
    diamond: ["M-4.8 0l4.8-4l4.8 4l-4.8 4z"],
    slash: ["M-5 5h3l7-10h-3z"],
    "circle-x": ["M-4.4 0a4.4 4.4 0 1 0 8.8 0a4.4 4.4 0 1 0-8.8 0m1.3-3.1l6.2 6.2m0-6.2l-6.2 6.2", 1],
  };

  /** From a head's centre to its stem. */
  static HALF_HEAD = 4.3;

  constructor(svg) {
    this.svg = svg;
  }

  static y(height) {
    return 4 * (9 - height);
  }

  element(tag, attributes) {
    const element = this.svg.appendChild(document.createElementNS(this.svg.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  }

  /** A filled path, or a line of some width, with its origin at x and y. */
  path(x, y, d, width, scale = 1) {
    const transform = `translate(${x.toFixed(1)} ${y}) scale(${scale})`;
    return this.element("path", width ? { d, transform, class: "ink", "stroke-width": width } : { d, transform });
  }

  text(x, y, words, attributes = {}) {
    return Object.assign(this.element("text", { x, y, ...attributes }), { textContent: words });
  }

  staff(width) {
    this.path(0, 0, [0, 8, 16, 24, 32].map((y) => `M0 ${y}H${width}`).join(""), 0.7);
    this.path(7, 8, "M0 0h3v16h-3zM6 0h3v16h-3z");
  }

  signature(x, { count, unit }) {
    const style = { "font-size": 21, "font-weight": "bold", "font-family": "serif", "text-anchor": "middle" };
    this.text(x, 15, count, style);
    this.text(x, 31, unit, style);
  }

  /** The thick line of an ending or a repeat. `side` is 1 where the music follows it, and -1 where it ends. */
  heavyLine(x, side, dotted) {
    this.path(x, 0, `M0 0h${3.5 * side}v32h${-3.5 * side}z`);
    this.path(x + 6.5 * side, 0, "M0 0v32", 1);
    for (const cy of dotted ? [12, 20] : []) this.element("circle", { cx: x + 11 * side, cy, r: 1.7 });
  }

  head(x, { height, shape, ghost }, scale = 1) {
    const y = Engraver.y(height), [d, width] = Engraver.HEADS[shape];
    if (height > 10) this.path(x, -8, "M-7.5 0h15", 0.9, scale);
    if (ghost) this.path(x, y, "M-6-5.5q-3.5 5.5 0 11M6-5.5q3.5 5.5 0 11", 0.9);
    return this.path(x, y, d, width, scale);
  }

  /** `down` is 1 for a stem that points down, and -1 for one that points up. */
  flag(x, y, down, scale = 1) {
    this.path(x, y, `M0 0c0 ${-6 * down} 10 ${-8 * down} 6 ${-19 * down}c1.5 ${7 * down}-3 ${10 * down}-6 ${12 * down}z`, 0, scale);
  }

  /** The small first stroke of a flam. Returns its head. */
  grace(x, head) {
    const y = Engraver.y(head.height);
    this.path(x + 2.7, y, "M0 0v-18M-3-6l8-7", 0.8);
    this.flag(x + 2.7, y - 18, -1, 0.6);
    return this.head(x, { ...head, ghost: false }, 0.62);
  }

  /** Around y. It has no flags if it fills its bar. */
  rest(x, y, flags) {
    if (flags === undefined || flags < 0) {
      this.path(x, 8 * Math.round(y / 8), `M-5 0h10v${flags < 0 ? -4 : 4}h-10z`);
    } else if (flags === 0) {
      this.path(x, y, "M-2-11l6 7c-4 3-4 6 0 10c-5-2-6 2-3 6c-7-4-6-10 0-8l-5-6c4-3 4-6 2-9z");
    } else {
      this.path(x, y, `M4-6l${-2.2 - 1.8 * flags} ${7 + 7 * flags}`, 1.1);
      for (let i = 0; i < flags; i++) {
        this.element("circle", { cx: x - 2 - 1.9 * i, cy: y - 4.5 + 7 * i, r: 2.1 });
        this.path(x - 1.9 * i, y + 7 * i, "M-2-3q4 1 6-3", 1);
      }
    }
  }

  multipleRest(from, to, bars) {
    this.path(from, 16, `M0-7h1v4H${to - from - 1}v-4h1v14h-1v-4H1v4h-1z`);
    this.text((from + to) / 2, -6, bars, { "font-size": 18, "font-weight": "bold", "font-family": "serif", "text-anchor": "middle" });
  }

  /** A bracket with a 3, whose ends point to the notes. */
  triplet(from, to, y, down) {
    const half = (to - from) / 2;
    this.path(from, y, `M0 ${-3 * down}V0H${half - 5}M${half + 5} 0H${to - from}v${-3 * down}`, 0.7);
    this.text(from + half, y + 3.5, "3", { "font-style": "italic", "font-size": 10, "text-anchor": "middle" });
  }

  /** Returns its width. */
  mark(x, y, letters) {
    const width = 9 + 10 * letters.length;
    this.element("rect", { x, y: y - 14, width, height: 18, rx: 2, class: "ink" });
    this.text(x + width / 2, y, letters, { "font-size": 14, "font-weight": "bold", "text-anchor": "middle" });
    return width;
  }
}
