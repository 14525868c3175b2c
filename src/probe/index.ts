export { type ProbeOptions, probe } from './probe.js'
export type { ProbeEndpoint, ProbeResult, ProbeStatus, ProbeWarning } from './result.js'
