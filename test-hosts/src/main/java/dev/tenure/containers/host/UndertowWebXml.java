package dev.tenure.containers.host;

import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.FilterInfo;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.nio.file.Path;
import java.util.EventListener;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Undertow leaves {@code web.xml} to the application server around it. This applies the elements
 * that the tests use, and refuses any other.
 */
final class UndertowWebXml {
  private UndertowWebXml() {}

  static void apply(Path webXml, DeploymentInfo info) throws Exception {
    Element root =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(webXml.toFile())
            .getDocumentElement();
    for (Element element : children(root, "*")) {
      switch (element.getTagName()) {
        case "absolute-ordering" -> {}
        case "listener" ->
            info.addListener(
                Servlets.listener(load(info, element, "listener-class", EventListener.class)));
        case "filter" -> addFilter(element, info);
        case "filter-mapping" -> mapFilter(element, info);
        case "error-page" -> addErrorPage(element, info);
        default ->
            throw new IllegalArgumentException(
                "UndertowWebXml does not read <" + element.getTagName() + "> yet.");
      }
    }
  }

  private static void addFilter(Element element, DeploymentInfo info) throws Exception {
    FilterInfo filter =
        Servlets.filter(
            text(element, "filter-name"), load(info, element, "filter-class", Filter.class));
    filter.setAsyncSupported(texts(element, "async-supported").contains("true"));
    for (Element parameter : children(element, "init-param")) {
      filter.addInitParam(text(parameter, "param-name"), text(parameter, "param-value"));
    }
    info.addFilter(filter);
  }

  private static void mapFilter(Element element, DeploymentInfo info) {
    String name = text(element, "filter-name");
    List<String> types = texts(element, "dispatcher");
    for (String word : types.isEmpty() ? List.of("REQUEST") : types) {
      DispatcherType type = DispatcherType.valueOf(word);
      texts(element, "url-pattern").forEach(url -> info.addFilterUrlMapping(name, url, type));
      texts(element, "servlet-name")
          .forEach(servlet -> info.addFilterServletNameMapping(name, servlet, type));
    }
  }

  private static void addErrorPage(Element element, DeploymentInfo info) throws Exception {
    String location = text(element, "location");
    if (!texts(element, "exception-type").isEmpty()) {
      info.addErrorPage(
          Servlets.errorPage(location, load(info, element, "exception-type", Throwable.class)));
    } else if (!texts(element, "error-code").isEmpty()) {
      info.addErrorPage(
          Servlets.errorPage(location, Integer.parseInt(text(element, "error-code"))));
    } else {
      info.addErrorPage(Servlets.errorPage(location));
    }
  }

  private static <T> Class<? extends T> load(
      DeploymentInfo info, Element parent, String name, Class<T> kind) throws Exception {
    return info.getClassLoader().loadClass(text(parent, name)).asSubclass(kind);
  }

  private static String text(Element parent, String name) {
    return texts(parent, name).get(0);
  }

  private static List<String> texts(Element parent, String name) {
    return children(parent, name).stream().map(child -> child.getTextContent().strip()).toList();
  }

  private static List<Element> children(Element parent, String name) {
    NodeList all = parent.getElementsByTagName(name);
    return IntStream.range(0, all.getLength())
        .mapToObj(i -> (Element) all.item(i))
        .filter(element -> element.getParentNode() == parent)
        .toList();
  }
}
