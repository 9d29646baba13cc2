import { type Gatherer, NO_PIECE, type Piece, partOf } from '../gatherer.js';
import { addLabel } from './names.js';
import { splitTitle } from './roles.js';

/** A directive, as both reStructuredText and MyST write them. */
export interface Directive {
  readonly name: string;
  readonly start: number;
  readonly argument: Piece;
  readonly options: ReadonlyMap<string, Piece>;
  /** The lines after its options. They are cut out only when asked for, since most directives nest others. */
  body(): readonly Piece[];
  readonly hasBody: boolean;
}

/** What the content of a directive is: more of the doc, code, or nothing that is left to read. */
export type Content = 'prose' | 'code' | 'taken';

const CODE =
  /^(code(-block|-cell)?|sourcecode|code-tab|doctest|test(code|setup|cleanup|output)|ipython|prompt|mermaid|uml|(di)?graph(viz)?|jupyter-execute|plot)$/;
/** Of all directives, only these are known to hold more of the doc. Another may hold anything. */
const PROSE =
  /^(admonition|attention|caution|danger|error|hint|important|note|tip|warning|todo|seealso|version(added|changed|removed)|deprecated|topic|sidebar|margin|rubric|epigraph|highlights|pull-quote|compound|container|div|(rst-)?class|only|ifconfig|table|(list|csv|flat)-table|hlist|centered|glossary|figure(-md)?|replace|line-block|parsed-literal|(group-)?tabs?(-set|-item|-set-code)?|grid(-item(-card)?)?|card|dropdown|toggle|collapse|details|header|footer)$/;
/** These describe something in the code, under its signature. */
const OBJECT =
  /^(auto(?!summary)[a-z]+|(\w+:)?(function|class|(class|static)?method|attribute|property|data|exception|decorator|module|type|member|macro|struct|enum|var)|(cmd)?option|envvar|confval|describe|object|http:\w+)$/;
const SETTING =
  /^(contents|sectnum|highlight|index|meta|title|role|default-(role|domain)|(\w+:)?currentmodule|program|tabularcolumns|(section|module|code)author|math|unicode|date|target-notes|cssclass|todolist|productionlist|spelling(:word-list)?)$/;

export function languageOf({ name, argument }: Directive): string {
  if (/^(mermaid|uml|graphviz)$/.test(name)) return name;
  if (name === 'doctest') return 'pycon';
  return /^(code|sourcecode|prompt)/.test(name) ? (/^[\w+#.-]*/.exec(argument.text)?.[0] ?? '') : '';
}

/** Takes in what a directive links to, includes, labels or generates. */
export function readDirective(found: Gatherer, directive: Directive): Content {
  const { name, start, argument, options } = directive;
  const option = (key: string): Piece => options.get(key) ?? NO_PIECE;
  if (option('name').text) addLabel(found, option('name').text);
  if (/^(raw|csv-table)$/.test(name)) found.link('listing', start, option('file'), { tag: name });
  if (/^(version(added|changed|removed)|deprecated)$/.test(name)) found.past([argument, ...directive.body()]);
  if (name === 'image' || name === 'figure') {
    found.link('inline', start, argument, { tag: 'image', isImage: true });
    if (!option('target').text.endsWith('_')) found.link('inline', option('target').at, option('target'));
  } else if (/^(md|literal)?include$/.test(name)) {
    const isCode = name === 'literalinclude' || options.has('literal') || options.has('code');
    const marks = [
      ...['start-after', 'start-at', 'end-before', 'end-at'].map((key) => option(key).text),
      ...option('pyobject').text.split('.'),
    ].filter((mark) => /^[^\\|>]/.test(mark));
    const more = { tag: 'include', ...(marks.length > 0 && { marks }) };
    // Docutils brings the files in angle brackets itself.
    if (!argument.text.startsWith('<')) found.link(isCode ? 'listing' : 'include', start, argument, more);
  } else if (name === 'toctree') readToctree(found, directive);
  else if (name === 'raw') {
    if (/\bhtml\b/.test(argument.text)) found.html(directive.body());
  } else if (CODE.test(name)) return 'code';
  else if (OBJECT.test(name)) {
    if (!name.startsWith('http:')) found.code(argument);
    found.widget(name.startsWith('auto') ? { name, argument: argument.text } : { name, wraps: true });
    return 'prose';
  } else if (name === 'glossary') readTerms(found, directive.body());
  else if (!PROSE.test(name) && !SETTING.test(name)) {
    found.widget({ name, ...(directive.hasBody && name !== 'autosummary' && { wraps: true }) });
    // Its content may be anything, but what looks like a label there is one.
    for (const { text } of directive.body()) {
      const label = /^\s*(?:\.\. _`?([^:`]+)`?:|\((.+)\)=|:name: (.+))$/.exec(text);
      if (label) addLabel(found, label[1] ?? label[2] ?? label[3] ?? '');
    }
  }
  return PROSE.test(name) ? 'prose' : 'taken';
}

function readToctree(found: Gatherer, { body, options }: Directive): void {
  for (const line of body()) {
    const entry = partOf(line, 0);
    const { title, target } = splitTitle(entry);
    const isGlob = options.has('glob') && title === undefined && /[*?[]/.test(target.text);
    if (target.text !== 'self') found.link('inline', entry.at, target, { tag: isGlob ? 'toctree-glob' : 'toctree' });
  }
}

function readTerms(found: Gatherer, body: readonly Piece[]): void {
  const indent = body.find(({ text }) => text !== '')?.text.search(/\S/);
  for (const { text } of body) {
    if (text.search(/\S/) === indent) found.anchors.push(`term-${text.split(' : ')[0]?.replace(/[`*]/g, '').trim()}`);
  }
}
