"use strict";
/* global Signal, byId, clamp, clock, firstFrom, isTyping, on, plural, add, isPressed, setPressed */
/* exported Editor */

/** The hits that are selected, and the buttons and keys that change them. */
class Editor {
  static NUDGE_SECONDS = 0.005;
  static USUAL_VELOCITY = 100;
  static USUAL_LABELS = ["kick", "snare", "hihat", "hihat-open", "hihat-pedal", "tom-low", "tom-mid", "tom-high", "cymbal-ride", "cymbal-crash", "clap", "side-stick", "cowbell", "tambourine"];

  changed = new Signal();
  selection = new Set();
  /** The hit that was reached last, and the row that Add goes to. */
  current = null;
  row = null;
  /** How far a drag has moved the selection so far. */
  shift = 0;

  /** Without a command to `rebuild` the result by, hits can only be looked at. */
  constructor(hits, beats, timeline, { rebuild, notes, hitsLeftOut, audio }) {
    Object.assign(this, { hits, beats, timeline, rebuild, audio, notes: new Map(notes), edits: Boolean(rebuild) && !hitsLeftOut });
    if (this.edits) this.#wire();
    this.select([]);
    if (hitsLeftOut) byId("readout").textContent = `The last ${hitsLeftOut} hits are not shown, so none can be edited.`;
  }

  #wire() {
    on("label", "change", ({ target }) => this.rename(target.value));
    // With the old name gone, the list offers every other.
    on("label", "focus", ({ target }) => Object.assign(target, { placeholder: target.value, value: "" }));
    for (const id of ["label", "velocity", "time"]) on(id, "blur", () => this.#show());
    on("velocity", "change", ({ target }) => target.value && this.#replace({ velocity: clamp(Math.round(target.value), 1, 127) }));
    on("time", "change", ({ target }) => target.value && this.move(target.value - this.current.time));
    on("several", "click", ({ target }) => setPressed(target, !isPressed(target)));
    const actions = {
      earlier: () => this.move(-Editor.NUDGE_SECONDS),
      later: () => this.move(Editor.NUDGE_SECONDS),
      delete: () => this.remove(),
      add: () => this.add(this.row, this.timeline.playhead ?? this.timeline.from),
      undo: () => this.#bringBack(this.hits.undo()),
      redo: () => this.#bringBack(this.hits.redo()),
      save: () => this.save(),
    };
    Object.entries(actions).forEach(([id, action]) => on(id, "click", action));
    document.addEventListener("keydown", (event) => {
      const keys = event.ctrlKey || event.metaKey
        ? { z: event.shiftKey ? actions.redo : actions.undo, y: actions.redo }
        : { ",": actions.earlier, ".": actions.later, delete: actions.delete, backspace: actions.delete, a: actions.add, r: () => byId("label").focus() };
      const action = keys[event.key.toLowerCase()];
      if (!action || isTyping(event) || event.altKey) return;
      event.preventDefault();
      action();
    });
  }

  describe({ time, label, velocity }) {
    const place = this.beats.at(time);
    const counted = place ? `, bar ${place.bar}, beat ${place.beat.toFixed(2)}` : "";
    return `${label} at ${clock(time, 3)} (${time.toFixed(5)} s)${counted}, velocity ${velocity}`;
  }

  /** The last of them becomes the current one. */
  select(hits, row = hits.at(-1)?.label ?? this.row) {
    Object.assign(this, { selection: new Set(hits), current: hits.at(-1) ?? null, row });
    this.#show();
    this.changed.send();
  }

  #bringBack(hits) {
    this.select(hits);
    if (!hits.length || this.timeline.shows(hits[0].time)) return;
    this.timeline.scrollTo(hits[0].time - this.timeline.span / 2);
  }

  /** As loud as its drum's hit before it. Where that drum has a hit already, it is selected. */
  add(label, time) {
    if (!this.edits || label === null) return;
    const others = this.hits.of(label), model = others[Math.max(0, firstFrom(others, time) - 1)];
    const hit = this.hits.make(this.#inside(time), label, model?.velocity ?? Editor.USUAL_VELOCITY);
    const twin = others.find((other) => other.time === hit.time);
    if (!twin) this.hits.edit([], [hit]);
    this.select([twin ?? hit]);
  }

  remove() {
    if (!this.selection.size) return;
    this.hits.edit([...this.selection], []);
    this.select([]);
  }

  move(seconds) {
    this.#replace({ seconds });
  }

  rename(text) {
    const label = text.replace(/\p{Cc}/gu, " ").trim();
    if (label) this.#replace({ label });
  }

  #inside(time) {
    return clamp(time, this.audio.from, this.audio.to);
  }

  #replace({ seconds = 0, label, velocity }) {
    const before = [...this.selection];
    const after = before.map((hit) => this.hits.make(seconds ? this.#inside(hit.time + seconds) : hit.time, label ?? hit.label, velocity ?? hit.velocity));
    if (after.every((hit, i) => ["time", "label", "velocity"].every((field) => hit[field] === before[i][field]))) return this.#show();
    this.hits.edit(before, after);
    this.select(after);
  }

  save() {
    const href = URL.createObjectURL(new Blob([this.hits.csv(this.notes)], { type: "text/csv" }));
    Object.assign(document.createElement("a"), { href, download: "hits.csv" }).click();
    byId("command").textContent = this.rebuild;
    byId("saved").hidden = false;
  }

  #warning() {
    if (!this.hits.rows.size) return "No hit is left, so there is nothing to save.";
    return this.hits.stored ? "" : "This browser does not keep your edits, so save before you leave.";
  }

  #show() {
    const { current, hits, selection } = this;
    const shared = (field) => ([...selection].every((hit) => hit[field] === current[field]) ? current?.[field] ?? "" : "");
    const count = selection.size > 1 ? `${plural(selection.size, "hit")} are selected. The last is ` : "";
    byId("readout").textContent = current ? count + this.describe(current) : "No hit is selected.";
    byId("editor").classList.toggle("selecting", Boolean(current));
    for (const field of ["label", "velocity"]) Object.assign(byId(field), { value: shared(field), placeholder: "" });
    byId("time").value = current?.time.toFixed(5) ?? "";
    for (const id of ["label", "velocity", "time", "earlier", "later", "delete"]) byId(id).disabled = !current;
    Object.assign(byId("add"), { disabled: this.row === null, textContent: this.row === null ? "Add" : `Add ${this.row.slice(0, 20)}`, title: "At the playhead" });
    byId("undo").disabled = !hits.edits.length;
    byId("redo").disabled = !hits.undone.length;
    byId("saved").hidden = true;
    byId("stale").hidden = !hits.edits.length;
    byId("save").disabled = !hits.rows.size;
    byId("unsaved").textContent = hits.edits.length ? this.#warning() : "";
    byId("labels").replaceChildren();
    for (const label of new Set([...Editor.USUAL_LABELS, ...hits.rows.keys()])) add(byId("labels"), "option", "").value = label;
  }
}
