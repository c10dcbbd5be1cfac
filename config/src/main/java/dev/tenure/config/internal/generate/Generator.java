package dev.tenure.config.internal.generate;

import com.palantir.javapoet.ClassName;
import dev.tenure.WiringException;
import dev.tenure.config.internal.plan.Plan;
import dev.tenure.config.internal.plan.Planner;
import dev.tenure.config.internal.read.YamlFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The generator's command line. */
@CommandLine.Command(
    name = "java -jar tenure-gen.jar",
    description = "Writes a YAML file's wiring as a Java class that needs only tenure-core.",
    sortOptions = false,
    sortSynopsis = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:Done.", "1:A problem; nothing was written.", "2:Wrong options."})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class Generator implements Callable<Integer> {
  @Option(names = "--in", required = true, paramLabel = "FILE", description = "The YAML file.")
  private Path in;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The Java file, or a source folder to put the package's folders in.")
  private @Nullable Path out;

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description = "The class's package. Default: inferred from --out.")
  private @Nullable String packageName;

  @Option(
      names = "--class",
      paramLabel = "NAME",
      description = "The class's name. Default: the Java file's, or AppWiring.")
  private @Nullable String className;

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description =
          "The compiled classes that the file names, as for java. Default: CLASSPATH, or the working directory.")
  private @Nullable String classPath;

  @Option(names = "--overwrite", description = "Replace the Java file if it exists.")
  private boolean overwrite;

  @Option(names = "--check", description = "Validate, and write nothing.")
  private boolean check;

  @SuppressWarnings("UnusedVariable") // Picocli reads it.
  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  private boolean help;

  @Spec private CommandSpec spec;

  private Generator() {}

  public static void main(String[] arguments) {
    CommandLine command = new CommandLine(new Generator());
    System.exit(run(command.getOut(), command.getErr(), arguments));
  }

  /** Runs the generator, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return new CommandLine(new Generator()).setOut(out).setErr(err).execute(arguments);
  }

  @Override
  public Integer call() {
    if (out == null && !check) {
      throw usage("Give --out, or --check to write nothing.");
    }
    ClassPath classes =
        new ClassPath(
            Objects.requireNonNullElse(classPath, System.getenv().getOrDefault("CLASSPATH", ".")));
    try (URLClassLoader loader = classes.open()) {
      ClassName name = name();
      Path file = file(name);
      Plan plan = Planner.plan(YamlFile.read(in), loader, Set.of(), true);
      int warnings = validate(plan);
      // With no package to go by, there is no telling what the class could see.
      String source =
          out == null && packageName == null
              ? ""
              : WiringSource.write(
                  plan, name, Header.of(in, file, name, classPath == null ? null : classes));
      if (!check) {
        if (Files.exists(file) && (!overwrite || Files.isSameFile(file, in))) {
          return fail(
              overwrite
                  ? file + " is the YAML file."
                  : file + " exists. Add --overwrite to replace it.");
        }
        new Output(file).write(source, overwrite);
      }
      String noted =
          warnings == 0 ? "." : ", with " + warnings + (warnings == 1 ? " warning." : " warnings.");
      spec.commandLine()
          .getOut()
          .println((check ? in + " has no problems" : "Wrote " + file) + noted);
      return 0;
    } catch (WiringException e) {
      boolean hint =
          classPath == null
              && e.problems().stream().anyMatch(p -> p.code().equals("unknown-class"));
      return fail(e.getMessage() + (hint ? "\n\nPass the compiled classes with --classpath." : ""));
    } catch (LinkageError | TypeNotPresentException e) {
      return fail("A class cannot be loaded: " + e + ". Check --classpath.");
    } catch (IOException e) {
      return fail("Nothing was written: " + e);
    }
  }

  /** Prints the warnings and returns their number, or throws the problems. */
  private int validate(Plan plan) {
    Findings findings = Findings.of(plan);
    findings
        .warnings()
        .forEach(warning -> spec.commandLine().getErr().println("Warning: " + warning + "\n"));
    if (!findings.problems().isEmpty()) {
      throw new WiringException(findings.problems());
    }
    return findings.warnings().size();
  }

  private ClassName name() throws IOException {
    String simple = Objects.requireNonNullElse(className, "AppWiring");
    String home = Objects.requireNonNullElse(packageName, "");
    if (out != null && out.toString().endsWith(".java")) {
      simple = String.valueOf(out.getFileName()).replaceFirst("\\.java$", "");
      home = packageName == null ? new Output(out).impliedPackage() : home;
      if (className != null && !className.equals(simple)) {
        throw usage("The class " + className + " must be in a file named " + className + ".java.");
      }
    } else if (out != null
        && !Files.isDirectory(out)
        && String.valueOf(out.getFileName()).contains(".")) {
      throw usage("--out must be a .java file or a folder.");
    }
    if (!SourceVersion.isName(simple) || simple.contains(".") || Support.reserves(simple)) {
      throw usage(simple + " cannot be the class's name.");
    } else if (!home.isEmpty() && !SourceVersion.isName(home)) {
      throw usage(home + " cannot be a package's name. Give one with --package.");
    }
    return ClassName.get(home, simple);
  }

  private Path file(ClassName name) {
    Path root = out == null ? Path.of("") : out;
    return root.toString().endsWith(".java")
        ? root
        : root.resolve(name.canonicalName().replace('.', '/') + ".java");
  }

  private int fail(String message) {
    spec.commandLine().getErr().println(message);
    return 1;
  }

  private ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
