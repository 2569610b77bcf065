"use strict";
/* global Engraver */
/* exported Staff */

/** One line of the chart: where its notes lie, and their drawing. */
class Staff {
  static TOP = -74;
  static HEIGHT = 150;
  static CLEF_WIDTH = 22;
  /** Where the stems of the hands end, and those of the feet. */
  static STEM_ENDS = [-32, 62];
  static REST_HEIGHTS = [8, 36];

  /** Breaks measures into lines of about this width. A rest of several bars takes the room of one. */
  static lines(measures, width) {
    const lines = [[]];
    let used = Staff.CLEF_WIDTH;
    for (let i = 0; i < measures.length; i += measures[i].rests ?? 1) {
      const box = Staff.#measured(measures[i], i + (measures[i].rests ?? 1) >= measures.length);
      if (lines.at(-1).length && used + box.fixed + box.loose > width) {
        lines.push([]);
        used = Staff.CLEF_WIDTH;
      }
      lines.at(-1).push(box);
      used += box.fixed + box.loose;
    }
    return lines.map((boxes, index) => new Staff(boxes, width, index === lines.length - 1));
  }

  /** A column for each step that holds something. What is `loose` stretches to fill the line. */
  static #measured(measure, final) {
    const chords = measure.voices.flat().filter(({ flags }) => flags !== undefined);
    const steps = [...new Set(chords.map(({ step }) => step))].sort((one, other) => one - other);
    const columns = steps.map((step, i) => {
      const here = chords.filter((chord) => chord.step === step), ghost = here.some(({ heads }) => heads.some((head) => head.ghost));
      const lead = here.some(({ graces }) => graces.length) ? 14 : ghost ? 4 : 0;
      return { step, lead, room: Math.max(ghost ? 17 : 13, 6.4 * Math.sqrt((steps[i + 1] ?? measure.length) - step)) };
    });
    const opening = 13 + (measure.signature ? 20 : 0) + (measure.opensRepeat ? 12 : 0), closing = measure.times || final ? 12 : 0;
    const total = (field) => columns.reduce((sum, column) => sum + column[field], 0);
    return { measure, final, columns, opening, closing, fixed: opening + closing + total("lead"), loose: total("room") || 70 };
  }

  constructor(boxes, width, isLast) {
    const total = (field) => boxes.reduce((sum, box) => sum + box[field], 0);
    const stretch = Math.max(1, Math.min(isLast ? 1.6 : Infinity, (width - Staff.CLEF_WIDTH - total("fixed")) / total("loose")));
    let x = Staff.CLEF_WIDTH;
    for (const box of boxes) {
      let at = (box.from = x) + box.opening;
      for (const column of box.columns) {
        column.x = at + column.lead;
        at = column.x + column.room * stretch;
      }
      box.to = x += box.fixed + box.loose * stretch;
    }
    // A bar that is too long for a narrow screen is drawn smaller.
    Object.assign(this, { boxes, end: x, width: Math.max(width, x) });
  }

  /** The x of a share of a measure. */
  static xAt(box, share) {
    const step = share * box.measure.length, columns = [{ step: 0, x: box.from + box.opening }, ...box.columns];
    const index = columns.findLastIndex((column) => column.step <= step), column = columns[index];
    const next = columns[index + 1] ?? { step: box.measure.length, x: box.to };
    return column.x + ((step - column.step) / (next.step - column.step)) * (next.x - column.x);
  }

  draw(svg) {
    const pen = (this.pen = new Engraver(svg));
    pen.staff(this.end);
    this.boxes.forEach((box) => this.#drawMeasure(box));
  }

  #drawMeasure(box) {
    const { pen } = this, { measure, from, to } = box, start = from + (measure.signature ? 20 : 0);
    if (measure.signature) pen.signature(from + 12, measure.signature);
    if (measure.opensRepeat) pen.heavyLine(start, 1, true);
    if (box.closing) pen.heavyLine(to, -1, Boolean(measure.times));
    else pen.path(to, 0, "M0 0v32", 1);
    pen.text(from - 2, -5, measure.number, { "font-size": 9, "text-anchor": "middle", opacity: 0.7 });
    const words = from + (measure.mark ? pen.mark(from - 4, -57, measure.mark) + 2 : 0);
    if (measure.words.length) pen.text(words, -58, measure.words.join(",  "), { "font-weight": "bold" });
    if (measure.rests) pen.multipleRest(from + box.opening, to - 12 - box.closing, measure.rests);
    else measure.voices.forEach((chords, voice) => this.#drawVoice(box, chords, voice));
  }

  #drawVoice(box, chords, voice) {
    const { pen } = this, down = voice ? 1 : -1, end = Staff.STEM_ENDS[voice], begun = [];
    const marks = end + down * (chords.some(({ tuplet }) => tuplet) ? 17 : 7);
    let tripletStart = 0;
    for (const chord of chords) {
      const x = chord.flags === undefined ? (box.from + box.opening + box.to - 12) / 2 : box.columns.find(({ step }) => step === chord.step).x;
      if (chord.heads.length) {
        const stem = this.#drawChord(box.measure, chord, x, down, end);
        chord.beams.forEach((beam, level) => this.#drawBeam(beam, stem, end - 5.5 * down * level, down, begun, level));
        if (chord.accent) pen.path(x, marks, "M-4.5-2.7l9 2.7l-9 2.7", 1.2);
        if (chord.open) pen.element("circle", { cx: x + 2, cy: marks + (chord.accent ? 7 * down : 0), r: 2.6, class: "ink" });
      } else {
        const y = box.measure.voices[1].length ? Staff.REST_HEIGHTS[voice] : chord.flags === undefined ? 8 : 16;
        pen.rest(x, y, chord.flags);
        if (chord.dotted) pen.element("circle", { cx: x + 8, cy: y - 4, r: 1.5 });
      }
      if (chord.tuplet === "start") tripletStart = x;
      if (chord.tuplet === "stop") pen.triplet(tripletStart - 4, x + 6, end + 8 * down, down);
    }
  }

  /** Returns the x of its stem. */
  #drawChord(measure, chord, x, down, end) {
    const { pen } = this, stem = x - down * Engraver.HALF_HEAD;
    const named = (element, { label }) => Object.assign(element.dataset, { bar: measure.number, step: chord.step, label });
    const heads = [...chord.heads].sort((one, other) => (other.height - one.height) * down);
    let aside = false;
    heads.forEach((head, i) => {
      // Neighbours stand on either side of their stem.
      aside = !aside && i > 0 && Math.abs(head.height - heads[i - 1].height) <= 1;
      const y = Engraver.y(head.height);
      named(pen.head(aside ? 2 * stem - x : x, head), head);
      if (chord.dotted) pen.element("circle", { cx: x + (head.ghost ? 11 : 8.5), cy: y - (y % 8 ? 0 : 4), r: 1.5 });
    });
    chord.graces.forEach((head) => named(pen.grace(x - 14, head), head));
    pen.path(stem, 0, `M0 ${Engraver.y(heads[0].height) + (heads[0].shape === "x" ? 3.4 : 1) * down}V${end}`, 1);
    for (let i = 0; !chord.beams.length && i < chord.flags; i++) pen.flag(stem, end - 6 * down * i, down);
    return stem;
  }

  #drawBeam(kind, stem, y, down, begun, level) {
    if (kind === "begin") begun[level] = stem;
    const other = { end: begun[level], "forward hook": stem + 8, "backward hook": stem - 8 }[kind];
    if (other !== undefined) this.pen.path(Math.min(stem, other) - 0.5, y, `M0 0h${Math.abs(stem - other) + 1}v${-3.6 * down}H0z`);
  }
}
