// Brings the charts of a structure's page to life. Each has a table or a drawn plot that says the same without scripts.
import { loadLibrary, page } from "./kit.js";
import { LineView } from "./line.js";
import { JointView } from "./joint.js";
import { drawDiagram } from "./diagram.js";

const started = new WeakSet();

function once(element, start) {
  if (!element || started.has(element)) return null;
  started.add(element);
  return start(element);
}

async function drawJointAlone(card) {
  const joint = new JointView(card, await page.get("line"), card.closest("[data-chosen]").dataset.chosen);
  await joint.show(Number(card.dataset.at));
}

export async function draw() {
  await loadLibrary();
  await Promise.all([
    once(document.getElementById("line"), async (root) => new LineView(root, await page.get("line")).start()),
    once(document.querySelector("[data-chosen] #joint"), drawJointAlone),
    once(document.querySelector("[data-plot=diagram]"), drawDiagram),
  ]);
}
