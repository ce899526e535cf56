import path from 'node:path';
import ts from 'typescript';
import { readText, type FileText } from './files.js';
import { Workspaces } from './workspaces.js';

export interface Project {
  program: ts.Program;
  checker: ts.TypeChecker;
  workspaces: Workspaces;
  /** The files that were asked for, as they are on disk. */
  files: Map<ts.SourceFile, FileText>;
}

/** Reading a tsconfig.json runs nothing. Only the way it finds modules matters here. */
function resolutionFinder(): (file: string) => ts.CompilerOptions {
  const known = new Map<string, ts.CompilerOptions>();
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  const optionsOf = (folder: string): ts.CompilerOptions => {
    let options = known.get(folder);
    if (options) return options;
    const config = path.join(folder, 'tsconfig.json');
    if (ts.sys.fileExists(config)) options = ts.getParsedCommandLineOfConfigFile(config, {}, host)?.options;
    else if (path.dirname(folder) !== folder) options = optionsOf(path.dirname(folder));
    options = { ...options, module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };
    known.set(folder, options);
    return options;
  };
  return (file) => optionsOf(path.dirname(file));
}

/** The declarations of these are many, and say nothing of a DTO that its imports do not. */
const UNREAD = /^(@nestjs\/|class-validator|class-transformer|tamis($|\/)|rxjs|node:)/;

/** The declarations of the language itself, which are the same for every project. */
const builtInFiles = new Map<string, ts.SourceFile | undefined>();

/** Parses `files` and what they import. Each finds its modules by its nearest tsconfig.json, and the given packages by name. */
export function openProject(files: readonly string[], onFile: () => void): Project {
  const options: ts.CompilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    lib: ['lib.es2022.d.ts'],
    types: [],
    strict: true,
    experimentalDecorators: true,
    noEmit: true,
  };
  const asked = new Set(files);
  const texts = new Map<string, FileText>();
  const resolutionFor = resolutionFinder();
  const host = ts.createCompilerHost(options, true);
  // Read first: the compiler would take a file that cannot be read for an empty one.
  for (const file of files) texts.set(file, readText(file));
  host.readFile = (name) => {
    if (!asked.has(path.resolve(name))) return ts.sys.readFile(name);
    onFile();
    return texts.get(path.resolve(name))!.text;
  };
  const { getSourceFile } = host;
  const builtIn = path.dirname(ts.getDefaultLibFilePath(options));
  host.getSourceFile = (name, ...rest) => {
    if (path.dirname(path.resolve(name)) !== builtIn) return getSourceFile(name, ...rest);
    if (!builtInFiles.has(name)) builtInFiles.set(name, getSourceFile(name, ...rest));
    return builtInFiles.get(name);
  };
  const workspaces = new Workspaces(files);
  const resolve = (specifier: string, from: string): ts.ResolvedModuleWithFailedLookupLocations => {
    const found = [specifier, ...workspaces.sourcesOf(specifier)].map((name) =>
      ts.resolveModuleName(name, from, resolutionFor(from), ts.sys),
    );
    return found.find(({ resolvedModule }) => /^\.([cm]?ts|tsx)$/.test(resolvedModule?.extension ?? '')) ?? found[0];
  };
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) => (UNREAD.test(text) ? { resolvedModule: undefined } : resolve(text, from)));
  const program = ts.createProgram(files, options, host);
  return {
    program,
    checker: program.getTypeChecker(),
    workspaces,
    files: new Map(files.map((file) => [program.getSourceFile(file)!, texts.get(file)!])),
  };
}
