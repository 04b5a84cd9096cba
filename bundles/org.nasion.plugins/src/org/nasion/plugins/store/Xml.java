package org.nasion.plugins.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.nasion.core.InputException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads plugin.xml and feature.xml. */
final class Xml {
  private Xml() {}

  /** The root of a file inside a jar or a folder, if the file is there. */
  static Optional<Element> read(Path container, String name) {
    try {
      Optional<byte[]> bytes = BundleJar.entry(container, name);
      if (bytes.isEmpty()) {
        return Optional.empty();
      }
      DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
      parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      DocumentBuilder parser = parsers.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      return Optional.of(parser.parse(new ByteArrayInputStream(bytes.get())).getDocumentElement());
    } catch (SAXParseException e) {
      throw InputException.inFile(
          container.resolve(name),
          e.getLineNumber(),
          "this is not well-formed XML: " + e.getMessage());
    } catch (IOException e) {
      throw InputException.of(container, e);
    } catch (SAXException | ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  static List<Element> all(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }
}
