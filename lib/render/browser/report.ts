// The report's controls.

for (const figure of document.querySelectorAll("figure")) {
  const slider = figure.querySelector("input") as HTMLInputElement;
  const show = (): void => figure.style.setProperty("--split", `${slider.value}%`);
  slider.addEventListener("input", show);
  for (const button of figure.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      slider.value = button.dataset.split ?? "50";
      show();
    });
  }
  // A browser keeps the slider's place over a reload.
  addEventListener("pageshow", show);
}

// Pointing at a row marks its element in the pictures.
for (const row of document.querySelectorAll<HTMLElement>(".page tbody")) {
  const outlines = row.closest("section")?.querySelectorAll(`i[data-element="${row.dataset.element}"]`) ?? [];
  for (const event of ["pointerenter", "pointerleave"]) {
    row.addEventListener(event, () => {
      for (const it of outlines) it.classList.toggle("marked", event === "pointerenter");
    });
  }
}
