import ts from 'typescript';
import { directCalls } from '../classes/direct-calls.js';
import { Dtos, classesIn, type Dto } from '../classes/dto.js';
import { Obstacle } from '../classes/obstacle.js';
import { pipeOptions } from '../classes/pipe-options.js';
import { readersOf } from '../classes/readers.js';
import { basesOf, isNestedUntyped } from '../classes/relations.js';
import { applyEdits } from '../rewrite/edits.js';
import { tidyImports } from '../rewrite/imports.js';
import { Names } from '../rewrite/names.js';
import { sourceFiles, type FileText } from '../source/files.js';
import { openProject, type Project } from '../source/project.js';
import { fileOf, findAll, lineOf, placeOf } from '../source/syntax.js';
import { convertCall } from './convert-call.js';
import { convertClass, type ConvertedClass } from './convert-class.js';
import { implicitConversionFor } from './direct-reading.js';
import { leaveLinked } from './links.js';

export interface Report {
  converted: { file: string; name: string; notes: string[] }[];
  /** A file that was skipped has an empty name. */
  left: { file: string; name: string; line: number; reason: string; advice: string }[];
}

export interface Migration {
  report: Report;
  /** The new text of each file that changes. */
  texts: Map<string, FileText>;
}

export interface MigrateOptions {
  implicitConversion?: boolean;
  onProgress?: (stage: string, done: number, total: number) => void;
}

/** Why a file cannot be rewritten, if it cannot. */
function faultOf(
  file: ts.SourceFile,
  { program, files }: Project,
): Pick<Report['left'][number], 'line' | 'reason' | 'advice'> | undefined {
  const [error] = program.getSyntacticDiagnostics(file);
  if (error) {
    const reason = `The file does not parse: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`;
    return {
      line: file.getLineAndCharacterOfPosition(error.start).line + 1,
      reason,
      advice: 'Mend it, and run this again.',
    };
  }
  return files.get(file)!.encoding
    ? undefined
    : { line: 1, reason: 'The file is not in UTF-8 or UTF-16', advice: 'Save it as UTF-8.' };
}

/** Works out the conversion of every class under `paths`. It writes nothing, and runs none of their code. */
export function migrate(paths: readonly string[], { implicitConversion, onProgress }: MigrateOptions = {}): Migration {
  const asked = sourceFiles(paths);
  let read = 0;
  const project = openProject(asked, () => onProgress?.('Reading', ++read, asked.length));
  const { checker, program } = project;
  const dtos = new Dtos(checker, project.workspaces);
  const report: Report = { converted: [], left: [] };
  const faults = new Map([...project.files.keys()].map((file) => [file, faultOf(file, project)]));
  for (const [file, fault] of faults) if (fault) report.left.push({ file: fileOf(file), name: '', ...fault });

  // What the given files import is searched too: it may extend, hold or validate their classes.
  const sources = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !file.fileName.includes('/node_modules/'));
  const classes = sources.flatMap((file) => findAll(file, ts.isClassLike)).map((node) => dtos.of(node));
  const pipes = pipeOptions(checker, sources);
  const isWritable = (node: ts.Node): boolean => faults.has(node.getSourceFile()) && !faults.get(node.getSourceFile());
  const { obstacles: called, pairs, untraced } = directCalls(dtos, sources, isWritable);
  const readers = readersOf(classes, dtos, pairs);
  const implicit =
    implicitConversion ?? (pipes.implicitConversionAt ? { undecidedAt: pipes.implicitConversionAt } : false);
  const callOn = (dto: Dto): Obstacle | undefined => called.get(dto) ?? classesIn(dto.base).map(callOn).find(Boolean);
  const candidates = classes.filter((dto) => isWritable(dto.node) && (dto.hasRules || basesOf(dto, dtos).length > 0));

  const obstacles = new Map<Dto, Obstacle>();
  const conversions = new Map<Dto, ConvertedClass>();
  const names = new Map<ts.SourceFile, Names>();
  const namesIn = (file: ts.SourceFile): Names => names.get(file) ?? names.set(file, new Names(file)).get(file)!;
  candidates.forEach((dto, index) => {
    try {
      const call = callOn(dto);
      if (call) throw new Obstacle(dto.node, call.message, call.advice);
      const reading = {
        ...readers(dto),
        implicitConversion: implicitConversionFor(readers(dto), implicit),
        pipesKeepUnknownObjects: pipes.keepUnknownObjects,
      };
      conversions.set(dto, convertClass(dto, dtos, namesIn(dto.node.getSourceFile()), reading));
    } catch (error) {
      // Code that does not compile, such as @Min() with no bound, must not end the run.
      obstacles.set(
        dto,
        error instanceof Obstacle
          ? error
          : new Obstacle(
              dto.node,
              `It could not be read (${(error as Error).message})`,
              'Check that it compiles, or convert it by hand.',
            ),
      );
    }
    onProgress?.('Converting', index + 1, candidates.length);
  });
  leaveLinked(
    classes,
    dtos,
    obstacles,
    (dto) => {
      if (conversions.has(dto)) return undefined;
      if (!dto.hasRules)
        return new Obstacle(
          dto.node,
          'It has no rules, but class-transformer makes the classes in it',
          'Give it rules, or remove its @Type.',
        );
      return new Obstacle(
        dto.node,
        `${fileOf(dto.node)} is outside the given paths, or was skipped`,
        'Include that file.',
      );
    },
    (dto) => readers(dto).pairs.length > 0 || callOn(dto) !== undefined,
  );

  const edits = new Map<ts.SourceFile, ConvertedClass['edits']>();
  const addEdits = (file: ts.SourceFile, more: ConvertedClass['edits']): void =>
    void edits.set(file, [...(edits.get(file) ?? []), ...more]);
  const unchecked = new Set(untraced);
  for (const pair of pairs.keys()) {
    const read = candidates.filter((dto) => !obstacles.has(dto) && readers(dto).pairs.includes(pair));
    const named = dtos.named(pair.transform.arguments[0]);
    if (!pair.validate || (named ? !read.includes(named) : read.length === 0)) continue;
    const needsFallback = !named || read.some(({ members }) => [...members.values()].some(isNestedUntyped));
    const file = pair.transform.getSourceFile();
    addEdits(file, convertCall(pair, needsFallback, namesIn(file)));
    unchecked.delete(pair.validate);
  }

  const general = [
    ...pipes.notes,
    ...(unchecked.size > 0
      ? [
          `validate() is called on values whose class could not be told, at ${[...unchecked].map(placeOf).join(', ')}. It checks no converted class.`,
        ]
      : []),
  ];
  for (const dto of candidates) {
    const obstacle = obstacles.get(dto);
    const file = dto.node.getSourceFile();
    if (obstacle) {
      const line = lineOf(obstacle.node.getSourceFile() === file ? obstacle.node : dto.node);
      report.left.push({ file: fileOf(file), name: dto.name, line, reason: obstacle.message, advice: obstacle.advice });
    } else {
      const conversion = conversions.get(dto)!;
      report.converted.push({ file: fileOf(file), name: dto.name, notes: [...conversion.notes, ...general] });
      addEdits(file, conversion.edits);
    }
  }
  const texts = new Map<string, FileText>();
  for (const [file, changes] of edits) {
    if (changes.length === 0) continue;
    const text = tidyImports(file, applyEdits(file.text, changes), namesIn(file));
    texts.set(file.fileName, { ...project.files.get(file)!, text });
  }
  return { report, texts };
}
