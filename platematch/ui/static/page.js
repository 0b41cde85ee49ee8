// The server refuses a large upload too, but a browser shows that only as a broken connection.
document.addEventListener("change", ({ target }) => {
  if (!target.files) return;
  const limit = Number(document.body.dataset.limit);
  const inputs = [...target.form.querySelectorAll("[type=file]")];
  const size = inputs.flatMap((input) => [...input.files]).reduce((sum, file) => sum + file.size, 0);
  inputs.forEach((input) => input.setCustomValidity(""));
  if (size > limit) target.setCustomValidity(`The limit is ${limit / 1e6} MB. Use the command line for more.`);
  target.reportValidity();
});
