import type { NodeRecord } from '../enr/record.js'
import { printable, safeMessage, shorten } from '../errors.js'
import type { Multiaddr } from '../multiaddr.js'

/**
 * What a probe found. The first three pass, and the others are failures.
 *
 * - `verified`: the peer proved its id, which matches the address's id if the address has one.
 * - `answers`: the transport answers, but the peer id was not verified.
 * - `skipped`: nothing was dialled, because of the scopes, the transport or a missing route on this machine.
 * - `wrong-peer`: another peer proved its id.
 * - `wrong-protocol`: something else answers, the server hangs up, or its proof is invalid.
 * - `bad-certificate`: the web certificate is expired, untrusted or for another name.
 * - `unreachable`: the connection was refused or timed out, or a proxy cannot reach the node.
 * - `unresolved`: the name has no usable record, or the look-up failed.
 */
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

/** The result for one of the endpoints that an address or a node record stands for. */
export interface ProbeEndpoint {
  /** The endpoint's address, with its names resolved as far as possible. */
  address: Multiaddr
  /** What the probe found at this endpoint. */
  status: ProbeStatus
  /** The id that the peer proved. An id that was not proved is never reported. */
  peerId?: string
  /** How long the last connection and its handshake took. Absent if the endpoint was not dialled. */
  milliseconds?: number
  /** When the web certificate of a `wss` or `https` endpoint expires, as an ISO date. */
  certificateExpires?: string
  /** The reason for the status. It is under 400 characters, and safe to print. */
  message: string
}

/** Something that an operator should look at, although it does not change the status. */
export interface ProbeWarning {
  /**
   * - `partial`: the address works, but one of its endpoints or DNS records does not.
   * - `certificate-expiring`: less than a tenth of the web certificate's lifetime is left.
   * - `stale-record`: the node's current record (ENR) has other endpoints than the given one.
   */
  rule: 'partial' | 'certificate-expiring' | 'stale-record'
  /** The details. It is under 400 characters, and safe to print. */
  message: string
}

/** The result of `probe`. */
export interface ProbeResult {
  /** `wrong-peer` if any endpoint has that status. Otherwise the best status of the endpoints that were not skipped. */
  status: ProbeStatus
  /** The id that the peer proved. For `wrong-peer`, it is the id of the peer that answered. */
  peerId?: string
  /** The reason for the status. It is under 400 characters, and safe to print. */
  message: string
  /** What an operator should look at, whatever the status is. */
  warnings: ProbeWarning[]
  /** One result for each endpoint. It is empty if the address's own name has no usable DNS record. */
  endpoints: ProbeEndpoint[]
}

/** What one dial found. Every address that leads to the endpoint shares it. */
export interface Outcome extends Omit<ProbeEndpoint, 'address'> {
  warning?: ProbeWarning | undefined
  /** The record that the node returned over discv5. */
  currentRecord?: NodeRecord | undefined
  /** Whether the failure is what a rate limit looks like, so that a later try may succeed. */
  mayBeRateLimit?: boolean
}

/** An outcome that is thrown, to end a dial at any depth. */
export class ProbeFailure extends Error {
  constructor(
    readonly status: ProbeStatus,
    message: string,
    private readonly details: Pick<Outcome, 'mayBeRateLimit'> = {},
  ) {
    super(safeMessage(message))
  }

  get outcome(): Outcome {
    return { status: this.status, message: this.message, ...this.details }
  }
}

export const wrongProtocol = (message: string): ProbeFailure => new ProbeFailure('wrong-protocol', message)

export const skipped = (message: string): Outcome => ({ status: 'skipped', message: safeMessage(message) })

const MAX_MESSAGE_LENGTH = 380
const MAX_REMARK_LENGTH = 200

/** Adds a remark in brackets. If the whole is too long, the message is shortened first. */
export function withRemark(message: string, remark: string): string {
  if (remark === '') return message
  const suffix = ` (${shorten(printable(remark), MAX_REMARK_LENGTH)})`
  return safeMessage(shorten(message, MAX_MESSAGE_LENGTH - suffix.length) + suffix)
}
