import { type Doc, sectionAt } from '../../../engine/doc.js';
import type { Excerpt } from '../../../facts/claims/excerpt.js';
import { flagsInCommand, isDistinctive, quotedName } from '../../../facts/claims/names.js';

/** Inline code, or a flag in it, that may name something in the code. */
export interface Mention {
  readonly doc: Doc;
  readonly excerpt: Excerpt;
  readonly name: string;
}

/** Names that systems and common tools give a meaning, whatever the code does with them. */
const EVERYONES = new RegExp(
  `^(${[
    '(XDG|LC|GH|GIT|NODE|NPM|npm|CARGO|RUST|SSH|SSL|DOCKER|HOMEBREW|PIP|LD|DYLD)_\\w+',
    'GITHUB_(TOKEN|OUTPUT|ENV|PATH|SHA|ACTIONS|ACTOR|WORKSPACE|STEP_SUMMARY|(\\w+_)?REF\\w*|(REPOSITORY|EVENT|RUN)\\w*)',
    'AWS_(ACCESS_KEY_ID|SECRET_ACCESS_KEY|SESSION_TOKEN|PROFILE|(DEFAULT_)?REGION|ENDPOINT_URL)',
    '(JAVA|ANDROID|GRADLE|MAVEN|RUSTUP|PNPM|CUDA|HF|CODEX)_HOME',
    '(HTTPS?|NO|ALL)_PROXY|(NO|FORCE)_COLOR|VIRTUAL_ENV|(GO|PYTHON)[A-Z]+',
    '--(help|version|global|save(-\\w+)?|no-verify|no-ff|ff-only|force-with-lease|allow-unrelated-histories|amend|rebase)',
  ].join('|')})$`,
);
const SLASH_COMMAND = /(^|[\s(（])\/[a-z][\w:-]*(?![\w/:-])/;
const MIN_NAME_LENGTH = 5;

export function mentionsIn(doc: Doc): Mention[] {
  const excerpts = doc.facts.codeSpans.flatMap((span) => (span.inLink ? [] : [span, ...flagsInCommand(span)]));
  return excerpts.flatMap((excerpt) => {
    const name = quotedName(excerpt.text);
    const isName = name !== undefined && name.length >= MIN_NAME_LENGTH && isDistinctive(name) && !EVERYONES.test(name);
    // The flags of an agent's slash command are in its prompt, not in code.
    if (name?.startsWith('--') && SLASH_COMMAND.test(sectionAt(doc, excerpt.line).heading?.text ?? '')) return [];
    // A word in capitals may be a placeholder or an abbreviation, unless it is written as a variable.
    return isName && (!/^[A-Z\d]+$/.test(name) || /^\$|=/.test(excerpt.text)) ? [{ doc, excerpt, name }] : [];
  });
}
