"use strict";
/* exported report, byId, add, on, bytes, clamp, plural, clock, firstFrom, setPressed, isPressed, isTyping, Signal */
// What all the scripts share. Names and labels only ever become text content.

const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId("report").textContent);
const on = (id, event, listener) => byId(id).addEventListener(event, listener);
const bytes = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const setPressed = (button, pressed) => button.setAttribute("aria-pressed", pressed);
const isPressed = (button) => button.getAttribute("aria-pressed") === "true";
const isTyping = ({ target }) => target.matches("input:not([type=range]), select");

function add(parent, tag, className, textContent = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
}

/** Minutes and seconds, such as 3:07.25. */
function clock(seconds, places) {
  const rounded = Number(Math.max(0, seconds).toFixed(places));
  return `${Math.floor(rounded / 60)}:${(rounded % 60).toFixed(places).padStart(places ? places + 3 : 2, "0")}`;
}

/** The index of the first at or after a time, among things in the order of their `time`. */
function firstFrom(things, time) {
  let low = 0, high = things.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (things[middle].time < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Tells its listeners that something has changed. */
class Signal {
  listeners = [];

  listen(listener) {
    this.listeners.push(listener);
  }

  send() {
    this.listeners.forEach((listener) => listener());
  }
}
