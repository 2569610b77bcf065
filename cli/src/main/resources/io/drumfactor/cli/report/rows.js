"use strict";
/* global Lane, Plot, add, byId, bytes, firstFrom, plural, report, setPressed */
/* exported PartRows */

/** A row for each drum or component, and one for each stem that holds several. */
class PartRows {
  static SHORTEST_STROKE = 0.1;
  static LONGEST_STROKE = 0.8;

  /** The element that counts each label's hits. */
  #counts = new Map();

  /** `views()` gives the pictures as they are sorted now. There may be no player. */
  constructor(editor, player, views) {
    Object.assign(this, { editor, player, views, hits: editor.hits, timeline: editor.timeline });
    // Drums that were not played go last.
    const played = (part) => Number(this.hits.of(part.label).length > 0);
    [...report.parts].sort((one, other) => played(other) - played(one)).forEach((part) => this.#addPart(part));
    for (const track of report.stems ? player.mixer.tracks : []) {
      if (PartRows.#isOfOneDrum(track)) continue;
      const note = track.holds.join(", ") || (track.label === "residual" ? "all that is no drum" : "not played");
      this.#addRow(track.label, track).querySelector("p").textContent = note;
    }
    this.hits.changed.listen(() => this.#count());
    this.#count();
  }

  static #isOfOneDrum({ label, holds }) {
    return holds.length === 1 && holds[0] === label;
  }

  #addRow(label, track) {
    const row = add(byId("parts"), "div", "part"), side = add(row, "div", "");
    add(side, "div", "name", label);
    add(side, "p", "");
    for (const state of track ? ["solo", "mute"] : []) {
      const button = add(side, "button", state, state), { mixer } = this.player;
      const show = () => {
        setPressed(button, track[state]);
        button.disabled = track.missing;
      };
      button.setAttribute("aria-label", `${state} ${label}`);
      button.addEventListener("click", () => mixer.toggle(track, state));
      mixer.changed.listen(show);
      show();
    }
    return row;
  }

  #addPart(part) {
    const { editor, player, timeline } = this, { label } = part, levels = bytes(part.activation ?? "");
    const row = this.#addRow(label, player?.mixer.tracks.find((track) => PartRows.#isOfOneDrum(track) && track.label === label));
    this.#counts.set(label, { note: row.querySelector("p"), power: part.power });
    if (player && !report.stems && "power" in part && this.hits.of(label).length) {
      const button = add(row.firstChild, "button", "stroke", "one stroke");
      button.setAttribute("aria-label", `one stroke of ${label}`);
      button.addEventListener("click", () => this.#playStroke(label, levels));
    }
    // A sound that only the picker knows, such as a clap, has hits and no factors.
    if ("component" in part) {
      const template = new Plot(add(row, "div", "plot"), `Template of ${label}`, true), length = report.templateLength;
      timeline.redrawn.listen(() => template.begin(0, length, report.unit).image(this.views().templates[part.component], 0, length, this.views().rows));
    }
    const background = (plot) => plot.shade(player?.loop).bars(editor.beats.lines, false).levels(levels, report.start, report.end);
    return new Lane(add(row, "div", "plot lane"), label, editor, background);
  }

  /** A label that an edit brought in gets a row too. */
  #count() {
    for (const label of this.hits.rows.keys()) {
      if (!this.#counts.has(label) && !report.labels.includes(label)) this.#addPart({ label });
    }
    for (const [label, { note, power }] of this.#counts) {
      const words = [report.unit && plural(this.hits.of(label).length, "hit"), power !== undefined && `${(100 * power).toFixed(1)}% of the power`];
      note.textContent = words.filter(Boolean).join(", ");
    }
  }

  /** Plays the part's strong hit that lies furthest from any other hit, straight from the recording. */
  #playStroke(label, levels) {
    const { start, end, templateLength } = report, all = this.hits.all;
    const levelAt = (time) => {
      const [from, to] = [time - templateLength, time].map((edge) => ((edge - start) / (end - start)) * levels.length);
      return Math.max(1, ...levels.subarray(Math.max(0, Math.floor(from)), Math.ceil(to) + 1));
    };
    let best = null;
    for (const hit of this.hits.of(label)) {
      const { time } = hit, index = all.indexOf(hit, firstFrom(all, time));
      const before = time - (all[index - 1]?.time ?? -Infinity), after = (all[index + 1]?.time ?? end) - time;
      const merit = Math.min(before, after, PartRows.LONGEST_STROKE) * levelAt(time);
      if (!best || merit > best.merit) best = { merit, time, after };
    }
    if (!best) return;
    this.timeline.seek(best.time);
    this.player.play(best.time + Math.min(Math.max(best.after - 0.02, PartRows.SHORTEST_STROKE), PartRows.LONGEST_STROKE));
  }
}
