"use strict";
// Lays the page out. Names and labels only ever become text content.

const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId("report").textContent);
const { start, end, unit } = report;
const view = { from: start, to: end };
const bars = report.bars.map(([milliseconds, number]) => [milliseconds / 1000, number]);
const drawers = [], cursors = [];
const SHORTEST_STROKE = 0.1, LONGEST_STROKE = 0.8;
let stopAt = end;
// With two, the first has its rows sorted by when they fire.
const views = report.views.map(({ rows, data, model, templates }) => {
  const draw = (levels) => picture(levels, rows.length);
  return { rows, data: draw(data), model: draw(model), templates: templates.map(draw) };
});
const player = report.tracks.length ? new Player(report.tracks, report.audioStart, () => (byId("missing").hidden = false)) : null;

function add(parent, tag, className, textContent = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
}

function show(from, span) {
  span = Math.min(end - start, Math.max(span, 8 * report.frameLength));
  view.from = Math.min(Math.max(from, start), end - span);
  view.to = view.from + span;
  byId("scroll").value = (view.from - start) / (end - start - span || 1);
  drawers.forEach((draw) => draw());
  moveCursors();
}

function zoom(factor, around) {
  const playing = player && player.time > view.from && player.time < view.to;
  around ??= playing ? player.time : (view.from + view.to) / 2;
  show(around - (around - view.from) * factor, (view.to - view.from) * factor);
}

function moveCursors() {
  if (!player) return;
  byId("clock").textContent = player.time.toFixed(2) + " s";
  for (const { plot, cursor } of cursors) {
    cursor.hidden = player.time < view.from || player.time > view.to;
    cursor.style.left = plot.x(player.time) - 1 + "px";
  }
}

/** A plot over time, which zooms, scrolls and seeks with the others. */
function timedPlot(box, description, draw) {
  const plot = new Plot(box, description);
  box.classList.add("timed");
  if (player) cursors.push({ plot, cursor: add(box, "div", "cursor") });
  drawers.push(() => draw(plot.begin(view.from, view.to, unit)));
  let grab = null;
  box.addEventListener("pointerdown", (event) => (grab = { x: event.clientX, from: view.from, moved: false }));
  box.addEventListener("pointermove", (event) => {
    if (!grab || !event.buttons || (!grab.moved && Math.abs(event.clientX - grab.x) < 4)) return;
    const span = view.to - view.from;
    grab.moved = true;
    show(grab.from - ((event.clientX - grab.x) / plot.width) * span, span);
  });
  box.addEventListener("click", (event) => {
    if (!grab?.moved) player?.seek(Math.max(start, plot.valueAt(event.offsetX)));
    moveCursors();
  });
  box.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(event.deltaY > 0 ? 1.25 : 0.8, plot.valueAt(event.offsetX));
  }, { passive: false });
}

function addRow(label, note, track) {
  const row = add(byId("parts"), "div", "part"), side = add(row, "div", "");
  add(side, "div", "name", label);
  add(side, "p", "", note);
  for (const state of track ? ["solo", "mute"] : []) {
    const button = add(side, "button", state, state);
    button.setAttribute("aria-pressed", false);
    button.addEventListener("click", () => button.setAttribute("aria-pressed", player.toggle(track, state)));
  }
  return row;
}

const isOfOneDrum = ({ label, holds }) => holds.length === 1 && holds[0] === label;

function addPart(part) {
  let milliseconds = 0;
  const hits = part.hits.map((gap) => (milliseconds += gap) / 1000);
  const count = unit && hits.length + (hits.length === 1 ? " hit" : " hits");
  const note = [count, "power" in part && (100 * part.power).toFixed(1) + "% of the power"].filter(Boolean).join(", ");
  const row = addRow(part.label, note, player?.tracks.find((track) => isOfOneDrum(track) && track.label === part.label));
  if (player && !report.stems && "power" in part && hits.length) {
    add(row.firstChild, "button", "stroke", "one stroke").addEventListener("click", () => playStroke(part, hits));
  }
  // A sound that only the picker knows, such as a clap, has hits and no factors.
  const box = add(row, "div", "plot"), levels = bytes(part.activation ?? "");
  if ("component" in part) {
    const template = new Plot(box, "Template of " + part.label), length = report.templateLength;
    drawers.push(() => template.begin(0, length, unit).image(views[0].templates[part.component], 0, length, views[0].rows));
  }
  timedPlot(add(row, "div", "plot"), "Activation of " + part.label, (plot) => plot.bars(bars, false).levels(levels, start, end, hits));
  return hits;
}

/** Plays the part's strong hit that lies furthest from any other hit, straight from the recording. */
function playStroke(part, hits) {
  const levels = bytes(part.activation), others = allHits.flatMap((each) => (each === hits ? [] : each)).sort((a, b) => a - b);
  const levelAt = (time) => {
    const [from, to] = [time - report.templateLength, time].map((edge) => ((edge - start) / (end - start)) * levels.length);
    return Math.max(1, ...levels.subarray(Math.max(0, Math.floor(from)), Math.ceil(to) + 1));
  };
  let best = { merit: -1 }, next = 0;
  hits.forEach((time, i) => {
    while (next < others.length && others[next] < time) next++;
    const before = time - Math.max(hits[i - 1] ?? -Infinity, others[next - 1] ?? -Infinity);
    const after = Math.min(hits[i + 1] ?? end, others[next] ?? end) - time;
    const merit = Math.min(before, after, LONGEST_STROKE) * levelAt(time);
    if (merit > best.merit) best = { merit, time, after };
  });
  player.seek(Math.max(start, best.time - 0.015));
  stopAt = best.time + Math.min(Math.max(best.after - 0.02, SHORTEST_STROKE), LONGEST_STROKE);
  player.play();
  follow();
}

function follow() {
  if (player.time >= stopAt) player.pause();
  byId("play").textContent = player.lead.paused ? "Play" : "Pause";
  moveCursors();
  if (player.lead.paused) return;
  if (player.time > view.to) show(player.time, view.to - view.from);
  player.keepUp();
  requestAnimationFrame(follow);
}

document.title = byId("title").textContent = report.title;
byId("summary").textContent = report.summary;
byId("evidence").textContent = report.evidence;
byId("evidence").hidden = !report.evidence;
document.body.classList.add(unit ? "audio" : "matrix");
document.body.classList.toggle("sequences", views.length > 1);
byId("subject").textContent = unit ? "Spectrogram" : "Data";
for (const name of ["data", "model"]) {
  timedPlot(byId(name), name === "data" ? byId("subject").textContent : "Model", (plot) => plot.image(views[0][name], start, end, views[0].rows));
}
byId("bars").hidden = !bars.length;
if (bars.length) timedPlot(byId("ruler"), "Bar numbers", (plot) => plot.bars(bars, true));
// Drums that were not played go last.
report.parts.sort((one, other) => !one.hits.length - !other.hits.length);
const allHits = report.parts.map(addPart);
for (const track of report.stems ? player.tracks : []) {
  const note = track.holds.join(", ") || (track.label === "residual" ? "all that is no drum" : "not played");
  if (!isOfOneDrum(track)) addRow(track.label, note, track);
}
const loss = new Plot(byId("loss"), "Loss by iteration");
drawers.push(() => report.loss.length && loss.begin(1, Math.max(2, report.iterations), "").line(report.loss));

byId("in").addEventListener("click", () => zoom(0.5));
byId("out").addEventListener("click", () => zoom(2));
byId("all").addEventListener("click", () => show(start, end - start));
byId("scroll").addEventListener("input", ({ target }) => {
  const span = view.to - view.from;
  show(start + target.value * (end - start - span), span);
});
byId("sort").hidden = views.length < 2;
byId("sort").addEventListener("click", ({ target }) => {
  views.reverse();
  target.setAttribute("aria-pressed", target.getAttribute("aria-pressed") === "false");
  show(view.from, view.to - view.from);
});
byId("play").hidden = byId("clicks").hidden = !player;
byId("play").addEventListener("click", () => {
  if (!player.lead.paused) return player.pause();
  if (player.time < start || player.time >= end || player.lead.ended) player.seek(start);
  stopAt = end;
  player.play();
  follow();
});
byId("clicks").addEventListener("click", ({ target }) => {
  player.click(player.clicks ? null : allHits);
  target.setAttribute("aria-pressed", Boolean(player.clicks));
});
byId("choose").addEventListener("change", ({ target }) => {
  player.tracks.length = 1;
  player.offset = 0;
  player.lead.src = URL.createObjectURL(target.files[0]);
  byId("missing").hidden = true;
});
window.addEventListener("resize", () => show(view.from, view.to - view.from));
show(start, end - start);
