/// <reference lib="esnext.disposable" />
export type {
  Check,
  Client,
  ErrorKind,
  Facility,
  Failure,
  Flow,
  Guarantee,
  Instance,
  Metric,
  Options,
  Problem,
  Report,
  Usage,
} from "../pkg/facility_lab.js";
export { solve } from "../pkg/facility_lab.js";
