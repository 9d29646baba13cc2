import { isObject } from '../../util/collections.js';
import { entriesOf, parseJsonObject } from './task-files.js';

/** A dependency or a runtime, and the versions of it that a manifest accepts, as written. */
export type Requirement = readonly [name: string, range: string];

const JSON_SECTIONS = [
  'dependencies',
  'devDependencies',
  'peerDependencies',
  'engines',
  'volta',
  'require',
  'require-dev',
];
const PYTHON_REQUIREMENT = /^\s*([\w.-]+)(?:\[[^\]]*\])? *\(?([<>=~!][^;#)]*)/;

/** For `package.json` and `composer.json`. */
export function readJsonRequirements(text: string): Requirement[] {
  const manifest = parseJsonObject(text) ?? {};
  const [, tool, version] = /^(\w+)@([\d.]+)/.exec(String(manifest.packageManager)) ?? [];
  return [
    ...JSON_SECTIONS.flatMap((section) => tableRequirements(manifest[section])),
    ...(tool && version ? [[tool, version] as const] : []),
  ];
}

/** For `pyproject.toml` and `Cargo.toml`. */
export async function readTomlRequirements(text: string): Promise<Requirement[]> {
  const { parse } = await import('smol-toml');
  const visit = (key: string, value: unknown): Requirement[] => {
    if (/dependenc/.test(key) && Array.isArray(value)) return readPipRequirements(value.join('\n'));
    if (/^(optional-dependencies|dependency-groups)$/.test(key)) {
      return entriesOf(value).flatMap(([, group]) => visit('dependencies', group));
    }
    if (key === 'requires-python') return [['python', String(value)]];
    if (key.endsWith('dependencies')) return tableRequirements(value);
    return entriesOf(value).flatMap(([name, inner]) => visit(name, inner));
  };
  try {
    return visit('', parse(text));
  } catch {
    return [];
  }
}

export function readPipRequirements(text: string): Requirement[] {
  return requirementsByLine(text, PYTHON_REQUIREMENT);
}

export function readGemRequirements(text: string): Requirement[] {
  return requirementsByLine(text, /^\s*gem ["']([\w-]+)["'], *["']([^"']+)/);
}

/** For `.tool-versions`. */
export function readToolVersions(text: string): Requirement[] {
  return requirementsByLine(text, /^([\w-]+) +(\d[\d.]*)/);
}

/** For `.nvmrc` and `.node-version`. */
export function readNodeVersion(text: string): Requirement[] {
  return [['node', text.trim().slice(0, 40)]];
}

/** Whether a range takes any release of a major version. One that names no version, such as `latest`, does. */
export function allowsMajor(range: string, major: number): boolean {
  if (!/^[\s<>=^~v!]*\d/.test(range)) return true;
  return range.split(/\|\|?/).some((option) => {
    const bounds = option.replace(/^\s*([\d.x]+) - /, '>=$1 <=').matchAll(/([<>=~^!]{0,3}) ?v?(\d+)([\w.*+-]*)/g);
    return [...bounds].every(([, operator = '', digits, rest = '']) => {
      const bound = Number(digits);
      if (operator === '!=') return true;
      if (operator.startsWith('>')) return major >= bound;
      if (operator === '<') return major < bound || (major === bound && /^[.0]*[1-9]/.test(rest));
      return operator === '<=' ? major <= bound : major === bound;
    });
  });
}

function tableRequirements(table: unknown): Requirement[] {
  return entriesOf(table).flatMap(([name, value]) => {
    const range = isObject(value) ? value.version : value;
    return typeof range === 'string' ? [[name, range.slice(0, 200)] as const] : [];
  });
}

function requirementsByLine(text: string, pattern: RegExp): Requirement[] {
  return text.split('\n').flatMap((line) => {
    const [, name, range] = pattern.exec(line.slice(0, 200)) ?? [];
    return name && range ? [[name, range.trim()] as const] : [];
  });
}
