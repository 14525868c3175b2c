import { printIp4, printIp6 } from '../../encodings/ip.js'
import { pack } from '../../encodings/packed.js'
import { type EnrReading, type NodeRecord, readEnr } from '../../enr/record.js'
import { Fault } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import { firstHop } from '../../net/hop.js'
import { type Scope, scopeOf } from '../../net/scope.js'
import { type Edit, replace, wholeOf } from '../text/edits.js'
import type { Problem, Rules } from './rule.js'

/** The rules for an Ethereum node record (ENR). `problemsInRecord` has their checks. */
export const recordRules: Rules = {
  'invalid-record': { summary: 'A node record is not valid' },
  'record-bad-endpoint': { summary: 'A node record has a malformed IP address, port or multiaddr' },
  'record-no-endpoint': { summary: 'A node record has no endpoint' },
  'record-unreachable': { summary: 'A node record has a link-local or unspecified IP address' },
}

/** The error in a node record that go-ethereum refuses, or else the record's warnings. */
export function problemsInRecord(text: string): Problem[] {
  const reading = readEnr(text)
  if (reading instanceof Fault) {
    const { offset } = reading.details
    const span = offset === undefined ? wholeOf(text) : { start: offset, end: offset + 1 }
    return [{ rule: 'invalid-record', span, message: reading.reason, edits: repairOf(text) }]
  }
  return warningsOn(reading).map((warning) => ({ ...warning, severity: 'warning', span: wholeOf(text) }))
}

const FROM_STANDARD_BASE64: Record<string, string> = { '+': '-', '/': '_', '=': '' }

/** Respells the record in unpadded base64url. The fix is safe, because it is offered only if the signature then matches. */
function repairOf(text: string): Edit[] | undefined {
  const respelt = text
    .split('')
    .map((char, at) => (at < 'enr'.length ? char.toLowerCase() : (FROM_STANDARD_BASE64[char] ?? char)))
  const edits = respelt.flatMap((char, at) => (char === text[at] ? [] : replace({ start: at, end: at + 1 }, char)))
  return edits.length === 0 || readEnr(respelt.join('')) instanceof Fault ? undefined : edits
}

const UNREACHABLE: Partial<Record<Scope, string>> = {
  'link-local': 'a link-local address, which only nodes on the same network link can reach',
  unspecified: 'which is only for listening on every interface, so other nodes cannot dial it',
}

function warningsOn({ record, malformed }: EnrReading): Pick<Problem, 'rule' | 'message'>[] {
  const warnings = malformed.map(({ reason }) => ({
    rule: 'record-bad-endpoint',
    message: `an endpoint of the node record is malformed: ${reason}`,
  }))
  for (const host of hostsOf(record)) {
    const scope = scopeOf(host)
    const reason = scope && UNREACHABLE[scope]
    if (!reason) continue
    const message = `the node record has the IP address ${firstHop(host).host?.value}, ${reason}`
    if (!warnings.some((other) => other.message === message)) warnings.push({ rule: 'record-unreachable', message })
  }
  if (record.addresses.length + record.discovery.length === 0) {
    const message = 'the node record has no IP address with a port, so other nodes cannot contact the node'
    warnings.push({ rule: 'record-no-endpoint', message })
  }
  return warnings
}

/** An address for each host in the record, including an IP address that has no port. */
function hostsOf({ entries, addresses }: NodeRecord): Multiaddr[] {
  const [ip4, ip6] = [entries.get('ip'), entries.get('ip6')]
  const hosts = [...addresses]
  if (ip4?.length === 4) hosts.push(Multiaddr.from(`/ip4/${printIp4(pack(ip4), 0)}`))
  if (ip6?.length === 16) hosts.push(Multiaddr.from(`/ip6/${printIp6(pack(ip6), 0)}`))
  return hosts
}
