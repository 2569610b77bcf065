"use strict";
/* global byId, clamp, firstFrom, isPressed */
/* exported Lane */

/** One drum's plot over time, in which its hits are pointed at, selected and dragged. */
class Lane {
  /** How near a pointer must come to a hit, in pixels. */
  static REACH = { mouse: 6, touch: 16 };

  /** `background` draws what lies under the hits. */
  constructor(box, label, editor, background) {
    Object.assign(this, { box, label, editor, timeline: editor.timeline });
    const draw = (plot) => background(plot).hits(this.hits, editor.selection, editor.shift);
    this.plot = this.timeline.addPlot(box, `Activation of ${label}`, false, draw, { drag: (event) => this.#drag(event), click: (event) => this.#click(event) });
    if (!this.timeline.unit) return;
    box.tabIndex = 0;
    box.setAttribute("role", "application");
    box.setAttribute("aria-label", `Hits of ${label}. The arrow keys go from hit to hit.`);
    box.addEventListener("focus", () => editor.row !== label && editor.select([...editor.selection], label));
    box.addEventListener("keydown", (event) => this.#press(event));
    box.addEventListener("pointermove", (event) => this.#point(event));
    box.addEventListener("pointerleave", () => (byId("tip").hidden = true));
    box.addEventListener("dblclick", (event) => {
      if (this.plot.holds(event.offsetX, event.offsetY) && !this.#hitAt(event)) editor.add(label, this.plot.valueAt(event.offsetX));
    });
  }

  get hits() {
    return this.editor.hits.of(this.label);
  }

  #hitAt({ offsetX, offsetY, pointerType }) {
    const { hits, plot } = this, next = firstFrom(hits, plot.valueAt(offsetX)), away = (hit) => Math.abs(plot.x(hit.time) - offsetX);
    const nearest = hits.slice(Math.max(0, next - 1), next + 1).sort((one, other) => away(one) - away(other))[0];
    return nearest && plot.holds(offsetX, offsetY) && away(nearest) <= (Lane.REACH[pointerType] ?? Lane.REACH.mouse) ? nearest : null;
  }

  #point(event) {
    const hit = event.buttons ? null : this.#hitAt(event), tip = byId("tip");
    tip.hidden = !hit;
    this.box.style.cursor = hit ? "pointer" : "";
    if (!hit) return;
    tip.textContent = this.editor.describe(hit);
    Object.assign(tip.style, { left: 0, top: `${event.clientY + 18}px` });
    tip.style.left = `${clamp(event.clientX + 12, 0, document.documentElement.clientWidth - tip.offsetWidth)}px`;
  }

  static #extends(event) {
    return event.shiftKey || event.ctrlKey || event.metaKey || isPressed(byId("several"));
  }

  #click(event) {
    const { editor } = this, hit = this.#hitAt(event), others = [...editor.selection].filter((each) => each !== hit);
    if (Lane.#extends(event)) {
      if (hit) editor.select(editor.selection.has(hit) ? others : [...others, hit]);
      return true;
    }
    editor.select(hit ? [hit] : [], this.label);
    if (hit) this.timeline.seek?.(hit.time);
    return Boolean(hit);
  }

  /** A drag selects with Shift, and moves the selection if it begins on it. Any other scrolls. */
  #drag(event) {
    const { editor, plot } = this, grabbed = plot.valueAt(event.offsetX), before = [...editor.selection];
    if (Lane.#extends(event)) {
      const move = (x) => {
        const [from, to] = [grabbed, plot.valueAt(x)].sort((one, other) => one - other);
        editor.select([...before, ...this.hits.slice(firstFrom(this.hits, from), firstFrom(this.hits, to))]);
      };
      return { move, end() {} };
    }
    if (!editor.edits || !editor.selection.has(this.#hitAt(event))) return null;
    return {
      move(x) {
        editor.shift = plot.valueAt(x) - grabbed;
        editor.changed.send();
      },
      end(dropped) {
        const { shift } = editor;
        editor.shift = 0;
        if (dropped) editor.move(shift);
        editor.changed.send();
      },
    };
  }

  #press(event) {
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key], upright = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(sideways || upright || event.key === "Escape")) return;
    event.preventDefault();
    const lanes = [...document.querySelectorAll(".lane")];
    if (sideways) this.#step(sideways, event.shiftKey);
    else if (upright) lanes[lanes.indexOf(this.box) + upright]?.focus();
    else this.editor.select([]);
  }

  /** From the current hit, or else from the playhead. */
  #step(direction, extending) {
    const { editor, hits, timeline } = this, own = hits.indexOf(editor.current);
    const from = timeline.playhead !== null && timeline.shows(timeline.playhead) ? timeline.playhead : timeline.from;
    const hit = hits[own >= 0 ? own + direction : firstFrom(hits, from - 1e-4) - (direction < 0 ? 1 : 0)];
    if (!hit) return;
    editor.select([...(extending ? editor.selection : [])].filter((each) => each !== hit).concat(hit));
    timeline.seek?.(hit.time);
    timeline.reveal(hit.time);
  }
}
