"use strict";
/* global Signal */
/* exported HitList */

/** The hits, and the edits to them. A hit never changes: an edit removes some, and adds others. */
class HitList {
  /** Times are whole ticks, with the five places of hits.csv. */
  static TICKS = 1e5;

  changed = new Signal();
  edits = [];
  undone = [];
  /** Whether the browser keeps the edits. */
  stored = true;
  #byId = new Map();
  #rows = null;
  #nextId = 0;

  constructor({ hits, labels, title }) {
    let ticks = 0, hash = 0;
    for (let i = 0; i < hits.length; i += 3) {
      const hit = this.make((ticks += hits[i]) / HitList.TICKS, labels[hits[i + 1]], hits[i + 2]);
      this.#byId.set(hit.id, hit);
    }
    for (const number of hits) hash = (Math.imul(hash, 31) + number) | 0;
    // Another result has other hits, so it never gets these edits.
    this.key = `drumfactor ${title} ${labels} ${hash}`;
    this.#restore();
  }

  make(time, label, velocity) {
    return { id: this.#nextId++, time: Math.round(time * HitList.TICKS) / HitList.TICKS, label, velocity };
  }

  static inOrder(one, other) {
    return one.time - other.time || Number(one.label > other.label) - Number(one.label < other.label);
  }

  get all() {
    return [...this.#byId.values()].sort(HitList.inOrder);
  }

  /** By label, in time order. */
  get rows() {
    if (!this.#rows) {
      this.#rows = new Map();
      for (const hit of this.all) (this.#rows.get(hit.label) ?? this.#rows.set(hit.label, []).get(hit.label)).push(hit);
    }
    return this.#rows;
  }

  of(label) {
    return this.rows.get(label) ?? [];
  }

  edit(removed, added) {
    this.undone = [];
    this.edits.push({ removed, added });
    this.#swap(removed, added);
    this.#store();
  }

  /** Returns the hits that are back. */
  undo() {
    const edit = this.edits.pop();
    if (!edit) return [];
    this.undone.push(edit);
    this.#swap(edit.added, edit.removed);
    this.#store();
    return edit.removed;
  }

  redo() {
    const edit = this.undone.pop();
    if (!edit) return [];
    this.edits.push(edit);
    this.#swap(edit.removed, edit.added);
    this.#store();
    return edit.added;
  }

  #swap(removed, added) {
    removed.forEach(({ id }) => this.#byId.delete(id));
    for (const hit of added) {
      this.#byId.set(hit.id, hit);
      this.#nextId = Math.max(this.#nextId, hit.id + 1);
    }
    this.#rows = null;
  }

  #store() {
    try {
      if (this.edits.length) localStorage.setItem(this.key, JSON.stringify(this.edits));
      else localStorage.removeItem(this.key);
      this.stored = true;
    } catch {
      this.stored = false;
    }
    this.changed.send();
  }

  #restore() {
    try {
      for (const { removed, added } of JSON.parse(localStorage.getItem(this.key) ?? "[]")) {
        this.#swap(removed, added);
        this.edits.push({ removed, added });
      }
    } catch {
      this.stored = false;
    }
  }

  /** As drumfactor writes hits.csv. A label that is not among the `notes` has none. */
  csv(notes) {
    const cell = (label) => {
      const text = /^['\s]*[=+@-]/.test(label) ? `'${label}` : label;
      return /[",;#\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    };
    const rows = this.all.map(({ time, label, velocity }) => `${time.toFixed(5)},${cell(label)},${velocity},${notes.get(label) ?? ""}\n`);
    return `time,label,velocity,note\n${rows.join("")}`;
  }
}
