"use strict";
/* global Plot, Signal, add, byId, clamp, on, setPressed */
/* exported Timeline */

/** The stretch of time that all plots show, and the ways to scroll and zoom it. */
class Timeline {
  /** A pointer that moves less has not dragged. */
  static DRAG_PIXELS = 5;

  /** Sent when the plots must be drawn again. */
  redrawn = new Signal();
  /** Takes the time of a click, if there is something to play. */
  seek = null;
  playhead = null;
  following = true;
  #cursors = [];

  constructor({ start, end, unit, frameLength }) {
    Object.assign(this, { start, end, unit, from: start, to: end, shortest: Math.min(end - start, 8 * frameLength) });
    on("in", "click", () => this.zoom(0.5));
    on("out", "click", () => this.zoom(2));
    on("all", "click", () => this.show(start, end - start));
    on("scroll", "input", ({ target }) => this.scrollTo(start + target.value * (end - start - this.span)));
    on("follow", "click", () => this.follow(!this.following));
    window.addEventListener("resize", () => this.redraw());
  }

  get span() {
    return this.to - this.from;
  }

  shows(time) {
    return time >= this.from && time <= this.to;
  }

  show(from, span = this.span) {
    const length = clamp(span, this.shortest, this.end - this.start);
    this.from = clamp(from, this.start, this.end - length);
    this.to = this.from + length;
    byId("scroll").value = (this.from - this.start) / (this.end - this.start - length || 1);
    this.redraw();
  }

  redraw() {
    this.redrawn.send();
    this.#placeCursors();
  }

  /** The user has looked elsewhere, so the view stays until asked to follow. */
  scrollTo(from) {
    this.follow(false);
    this.show(from);
  }

  follow(following) {
    setPressed(byId("follow"), (this.following = following));
    if (this.playhead !== null) this.setPlayhead(this.playhead);
  }

  zoom(factor, around = this.playhead !== null && this.shows(this.playhead) ? this.playhead : (this.from + this.to) / 2) {
    this.show(around - (around - this.from) * factor, this.span * factor);
    if (this.playhead !== null && !this.shows(this.playhead)) this.follow(false);
  }

  reveal(time) {
    if (!this.shows(clamp(time, this.start, this.end))) this.show(time - this.span / 10);
  }

  setPlayhead(time) {
    this.playhead = time;
    if (this.following) this.reveal(time);
    this.#placeCursors();
  }

  #placeCursors() {
    for (const { plot, cursor } of this.#cursors) {
      cursor.hidden = this.playhead === null || !this.shows(this.playhead);
      if (!cursor.hidden) cursor.style.left = `${plot.x(this.playhead) - 1}px`;
    }
  }

  /**
   * A plot that scrolls, zooms and seeks with the others. `gestures.drag` may take a drag for itself by
   * returning its `move` and `end`, and `gestures.click` a click by returning true.
   */
  addPlot(box, description, labelled, draw, gestures = {}) {
    const plot = new Plot(box, description, labelled);
    box.classList.add("timed");
    this.#cursors.push({ plot, cursor: add(box, "div", "cursor") });
    this.redrawn.listen(() => box.clientWidth && draw(plot.begin(this.from, this.to, this.unit)));
    this.#watchPointers(plot, gestures);
    box.addEventListener("wheel", (event) => {
      const zooms = event.ctrlKey || event.metaKey;
      if (!zooms && Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
      event.preventDefault();
      if (zooms) this.zoom(event.deltaY > 0 ? 1.25 : 0.8, plot.valueAt(event.offsetX));
      else this.scrollTo(this.from + (event.deltaX / plot.width) * this.span);
    }, { passive: false });
    return plot;
  }

  #watchPointers(plot, gestures) {
    const { box } = plot, places = new Map();
    let drag = null, grabbed = 0, moved = false;
    box.addEventListener("pointerdown", (event) => {
      box.setPointerCapture(event.pointerId);
      places.set(event.pointerId, (grabbed = event.offsetX));
      moved = places.size > 1;
      drag = moved ? null : gestures.drag?.(event);
    });
    box.addEventListener("pointermove", (event) => {
      if (!places.has(event.pointerId)) return;
      moved ||= Math.abs(event.offsetX - grabbed) >= Timeline.DRAG_PIXELS;
      if (!moved) return;
      const before = places.get(event.pointerId), other = [...places].find(([id]) => id !== event.pointerId)?.[1];
      places.set(event.pointerId, event.offsetX);
      if (other !== undefined) this.zoom(clamp((Math.abs(before - other) + 1) / (Math.abs(event.offsetX - other) + 1), 0.5, 2), plot.valueAt(other));
      else if (drag) drag.move(event.offsetX);
      else this.scrollTo(this.from - ((event.offsetX - before) / plot.width) * this.span);
    });
    for (const type of ["pointerup", "pointercancel"]) {
      box.addEventListener(type, (event) => {
        places.delete(event.pointerId);
        drag?.end(moved && type === "pointerup");
        drag = null;
      });
    }
    box.addEventListener("click", (event) => {
      if (!moved && plot.holds(event.offsetX, event.offsetY) && !gestures.click?.(event)) this.seek?.(plot.valueAt(event.offsetX));
    });
  }
}
