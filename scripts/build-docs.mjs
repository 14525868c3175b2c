// Builds the documentation site into site/: the API reference, the guides and the inspector.
// Any warning fails the build, such as an undocumented export or a broken link.
import { cpSync, readFileSync } from 'node:fs'
import { Application, Converter, JSX, PageEvent, TSConfigReader } from 'typedoc'

const OUT = 'site'

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'))

/** The source file of each entry point, by the specifier that users import. */
const entryPoints = new Map(
  Object.entries(exports)
    .filter(([, target]) => target.types)
    .map(([subpath, target]) => [name + subpath.slice(1), target.default.replace(/dist(.*)js$/, 'src$1ts')]),
)

/** The pages that the README links to in its table of contents, in that order. */
const guides = readFileSync('README.md', 'utf8').match(/(?<=^\| \[.*?\]\()[^)#]+\.md/gm)

const app = await Application.bootstrap(
  {
    entryPoints: [...entryPoints.values()],
    projectDocuments: guides,
    includeVersion: true,
    disableSources: true,
    excludeInternal: true,
    excludeExternals: true,
    sortEntryPoints: false,
    headings: { readme: false },
    navigation: { includeFolders: false },
    highlightLanguages: ['bash', 'console', 'csv', 'go', 'javascript', 'json', 'rust', 'toml', 'typescript', 'yaml'],
    validation: { notExported: false },
  },
  [new TSConfigReader()],
)

// TypeDoc would name modules and pages after their files.
app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  for (const [i, specifier] of [...entryPoints.keys()].entries()) project.children[i].name = specifier
  for (const [i, page] of guides.entries()) project.documents[i].name = /^# (.*)/.exec(readFileSync(page, 'utf8'))[1]
})

// TypeDoc links to the README by its folder, which works only behind a web server.
app.renderer.on(PageEvent.END, (page) => {
  page.contents = page.contents.replaceAll(/(?<=href="\.\.\/)(?=["#])/g, 'index.html')
})

app.renderer.hooks.on('sidebar.begin', (context) =>
  JSX.createElement('a', { href: context.relativeURL('inspector/index.html') }, 'Inspect an address'),
)

/** TypeDoc's own check would also require a comment on `readText` in each of the protocol classes. */
function requireComments(project) {
  for (const exported of project.children.flatMap((entryPoint) => entryPoint.children)) {
    const isDocumented = exported.hasComment() || exported.signatures?.some((signature) => signature.hasComment())
    if (!isDocumented) app.logger.error(`${exported.getFriendlyFullName()} has no doc comment`)
  }
}

const project = await app.convert()
if (project) {
  app.validate(project)
  requireComments(project)
  await app.generateDocs(project, OUT)
  for (const file of ['index.html', 'style.css', 'bundle.js']) {
    cpSync(`examples/inspector/${file}`, `${OUT}/inspector/${file}`)
  }
}
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1
