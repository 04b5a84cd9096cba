package org.nasion.format.egi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.text.TextFile;
import org.nasion.core.text.XmlElement;

/** The files of an .mff folder. */
record MffFolder(Path path) {
  private static final long MOST_XML_BYTES = 256L << 20;
  private static final Pattern SIGNAL = Pattern.compile("signal\\d{1,3}\\.bin");
  private static final Pattern EVENTS = Pattern.compile("(?i)events.*\\.xml");
  private static final Pattern DESCRIPTION =
      Pattern.compile("(info\\d*|epochs|categories|sensorLayout|coordinates|pnsSet)\\.xml");

  /** A signal file or info.xml stands for its folder, since a dialog may not offer folders. */
  static Optional<MffFolder> of(Path path) {
    String name = String.valueOf(path.getFileName());
    boolean part = SIGNAL.matcher(name).matches() || name.equals("info.xml");
    MffFolder folder = new MffFolder(part ? path.resolveSibling("") : path);
    return Files.isDirectory(folder.path)
            && (name.toLowerCase(Locale.ROOT).endsWith(".mff")
                || folder.has("signal1.bin") && folder.has("info.xml"))
        ? Optional.of(folder)
        : Optional.empty();
  }

  boolean has(String name) {
    return Files.isRegularFile(path.resolve(name));
  }

  /** The root of an XML file, or an empty element if there is no such file. */
  XmlElement xml(String name) {
    Path file = path.resolve(name);
    return has(name)
        ? XmlElement.parse(file, TextFile.read(file, MOST_XML_BYTES, XmlElement::declaredEncoding))
        : new XmlElement("", "", List.of());
  }

  InputException fault(String name, String message) {
    return InputException.inFile(
        path.resolve(name), message + "; copy the whole folder again from its source");
  }

  List<String> signals() throws IOException {
    return names(SIGNAL);
  }

  List<String> eventTracks() throws IOException {
    return names(EVENTS);
  }

  List<Path> files() throws IOException {
    return Stream.of(signals(), names(DESCRIPTION), eventTracks())
        .flatMap(List::stream)
        .map(path::resolve)
        .toList();
  }

  private List<String> names(Pattern pattern) throws IOException {
    try (Stream<Path> all = Files.list(path)) {
      return all.map(file -> String.valueOf(file.getFileName()))
          .filter(pattern.asMatchPredicate().and(this::has))
          .sorted(Names.NATURAL_ORDER)
          .toList();
    }
  }
}
