import { readFileSync } from 'node:fs'
import ts from 'typescript'
import { pathTo } from './command.js'

const { name, exports } = JSON.parse(readFileSync(pathTo('package.json'), 'utf8'))

/** Each import path of the package, with its file of types. */
export const ENTRY_POINTS = Object.entries(exports)
  .filter(([, target]) => target.types)
  .map(([subpath, { types }]) => ({ specifier: name + subpath.slice(1), file: pathTo(types) }))

/** For each entry point of the build: its exports, and the other declarations that they depend on. */
export function publicDeclarations() {
  const program = ts.createProgram(
    ENTRY_POINTS.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, types: [] },
  )
  const checker = program.getTypeChecker()
  const printer = ts.createPrinter({ removeComments: true })
  const unalias = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
  const statementOf = ({ declarations: [node] = [] }) =>
    node && ts.isVariableDeclaration(node) ? node.parent.parent : node
  const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
  const describe = (symbol) => ({
    name: symbol.name,
    comment: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    hasExample: symbol.getJsDocTags(checker).some((tag) => tag.name === 'example'),
    // A function has a declaration for each overload.
    text: (symbol.flags & ts.SymbolFlags.Function ? symbol.declarations : [statementOf(symbol)])
      .map(print)
      .join('\n')
      .replace(/^(export )?(declare )?/gm, ''),
  })

  const exported = ENTRY_POINTS.map(({ file }) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(unalias),
  )
  const seen = new Set(exported.flat())
  function collectHidden(node, hidden) {
    const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    const symbol = found && unalias(found)
    const statement = symbol && statementOf(symbol)
    const file = statement?.parent
    if (file && ts.isSourceFile(file) && file.fileName.startsWith(pathTo('dist')) && !seen.has(symbol)) {
      seen.add(symbol)
      hidden.push(symbol)
      collectHidden(statement, hidden)
    }
    ts.forEachChild(node, (child) => void collectHidden(child, hidden))
    return hidden
  }

  const sorted = (symbols) => symbols.map(describe).sort((a, b) => (a.name < b.name ? -1 : 1))
  return ENTRY_POINTS.map(({ specifier }, i) => ({
    specifier,
    exported: sorted(exported[i]),
    hidden: sorted(exported[i].flatMap((symbol) => collectHidden(statementOf(symbol), []))),
  }))
}
