// What the page sends to its WebAssembly, and what comes back. The Rust file that writes each reply is named beside it.
// Every string in a reply is plain text, already rounded and in the language of the request.

type Language = "en" | "ru";
type Mode = "state" | "saturation" | "table" | "saturation-table";
/** Options by name. One that is absent or empty is not set. */
type Settings = Record<string, string>;
type Substance = { name: string } | { text: string };

/** One input as it is typed, with decimal points. */
interface Input {
  name: string;
  text: string;
}

interface Calculation {
  substance: Substance;
  mode: Mode;
  inputs: Input[];
  /** The unit of each property that is not in the standards' own. */
  units: Record<string, string>;
  settings: Settings;
}

/** One column of a reading. Its header finds it, or else its number, which is counted from 1. */
interface ColumnChoice {
  number?: number | null;
  header?: string | null;
  role?: string | null;
  property?: string | null;
  unit?: string | null;
}

/** How a form is read: `Reading` in `gssd-lab`. The page names only the keys that it has controls for. */
interface Reading {
  /** Only a whole reading, which was confirmed or saved, has these two. */
  format?: number | null;
  purpose?: string | null;
  sheet?: string | null;
  rows?: string | null;
  separator?: string | null;
  decimal?: string | null;
  encoding?: string | null;
  atmosphere?: string | null;
  coverage?: string | null;
  constants?: string[];
  inputs?: string[];
  units?: string[];
  fields?: Record<string, string>;
  column?: ColumnChoice[];
}

/** All that the user has said about a laboratory's file. */
interface FileChoices {
  reading: Reading;
  settings: Settings;
}

interface ComparisonRequest extends FileChoices {
  substance: Substance;
  fileName: string;
}

/** Each job's request and its reply: `lib.rs`. */
interface Jobs {
  catalogue: [Record<never, never>, Catalogue];
  state: [Calculation, StateReply];
  diagram: [Calculation & { diagram: string }, { svg: string; name: string }];
  table: [Calculation, TableReply];
  "table-workbook": [Calculation, Download];
  sheet: [FileChoices, Sheet];
  compare: [ComparisonRequest, Comparison];
  "compare-workbook": [ComparisonRequest, Download];
  protocol: [ComparisonRequest, Download];
  "save-reading": [ComparisonRequest, Download];
  "open-reading": [{ fileName: string }, { reading: Reading }];
  "start-file": [{ from: string }, { text: string }];
  "decode-file": [{ fileName: string }, { text: string }];
  check: [{ text: string; isThorough: boolean }, Check];
  record: [{ text: string }, Download];
}

type SavingJob = "table-workbook" | "compare-workbook" | "protocol" | "save-reading" | "record";
type Reply<Job extends keyof Jobs> = Jobs[Job][1] | Refusal;

/** What a worker tells the page while it answers one request. */
type WorkerMessage =
  | { kind: "progress"; share: number }
  | { kind: "reply"; json: string; file: Uint8Array<ArrayBuffer> }
  | { kind: "crash"; cause: string };

/** `offers.rs`. */
interface Offer {
  label: string;
  settings: Settings;
  /** The reading with this answer in it. */
  reading?: Reading;
}

interface Remark {
  text: string;
  offers: Offer[];
}

interface Refusal {
  problem: Remark;
  /** The other questions on the same file. */
  further?: Remark[];
  hasOwnUnit?: boolean[];
}

interface Download {
  name: string;
  /** The page adds these bytes, which come beside the JSON. */
  file: Uint8Array<ArrayBuffer>;
}

interface ListItem {
  value: string;
  label: string;
}

/** `catalogue.rs`. */
interface Catalogue {
  version: string;
  substances: ListItem[];
  properties: Property[];
  phases: ListItem[];
  /** The protocol's fields. */
  fields: ListItem[];
  limits: { fileBytes: number; rows: number; states: number };
}

interface Property {
  name: string;
  symbol: string;
  words: string;
  isInput: boolean;
  /** The standards' own unit is the first. */
  units: (ListItem & { isGauge: boolean })[];
}

/** `substance.rs`. */
interface Heading {
  title: string;
  cautions: string[];
}

interface Answer {
  heading: Heading;
  /** For each input, whether its text names a unit, which then outranks the one chosen beside it. */
  hasOwnUnit: boolean[];
  warnings: string[];
  notes: string[];
  /** The answer with tabs between its cells. */
  clipboard: string;
}

/** `state.rs` and `state_text.rs`. */
interface StateReply extends Answer {
  tables: StateTable[];
}

interface StateTable {
  title: string;
  rows: StateRow[];
  budget: { inputs: string[]; rows: { symbol: string; parts: string[] }[] };
}

interface StateRow {
  key: string;
  words: string;
  /** What follows a `_` is a subscript. */
  symbol: string;
  isInput: boolean;
  value: string;
  uncertainty: string;
  unit: string;
  percent: string;
  basis: string;
}

/** `table.rs`. */
interface TableReply extends Answer {
  columns: { header: string; isNumeric: boolean; isUncertainty: boolean }[];
  /** The first of `rowCount` rows. */
  rows: string[][];
  rowCount: number;
}

/** `compare/mod.rs`. */
interface Sheet {
  sheets: string[];
  /** What a reading calls each column. There are none if the table has no header. */
  names: string[];
  rows: { line: number; isHeader: boolean; cells: string[] }[];
}

interface Verdict {
  kind: "passed" | "conditional" | "incomplete" | "provisional" | "failed";
  sentence: string;
  details: string[];
}

/** `compare/results.rs`. */
interface Comparison {
  heading: Heading;
  conditions: string[];
  /** In the order of their roles. A column of values with their uncertainties is here twice. */
  columns: ColumnAccount[];
  account: string[];
  /** The whole reading. Taking it confirms all that is `assumed`. */
  reading: Reading;
  assumed: Remark[];
  warnings: Remark[];
  notes: Remark[];
  verdict: Verdict;
  series: Series[];
  /** The first of `remarkCount` sentences on rows that failed or have a warning. */
  remarks: string[];
  remarkCount: number;
  method: string;
}

interface ColumnAccount {
  number: number;
  role: "input" | "atmosphere" | "phase" | "measured" | "uncertainty" | "coverage" | "carried";
  isAssumed: boolean;
  property: string;
  unit: string;
  description: string;
}

interface Grid {
  headings: { title: string; parts: string[] }[];
  /** Some of `rowCount` rows. If not all, those that miss come first. */
  rows: { text: string; kind: "number" | "word" | "miss" }[][];
  rowCount: number;
}

interface Series {
  key: string;
  name: string;
  statistics: string;
  table: Grid;
  /** The points that have several readings. */
  repeats: Grid | null;
  svg: string;
  whyNoPlot: string;
}

/** `editor.rs`. */
interface Check {
  verdict: Verdict;
  /** These two are empty until the file can be read. */
  name: string;
  label: string;
  loads: boolean;
  marks: Mark[];
  lists: { title: string; items: string[] }[];
}

interface Mark {
  kind: "mistake" | "suspect" | "miss";
  line: number;
  start: number;
  end: number;
  text: string;
}
