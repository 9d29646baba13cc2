import type { Definition } from '../../../code/definition.js';
import { foldName } from '../../../code/definition.js';
import { type Doc, sectionAt } from '../../../engine/doc.js';
import type { RuleContext } from '../../../engine/rule.js';
import { namesInBlock } from '../../../facts/claims/block-names.js';
import type { Excerpt } from '../../../facts/claims/excerpt.js';
import { flagsInCommand, isDistinctive, quotedName } from '../../../facts/claims/names.js';
import { docsToJudge } from '../../../history/latest-change.js';
import { statementsIn } from '../../contradictions/contradiction.js';

/** Words of a doc that may name something in the code. */
export interface Mention {
  readonly doc: Doc;
  readonly excerpt: Excerpt;
  readonly name: string;
  /** Inline code, a heading or bold text, or a word in an example or a diagram. */
  readonly form: 'quoted' | 'stressed' | 'shown';
}

/** Names that systems and common tools give a meaning, whatever the code does with them. */
const EVERYONES = new RegExp(
  `^(${[
    '(XDG|LC|NPM_CONFIG|npm|LD|DYLD)_\\w+|(GH|NPM)_TOKEN|NODE_(ENV|OPTIONS|PATH)|RUST_(LOG|BACKTRACE)|SSH_AUTH_SOCK',
    'GITHUB_(TOKEN|OUTPUT|ENV|PATH|SHA|ACTIONS|ACTOR|WORKSPACE|STEP_SUMMARY|(\\w+_)?REF\\w*|(REPOSITORY|EVENT|RUN)\\w*)',
    'AWS_(ACCESS_KEY_ID|SECRET_ACCESS_KEY|SESSION_TOKEN|PROFILE|(DEFAULT_)?REGION|ENDPOINT_URL)',
    '(JAVA|ANDROID|GRADLE|MAVEN|RUSTUP|CARGO|PNPM|CUDA|HF|CODEX)_HOME|DOCKER_(HOST|BUILDKIT)|SSL_CERT_(FILE|DIR)',
    '(HTTPS?|NO|ALL)_PROXY|(NO|FORCE)_COLOR|VIRTUAL_ENV|(GO|PYTHON)[A-Z]+',
    '--(help|version|global|save(-\\w+)?|no-verify|no-ff|ff-only|force-with-lease|allow-unrelated-histories|amend|rebase)',
  ].join('|')})$`,
);
const SLASH_COMMAND = /(^|[\s(（])\/[a-z][\w:-]*(?![\w/:-])/;
const MIN_NAME_LENGTH = 5;

export async function findMentions(context: RuleContext, isWanted: (name: string) => boolean): Promise<Mention[]> {
  const isName = (name: string): boolean => name.length >= MIN_NAME_LENGTH && isWanted(name) && !EVERYONES.test(name);
  const stressed = (await statementsIn(context, 'stressed')).map(
    ({ doc, ...excerpt }): Mention => ({ doc, excerpt, name: excerpt.text, form: 'stressed' }),
  );
  const inCode = docsToJudge(context, () => true).flatMap((doc) => [
    ...quotedIn(doc),
    ...namesInBlock(doc.facts.codeBlocks, isName).map(
      (excerpt): Mention => ({ doc, excerpt, name: excerpt.text, form: 'shown' }),
    ),
  ]);
  return [...inCode, ...stressed].filter(({ doc, excerpt, name }) => {
    // The flags of an agent's slash command are in its prompt, not in code.
    if (
      !isName(name) ||
      (name.startsWith('--') && SLASH_COMMAND.test(sectionAt(doc, excerpt.line).heading?.text ?? ''))
    )
      return false;
    // A word in capitals may be a placeholder or an abbreviation, unless it is written as a variable.
    return !/^[A-Z\d]+$/.test(name) || /^\$|=/.test(excerpt.text);
  });
}

function quotedIn(doc: Doc): Mention[] {
  const excerpts = doc.facts.codeSpans.flatMap((span) => (span.inLink ? [] : [span, ...flagsInCommand(span)]));
  return excerpts.flatMap((excerpt) => {
    const name = quotedName(excerpt.text);
    return name && (isDistinctive(name) || (name.includes('-') && /[a-z]/.test(name)))
      ? [{ doc, excerpt, name, form: 'quoted' }]
      : [];
  });
}

/**
 * Whether a definition shows that a name was the project's own. An example shares its variables, and the options that
 * it passes to libraries, with any code, so there it takes more.
 */
export function definesName(definition: Definition, name: string, form: Mention['form']): boolean {
  const { kind, isLocal, owner } = definition;
  if (kind === 'default' || (kind === 'value' && isLocal)) return false;
  if (kind === 'string' && !name.startsWith('--')) {
    const isRegistered = owner === undefined || REGISTERS.test(owner);
    return (
      isRegistered &&
      (definition.name === name ||
        (form === 'shown' && /[-_]/.test(name) && definition.name.split(/[/:.]/).includes(name)))
    );
  }
  // A library spells a key from its field.
  if (/^\w+-/.test(name))
    return (
      !isLocal &&
      (kind === 'key' || kind === 'member' || kind === 'value') &&
      foldName(definition.name) === foldName(name) &&
      (definition.name === name || owner !== undefined)
    );
  const isPrivate = definition.parameters !== undefined && !definition.isExported && !owner;
  if (definition.name !== name || (form === 'shown' && isPrivate)) return false;
  return isDistinctive(name) ? form === 'quoted' || !isLocal : kind === 'key' && definition.isExported === true;
}

/** A call that takes a string and is none of these more likely hands it to another project. */
const REGISTERS =
  /^(new|with|add|register|define|create|make)|(tool|command|route|hook|handler?|event|option|param\w*|flag|name|key|setting|config|env\w*|emit)$/i;
