// The choice of a substance, and the options that decide its states. Calculate and Compare have both.

import { labelled, list } from "./controls.js";
import { draft } from "./draft.js";
import { say } from "./language.js";
import { OWN_FILE, place, writeAddress } from "./place.js";

/** @returns {Substance} */
export function chosenSubstance() {
  return place.substance === OWN_FILE ? { text: draft.text ?? "" } : { name: place.substance };
}

/**
 * @param {Catalogue} catalogue
 * @param {() => void} onChange
 */
export function substanceField(catalogue, onChange) {
  const label = say("Your file", "Ваш файл") + (draft.label && `: ${draft.label}`);
  const own = draft.text !== null || place.substance === OWN_FILE ? [{ value: OWN_FILE, label }] : [];
  const select = list({ id: "substance" }, [...catalogue.substances, ...own], place.substance, (value) => {
    place.substance = value;
    writeAddress();
    onChange();
  });
  return labelled(say("Substance", "Вещество"), select);
}

/**
 * @param {Catalogue} catalogue
 * @param {import("./controls.js").SettingControls} controls
 * @param {boolean} hasPhase
 * @param {import("./controls.js").SettingControls} ofAtmosphere In Compare, the atmosphere is part of the file's reading.
 */
export function conditionFields(catalogue, controls, hasPhase, ofAtmosphere = controls) {
  const phases = [{ value: "", label: say("the stable one", "устойчивая") }, ...catalogue.phases];
  return [
    hasPhase && controls.list("phase", say("Phase", "Фаза"), phases),
    controls.text(
      "reference",
      say("Zero of h and s", "Начало отсчёта h и s"),
      say("the standard's; or NBP, IIR", "по стандарту; или NBP, IIR"),
    ),
    ofAtmosphere.text(
      "atmosphere",
      say("Atmosphere, for gauge pressure", "Атмосферное давление"),
      say("such as 101.325 kPa", "например 101,325 кПа"),
    ),
    controls.tick("extrapolate", say("Allow states outside the range", "Разрешить выход за область применения")),
  ];
}
