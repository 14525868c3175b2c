import { safeMessage } from '../errors.js'
import type { Multiaddr } from '../multiaddr.js'

/** What a probe found. `docs/probing.md` says what each one means. All but the first three are failures. */
export type ProbeStatus =
  | 'verified'
  | 'answers'
  | 'skipped'
  | 'wrong-peer'
  | 'wrong-protocol'
  | 'bad-certificate'
  | 'unreachable'
  | 'unresolved'

export const STATUSES: readonly ProbeStatus[] = [
  'verified',
  'answers',
  'skipped',
  'wrong-peer',
  'wrong-protocol',
  'bad-certificate',
  'unreachable',
  'unresolved',
]

export const isFailure = (status: ProbeStatus): boolean => STATUSES.indexOf(status) > STATUSES.indexOf('skipped')

/** What was found at one of the places that an address stands for. */
export interface ProbeEndpoint {
  /** With its names resolved, as far as they could be. */
  address: Multiaddr
  status: ProbeStatus
  /** Only ever an id that was proved. */
  peerId?: string
  /** How long the connection and its handshake took, if there was an attempt. */
  milliseconds?: number
  /** Under 400 characters and safe to print. */
  message: string
}

/** What `probe` found. The status, id and message are those of the endpoint that decides. */
export interface ProbeResult {
  status: ProbeStatus
  /** Only ever an id that was proved. For `wrong-peer`, it is the one that answered. */
  peerId?: string
  /** Under 400 characters and safe to print. */
  message: string
  /** One for each record, and none if the address's own name has no usable record. */
  endpoints: ProbeEndpoint[]
}

export type Outcome = Omit<ProbeEndpoint, 'address'>

/** An outcome that is thrown, to end an attempt from wherever it shows. */
export class ProbeFailure extends Error {
  constructor(
    readonly status: ProbeStatus,
    message: string,
  ) {
    super(safeMessage(message))
  }

  get outcome(): Outcome {
    return { status: this.status, message: this.message }
  }
}

export const wrongProtocol = (message: string): ProbeFailure => new ProbeFailure('wrong-protocol', message)

export const hangsUp = (): ProbeFailure => wrongProtocol('accepts the connection, and hangs up')

function rankOf({ status }: Outcome): number {
  if (status === 'wrong-peer') return -1
  return status === 'skipped' ? STATUSES.length : STATUSES.indexOf(status)
}

/** The result for an address that has at least one endpoint. */
export function resultOf(endpoints: ProbeEndpoint[]): ProbeResult {
  const { status, peerId, message } = endpoints.reduce((best, next) => (rankOf(next) < rankOf(best) ? next : best))
  const failures = endpoints.filter((endpoint) => isFailure(endpoint.status)).length
  const tally = endpoints.length > 1 && failures > 0 ? ` (${failures} of ${endpoints.length} endpoints failed)` : ''
  return { status, ...(peerId && { peerId }), message: safeMessage(message + tally), endpoints }
}
