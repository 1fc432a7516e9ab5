// The page reads without this. It adds the filter, zoom, and sections that open for a link and for printing.
const all = (selector) => [...document.querySelectorAll(selector)];

const filter = document.querySelector("#filter");
if (filter) {
  filter.hidden = false;
  filter.addEventListener("input", () => {
    const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    for (const entry of all(".entry")) {
      const text = entry.textContent.toLowerCase();
      entry.hidden = !words.every((word) => text.includes(word));
    }
    for (const group of all(".group")) group.hidden = words.length > 0 && !group.querySelector(".entry:not([hidden])");
    for (const section of all("details.long")) section.open = words.length > 0;
  });
}

for (const image of all("figure img")) image.addEventListener("click", () => image.classList.toggle("large"));

const reveal = () => {
  const target = document.getElementById(location.hash.slice(1));
  const section = target?.closest("details");
  if (section) section.open = true;
  target?.scrollIntoView();
};
addEventListener("hashchange", reveal);
reveal();

let opened = [];
addEventListener("beforeprint", () => {
  opened = all("details.long:not([open])");
  for (const section of opened) section.open = true;
});
addEventListener("afterprint", () => opened.forEach((section) => (section.open = false)));
