package dev.tenure.websocket.internal;

import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.util.stream.Stream;

/** Checks an endpoint's configurator, encoders and decoders. */
final class SettingsChecks {
  private SettingsChecks() {}

  static void check(Settings settings, Findings findings) {
    Class<?> configurator = settings.configuratorClass();
    if (configurator != null && buildsEndpoints(configurator)) {
      findings.problem(
          Classes.name(configurator)
              + ".getEndpointInstance would never be called, because Tenure builds the endpoint.",
          "Remove the method. To build the endpoint in your own way, bind it to a factory.");
    }
    settings.encoders().forEach(encoder -> checkCoder(encoder, findings));
    settings.decoders().forEach(decoder -> checkCoder(decoder, findings));
  }

  private static boolean buildsEndpoints(Class<?> configurator) {
    return Classes.overrides(configurator, Configurator.class, "getEndpointInstance", Class.class);
  }

  private static void checkCoder(Class<?> coder, Findings findings) {
    String name = Classes.name(coder);
    if (!Classes.isPublicAndConcrete(coder)
        || Stream.of(coder.getConstructors()).noneMatch(c -> c.getParameterCount() == 0)) {
      findings.problem(
          name + " cannot be built: encoders and decoders are not injected.",
          "Make it a public class with a public constructor that takes nothing.");
    } else if (Classes.asksForInjection(coder)) {
      findings.warning(
          "@Inject in " + name + " has no effect: encoders and decoders are not injected.",
          "Put what it needs in the user properties from a configurator, and read them in init.");
    }
  }
}
