import { Argument, InvalidArgumentError, Option } from 'commander';
import { type RuleId, requireRuleId, SEVERITIES } from '../config/rule-ids.js';

/** What the options below add to a command's flags. */
export interface SharedFlags {
  readonly head?: string;
  readonly only?: readonly RuleId[];
  readonly cache: boolean;
}

export function directoryArgument(): Argument {
  return new Argument('[dir]', 'a folder in the repository').default('.');
}

export function headOption(): Option {
  return new Option('--head <rev>', 'read this commit in place of the working tree');
}

export function noCacheOption(): Option {
  return new Option('--no-cache', 'neither read nor write the cache');
}

export function onlyOption(): Option {
  return new Option('--only <rules>', 'run only these rules, separated by commas').argParser(
    (text: string, earlier: readonly RuleId[] = []): RuleId[] => {
      const names = text.split(/[,\s]+/).filter(Boolean);
      if (names.length === 0) throw new InvalidArgumentError('Name at least one rule.');
      return [...earlier, ...names.map(requireRuleId)];
    },
  );
}

export function strictOption(): Option {
  return new Option('--strict', 'fail on warnings too').conflicts('failOn');
}

export function failOnOption(): Option {
  return new Option('--fail-on <severity>', 'the mildest finding that fails').choices(SEVERITIES);
}

/** The first format is the default. */
export function formatOption(formats: readonly string[]): Option {
  return new Option('--format <format>', 'what to print').choices(formats).default(formats[0]);
}
