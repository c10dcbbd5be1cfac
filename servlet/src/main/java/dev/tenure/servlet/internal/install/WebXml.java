package dev.tenure.servlet.internal.install;

import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The filter mappings of {@code WEB-INF/web.xml}, in their order. */
record WebXml(List<Mapping> mappings) {
  record Mapping(
      String filter,
      List<String> urlPatterns,
      List<String> servletNames,
      List<String> dispatchers) {}

  static WebXml read(ServletContext context) {
    List<Mapping> mappings = new ArrayList<>();
    try (InputStream in = context.getResourceAsStream("/WEB-INF/web.xml")) {
      if (in != null) {
        NodeList elements = parser().parse(in).getElementsByTagNameNS("*", "filter-mapping");
        for (int i = 0; i < elements.getLength(); i++) {
          Element mapping = (Element) elements.item(i);
          mappings.add(
              new Mapping(
                  String.join("", texts(mapping, "filter-name")),
                  texts(mapping, "url-pattern"),
                  texts(mapping, "servlet-name"),
                  texts(mapping, "dispatcher")));
        }
      }
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The order of filters cannot be read from web.xml.", e);
    }
    return new WebXml(mappings);
  }

  private static DocumentBuilder parser() throws ParserConfigurationException {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    DocumentBuilder parser = factory.newDocumentBuilder();
    // An old web.xml names a DTD on the network, which is not needed here.
    parser.setEntityResolver((publicId, systemId) -> new InputSource(Reader.nullReader()));
    return parser;
  }

  private static List<String> texts(Element parent, String name) {
    NodeList children = parent.getElementsByTagNameNS("*", name);
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < children.getLength(); i++) {
      texts.add(children.item(i).getTextContent().strip());
    }
    return texts;
  }

  /** Returns the URL patterns of a filter that are mapped before all those of another. */
  List<String> patternsAhead(String filter, String other) {
    List<String> patterns = new ArrayList<>();
    for (Mapping mapping : mappings) {
      if (mapping.filter.equals(other)) {
        return patterns;
      }
      if (mapping.filter.equals(filter)) {
        patterns.addAll(mapping.urlPatterns);
      }
    }
    return List.of();
  }

  List<String> servletNames(String filter) {
    List<String> names = new ArrayList<>();
    for (Mapping mapping : mappings) {
      if (mapping.filter.equals(filter)) {
        names.addAll(mapping.servletNames);
      }
    }
    return names;
  }

  boolean mapsAsyncDispatches(String filter) {
    List<String> requests = new ArrayList<>();
    List<String> async = new ArrayList<>();
    for (Mapping mapping : mappings) {
      if (mapping.filter.equals(filter)) {
        (mapping.dispatchers.contains("ASYNC") ? async : requests).addAll(mapping.urlPatterns);
      }
    }
    return !async.isEmpty() && async.containsAll(requests);
  }
}
