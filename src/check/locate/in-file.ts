import type { Registry } from '../../protocols/registry.js'
import { formatOf } from '../syntax/detect.js'
import { withoutPasteMarks } from '../syntax/pasted.js'
import { withoutComments } from '../syntax/scanner.js'
import type { Obstacle } from '../syntax/tree.js'
import { excerptOf } from '../text/excerpt.js'
import { readText } from './layers.js'
import { contextOfFile, type FileReading, type Occurrence } from './occurrence.js'
import { placeholdersInAddress } from './placeholders.js'
import { Variables } from './variables.js'

export interface SearchOptions {
  readonly filename: string
  readonly registry: Registry
  /** The options give the file's addresses a role. */
  readonly hasRole: boolean
  /** The text is one address, whatever it looks like. */
  readonly isOneAddress?: boolean
}

/**
 * Calls `found` with each address and node record in a file. Those of one group come in their order. Returns the
 * reasons why parts of the file could not be read as they are written.
 */
export function findOccurrences(
  text: string,
  { filename, registry, hasRole, isOneAddress }: SearchOptions,
  found: (occurrence: Occurrence) => void,
): Obstacle[] {
  if (isOneAddress) {
    const placeholders = placeholdersInAddress(text)
    found({ value: excerptOf(text), placeholders, confidence: 'likely', use: {}, group: {}, reserved: '' })
    return []
  }

  const { file, noBreakSpace } = withoutPasteMarks(text, filename)
  const comments = once(() => formatOf(file, filename).comments)
  const code = once(() => withoutComments(file, comments()))
  // A no-break space matters only outside comments, and only if the file has an address.
  const noteNoBreakSpace = once(() => {
    const outsideComments = noBreakSpace && withoutPasteMarks(withoutComments(text, comments()), filename).noBreakSpace
    if (outsideComments) reading.noted(outsideComments)
  })
  const obstacles = new Map<string, Obstacle>()
  const reading: FileReading = {
    registry,
    hasRole,
    code,
    variables: new Variables(code),
    found(occurrence) {
      noteNoBreakSpace()
      found(occurrence)
    },
    noted: (obstacle) => obstacles.set(obstacle.reason, obstacles.get(obstacle.reason) ?? obstacle),
  }
  readText(excerptOf(file), filename, contextOfFile(reading))
  return [...obstacles.values()]
}

/** Runs `make` when its result is first needed. Most files have no address, and never need it. */
function once<T>(make: () => T): () => T {
  let result: { value: T } | undefined
  return () => {
    result ??= { value: make() }
    return result.value
  }
}
