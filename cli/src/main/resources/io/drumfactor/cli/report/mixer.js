"use strict";
/* global Signal */
/* exported Mixer */

/** The files that are played together, and which of them are heard. */
class Mixer {
  /** A browser gives silent media a clock of its own, which drifts from the others. */
  static UNHEARD = 1e-6;

  changed = new Signal();
  /** Such as "3 of 9" while the files are fetched. */
  progress = "";
  #loading = null;

  /** `offset` is the input's second at which the files begin. */
  constructor(tracks, offset) {
    this.offset = offset;
    this.tracks = tracks.map((track) => this.#track(track));
    // From a server, six streams would take all of a browser's connections, and the rest would stall.
    this.fetches = location.protocol !== "file:";
    if (!this.fetches) this.tracks.forEach(({ audio, url }) => (audio.src = url));
    this.#balance();
  }

  #track({ label, url, holds }) {
    const audio = Object.assign(document.body.appendChild(new Audio()), { preload: "metadata" });
    const track = { label, url, holds, audio, solo: false, mute: false, missing: false, heard: true };
    audio.dataset.label = label;
    audio.addEventListener("error", () => this.#lose(track));
    return track;
  }

  #lose(track) {
    Object.assign(track, { missing: true, solo: false, mute: false });
    this.#balance();
  }

  get present() {
    return this.tracks.filter(({ missing }) => !missing);
  }

  load() {
    return (this.#loading ??= this.fetches ? this.#fetchAll() : Promise.resolve());
  }

  async #fetchAll() {
    for (const [index, track] of [...this.tracks.entries()]) {
      this.progress = `${index + 1} of ${this.tracks.length}`;
      this.changed.send();
      try {
        const answer = await fetch(track.url);
        if (answer.ok) track.audio.src = URL.createObjectURL(await answer.blob());
        else this.#lose(track);
      } catch {
        this.#lose(track);
      }
    }
    this.progress = "";
  }

  /** Plays the whole input from a file that the user chose, where nothing else can be played. */
  choose(file) {
    const track = this.#track({ label: "recording", url: file.name, holds: [] });
    track.audio.src = URL.createObjectURL(file);
    Object.assign(this, { offset: 0, chosen: track });
    this.tracks.push(track);
    this.#loading = Promise.resolve();
    this.#balance();
  }

  /** Flips a track's "solo" or "mute". */
  toggle(track, state) {
    track[state] = !track[state];
    this.#balance();
  }

  /** A stem that a wider one holds too is left out, or its drums would sound twice. */
  #balance() {
    const soloing = this.present.some(({ solo }) => solo), heard = new Set();
    for (const track of this.present.sort((one, other) => other.holds.length - one.holds.length)) {
      track.heard = !track.mute && (track.solo || !soloing) && !track.holds.some((label) => heard.has(label));
      if (track.heard) track.holds.forEach((label) => heard.add(label));
      track.audio.volume = track.heard ? 1 : Mixer.UNHEARD;
      // On iOS the volume cannot be set.
      track.audio.muted = !track.heard && track.audio.volume === 1;
    }
    this.changed.send();
  }

  /** Whether solo and mute leave a drum's clicks on. */
  wants(label) {
    const holders = this.present.filter(({ holds }) => holds.includes(label));
    if (this.present.some(({ solo }) => solo)) return holders.some(({ solo, mute }) => solo && !mute);
    const narrowest = holders.sort((one, other) => one.holds.length - other.holds.length)[0];
    return !narrowest?.mute;
  }

  /** Where what is heard is not what the controls suggest. */
  get notes() {
    const notes = [], missing = this.tracks.filter((track) => track.missing);
    if (this.chosen && !this.chosen.missing) {
      if (this.tracks.some(({ holds }) => holds.length)) notes.push("The recording plays in place of the stems, so solo and mute are off.");
    } else if (missing.length) {
      notes.push(`${missing.map(({ url }) => decodeURIComponent(url)).join(", ")} cannot be played from here.`);
    }
    for (const track of this.present.filter(({ mute }) => mute)) {
      const wider = this.present.find(({ heard, holds }) => heard && holds.length > track.holds.length && holds.includes(track.holds[0]));
      if (wider) notes.push(`${track.label} is still heard, as it is part of ${wider.label}. Mute that too, or separate again with a stem for each drum.`);
    }
    return notes;
  }
}
