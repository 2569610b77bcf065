"use strict";
/* global Signal, clamp */
/* exported Player */

/**
 * Plays the mixer's files in step. Times are the input's seconds. A page that is opened from disk may
 * not read its files' samples, so each is played by an element of its own, and steered by its speed.
 */
class Player {
  static TICK_MILLISECONDS = 20;
  /** A file that is further off than this is steered, or else started again. */
  static STEERED = 0.002;
  static LOST = 0.15;
  /** A stroke may come before its beat, so the sound starts, and a loop ends, this much early. */
  static LEAD = 0.03;

  /** Sent when it starts, stops, waits or jumps. */
  changed = new Signal();
  /** Sent often while it sounds, in a hidden tab too. */
  ticked = new Signal();
  /** What the user wants, and whether sound is coming. Between the two, it waits. */
  playing = false;
  running = false;
  speed = 1;
  loop = null;
  stopAt = Infinity;
  #position;
  #attempt = 0;
  #timer = 0;

  constructor(mixer, start, end) {
    Object.assign(this, { mixer, start, end });
    this.#position = start;
  }

  get #audios() {
    return this.mixer.present.map(({ audio }) => audio);
  }

  get time() {
    const times = this.running ? this.#audios.map(({ currentTime }) => currentTime).sort((one, other) => one - other) : [];
    return times.length ? times[times.length >> 1] + this.mixer.offset : this.#position;
  }

  seek(time) {
    this.#halt();
    this.#position = clamp(time, this.start, this.end);
    if (this.playing) this.#resume();
    this.changed.send();
  }

  play(stopAt = Infinity) {
    Object.assign(this, { playing: true, stopAt });
    this.seek(this.time);
  }

  pause() {
    this.playing = false;
    this.seek(this.time);
  }

  setSpeed(speed) {
    this.speed = speed;
    this.seek(this.time);
  }

  #halt() {
    this.#attempt++;
    this.running = false;
    clearInterval(this.#timer);
    this.mixer.tracks.forEach(({ audio }) => audio.pause());
  }

  /** All files start together, once each has arrived at the place. */
  async #resume() {
    const attempt = this.#attempt;
    await this.mixer.load();
    if (attempt !== this.#attempt) return;
    for (const audio of this.#audios) {
      // Steering at full speed bends the pitch too little to hear, while keeping it would smear the hits.
      Object.assign(audio, { preload: "auto", preservesPitch: this.speed !== 1, playbackRate: this.speed });
      audio.currentTime = Math.max(0, this.#position - Player.LEAD - this.mixer.offset);
    }
    while (attempt === this.#attempt && !this.#audios.every(Player.#isReady)) {
      await new Promise((wake) => setTimeout(wake, 4));
    }
    if (attempt !== this.#attempt) return;
    // A file that has ended would start again from its beginning.
    const audios = this.#audios.filter(({ ended }) => !ended);
    if (!audios.length) return this.pause();
    audios.forEach((audio) => audio.play().catch(({ name }) => name === "NotAllowedError" && this.pause()));
    this.running = true;
    this.#timer = setInterval(() => this.#tick(), Player.TICK_MILLISECONDS);
    this.changed.send();
  }

  static #isReady(audio) {
    return !audio.seeking && (audio.ended || audio.readyState >= HTMLMediaElement.HAVE_FUTURE_DATA);
  }

  #tick() {
    const now = this.time, audios = this.#audios.filter(({ ended }) => !ended);
    const lead = (audio) => audio.currentTime + this.mixer.offset - now;
    if (this.loop && now < this.stopAt && (now >= this.loop.to - Player.LEAD - Player.TICK_MILLISECONDS / 1000 || (!audios.length && now > this.loop.from))) {
      this.seek(this.loop.from);
    } else if (!audios.length || now >= Math.min(this.stopAt, this.end)) {
      this.pause();
    } else if (audios.some((audio) => !Player.#isReady(audio) || Math.abs(lead(audio)) > Player.LOST)) {
      this.seek(now);
    } else {
      audios.forEach((audio) => this.#steer(audio, lead(audio)));
      this.ticked.send();
    }
  }

  /** A change of speed is heard only after the output's buffer, so it is made seldom, and in few sizes. */
  #steer(audio, lead) {
    const size = Math.abs(lead) > 4 * Player.STEERED ? 0.03 : Math.abs(lead) > Player.STEERED ? 0.008 : 0;
    const rate = this.speed * (1 - Math.sign(lead) * size);
    if (audio.playbackRate !== rate) audio.playbackRate = rate;
  }
}
