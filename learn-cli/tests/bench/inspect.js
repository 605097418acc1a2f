// Lays out `given.html` at a desktop's width and a phone's, and writes down what it finds.

function inspect(view) {
  const page = view.document, faults = [];
  const all = (selector, root = page) => [...root.querySelectorAll(selector)];
  const box = (element) => element.getBoundingClientRect();
  if (page.documentElement.scrollWidth > view.innerWidth) faults.push("the page scrolls sideways");
  if (all("img, script").length) faults.push("a name became markup");
  if (view.performance.getEntriesByType("resource").length) faults.push("another file is loaded");
  if (new DOMParser().parseFromString(given.svg, "image/svg+xml").querySelector("parsererror")) {
    faults.push("ranking.svg is not well formed");
  }
  for (const figure of all("svg")) {
    const card = box(figure.closest(".card")), texts = all("text", figure);
    if (box(figure).width < 30) faults.push(`no room for ${figure.ariaLabel}`);
    if (!all("circle, rect", figure).length) faults.push(`no data in ${figure.ariaLabel}`);
    for (const mark of all("text, circle, rect", figure)) {
      const own = box(mark);
      if (own.left < card.left || own.right > card.right || own.top < card.top || own.bottom > card.bottom) {
        faults.push(`outside its card: ${mark.textContent}`);
      }
    }
    texts.forEach((text, index) => {
      const own = box(text);
      if (own.height < 11) faults.push(`too small: ${text.textContent}`);
      const overlaps = (other) =>
        own.left < other.right && other.left < own.right && own.top + 2 < other.bottom && other.top + 2 < own.bottom;
      if (texts.slice(index + 1).map(box).some(overlaps)) faults.push(`overlaps: ${text.textContent}`);
    });
  }
  return {
    faults,
    sections: all("section").length,
    figures: all("svg").length,
    places: all("#ranking tbody tr").length,
    named: ["#ranking td", "#models h3"].every((place) => all(place).some((it) => it.textContent.startsWith(given.name))),
    failed: page.querySelector("#failures").textContent.includes("moore-150: dt, exact, seed 0: budget"),
  };
}

for (const width of [1280, 360]) {
  const frame = Object.assign(document.createElement("iframe"), { width, height: 800, srcdoc: given.html });
  frame.onload = () => {
    const textContent = JSON.stringify(inspect(frame.contentWindow));
    document.body.append(Object.assign(document.createElement("output"), { textContent }));
  };
  document.body.append(frame);
}
