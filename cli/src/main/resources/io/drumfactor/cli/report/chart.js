"use strict";
/* global Engraver, Staff, byId, clamp, on */
/* exported Chart */

/** The chart in the page. It draws the lines that come into sight, and follows the playhead. */
class Chart {
  /** That of a printed line, in the staff's units. */
  static PAGE_WIDTH = 860;

  box = byId("chart");
  lines = [];
  #current = null;
  #width = 0;
  /** Where the page itself last put the chart. Any other place is the user's doing. */
  #top = 0;

  constructor({ key, measures }, beats, timeline, transport) {
    Object.assign(this, { measures, beats, timeline, transport });
    byId("key").textContent = key;
    byId("notation").hidden = false;
    document.body.classList.add("charted");
    this.watcher = new IntersectionObserver(
      (entries) => entries.forEach(({ isIntersecting, target }) => isIntersecting && this.#draw(this.lines.find(({ svg }) => svg === target))),
      { root: this.box, rootMargin: "400px" });
    const fit = () => this.#layOut(this.box.clientWidth - 12);
    window.addEventListener("resize", () => matchMedia("screen").matches && fit());
    window.addEventListener("afterprint", fit);
    window.addEventListener("beforeprint", () => {
      this.#layOut(Chart.PAGE_WIDTH);
      this.lines.forEach((line) => this.#draw(line));
    });
    on("print", "click", () => window.print());
    this.box.addEventListener("scroll", () => Math.abs(this.box.scrollTop - this.#top) > 1 && timeline.follow(false));
    transport.moved.listen(() => this.#follow());
    fit();
  }

  #layOut(width) {
    if (width === this.#width) return;
    this.#width = width;
    this.watcher.disconnect();
    this.lines = Staff.lines(this.measures, width).map((staff) => {
      const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
      svg.setAttribute("viewBox", `-6 ${Staff.TOP} ${staff.width + 12} ${Staff.HEIGHT}`);
      svg.setAttribute("role", "img");
      svg.setAttribute("aria-label", `The chart from bar ${staff.boxes[0].measure.number}`);
      svg.addEventListener("click", (event) => this.#click(staff, svg, event));
      this.watcher.observe(svg);
      return { staff, svg, drawn: false };
    });
    this.box.replaceChildren(...this.lines.map(({ svg }) => svg));
    this.#current = null;
    this.#follow();
    this.#top = this.box.scrollTop;
  }

  #draw(line) {
    if (line && !line.drawn) line.staff.draw(line.svg);
    if (line) line.drawn = true;
  }

  #click(staff, svg, { clientX, clientY }) {
    const { x } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());
    const box = staff.boxes.find(({ to }) => x < to);
    if (box && this.beats.lines.length) this.transport.goToBar(box.measure.number);
  }

  /** Whether a measure stands for a bar, in any round of its repeat. */
  static #plays({ number, round, rounds, rests }, bar) {
    return bar >= number && (rests ? bar < number + rests : (bar - number) % round === 0 && bar < number + round * rounds);
  }

  #follow() {
    const place = this.beats.at(this.timeline.playhead), plays = ({ measure }) => place && Chart.#plays(measure, place.bar);
    const line = this.#current?.staff.boxes.some(plays) ? this.#current : this.lines.find(({ staff }) => staff.boxes.some(plays));
    if (line !== this.#current || !this.playhead?.isConnected) {
      this.playhead?.remove();
      this.playhead = line && new Engraver(line.svg).element("rect", { class: "playhead", y: -36, width: 3, height: 102 });
      this.#current = line;
      this.shown = false;
    }
    if (!line) return;
    const box = line.staff.boxes.find(plays), { number, beats, rests } = box.measure, share = clamp((place.beat - 1) / beats, 0, 0.999);
    this.playhead.setAttribute("x", Staff.xAt(box, rests ? (place.bar - number + share) / rests : share) - 1.5);
    if (this.timeline.following && !this.shown) {
      this.box.scrollTop += line.svg.getBoundingClientRect().top - this.box.getBoundingClientRect().top;
      this.#top = this.box.scrollTop;
    }
    this.shown = this.timeline.following;
  }
}
