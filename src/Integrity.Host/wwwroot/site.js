// Keeps a page up to date while work is under way, and absorbs double clicks. Every page works without it.
const pause = 1500;

function isBeingUsed(content) {
  const isTyped = (input) => input.type === "checkbox" ? input.checked !== input.defaultChecked : input.value !== input.defaultValue;
  return content.querySelector("details[open], input:focus, select:focus") || [...content.querySelectorAll("input")].some(isTyped);
}

// The chart library is large, so only a page with charts loads it.
function drawCharts() {
  if (document.getElementById("charts")) import("/line/charts.js").then((charts) => charts.draw());
}

// A chart of the same result is carried over, so that it neither flickers nor loses its zoom.
function replace(content, fresh) {
  const [old, anew] = [content, fresh].map((each) => each.querySelector("[data-keep]"));
  if (old && old.dataset.keep === anew?.dataset.keep) anew.replaceWith(old);
  content.replaceWith(fresh);
  drawCharts();
}

async function refresh() {
  const content = document.getElementById("content");
  if (content.dataset.live !== "yes") return;
  try {
    if (!document.hidden && !isBeingUsed(content)) {
      const answer = await fetch(location.href);
      if (answer.redirected) return location.reload();
      const fresh = new DOMParser().parseFromString(await answer.text(), "text/html").getElementById("content");
      if (answer.ok && fresh && !isBeingUsed(content)) replace(content, fresh);
    }
  } catch {
    // The server is restarting or out of reach, so ask again.
  }
  setTimeout(refresh, pause);
}

setTimeout(refresh, pause / 2);
drawCharts();
document.querySelector("[aria-invalid]")?.focus();

// A double click would send a change twice, and show only the refusal of the second.
let lastSent = -Infinity;
document.addEventListener("submit", (event) => {
  if (event.target.method !== "post") return;
  if (event.timeStamp - lastSent < pause) event.preventDefault();
  else lastSent = event.timeStamp;
});

// On a phone the tabs scroll sideways, and the present one may start out of sight.
for (const link of document.querySelectorAll("nav [aria-current]")) {
  link.parentElement.scrollLeft = link.offsetLeft - link.parentElement.offsetLeft - 100;
}

// Choosing the units of a structure offers them in every box that is still empty.
document.addEventListener("change", ({ target }) => {
  if (target.name !== "displayUnits" || !target.value) return;
  for (const list of target.form.querySelectorAll("select[data-us]")) {
    if (!list.previousElementSibling.value) list.value = list.dataset[target.value];
  }
});
