"use strict";
/* global firstFrom */
/* exported Clicks */

/** Sounds each hit as a click over what is played, at a pitch of its drum's own. */
class Clicks {
  /** Seconds for which clicks are booked ahead. A hidden tab may be woken only once a second. */
  static AHEAD = 0.15;
  static AHEAD_IF_HIDDEN = 1.5;

  on = false;
  #pitches = new Map();
  #output = null;
  #bookedUntil = 0;

  constructor(player, hits) {
    Object.assign(this, { player, hits });
    player.ticked.listen(() => this.#book());
    [player, player.mixer, hits].forEach(({ changed }) => changed.listen(() => this.#cancel()));
  }

  toggle() {
    this.context ??= new AudioContext();
    this.on = !this.on;
    this.#cancel();
  }

  #cancel() {
    this.#output?.disconnect();
    this.#output = null;
    this.#bookedUntil = this.player.time - 0.005;
  }

  #book() {
    if (!this.on) return;
    const { time, speed, loop, stopAt, mixer } = this.player;
    const until = Math.min(time + (document.hidden ? Clicks.AHEAD_IF_HIDDEN : Clicks.AHEAD), loop?.to ?? Infinity, stopAt);
    for (const [label, hits] of this.hits.rows) {
      const due = hits.slice(firstFrom(hits, Math.max(this.#bookedUntil, time - 0.05)), firstFrom(hits, until));
      if (due.length && mixer.wants(label)) due.forEach((hit) => this.beep(Math.max(0, hit.time - time) / speed, label));
    }
    this.#bookedUntil = Math.max(this.#bookedUntil, until);
  }

  beep(delay, label) {
    const { context } = this, start = context.currentTime + delay;
    if (!this.#pitches.has(label)) this.#pitches.set(label, 600 * 1.26 ** (this.#pitches.size % 9));
    if (!this.#output) (this.#output = new GainNode(context)).connect(context.destination);
    const tone = new OscillatorNode(context, { frequency: this.#pitches.get(label) }), gain = new GainNode(context, { gain: 0.3 });
    gain.gain.setTargetAtTime(0, start, 0.008);
    tone.connect(gain).connect(this.#output);
    tone.start(start);
    tone.stop(start + 0.06);
  }
}
