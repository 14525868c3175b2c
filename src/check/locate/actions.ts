import { childOf, type Mapping, valuesOf } from '../syntax/tree.js'
import { type Search, searchOfAction } from './searches.js'
import { LOOP_KEYS, Variables } from './variables.js'

// A task or a patch says in one key what is done with the addresses in its other keys.

const ACTION_KEYS = ['state', 'ensure', 'op', 'action', 'method']

/** Returns a function that says how the mapping searches for the addresses under one of its keys. */
export function searchesInMapping(mapping: Mapping): (key: string) => Search | undefined {
  const ofAction = searchByAction(mapping)
  const ofLoop = LOOP_KEYS.some((name) => childOf(mapping, name)) && removesItem(mapping) ? 'whole' : ofAction
  return (key) => (LOOP_KEYS.includes(key) ? ofLoop : ofAction)
}

function searchByAction({ entries }: Mapping): Search | undefined {
  const [action] = valuesOf(entries.find(({ key }) => ACTION_KEYS.includes(key.text))?.node)
  return action && searchOfAction(action.text)
}

/** A task has its command or its action in its own keys, or in those of its module. */
function removesItem(task: Mapping): boolean {
  const mappings = [task, ...task.entries.map(({ node }) => node).filter((node) => node.kind === 'mapping')]
  const entries = mappings.flatMap(({ entries }) => entries).filter(({ key }) => key.text !== 'name')
  const lines = entries.map(({ node }) =>
    valuesOf(node)
      .map(({ text }) => text)
      .join(' '),
  )
  return mappings.some(searchByAction) || new Variables(() => lines.join('\n')).isSearchedFor('item')
}
