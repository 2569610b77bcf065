"use strict";
/* global bytes, clock, firstFrom */
/* exported picture, Plot */
// Draws on canvases. Nothing here knows of sound.

const LABELS_WIDTH = 44, BOTTOM = 18, INK = "#1b1f27", CURVE = "#0b5cad", MARK = "#c55a00", BAR = "#aab1bd", LOOP = "#fff3c4";

// From dark blue to yellow, rising in lightness, so that it reads without telling hues apart.
const RAMP = [[0, 14, 40], [20, 60, 112], [105, 108, 118], [185, 172, 108], [255, 238, 90]];

/** An offscreen canvas of rows x columns levels, with row 0 at the bottom. */
function picture(base64, rows) {
  const levels = bytes(base64), columns = levels.length / rows;
  const canvas = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  const image = new ImageData(columns, rows);
  levels.forEach((level, i) => {
    const place = (level / 256) * (RAMP.length - 1), low = Math.floor(place);
    const at = 4 * ((rows - 1 - Math.floor(i / columns)) * columns + (i % columns));
    for (let c = 0; c < 3; c++) image.data[at + c] = RAMP[low][c] + (place - low) * (RAMP[low + 1][c] - RAMP[low][c]);
    image.data[at + 3] = 255;
  });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

class Plot {
  /** One that is `labelled` has room on its left for the names of its rows. */
  constructor(box, description, labelled) {
    Object.assign(this, { box, left: labelled ? LABELS_WIDTH : 0 });
    this.canvas = box.appendChild(document.createElement("canvas"));
    this.canvas.setAttribute("role", "img");
    this.canvas.setAttribute("aria-label", description);
  }

  /** Clears the plot, and draws an axis from `from` to `to`. */
  begin(from, to, unit) {
    const scale = window.devicePixelRatio || 1;
    Object.assign(this, { from, to, width: this.box.clientWidth - this.left, height: this.box.clientHeight - BOTTOM });
    this.canvas.width = this.box.clientWidth * scale;
    this.canvas.height = this.box.clientHeight * scale;
    const pen = (this.pen = this.canvas.getContext("2d"));
    pen.scale(scale, scale);
    Object.assign(pen, { font: "11px system-ui, sans-serif", fillStyle: INK, textBaseline: "middle" });
    const { step, text } = this.ticks(unit);
    for (let i = Math.ceil(from / step); i * step <= to; i++) {
      const label = text(i * step), x = this.x(i * step);
      pen.fillRect(x, this.height, 1, 4);
      if (x + 2 + pen.measureText(label).width <= this.left + this.width) pen.fillText(label, x + 2, this.height + 10);
    }
    pen.fillRect(this.left, this.height, this.width, 1);
    return this;
  }

  /** The least round step at which the labels stand apart. Seconds read as a clock from a minute on. */
  ticks(unit) {
    const asClock = unit && this.to >= 60, least = ((this.to - this.from) * 20) / Math.max(this.width, 20);
    for (let power = 10 ** Math.floor(Math.log10(least)); ; power *= 10) {
      for (const step of asClock && power >= 10 ? [10, 15, 30, 60, 120, 300, 600, 1800, 6 * power] : [power, 2 * power, 5 * power]) {
        const places = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
        const text = (value) => (asClock ? clock(value, places) : value.toFixed(places) + unit);
        if ((step / (this.to - this.from)) * Math.max(this.width, 100) >= this.pen.measureText(text(this.to)).width + 14) return { step, text };
      }
    }
  }

  /** Whether a point of the box is in the plot itself, and not on an axis. */
  holds(x, y) {
    return x >= this.left && y <= this.height;
  }

  x(value) {
    return this.left + ((value - this.from) / (this.to - this.from)) * this.width;
  }

  valueAt(x) {
    return this.from + ((x - this.left) / this.width) * (this.to - this.from);
  }

  label(text, y) {
    this.pen.fillText(text, Math.max(0, this.left - 4 - this.pen.measureText(text).width), y, this.left - 3);
  }

  clipped(draw) {
    this.pen.save();
    this.pen.beginPath();
    this.pen.rect(this.left, 0, this.width, this.height);
    this.pen.clip();
    draw(this.pen);
    this.pen.restore();
  }

  /** A picture that spans `start` to `end`, with a name for each of its rows. */
  image(canvas, start, end, rowNames) {
    this.clipped((pen) => {
      pen.imageSmoothingEnabled = this.x(end) - this.x(start) < canvas.width;
      pen.imageSmoothingQuality = "high";
      pen.drawImage(canvas, this.x(start), 0, this.x(end) - this.x(start), this.height);
    });
    const count = Math.max(2, Math.floor(this.height / 28));
    for (let i = 0; i < count; i++) {
      const y = 6 + ((this.height - 12) * i) / (count - 1);
      this.label(rowNames[Math.floor((1 - y / this.height) * rowNames.length)], y);
    }
  }

  /** Shades what is looped. */
  shade(span) {
    if (span) this.clipped((pen) => Object.assign(pen, { fillStyle: LOOP }).fillRect(this.x(span.from), 0, this.x(span.to) - this.x(span.from), this.height));
    return this;
  }

  /** Every first, second, fourth and so on of the bar lines, as there is room. */
  bars(lines, numbered) {
    const shown = lines.slice(firstFrom(lines, this.from), firstFrom(lines, this.to));
    let every = 1;
    while (shown.length / every > this.width / 36) every *= 2;
    this.clipped((pen) => {
      for (const { time, bar } of shown.filter(({ bar }) => (bar - 1) % every === 0)) {
        pen.fillStyle = numbered ? CURVE : BAR;
        pen.fillRect(Math.round(this.x(time)), 0, 1, this.height);
        pen.fillStyle = INK;
        if (numbered) pen.fillText(bar, this.x(time) + 4, this.height / 2);
      }
    });
    return this;
  }

  /** Levels from 0 to 255 that span `start` to `end`. Each pixel shows the greatest under it. */
  levels(levels, start, end) {
    this.clipped((pen) => {
      const column = (x) => ((this.valueAt(x) - start) / (end - start)) * levels.length;
      pen.fillStyle = CURVE;
      for (let x = this.left; x < this.left + this.width; x++) {
        let top = 0;
        for (let i = Math.max(0, Math.floor(column(x))); i < Math.min(levels.length, column(x + 1)); i++) top = Math.max(top, levels[i]);
        pen.fillRect(x, this.height, 1, (-top / 255) * (this.height - 12));
      }
    });
    return this;
  }

  /** Each hit with a stem as long as its velocity. Those that are selected are drawn `shift` later. */
  hits(hits, selection, shift) {
    const draw = (pen, x, { velocity }, size) => {
      pen.beginPath();
      [[-size, 1], [size, 1], [0, 2 * size + 1]].forEach(([dx, y]) => pen.lineTo(x + dx, y));
      pen.fill();
      if (roomy || size > 4) pen.fillRect(x - size / 8, 1, size / 4, 8 + (velocity / 127) * (this.height - 9));
    };
    const shown = hits.slice(firstFrom(hits, this.from), firstFrom(hits, this.to)), roomy = shown.length < this.width / 5;
    this.clipped((pen) => {
      let last = -Infinity;
      pen.fillStyle = MARK;
      for (const hit of shown) {
        if (!selection.has(hit) && this.x(hit.time) >= last + 1) draw(pen, (last = this.x(hit.time)), hit, 4);
      }
      pen.fillStyle = INK;
      for (const hit of shown) {
        if (selection.has(hit)) draw(pen, this.x(hit.time + shift), hit, 7);
      }
    });
  }

  /** Values from `from` to `to` in even steps, on a logarithmic scale. */
  line(values) {
    const logs = values.map((value) => Math.log(Math.max(value, 1e-30)));
    const least = Math.min(...logs), most = Math.max(...logs);
    this.label(Math.exp(most).toPrecision(2), 6);
    this.label(Math.exp(least).toPrecision(2), this.height - 6);
    this.clipped((pen) => {
      Object.assign(pen, { strokeStyle: CURVE, lineWidth: 2 });
      pen.beginPath();
      logs.forEach((log, i) => pen.lineTo(this.left + (i / Math.max(1, logs.length - 1)) * this.width, 6 + ((most - log) / (most - least || 1)) * (this.height - 12)));
      pen.stroke();
    });
  }
}
