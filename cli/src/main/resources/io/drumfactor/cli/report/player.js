"use strict";

/** Plays tracks together, and clicks over them. Times are the input's seconds. */
class Player {
  constructor(tracks, offset, onError) {
    Object.assign(this, { offset, clicks: null, clickedUntil: 0 });
    this.tracks = tracks.map(({ label, url, holds }) => {
      const audio = document.body.appendChild(new Audio());
      audio.dataset.label = label;
      audio.addEventListener("error", onError);
      Object.assign(audio, { preload: "metadata", src: url });
      return { label, holds, audio, solo: false, mute: false };
    });
    this.balance();
  }

  get lead() {
    return this.tracks[0].audio;
  }

  get time() {
    return this.lead.currentTime + this.offset;
  }

  seek(time) {
    this.tracks.forEach(({ audio }) => (audio.currentTime = Math.max(0, time - this.offset)));
    this.clickedUntil = time;
  }

  play() {
    this.seek(this.time);
    // A track that cannot be played has told its error listener.
    this.tracks.forEach(({ audio }) => audio.play().catch(() => {}));
  }

  pause() {
    this.tracks.forEach(({ audio }) => audio.pause());
  }

  /** Flips a track's "solo" or "mute", and returns its new state. */
  toggle(track, state) {
    track[state] = !track[state];
    this.balance();
    return track[state];
  }

  /** A stem that a wider one holds too is left out, or its drums would sound twice. */
  balance() {
    const soloing = this.tracks.some(({ solo }) => solo), heard = new Set();
    for (const track of [...this.tracks].sort((one, other) => other.holds.length - one.holds.length)) {
      track.audio.muted = track.mute || (soloing && !track.solo) || track.holds.some((label) => heard.has(label));
      if (!track.audio.muted) track.holds.forEach((label) => heard.add(label));
    }
  }

  /** Each part's hits click at a pitch of their own. Null turns the clicks off. */
  click(parts) {
    this.context ??= new AudioContext();
    this.clicks = parts;
    this.clickedUntil = this.time;
  }

  /** Call this often while playing. */
  keepUp() {
    const now = this.time, until = now + 0.15;
    for (const { audio } of this.tracks) {
      if (!audio.seeking && !this.lead.seeking && Math.abs(audio.currentTime - this.lead.currentTime) > 0.08) this.seek(now);
    }
    this.clicks?.forEach((hits, index) => {
      for (const hit of hits) {
        if (hit >= Math.max(this.clickedUntil, now - 0.05) && hit < until) this.beep(Math.max(0, hit - now), 600 * 1.26 ** (index % 9));
      }
    });
    this.clickedUntil = until;
  }

  beep(delay, hertz) {
    const start = this.context.currentTime + delay;
    const tone = new OscillatorNode(this.context, { frequency: hertz }), gain = new GainNode(this.context, { gain: 0.3 });
    gain.gain.setTargetAtTime(0, start, 0.008);
    tone.connect(gain).connect(this.context.destination);
    tone.start(start);
    tone.stop(start + 0.06);
  }
}
