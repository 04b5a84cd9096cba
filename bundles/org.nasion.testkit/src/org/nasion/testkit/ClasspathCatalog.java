package org.nasion.testkit;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.nasion.core.InputException;
import org.nasion.core.extension.Catalog;
import org.nasion.core.extension.Extension;
import org.nasion.core.extension.Point;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The extensions in every plugin.xml on the class path, so that a plain test needs no OSGi. */
public final class ClasspathCatalog implements Catalog {
  private static final ClasspathCatalog FOUND = new ClasspathCatalog(scan());

  private final List<Extension> extensions;

  private ClasspathCatalog(List<Extension> extensions) {
    this.extensions = extensions;
  }

  public static ClasspathCatalog get() {
    return FOUND;
  }

  /** With a test's own extension, in the place of any of that name. */
  public ClasspathCatalog with(Point point, String name, Class<?> type) {
    Stream<Extension> others =
        extensions.stream().filter(other -> other.point() != point || !other.name().equals(name));
    return new ClasspathCatalog(
        Stream.concat(
                others,
                Stream.of(new Extension(point, name, "test", "0", type::getName, () -> type)))
            .toList());
  }

  @Override
  public List<Extension> all(Point point) {
    return extensions.stream()
        .filter(extension -> extension.point() == point)
        .sorted(Comparator.comparing(Extension::name))
        .toList();
  }

  @Override
  public List<String> problems() {
    return List.of();
  }

  @Override
  public Optional<String> howToGet(Point point, String name) {
    return Optional.empty();
  }

  private static List<Extension> scan() {
    try {
      List<Extension> found = new ArrayList<>();
      for (URL file :
          Collections.list(ClasspathCatalog.class.getClassLoader().getResources("plugin.xml"))) {
        String xml = read(file);
        if (xml.contains("point=\"org.nasion.core.")) {
          found.addAll(entries(file, xml));
        }
      }
      return found;
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new IllegalStateException("a plugin.xml cannot be read", e);
    }
  }

  private static List<Extension> entries(URL file, String xml)
      throws IOException, SAXException, ParserConfigurationException {
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
    parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    Element root =
        parsers
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8)))
            .getDocumentElement();
    Matcher symbolicName =
        Pattern.compile("Bundle-SymbolicName: ([\\w.-]+)")
            .matcher(
                read(
                    URI.create(file.toString().replaceFirst("plugin.xml$", JarFile.MANIFEST_NAME))
                        .toURL()));
    String bundle = symbolicName.find() ? symbolicName.group(1) : file.toString();
    List<Extension> found = new ArrayList<>();
    for (Point point : Point.values()) {
      NodeList elements = root.getElementsByTagName(point.element());
      for (int i = 0; i < elements.getLength(); i++) {
        Element entry = (Element) elements.item(i);
        String className = entry.getAttribute("class");
        if (((Element) entry.getParentNode()).getAttribute("point").equals(point.id())) {
          found.add(
              new Extension(
                  point,
                  entry.getAttribute("name"),
                  bundle,
                  "0",
                  () -> bundle,
                  () -> load(className)));
        }
      }
    }
    return found;
  }

  private static String read(URL file) throws IOException {
    try (InputStream in = file.openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static Class<?> load(String className) {
    try {
      return Class.forName(className);
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "plugin.xml names the class " + className + ", which does not exist");
    }
  }
}
