// Reading a file that the user has chosen or dropped.

import { refusal } from "./engine.js";
import { say } from "./language.js";

/**
 * The bytes of `file`, or why the page doesn't take it.
 * @param {File} file
 * @param {Catalogue} catalogue
 */
export async function readFile(file, { limits }) {
  if (file.size > limits.fileBytes) {
    const most = limits.fileBytes / 1e6;
    const cause = say(`the limit for a file is ${most} MB, and this is larger`, `файл больше предела в ${most} МБ`);
    return refusal(`${file.name}: ${cause}`);
  }
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    const cause = say(
      "it can't be read: it may be a folder, or another program may be holding it",
      "не удаётся прочитать: возможно, это папка или файл занят другой программой",
    );
    return refusal(`${file.name}: ${cause}`);
  }
}
