"use strict";
/* global clamp, firstFrom */
/* exported Beats */

/** The beats and bars, carried on at their first and last tempos to the recording's ends. */
class Beats {
  /** A time this near a beat is on it. So is the player when it starts from one. */
  static NEAR = 0.035;

  constructor(numbers, start, end) {
    const heard = [];
    for (let i = 0; i < numbers.length; i += 3) heard.push({ time: numbers[i] / 1000, bar: numbers[i + 1], count: numbers[i + 2] });
    this.all = heard.length < 3 ? heard : [...Beats.beyond(heard, -1, start).reverse(), ...heard, ...Beats.beyond(heard, 1, end)];
    this.lines = this.all.filter(({ count }) => count === 1);
  }

  static beyond(heard, direction, limit) {
    const edge = direction < 0 ? heard.slice(0, 17) : heard.slice(-17), length = Math.max(...edge.map(({ count }) => count));
    const period = Math.max(0.05, (edge.at(-1).time - edge[0].time) / (edge.length - 1)), beats = [];
    const from = edge.at(direction < 0 ? 0 : -1);
    for (let step = direction; (limit - from.time - step * period) * direction > -Beats.NEAR; step += direction) {
      const place = from.count - 1 + step, bars = Math.floor(place / length);
      if (from.bar + bars >= 1) beats.push({ time: Math.max(0, from.time + step * period), bar: from.bar + bars, count: place - bars * length + 1 });
    }
    return beats;
  }

  /** The bar, and the beat in it with its fraction, or null before the first. */
  at(time) {
    const index = firstFrom(this.all, time + Beats.NEAR) - 1, beat = this.all[index];
    if (!beat) return null;
    const next = this.all[index + 1];
    return { bar: beat.bar, beat: beat.count + (next ? clamp((time - beat.time) / (next.time - beat.time), 0, 1) : 0) };
  }

  /** The time of the next or the last beat or bar line. Without beats, a second stands for one. */
  step(time, direction, byBar) {
    const marks = byBar ? this.lines : this.all;
    if (!marks.length) return time + direction * (byBar ? 5 : 1);
    const index = firstFrom(marks, time + direction * Beats.NEAR) - (direction < 0 ? 1 : 0);
    return marks[index]?.time ?? (direction < 0 ? 0 : time);
  }

  /** Undefined after the last bar. */
  startOf(bar) {
    return this.all.find((beat) => beat.bar >= bar)?.time;
  }
}
