// Starts the explorer from the files that are packed in this document. The page reads them from `homtrimFiles`.

/** @param {string} base64 */
function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(unpacked).arrayBuffer();
}

async function start() {
  /** @type {Record<string, string>} */
  const packed = JSON.parse(document.getElementById("files")?.textContent ?? "");
  /** @type {Map<string, ArrayBuffer>} */
  const files = new Map();
  await Promise.all(Object.entries(packed).map(async ([name, base64]) => files.set(name, await unpack(base64))));
  Object.assign(globalThis, { homtrimFiles: files });

  const decoder = new TextDecoder();
  // Only the site's own index knows the hashed names, and the order of the styles.
  const index = new DOMParser().parseFromString(decoder.decode(files.get("index.html")), "text/html");
  /**
   * The contents of the files that the index links to with this `rel`.
   * @param {string} relation
   */
  const linked = (relation) =>
    [...index.querySelectorAll(`link[rel=${relation}]`)].map((link) => {
      const address = link.getAttribute("href") ?? "";
      const name = address.slice(address.lastIndexOf("/") + 1);
      return files.get(name);
    });
  const style = document.createElement("style");
  style.textContent = linked("stylesheet")
    .map((sheet) => decoder.decode(sheet))
    .join("\n");
  document.head.append(style);
  const icon = encodeURIComponent(decoder.decode(linked("icon")[0]));
  document.querySelector("link[rel=icon]")?.setAttribute("href", `data:image/svg+xml,${icon}`);

  const script = new Blob([decoder.decode(linked("modulepreload")[0])], { type: "text/javascript" });
  const page = await import(URL.createObjectURL(script));
  await page.default({ module_or_path: linked("preload")[0] });
}

start().catch((error) => {
  const remedy = "The file may be cut short, or this browser may be too old or may block WebAssembly here.";
  document.querySelector(".welcome")?.replaceChildren(`HomTrim Explorer could not start: ${error.message}. ${remedy}`);
});
