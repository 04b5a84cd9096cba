package org.nasion.plugins.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.eclipse.osgi.util.ManifestElement;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.WholeFile;
import org.nasion.plugins.store.BundleJar;

/**
 * What a project is compiled and tested against.
 *
 * @param installed by symbolic name
 */
record ClassPaths(Project project, Map<String, BundleJar> installed) {
  /**
   * Only the packages that OSGi will give it, in the notation of Eclipse's compiler, so that a
   * missing entry in the manifest fails now and not in a study.
   */
  List<String> forSources() {
    Map<BundleJar, List<String>> rules = new LinkedHashMap<>();
    Set<String> imported = Set.copyOf(project.bundle().names("Import-Package"));
    Set<BundleJar> required = new LinkedHashSet<>();
    require(project.bundle(), required, true);
    for (BundleJar jar : installed.values()) {
      for (ManifestElement export :
          jar.id().equals(project.bundle().id())
              ? List.<ManifestElement>of()
              : jar.clauses("Export-Package")) {
        boolean promised =
            export.getDirective("x-internal") == null && export.getDirective("x-friends") == null;
        Arrays.stream(export.getValueComponents())
            .filter(name -> required.contains(jar) || imported.contains(name))
            .forEach(
                name ->
                    withFragments(jar)
                        .forEach(
                            part ->
                                rules
                                    .computeIfAbsent(part, _ -> new ArrayList<>())
                                    .add((promised ? "+" : "~") + name.replace('.', '/') + "/*")));
      }
    }
    List<String> entries =
        new ArrayList<>(embedded(project.bundle()).stream().map(Path::toString).toList());
    rules.forEach(
        (jar, allowed) ->
            entries.add(
                jar.file()
                    + "["
                    + String.join(File.pathSeparator, allowed)
                    + File.pathSeparator
                    + "-**/*]"));
    installed.values().stream()
        .filter(jar -> !rules.containsKey(jar) && isForTests(jar))
        .forEach(jar -> entries.add(jar.file() + "[-**/*]"));
    return entries;
  }

  private Stream<BundleJar> withFragments(BundleJar host) {
    return Stream.concat(
        Stream.of(host),
        installed.values().stream().filter(jar -> jar.names("Fragment-Host").contains(host.id())));
  }

  private void require(BundleJar jar, Set<BundleJar> found, boolean direct) {
    for (ManifestElement clause : jar.clauses("Require-Bundle")) {
      BundleJar other = installed.get(clause.getValue());
      if (other == null && direct && clause.getDirective("resolution") == null) {
        throw InputException.inFile(
            project.folder().resolve(JarFile.MANIFEST_NAME),
            "it requires "
                + clause.getValue()
                + ", which is not installed"
                + Names.closest(clause.getValue(), installed.keySet())
                    .map(near -> "; did you mean " + near + "?")
                    .orElse("; install the feature that has it"));
      }
      if (other != null
          && (direct || "reexport".equals(clause.getDirective("visibility")))
          && found.add(other)) {
        require(other, found, false);
      }
    }
  }

  /**
   * The workbench is left out unless the project is part of it, since Windows limits a command's
   * length.
   */
  private boolean isForTests(BundleJar jar) {
    boolean visual =
        project.bundle().names("Require-Bundle").stream()
            .anyMatch(name -> name.matches("org\\.(eclipse|nasion)\\.ui.*"));
    return !jar.id().equals(project.bundle().id())
        && !jar.id().matches("org\\.eclipse\\.(equinox\\.p2|ecf|jdt).*")
        && (visual || !jar.id().matches("org\\.eclipse\\..*|org\\.nasion\\.ui.*"));
  }

  /** One flat path, on which tests find the test kit, JUnit and every installed stage. */
  List<String> forTests() {
    return Stream.concat(
            Stream.of(project.bundle()), installed.values().stream().filter(this::isForTests))
        .flatMap(
            jar ->
                Stream.concat(
                    jar.equals(project.bundle()) ? Stream.empty() : Stream.of(jar.file()),
                    embedded(jar).stream()))
        .map(Path::toString)
        .toList();
  }

  /** The libraries inside a bundle, unpacked if need be. */
  private List<Path> embedded(BundleJar jar) {
    return jar.names("Bundle-ClassPath").stream()
        .filter(name -> name.endsWith(".jar"))
        .map(
            name -> {
              if (Files.isDirectory(jar.file())) {
                return jar.file().resolve(name);
              }
              Path copy =
                  project
                      .jar()
                      .resolveSibling("libraries")
                      .resolve(jar.id() + "-" + Names.forFile(name) + ".jar");
              if (!Files.exists(copy)) {
                WholeFile.write(
                    copy, out -> out.write(BundleJar.entry(jar.file(), name).orElse(new byte[0])));
              }
              return copy;
            })
        .toList();
  }
}
