"use strict";
// Draws on canvases. Nothing here knows of sound.

const LEFT = 44, BOTTOM = 18, INK = "#1b1f27", CURVE = "#0b5cad", MARK = "#c55a00", BAR = "#aab1bd";

// From dark blue to yellow, rising in lightness, so that it reads without telling hues apart.
const RAMP = [[0, 14, 40], [20, 60, 112], [105, 108, 118], [185, 172, 108], [255, 238, 90]];

const bytes = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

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
  constructor(box, description) {
    this.box = box;
    this.canvas = box.appendChild(document.createElement("canvas"));
    this.canvas.setAttribute("role", "img");
    this.canvas.setAttribute("aria-label", description);
  }

  /** Clears the plot, and draws an axis from `from` to `to`. */
  begin(from, to, unit) {
    const scale = window.devicePixelRatio || 1;
    Object.assign(this, { from, to, width: this.box.clientWidth - LEFT, height: this.box.clientHeight - BOTTOM });
    this.canvas.width = this.box.clientWidth * scale;
    this.canvas.height = this.box.clientHeight * scale;
    const pen = (this.pen = this.canvas.getContext("2d"));
    pen.scale(scale, scale);
    Object.assign(pen, { font: "11px system-ui, sans-serif", fillStyle: INK, textBaseline: "middle" });
    const rough = ((to - from) * 44) / Math.max(this.width, 44), power = 10 ** Math.floor(Math.log10(rough));
    const step = [1, 2, 5, 10].find((factor) => factor * power >= rough) * power;
    for (let i = Math.ceil(from / step); i * step <= to; i++) {
      const text = +(i * step).toPrecision(8) + unit, x = this.x(i * step);
      pen.fillRect(x, this.height, 1, 4);
      if (x + 2 + pen.measureText(text).width <= LEFT + this.width) pen.fillText(text, x + 2, this.height + 10);
    }
    pen.fillRect(LEFT, this.height, this.width, 1);
    return this;
  }

  x(value) {
    return LEFT + ((value - this.from) / (this.to - this.from)) * this.width;
  }

  valueAt(x) {
    return this.from + ((x - LEFT) / this.width) * (this.to - this.from);
  }

  label(text, y) {
    this.pen.fillText(text, Math.max(0, LEFT - 4 - this.pen.measureText(text).width), y, LEFT - 3);
  }

  clipped(draw) {
    this.pen.save();
    this.pen.beginPath();
    this.pen.rect(LEFT, 0, this.width, this.height);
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

  /** Bar lines from pairs of seconds and numbers: every first, second, fourth and so on, as there is room. */
  bars(bars, numbered) {
    const shown = bars.filter(([time]) => time >= this.from && time <= this.to);
    let every = 1;
    while (shown.length / every > this.width / 36) every *= 2;
    this.clipped((pen) => {
      for (const [time, number] of shown.filter(([, number]) => (number - 1) % every === 0)) {
        pen.fillStyle = numbered ? CURVE : BAR;
        pen.fillRect(Math.round(this.x(time)), 0, 1, this.height);
        pen.fillStyle = INK;
        if (numbered) pen.fillText(number, this.x(time) + 4, this.height / 2);
      }
    });
    return this;
  }

  /** Levels from 0 to 255 that span `start` to `end`. Each pixel shows the greatest under it. */
  levels(levels, start, end, marks) {
    this.clipped((pen) => {
      const column = (x) => ((this.valueAt(x) - start) / (end - start)) * levels.length;
      pen.fillStyle = CURVE;
      for (let x = LEFT; x < LEFT + this.width; x++) {
        let top = 0;
        for (let i = Math.max(0, Math.floor(column(x))); i < Math.min(levels.length, column(x + 1)); i++) top = Math.max(top, levels[i]);
        pen.fillRect(x, this.height, 1, (-top / 255) * (this.height - 12));
      }
      pen.fillStyle = MARK;
      let last = -Infinity;
      for (const mark of marks) {
        const x = this.x(mark);
        if (mark < this.from || mark > this.to || x < last + 1) continue;
        last = x;
        pen.beginPath();
        [[-4, 1], [4, 1], [0, 9]].forEach(([dx, y]) => pen.lineTo(x + dx, y));
        pen.fill();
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
      logs.forEach((log, i) => pen.lineTo(LEFT + (i / Math.max(1, logs.length - 1)) * this.width, 6 + ((most - log) / (most - least || 1)) * (this.height - 12)));
      pen.stroke();
    });
  }
}
