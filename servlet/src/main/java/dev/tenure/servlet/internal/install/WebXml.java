package dev.tenure.servlet.internal.install;

import dev.tenure.servlet.internal.dispatch.Vendor;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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
      List<String> dispatchers) {
    /** Returns the dispatcher types for which the mapping may apply. */
    List<String> types(Vendor vendor) {
      if (!dispatchers.isEmpty()) {
        return dispatchers;
      }
      // Jetty adds ASYNC for a filter that supports it.
      return vendor == Vendor.JETTY ? List.of("REQUEST", "ASYNC") : List.of("REQUEST");
    }
  }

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
                  // The containers take any letter case.
                  texts(mapping, "dispatcher").stream()
                      .map(type -> type.toUpperCase(Locale.ROOT))
                      .toList()));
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

  List<Mapping> mappingsOf(String filter) {
    return mappings.stream().filter(mapping -> mapping.filter.equals(filter)).toList();
  }

  /** Returns the URL patterns at which, for some dispatcher type, a filter comes after another. */
  List<String> patternsBehind(String filter, String other, Vendor vendor) {
    Set<String> typesOfOther = new HashSet<>();
    Set<List<String>> ahead = new HashSet<>();
    List<String> behind = new ArrayList<>();
    for (Mapping mapping : mappings) {
      if (mapping.filter.equals(other)) {
        typesOfOther.addAll(mapping.types(vendor));
      } else if (mapping.filter.equals(filter)) {
        for (String type : mapping.types(vendor)) {
          for (String pattern : mapping.urlPatterns) {
            if (!typesOfOther.contains(type)) {
              ahead.add(List.of(type, pattern));
            } else if (!ahead.contains(List.of(type, pattern))) {
              behind.add(pattern);
            }
          }
        }
      }
    }
    return behind;
  }

  List<String> servletNames(String filter) {
    return mappingsOf(filter).stream().flatMap(mapping -> mapping.servletNames.stream()).toList();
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
