/** What a run may know of the machine that it is on. Nothing here runs a program. */
export interface Machine {
  /** Set when the folder that is checked is a person's own agent folder. */
  readonly personal?: PersonalFolder;
  /** Set when programs are to be looked up. */
  isOnPath?(program: string): boolean;
}

/** Such a folder is the whole truth: a skill or a server that it does not have is nowhere. */
export interface PersonalFolder {
  /** The MCP servers that are configured, or why they cannot be told. */
  readonly servers: readonly string[] | { readonly fault: string };
  /** The skills, agents and commands of installed plugins, and the plugins themselves. */
  readonly installed: ReadonlySet<string>;
  /** What is at an absolute path, or at one from `~`. `undefined` when it may be no path of this machine. */
  look(path: string): 'missing' | 'file' | 'runnable' | undefined;
  /** When a file of the folder was last written. */
  modifiedAt(path: string): Date | undefined;
}
