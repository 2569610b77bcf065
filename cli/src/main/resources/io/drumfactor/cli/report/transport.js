"use strict";
/* global Signal, byId, clock, isTyping, on, setPressed */
/* exported Transport */

/** The buttons and keys that play, seek, loop and slow down, and the line that says what is amiss. */
class Transport {
  /** A shorter wait, such as that of each seek, is not worth a word. */
  static PATIENCE_MILLISECONDS = 300;
  /** Less of the last bar than this is nothing to loop. */
  static SHORTEST_LOOP = 0.25;

  /** Sent for each frame in which the playhead moves. */
  moved = new Signal();
  #frame = 0;
  #waitingSince = 0;

  constructor(player, clicks, timeline, beats) {
    Object.assign(this, { player, timeline, beats });
    timeline.seek = (time) => this.seek(time);
    [player, player.mixer].forEach(({ changed }) => changed.listen(() => this.#update()));
    on("play", "click", () => this.toggle());
    on("clicks", "click", ({ target }) => {
      clicks.toggle();
      setPressed(target, clicks.on);
    });
    on("go", "change", ({ target }) => target.value && this.goToBar(Number(target.value)));
    on("go", "keydown", ({ key, target }) => key === "Enter" && target.value && this.goToBar(Number(target.value)));
    on("loop", "click", () => this.#setLoop(!player.loop));
    on("loop-bars", "change", () => this.#setLoop(Boolean(player.loop)));
    on("speed", "change", ({ target }) => player.setSpeed(Number(target.value)));
    on("choose", "change", ({ target }) => target.files.length && player.mixer.choose(target.files[0]));
    document.addEventListener("keydown", (event) => this.#press(event));
    this.#update();
  }

  /** It plays from what is shown, if the playhead is out of sight. */
  toggle() {
    const { player, timeline, beats } = this;
    if (player.playing) return player.pause();
    if (!timeline.shows(player.time)) {
      const line = beats.step(timeline.from - 0.05, 1, true);
      this.seek(beats.lines.length && timeline.shows(line) ? line : timeline.from);
    } else if (player.time >= player.end - 0.05) {
      this.seek(player.loop?.from ?? player.start);
    }
    timeline.follow(true);
    player.play();
  }

  /** A loop comes along if the time lies outside it. */
  seek(time) {
    const { player } = this;
    player.seek(time);
    this.timeline.follow(true);
    if (player.loop && (time < player.loop.from || time >= player.loop.to)) this.#setLoop(true);
  }

  goToBar(bar) {
    this.seek(this.beats.startOf(bar) ?? this.beats.lines.at(-1).time);
  }

  /** Bars from the playhead's on, or else what is shown. */
  #setLoop(looping) {
    const { player, timeline, beats } = this, bar = beats.at(Math.min(player.time, player.end - Transport.SHORTEST_LOOP))?.bar ?? 1;
    const span = beats.lines.length
      ? { from: beats.startOf(bar), to: beats.startOf(bar + Number(byId("loop-bars").value)) ?? player.end }
      : { from: timeline.from, to: timeline.to };
    player.loop = looping ? span : null;
    setPressed(byId("loop"), looping);
    timeline.redraw();
  }

  #press(event) {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    // Enter opens a list too, so Space can play straight after a choice in one.
    const isTaken = isTyping(event) && !(event.key === " " && event.target.matches("select"));
    if (event.defaultPrevented || isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction && event.target.id !== "scroll") {
      // While it plays, the beat that has just passed is not the one that is meant.
      const from = this.player.time - (direction < 0 && this.player.playing ? 0.2 : 0);
      this.seek(this.beats.step(from, direction, event.shiftKey));
    } else if (event.key === " " && !event.target.matches("button, summary")) {
      this.toggle();
    } else {
      return;
    }
    event.preventDefault();
  }

  #update() {
    const { player, player: { mixer } } = this, waits = player.playing && !player.running;
    this.#waitingSince = waits ? this.#waitingSince || performance.now() : 0;
    const notes = mixer.notes;
    if (waits && (mixer.progress || performance.now() - this.#waitingSince > Transport.PATIENCE_MILLISECONDS)) {
      notes.unshift(mixer.progress ? `Waiting for the audio: loading file ${mixer.progress}.` : "Waiting for the audio.");
    }
    // A screen reader repeats a line that is set again.
    const set = (id, text) => byId(id).textContent !== text && (byId(id).textContent = text);
    set("status", notes.join(" "));
    set("play", player.playing ? "Pause" : "Play");
    set("clock", clock(player.time, 2));
    byId("play").disabled = !mixer.present.length;
    byId("missing").hidden = mixer.present.length > 0;
    this.timeline.setPlayhead(player.time);
    this.moved.send();
    cancelAnimationFrame(this.#frame);
    if (player.playing) this.#frame = requestAnimationFrame(() => this.#update());
  }
}
