import type { Excerpt } from '../readers/excerpt.js'
import { childOf, type Mapping, valuesOf } from '../readers/tree.js'
import { programOfCommand, programOfImage } from './known.js'
import type { Program } from './program.js'

// Which program gets a container's arguments: that of its entry point if it has one, and else that of its image.

/** For a service of Compose, a container of Kubernetes, or the values of a Helm chart. */
export function programOfContainer(mapping: Mapping): Program | undefined {
  // Kubernetes calls the entry point "command". In Compose, that is the arguments.
  const entryPoint = childOf(mapping, childOf(mapping, 'args') ? 'command' : 'entrypoint')
  if (entryPoint) return programOfEntryPoint(valuesOf(entryPoint))

  const image = childOf(mapping, 'image')
  const [reference] = valuesOf(image?.kind === 'mapping' ? childOf(image, 'repository') : image)
  return reference && programOfImage(reference.text)
}

export function programOfDockerfile(instructions: readonly (readonly Excerpt[])[]): Program | undefined {
  const [name, ...words] = instructions.findLast(([first]) => /^(FROM|ENTRYPOINT)$/.test(first?.text ?? '')) ?? []
  if (name?.text === 'ENTRYPOINT') return programOfEntryPoint(words)
  return words.map(({ text }) => programOfImage(text)).find(Boolean)
}

function programOfEntryPoint(words: readonly Excerpt[]): Program | undefined {
  return words.map(({ text }) => programOfCommand(text)).find(Boolean)
}
