"use strict";
/* global Beats, Chart, Clicks, Editor, HitList, Mixer, PartRows, Player, Plot, Timeline, Transport, byId, isPressed, on, picture, readSheet, report, setPressed */
// Puts the page together.

const hideUnless = (wanted, selector) => document.querySelectorAll(selector).forEach((element) => (element.hidden ||= !wanted));

// With two, the first has its rows sorted by when they fire.
const views = report.views.map(({ rows, data, model, templates }) => {
  const draw = (levels) => picture(levels, rows.length);
  return { rows, data: draw(data), model: draw(model), templates: templates.map(draw) };
});
const timeline = new Timeline(report);
const beats = new Beats(report.beats, report.audio.from, report.audio.to);
const hits = new HitList(report);
const editor = new Editor(hits, beats, timeline, report);
const player = report.tracks.length ? new Player(new Mixer(report.tracks, report.audioStart), report.audio.from, report.audio.to) : null;
const clicks = player && new Clicks(player, hits);
const transport = player && new Transport(player, clicks, timeline, beats);

document.title = byId("title").textContent = report.title;
byId("summary").textContent = report.summary;
byId("evidence").textContent = report.evidence;
byId("subject").textContent = report.unit ? "Spectrogram" : "Data";
document.body.classList.add(report.unit ? "audio" : "matrix");
document.body.classList.toggle("sequences", views.length > 1);
hideUnless(report.evidence, "#evidence");
hideUnless(player, ".of-player");
hideUnless(beats.lines.length, ".of-bars");
hideUnless(editor.edits, ".of-editor");
hideUnless(views.length > 1, "#sort");
// With nothing to correct, the fit is what one came to see.
if (!editor.edits) byId("notation").after(document.querySelector(".pair"));

for (const [name, description] of [["data", byId("subject").textContent], ["model", "Model"]]) {
  timeline.addPlot(byId(name), description, true, (plot) => plot.image(views[0][name], report.start, report.end, views[0].rows));
}
if (beats.lines.length) timeline.addPlot(byId("ruler"), "Bar numbers", false, (plot) => plot.shade(player?.loop).bars(beats.lines, true));
new PartRows(editor, player, () => views[0]);
const loss = new Plot(byId("loss"), "Loss by iteration, on a logarithmic scale", true);
timeline.redrawn.listen(() => report.loss.length && loss.begin(1, Math.max(2, report.iterations), "").line(report.loss));
editor.changed.listen(() => timeline.redraw());
on("sort", "click", ({ target }) => {
  views.reverse();
  setPressed(target, !isPressed(target));
  timeline.redraw();
});
timeline.redraw();

if (report.chart && transport) readSheet(report.chart).then((sheet) => new Chart(sheet, beats, timeline, transport));
