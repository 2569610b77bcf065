"use strict";
// Hands the keys back to the page once a control has been used, so that Space plays.
{
  let before = null;
  document.addEventListener("focusin", ({ relatedTarget }) => (before = relatedTarget));
  // A click that a key made has no count, and its button keeps the focus.
  document.addEventListener("click", ({ target, detail }) => detail && target.matches("button, summary") && target.blur());
  document.addEventListener("keydown", ({ key, target, isComposing }) => {
    if (isComposing || !["Enter", "Escape"].includes(key) || !target.matches("input[type=text], input[type=number]")) return;
    // An empty field changes nothing.
    if (key === "Escape") target.value = "";
    if (before?.matches(".lane")) before.focus({ preventScroll: true });
    else target.blur();
  });
}
