"use strict";
/* global bytes */
/* exported readSheet */
// Reads the MusicXML that drumfactor writes, and no other.

const FLAGS = { half: -1, quarter: 0, eighth: 1, "16th": 2, "32nd": 3 };

const child = (element, tag) => element.getElementsByTagName(tag)[0];
const childText = (element, tag) => child(element, tag)?.textContent;

/** From the deflated file in Base64, to its key and its measures. */
async function readSheet(packed) {
  const text = await new Response(new Blob([bytes(packed)]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
  const score = new DOMParser().parseFromString(text, "application/xml");
  const labels = new Map([...child(score, "score-part").getElementsByTagName("score-instrument")].map((each) => [each.id, childText(each, "instrument-name")]));
  const measures = [];
  let signature = null, opened = 0;
  for (const element of [...child(score, "part").children]) {
    const measure = readMeasure(element, labels);
    signature = measure.signature ?? signature;
    measure.length = (96 * signature.count) / signature.unit;
    measure.beats = signature.unit === 8 && signature.count > 3 && signature.count % 3 === 0 ? signature.count / 3 : signature.count;
    opened = measure.opensRepeat ? measures.length : opened;
    measures.push(measure);
    if (measure.times) measures.slice(opened).forEach((each) => Object.assign(each, { round: measures.length - opened, rounds: measure.times }));
  }
  const key = [...score.documentElement.children].find((each) => each.tagName === "credit" && childText(each, "credit-type") === "key");
  return { key: key ? childText(key, "credit-words") : "", measures };
}

/** `voices` has the chords and rests of the hands, and those of the feet. */
function readMeasure(element, labels) {
  const measure = { number: Number(element.getAttribute("number")), voices: [[], []], words: [], round: 1, rounds: 1 };
  let step = 0, graces = [];
  for (let part = element.firstElementChild; part; part = part.nextElementSibling) {
    if (part.tagName === "backup") {
      step = 0;
    } else if (part.tagName !== "note") {
      readSign(part, measure);
    } else if (child(part, "grace")) {
      graces.push(readHead(part, labels));
    } else {
      const voice = measure.voices[childText(part, "voice") - 1];
      if (!child(part, "chord")) {
        voice.push({ ...readValue(part), step, graces, heads: [] });
        step += Number(childText(part, "duration"));
        graces = [];
      }
      if (!child(part, "rest")) voice.at(-1).heads.push(readHead(part, labels));
    }
  }
  return measure;
}

function readSign(element, measure) {
  const time = child(element, "time"), repeat = child(element, "repeat"), rests = childText(element, "multiple-rest");
  if (time) measure.signature = { count: Number(childText(time, "beats")), unit: Number(childText(time, "beat-type")) };
  if (rests) measure.rests = Number(rests);
  if (repeat?.getAttribute("direction") === "forward") measure.opensRepeat = true;
  else if (repeat) measure.times = Number(repeat.getAttribute("times"));
  if (child(element, "rehearsal")) measure.mark = childText(element, "rehearsal");
  if (child(element, "metronome")) {
    const unit = (childText(element, "beat-unit") === "eighth" ? "♪" : "♩") + (child(element, "beat-unit-dot") ? "." : "");
    measure.words.push(`${unit} = ${childText(element, "per-minute")}`);
  }
  if (child(element, "words")) measure.words.push(childText(element, "words"));
}

function readValue(note) {
  return {
    flags: FLAGS[childText(note, "type")],
    dotted: Boolean(child(note, "dot")),
    beams: [...note.getElementsByTagName("beam")].map((beam) => beam.textContent),
    tuplet: child(note, "tuplet")?.getAttribute("type"),
    accent: Boolean(child(note, "accent")),
    open: Boolean(child(note, "open-string")),
  };
}

/** Its `height` counts lines and spaces from the space under the staff. */
function readHead(note, labels) {
  const head = child(note, "notehead");
  return {
    label: labels.get(child(note, "instrument").id),
    height: 7 * (childText(note, "display-octave") - 4) + "CDEFGAB".indexOf(childText(note, "display-step")) - 1,
    shape: head?.textContent ?? "normal",
    ghost: Boolean(head?.hasAttribute("parentheses")),
  };
}
