import { isFailure } from '../../probe/result.js'
import type { Format } from '../reporters/format.js'
import { githubReporter } from '../reporters/github.js'
import { ITEMS, streamJson } from '../reporters/json-stream.js'
import { type Annotated, type Annotation, ARGUMENT_NAME, type Reporter } from '../reporters/reporter.js'
import { type RuleText, sarifReporter } from '../reporters/sarif.js'
import { inform } from '../terminal.js'
import type { Probed, ProbeReporter } from './outcome.js'
import { describeMalformed, probeTextReporter } from './text.js'

export const REPORTERS: Record<Format, () => ProbeReporter> = {
  text: probeTextReporter,
  json: jsonReporter,
  github: () => failuresTo(githubReporter()),
  sarif: () => failuresTo(sarifReporter('multiaddr probe', (status) => FAILURES[status] as RuleText)),
}

function jsonReporter(): ProbeReporter {
  const stream = streamJson({ results: ITEMS })
  const allNotes: { file: string; message: string }[] = []
  return {
    add(file, { results, notes }) {
      for (const { line, column, address, status, peerId, message, endpoints } of results) {
        const place = file === ARGUMENT_NAME ? {} : { file, line, column }
        stream.push({ ...place, address, status, peerId, message, endpoints })
      }
      for (const { message } of notes) allNotes.push({ file, message })
    },
    end: (totals) => stream.end({ results: ITEMS, notes: allNotes, ...totals }),
  }
}

/** Hands each failure to one of `check`'s reporters, as an error. It has no fix: the id that answered may be an impostor's. */
function failuresTo(reporter: Reporter<Annotated>): ProbeReporter {
  const asError = (result: Probed): Annotation => ({ ...result, severity: 'error', rule: result.status })
  return {
    add(file, { results, notes }) {
      reporter.add(file, { findings: results.filter(({ status }) => isFailure(status)).map(asError), notes })
    },
    end(totals) {
      reporter.end(totals)
      if (totals.malformed > 0) inform(describeMalformed(totals.malformed))
    },
  }
}

const FAILURES: Record<string, RuleText> = {
  'wrong-peer': {
    summary: 'Another peer answers at this address',
    meaning: 'It proved an id that is not the one in the address, so a node that dials it will hang up.',
    advice: "Ask the node's operator whether its key has changed. The id that answered could be an impostor's.",
  },
  'wrong-protocol': {
    summary: 'What answers at this address is not the peer',
    meaning: 'It speaks something else, accepts the connection and hangs up, or cannot prove its id.',
    advice: 'Compare the port and the transport with what the node listens on, and look at any proxy in front of it.',
  },
  'bad-certificate': {
    summary: 'The web certificate at this address is not valid',
    meaning: 'It has expired, is not trusted, or is for another name.',
    advice: 'Renew the certificate, or write the name that it is for.',
  },
  unreachable: {
    summary: 'Nothing answers at this address',
    meaning: 'The connection was refused, or the host stayed silent through two time-outs.',
    advice: 'See whether the node runs and its port is open, and remove the address if the host is gone.',
  },
  unresolved: {
    summary: 'The name in this address leads nowhere',
    meaning: 'It has no usable record, or the look-up failed.',
    advice: 'Mend the DNS record, or remove the address if the name has been given up.',
  },
}
