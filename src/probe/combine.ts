// Makes the result of an address from the outcomes of its endpoints.
import { safeMessage } from '../errors.js'
import type { Multiaddr } from '../multiaddr.js'
import { Ip6Zone } from '../protocols/ip.js'
import {
  isFailure,
  type Outcome,
  type ProbeEndpoint,
  type ProbeResult,
  type ProbeWarning,
  STATUSES,
  withRemark,
} from './result.js'

export interface EndpointOutcome extends Outcome {
  address: Multiaddr
  /** The last DNS name that led to the endpoint, in quotes. */
  lastName?: string | undefined
  /** True for a malformed TXT record beside usable ones. Nodes ignore such a record, so it never decides the status. */
  isIgnoredByNodes?: boolean | undefined
}

/** `outcomes` is not empty. `limitReached` says why the list of endpoints is incomplete, if it is. */
export function combine(outcomes: EndpointOutcome[], limitReached?: string): ProbeResult {
  const { status, peerId, message } = outcomes.reduce((best, next) => (rankOf(next) < rankOf(best) ? next : best))
  const failed = outcomes.filter((outcome) => isFailure(outcome.status))
  const gaps: string[] = []
  if (limitReached) gaps.push(`the list was cut short: ${limitReached}`)
  if (failed.length > 0 && outcomes.length > 1) gaps.push(`${failed.length} of ${outcomes.length} endpoints failed`)
  const remark = gaps.join('; ')

  const partial = remark && !isFailure(status) ? [partialWarning(remark, failed)] : []
  return {
    status,
    ...(peerId && { peerId }),
    message: withRemark(message, remark),
    warnings: [...partial, ...distinctWarningsOf(outcomes)],
    endpoints: outcomes.map(publicPartOf),
  }
}

/** The lowest rank decides. A wrong peer comes first, because it may be an impostor. */
function rankOf({ status, isIgnoredByNodes }: EndpointOutcome): number {
  if (isIgnoredByNodes) return Infinity
  if (status === 'wrong-peer') return -1
  return status === 'skipped' ? STATUSES.length : STATUSES.indexOf(status)
}

function partialWarning(remark: string, failed: EndpointOutcome[]): ProbeWarning {
  const list = failed.map(describeFailed)
  return { rule: 'partial', message: safeMessage(list.length > 0 ? `${remark}: ${list.join('; ')}` : remark) }
}

/** An annotation shows only this text, so it has the DNS name that the operator must look at. */
function describeFailed({ address, status, message, lastName }: EndpointOutcome): string {
  if (status === 'unresolved') return message
  const hostAndPort = address.slice(0, address.has(Ip6Zone) ? 3 : 2)
  return `${hostAndPort}${lastName ? ` of ${lastName}` : ''} is ${status}`
}

/** Several endpoints often serve one certificate, or one node record. */
function distinctWarningsOf(outcomes: Outcome[]): ProbeWarning[] {
  const warnings = outcomes.flatMap(({ warning }) => warning ?? [])
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()]
}

function publicPartOf(outcome: EndpointOutcome): ProbeEndpoint {
  const { warning, currentRecord, mayBeRateLimit, lastName, isIgnoredByNodes, ...endpoint } = outcome
  return endpoint
}
