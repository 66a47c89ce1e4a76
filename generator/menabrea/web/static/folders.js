"use strict";
// A browser cannot send a dropped folder. It goes as a zip, which keeps the names of the folders inside.
const CRC_TABLE = Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes) {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}

const halves = (number) => [number & 0xffff, number >>> 16];
const littleEndian = (words) => Uint8Array.from(words.flatMap((word) => [word & 255, word >>> 8]));

// Nothing is compressed, and every date is the same, so that a folder dropped twice is known as a repeat.
async function zipped(name, members) {
  const [body, index] = [[], []];
  let offset = 0;
  for (const { path, file } of members) {
    const [label, bytes] = [new TextEncoder().encode(path), new Uint8Array(await file.arrayBuffer())];
    const size = halves(bytes.length);
    // Version, UTF-8 names, method, time, date, checksum, both sizes, lengths of the name and of the extras.
    const shared = [20, 0x800, 0, 0, 33, ...halves(crc32(bytes)), ...size, ...size, label.length, 0];
    body.push(littleEndian([0x4b50, 0x0403, ...shared]), label, bytes);
    index.push(littleEndian([0x4b50, 0x0201, 20, ...shared, 0, 0, 0, 0, 0, ...halves(offset)]), label);
    offset += 30 + label.length + bytes.length;
  }
  const count = members.length;
  const end = littleEndian([0x4b50, 0x0605, 0, 0, count, count, ...halves(new Blob(index).size), ...halves(offset), 0]);
  return new File([...body, ...index, end], `${name}.zip`);
}

async function filesUnder(entry) {
  if (entry.isFile) return [{ path: entry.fullPath.slice(1), file: await new Promise(entry.file.bind(entry)) }];
  const [reader, found] = [entry.createReader(), []];
  // A folder is listed a hundred entries at a time.
  for (let batch; (batch = await new Promise(reader.readEntries.bind(reader))).length; ) {
    for (const inner of batch) if (!inner.name.startsWith(".")) found.push(...(await filesUnder(inner)));
  }
  return found.sort((one, other) => (one.path < other.path ? -1 : 1));
}

// What to send for these entries, or the words of a refusal.
async function packed(entries, field) {
  if (!field.multiple) return field.dataset.notAFolder;
  const groups = await Promise.all(entries.map(filesUnder));
  const [every, sent] = [groups.flat(), new DataTransfer()];
  const size = every.reduce((sum, { file }) => sum + file.size, 0);
  if (!every.length) return field.dataset.emptyFolder;
  if (size > field.dataset.limit || every.length > 0xffff) return field.dataset.tooLarge;
  for (const [at, entry] of entries.entries()) {
    sent.items.add(entry.isFile ? groups[at][0].file : await zipped(entry.name, groups[at]));
  }
  return sent.files;
}

for (const field of all(".drop input")) {
  field.addEventListener("drop", async (event) => {
    field.parentElement.classList.remove("over");
    const entries = [...event.dataTransfer.items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
    if (!entries.some((entry) => entry.isDirectory)) return;
    event.preventDefault();
    const files = await packed(entries, field).catch(() => field.dataset.unreadableFolder);
    if (typeof files === "string") return complain(field.parentElement.parentElement, files);
    field.files = files;
    field.dispatchEvent(new Event("change"));
  });
}
