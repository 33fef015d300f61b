const [form, picture, stage, lens, claim, copy, message, chooser] =
  ["form", "picture", "stage", "lens", "claim", "copy", "status", "file"].map(id => document.getElementById(id));
const fields = form.elements;
const TICKS = ["the first tick of x", "the second tick of x", "the first tick of y", "the second tick of y"];
const ZOOM = 6, CLOSEST = 10; // the lens's magnification, and the fewest pixels between two ticks

// As epiaudit counts them: the centre of the top left pixel is (0, 0), however large the picture is shown.
function pixelAt(event) {
  const box = picture.getBoundingClientRect();
  return [
    (event.clientX - box.left) * picture.naturalWidth / box.width - 0.5,
    (event.clientY - box.top) * picture.naturalHeight / box.height - 0.5,
  ];
}

// 200, 1e-3 or 10^-3. A comma is refused, since 1,000 could be one or a thousand.
function numberOf(text) {
  const plain = text.trim().replaceAll("−", "-").replace(/^10\^\(?([+-]?\d+)\)?$/, "1e$1");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

function quoted(text) {
  return /^[A-Za-z][\w./-]*$/.test(text) ? text : JSON.stringify(text);
}

// At the commas outside brackets, so that max(S, I) stays whole.
function quantities(text) {
  const parts = [""];
  let depth = 0;
  for (const letter of text) {
    depth += (letter === "(") - (letter === ")");
    if (letter === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += letter;
  }
  return parts.map(part => part.trim()).filter(Boolean);
}

function whatIsMissing(ticks) {
  if (picture.hidden) return "Choose a picture.";
  for (const [position, [value, pixel]] of ticks.entries()) {
    if (Number.isNaN(pixel)) return `Click ${TICKS[position]}.`;
    if (!Number.isFinite(value)) return `Type the value of ${TICKS[position]}, such as 0.5 or 1e-3, without commas.`;
  }
  for (const [axis, [first, second]] of [["x", ticks.slice(0, 2)], ["y", ticks.slice(2)]]) {
    if (first[0] === second[0]) return `The ticks of ${axis} have the same value.`;
    if (Math.abs(first[1] - second[1]) < CLOSEST) return `The ticks of ${axis} are too close together.`;
    if (fields[`log${axis}`].checked && Math.min(first[0], second[0]) <= 0) return `A logarithmic ${axis} needs positive values.`;
  }
  return fields.figure.value.trim() && fields.printed.value.trim() ? "" : "Name the item and the file.";
}

function claimOf(ticks) {
  const pairs = ticks.map(([value, pixel]) => `[${value}, ${pixel}]`);
  const figure = fields.figure.value.trim(), shown = quantities(fields.of.value);
  const log = ["x", "y"].filter(axis => fields[`log${axis}`].checked).join("");
  return [
    `  - id: ${quoted(`${figure}-picture`)}`,
    "kind: picture",
    `figure: ${quoted(figure)}`,
    ...(shown.length ? [`of: [${shown.map(quoted).join(", ")}]`] : []),
    `printed: ${quoted(fields.printed.value.trim())}`,
    `x: [${pairs[0]}, ${pairs[1]}]`,
    `y: [${pairs[2]}, ${pairs[3]}]`,
    `log: ${log || "none"}`,
  ].join("\n    ") + "\n";
}

function drawMarks(ticks) {
  stage.querySelectorAll(".mark").forEach(mark => mark.remove());
  ticks.forEach(([, pixel], position) => {
    if (Number.isNaN(pixel) || picture.hidden) return;
    const isX = position < 2, mark = stage.appendChild(document.createElement("div"));
    const share = 100 * (pixel + 0.5) / (isX ? picture.naturalWidth : picture.naturalHeight);
    mark.className = "mark";
    mark.style.cssText = isX ? `left: ${share}%; top: 0; width: 1px; height: 100%` : `top: ${share}%; height: 1px; width: 100%`;
  });
}

function update() {
  const ticks = TICKS.map((_, position) => [numberOf(fields.value[position].value), fields.pixel[position].valueAsNumber]);
  const missing = whatIsMissing(ticks);
  drawMarks(ticks);
  message.value = missing;
  claim.value = missing ? "" : claimOf(ticks);
  copy.disabled = Boolean(missing);
}

function show(source, figure, printed) {
  fields.figure.value = figure;
  fields.printed.value = printed;
  fields.pixel.forEach(field => { field.value = ""; });
  fields.next.value = "0";
  picture.src = source;
  lens.style.backgroundImage = `url("${picture.src}")`;
}

function openFile(file) {
  if (!file) return;
  if (!["image/png", "image/jpeg"].includes(file.type)) {
    message.value = "That is not a PNG or JPEG picture.";
    return;
  }
  const stem = file.name.replace(/\.\w+$/, ""), reader = new FileReader();
  reader.onload = () => show(reader.result, /^fig\w*$/.test(stem) ? stem : fields.figure.value, `published/${file.name}`);
  reader.readAsDataURL(file);
}

picture.onload = () => { picture.hidden = false; update(); };
picture.onerror = () => { picture.hidden = true; update(); message.value = "That picture cannot be read."; };
picture.onclick = event => {
  const position = Number(fields.next.value);
  fields.pixel[position].value = Math.max(pixelAt(event)[position < 2 ? 0 : 1], 0).toFixed(1);
  fields.next.value = String((position + 1) % TICKS.length);
  fields.value[position].focus({preventScroll: true});
  update();
};
picture.onmousemove = event => {
  const offsets = pixelAt(event).map(pixel => `${lens.clientWidth / 2 - ZOOM * (pixel + 0.5)}px`);
  lens.style.backgroundSize = `${ZOOM * picture.naturalWidth}px`;
  lens.style.backgroundPosition = offsets.join(" ");
};
form.oninput = update;
form.onsubmit = event => event.preventDefault();
chooser.onchange = () => openFile(chooser.files[0]);
document.onpaste = event => openFile(event.clipboardData.files[0]);
document.ondragover = event => event.preventDefault();
document.ondrop = event => { event.preventDefault(); openFile(event.dataTransfer.files[0]); };
copy.onclick = () => {
  claim.select();
  // Unlike navigator.clipboard, this needs no permission on a page opened from a file.
  message.value = document.execCommand("copy") ? "Copied." : "The claim is selected: press Ctrl+C or ⌘C.";
};

const first = PICTURES[Number(new URLSearchParams(location.search).get("picture") ?? 1) - 1];
if (first) show(first.src, first.figure, first.printed);
update();
